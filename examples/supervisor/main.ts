/** `pnpm example examples/supervisor/main.ts [port] [workers]` */
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as Effect from "#effect/Effect"
import * as Console from "effect/Console"
import { supervise } from "./supervisor.ts"

const [port = 7380, workers = 2] = process.argv.slice(2).map(Number)

// Not `NodeRuntime.runMain`, which would answer the signals itself by interrupting the drain.
await Effect.gen(function* () {
  const { address, stopped } = yield* supervise({ port, workers, drainTimeout: "10 seconds" })
  yield* Console.log(`Try: nc ${address.host} ${address.port}, then kill a worker, or drain with kill ${process.pid}.`)
  yield* stopped
}).pipe(Effect.scoped, Effect.provide(NodeUv.layer), Effect.runPromise)
