/** The service on its own: `pnpm example examples/kv/serve.ts [port]`. */
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Effect from "#effect/Effect"
import * as Console from "effect/Console"
import { startLocally } from "./local.ts"

Effect.gen(function* () {
  const { primary, replicas } = yield* startLocally(Number(process.argv[2] ?? 7379))
  yield* Console.log(
    `The primary is on port ${primary.port}, and its replicas on ${replicas.map(({ port }) => port).join(" and ")}.`
  )
  yield* Console.log(
    `Try: nc ${primary.host} ${primary.port}, then SET greeting hello, GET greeting or ADD visits 1. Ctrl-C ends it.`
  )
  yield* Effect.never
}).pipe(Effect.scoped, Effect.provide(NodeUv.layer), NodeRuntime.runMain)
