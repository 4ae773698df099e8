/** From a run that failed to a `Failure`. */
import * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Leaks from "../Leaks.ts"
import { execute, type Mode, type Outcome, type Outside, traceOf } from "./execute.ts"
import type { Plan } from "./plan.ts"
import { encodeReplay } from "./replay.ts"
import { count, Failure, report, signature } from "./report.ts"
import { type Attempt, shrink } from "./shrink.ts"

export const FAST: Mode = { trace: false, quiet: true }
export const TRACED: Mode = { trace: true, quiet: true }

/** Says how a run failed, if it counts as failed. */
export type Judge = (outcome: Outcome<unknown, unknown>) => Cause.Cause<unknown> | undefined

export const byExit: Judge = ({ exit }) => (Exit.isFailure(exit) ? exit.cause : undefined)

export const byLeaks: Judge = ({ world }) =>
  world.leaks.length > 0 ? Cause.fail(Leaks.makeError(world.leaks)) : undefined

export interface Context {
  readonly reason: Failure["reason"]
  readonly runs: number
  readonly title: string
}

/** The failure for a traced run. */
export const failureOf = (
  plan: Plan,
  outcome: Outcome<unknown, unknown>,
  cause: Cause.Cause<unknown>,
  { reason, runs, title }: Context
): Failure => {
  const trace = traceOf(outcome.world)
  const { choices } = outcome.world.trace
  const replay = encodeReplay({ plan, expected: outcome.fingerprint })
  const text = report({ title, cause, trace, choices, replay })
  return Failure.of({ reason, runs, seed: plan.seed, replay, report: text, failure: cause, choices }, trace)
}

export interface Inquiry {
  readonly plan: Plan
  readonly judge: Judge
  /** How the run failed when it was first seen. */
  readonly cause: Cause.Cause<unknown>
  readonly runs: number
  readonly title: string
  readonly shrink: boolean
}

/** Runs a failed plan again with a trace, and shrinks it. */
export const investigate = <R>(
  program: Effect.Effect<unknown, unknown, R>,
  inquiry: Inquiry
): Effect.Effect<never, Failure, Outside<R>> =>
  Effect.gen(function* () {
    const { judge, plan, runs } = inquiry
    const sought = signature(inquiry.cause)
    type Run = Outcome<unknown, unknown>
    const attempt = (script: Plan["script"], run: Run): Attempt<Run> | undefined => {
      const cause = judge(run)
      return cause && signature(cause) === sought ? { script, run, choices: run.world.trace.choices } : undefined
    }

    const again = yield* execute(program, plan, TRACED)
    const first = attempt(plan.script, again)
    if (first === undefined) {
      const title =
        `${inquiry.title} It did not fail so when run again, so the program is not deterministic: ` +
        "see Sim.checkDeterminism. The events below are those of the second run."
      return yield* failureOf(plan, again, inquiry.cause, { reason: "Nondeterministic", runs, title })
    }
    const retry = (script: NonNullable<Plan["script"]>) =>
      Effect.map(execute(program, { ...plan, script }, TRACED), (run) => [run.steps, attempt(script, run)] as const)
    const best = inquiry.shrink ? yield* shrink(first, retry) : first
    const shrunk = ` Shrunk from ${count(first.choices.length, "choice")} to ${best.choices.length}.`
    const title = inquiry.title + (inquiry.shrink && first.choices.length > 0 ? shrunk : "")
    return yield* failureOf({ ...plan, script: best.script }, best.run, judge(best.run)!, {
      reason: "Failed",
      runs,
      title
    })
  })
