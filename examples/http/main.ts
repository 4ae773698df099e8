/** Hunts for a retry bug on the simulator, then serves the same API: `pnpm example examples/http/main.ts [port]`. */
import * as NodeHttp from "@effect-uv/node/NodeHttp"
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as HttpServer from "#effect/http/HttpServer"
import * as Console from "effect/Console"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { server } from "#http-example/notes"
import { addThree } from "./simulated.ts"

const hunt = (withIds: boolean) =>
  Effect.matchEffect(Sim.explore(addThree({ withIds }), { runs: 20, seed: 1, faults: Faults.lan }), {
    onFailure: ({ report }) => Console.log(`${report}\n`),
    onSuccess: ({ runs }) => Console.log(`${runs} runs passed.\n`)
  })

const announce = HttpServer.addressFormattedWith((url) =>
  Console.log(`Try: curl ${url}/notes --json '{"text":"hello"}', then curl ${url}/notes. Ctrl-C ends it.`)
)

Effect.gen(function* () {
  yield* Console.log("A client that retries a POST:")
  yield* hunt(false)
  yield* Console.log("The same client, with an id in each note:")
  yield* hunt(true)
  yield* Layer.tap(server, () => announce).pipe(
    Layer.provide(NodeHttp.layerServer({ port: Number(process.argv[2] ?? 8080) })),
    Layer.provide(NodeUv.layer),
    Layer.launch
  )
}).pipe(NodeRuntime.runMain)
