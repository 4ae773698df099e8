/** Start it, and connect with nc from several terminals: `pnpm example examples/chat/main.ts [port]`. */
import * as Tcp from "@effect-uv/core/Tcp"
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Effect from "#effect/Effect"
import * as Console from "effect/Console"
import { serve } from "./chat.ts"

const main = Effect.gen(function* () {
  const server = yield* Tcp.listen({ port: Number(process.argv[2] ?? 0), maxConnections: 1000 })
  yield* Console.log(`Type a name, and then lines, into: nc 127.0.0.1 ${server.address.port}`)
  return yield* serve(server)
})

NodeRuntime.runMain(main.pipe(Effect.scoped, Effect.provide(NodeUv.layer)))
