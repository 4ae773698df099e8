/** A cluster loses a runner, simulated and for real: `pnpm example examples/cluster/main.ts [postgres://…]`. */
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Console from "effect/Console"
import * as Effect from "#effect/Effect"
import { real } from "./real.ts"
import { simulated } from "./simulated.ts"
import { show } from "./story.ts"

Effect.gen(function* () {
  const { digest, exit } = yield* Sim.run(simulated, { seed: 1, faults: Faults.lan, quiet: true })
  yield* Console.log(`Three simulated hosts (seed 1, digest ${digest}):\n${show(yield* exit)}\n`)
  const database = process.argv[2]
  yield* Console.log(`Three processes that share ${database === undefined ? "an SQLite file" : "a database"}:`)
  yield* Console.log(show(yield* real(database)))
}).pipe(Effect.provide(NodeUv.layer), NodeRuntime.runMain)
