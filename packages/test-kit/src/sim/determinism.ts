import * as Cause from "#effect/Cause"
import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Clocks from "@effect-uv/core/major/clocks"
import * as Inspectable from "effect/Inspectable"
import { describeEvent } from "../internal/describe.ts"
import { Deadlock } from "../internal/errors.ts"
import { execute, type Outcome, type Outside } from "../internal/execute.ts"
import { failureOf, TRACED } from "../internal/investigate.ts"
import { EXPLORE_STEPS, type LimitOptions, planOf } from "../internal/plan.ts"
import { describeCause, type Failure } from "../internal/report.ts"
import { refusing } from "../internal/service.ts"
import type { Event } from "../world/event.ts"

/** Options of `checkDeterminism`. */
export interface DeterminismOptions extends LimitOptions {
  /**
   * Whether payloads, log lines and the result have to be the same too. Turn it off for a library that puts random ids
   * into its messages, as @effect/rpc does. Default true.
   */
  readonly contents?: boolean | undefined
}

const ADVICE =
  "Look for Date.now, performance.now, Math.random, crypto, a real timer or promise, and state that outlives a run. " +
  "Use Effect's Clock and Random, and wrap real work in Sim.foreign."

const NODE_ADVICE = [
  "State that Node code keeps at module level outlives a run: a pool, a client, a cache, a counter, a buffer of random bytes. " +
    "Make it inside the program, or load its module afresh.",
  'A library that copied Date.now or a function of crypto as it loaded needs an import of "@effect-uv/test-kit/register" first.'
]

const isSame = (a: Event | undefined, b: Event | undefined, contents: boolean): boolean => {
  if (a === undefined || b === undefined || a.time !== b.time || a.host !== b.host || a.kind !== b.kind) return false
  if (!contents) return true
  const [x, y] = [a.packet?.data, b.packet?.data]
  return a.text === b.text && (x === undefined || y === undefined || x.every((byte, i) => byte === y[i]))
}

const showExit = (exit: Exit.Exit<unknown, unknown>): string =>
  Exit.isSuccess(exit) ? Inspectable.toStringUnknown(exit.value, 0) : describeCause(exit.cause).join(" ")

/** The first thing in which two runs differ, as lines. */
const difference = (runs: ReadonlyArray<Outcome<unknown, unknown>>, contents: boolean): Array<string> | undefined => {
  const [first, second] = runs.map(({ world }) => world.trace.events) as [Array<Event>, Array<Event>]
  const both = (show: (run: number) => string): Array<string> => [`first:  ${show(0)}`, `second: ${show(1)}`]
  for (let i = 0; i < Math.max(first.length, second.length); i++) {
    if (isSame(first[i], second[i], contents)) continue
    const show = (event: Event | undefined): string => (event ? describeEvent(event).trim() : "the run has ended")
    return [`The runs first differ at event ${i + 1}.`, ...both((run) => show([first, second][run]![i]))]
  }
  const [a, b] = runs.map(({ exit }) => (contents ? showExit(exit) : exit._tag))
  if (a !== b) return ["The events are the same, but the results differ.", ...both((run) => [a, b][run]!.slice(0, 500))]
  const [x, y] = runs.map(({ fingerprint }) => fingerprint.digest)
  return x === y ? undefined : ["The events are the same, but other fibers ran between them."]
}

/**
 * Runs one seed twice, and fails with the first event in which the runs differ. A deadlock fails it too, since that is
 * how a wait for something real shows. Otherwise the program may fail, if it does so both times.
 *
 * @example
 * const { digest } = yield* Sim.checkDeterminism(program, { faults: Faults.chaos })
 */
export const checkDeterminism = <A, E, R>(
  program: Effect.Effect<A, E, R>,
  options: DeterminismOptions = {}
): Effect.Effect<{ readonly digest: string }, Failure, Outside<R>> =>
  Effect.gen(function* () {
    const plan = yield* Effect.orDie(refusing("Sim.checkDeterminism", () => planOf(options, EXPLORE_STEPS)))
    const first = yield* execute(program, plan, TRACED)
    // Two short runs could both fall within one millisecond of Date.now.
    yield* Clocks.live.sleep(Duration.millis(3))
    const second = yield* execute(program, plan, TRACED)
    const lines = difference([first, second], options.contents ?? true)
    if (lines !== undefined) {
      const context = {
        reason: "Nondeterministic",
        runs: 2,
        title: `Seed ${plan.seed} gives two different runs.`
      } as const
      const { node } = first.world
      if (
        node !== undefined &&
        !difference([second, yield* execute(program, plan, TRACED)], options.contents ?? true)
      ) {
        lines.push("A third run equals the second, so the first has left something behind that later runs find.")
      }
      const advice = node === undefined ? [ADVICE] : [...NODE_ADVICE, ...node.warnings()]
      return yield* failureOf(plan, first, Cause.fail([...lines, ...advice].join("\n")), context)
    }
    if (Exit.isFailure(first.exit) && Cause.squash(first.exit.cause) instanceof Deadlock) {
      const title = `Seed ${plan.seed} ends in a deadlock, which may be a wait for a real promise or timer.`
      return yield* failureOf(plan, first, first.exit.cause, { reason: "Failed", runs: 2, title })
    }
    return { digest: first.fingerprint.digest }
  })
