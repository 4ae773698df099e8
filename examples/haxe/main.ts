/** An Effect server for a Haxe client. Its one argument is the port: by default, any that is free. */
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Effect from "#effect/Effect"
import * as Console from "effect/Console"
import { listen } from "./scores.ts"

const main = Effect.gen(function* () {
  const { port } = yield* listen(Number(process.argv[2] ?? 0))
  yield* Console.log(`Serving scores until Ctrl-C. In another terminal:\n  haxe -cp examples/haxe --run Client ${port}`)
  return yield* Effect.never
})

NodeRuntime.runMain(main.pipe(Effect.scoped, Effect.provide(NodeUv.layer)))
