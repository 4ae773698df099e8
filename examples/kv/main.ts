/** `pnpm start`: one service on real sockets and on the simulator, and then a bug hunt. */
import * as Fs from "@effect-uv/core/Fs"
import * as Loop from "@effect-uv/core/Loop"
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Trace from "@effect-uv/test-kit/Trace"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import { log } from "effect/Console"
import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import { badNetwork, onOneMachine, onThreeHosts } from "./job.ts"

const PAGE = process.argv[2] ?? "out/trace.html"

const ms = (duration: Duration.Duration): string =>
  `${Math.round(Duration.toMillis(duration)).toLocaleString("en-US")} ms`

const real = Effect.gen(function* () {
  yield* log("1. A primary, two replicas and two clients on real sockets")
  const [time, answers] = yield* Effect.timed(onOneMachine)
  yield* log(`   GET visits on each node: ${answers.join(", ")}`)
  yield* log(`   ${ms(time)} of real time, ${(yield* Loop.handles).length} handles left open`)
})

const simulated = (title: string) =>
  Effect.gen(function* () {
    yield* log(title)
    const faults = Faults.combine(Faults.lan, Faults.make({ latency: "150 millis" }))
    const [time, run] = yield* Effect.timed(Sim.run(onThreeHosts(false), { seed: 42, faults }))
    yield* log(`   GET visits on each node: ${(yield* run.exit).join(", ")}`)
    yield* log(
      `   ${ms(run.elapsed)} of virtual time in ${ms(time)} of real time, ${run.leaks.length} handles left open`
    )
    yield* log(`   digest ${run.digest}`)
    return run.digest
  })

const hunt = Effect.gen(function* () {
  yield* log("4. The service under resets, partitions, pauses and lost packets")
  const [time, { runs }] = yield* Effect.timed(Sim.explore(onThreeHosts(false), { runs: 200, faults: badNetwork }))
  yield* log(`   ${runs} seeds pass, in ${ms(time)}`)

  yield* log("5. A naive variant, which takes no notice of request ids\n")
  const naive = onThreeHosts(true)
  const failure = yield* Effect.flip(Sim.explore(naive, { runs: 1000, faults: badNetwork }))
  yield* log(failure.report.replace(/^(?=.)/gm, "   "))

  const { digest, exit, trace } = yield* Sim.run(naive, { replay: failure.replay })
  yield* log(`\n6. The replay ${Exit.isFailure(exit) ? "fails in the same way" : "passes"}, with digest ${digest}`)
  yield* Fs.mkdir(PAGE.replace(/[^/]*$/, "."), { recursive: true })
  yield* Fs.writeFile(PAGE, Trace.toHtml(trace))
  yield* log(`   Open ${PAGE} to see it.`)
})

Effect.gen(function* () {
  yield* real
  const first = yield* simulated("2. The same code on three simulated hosts, 150 ms apart, with seed 42")
  const second = yield* simulated("3. The same seed again")
  yield* first === second ? log("   The digests are equal.") : Effect.die(new Error("one seed gave two digests"))
  yield* hunt
}).pipe(Effect.provide(NodeUv.layer), NodeRuntime.runMain)
