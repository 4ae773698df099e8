/** Starts three providers and looks for them. It stays on loopback unless its argument is an interface's address. */
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Effect from "#effect/Effect"
import * as Console from "effect/Console"
import { advertise, discover } from "./discovery.ts"

const network = { interface: process.argv[2] ?? "127.0.0.1" }

const main = Effect.gen(function* () {
  yield* advertise({ service: "printer", name: "hall", port: 9100 }, network)
  yield* advertise({ service: "printer", name: "office", port: 9101 }, network)
  yield* advertise({ service: "scanner", name: "basement", port: 6566 }, network)
  for (const { host, name, port } of yield* discover("printer", network)) {
    yield* Console.log(`Found the printer "${name}" at ${host}:${port}`)
  }
})

NodeRuntime.runMain(main.pipe(Effect.scoped, Effect.provide(NodeUv.layer)))
