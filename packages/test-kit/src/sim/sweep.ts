import * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import * as Args from "../internal/arguments.ts"
import { execute, type Outside } from "../internal/execute.ts"
import { byExit, byLeaks, FAST, investigate, type Judge } from "../internal/investigate.ts"
import { EXPLORE_STEPS, type LimitOptions, planOf } from "../internal/plan.ts"
import type { Failure } from "../internal/report.ts"
import { judgeReplay } from "../internal/rerun.ts"
import { refusing } from "../internal/service.ts"

/** Options of `sweep`. */
export interface SweepOptions extends LimitOptions {
  /** With more I/O points than this, it takes so many, evenly spread. Default 2,000. */
  readonly maxPoints?: number | undefined
}

const whole: Judge = (outcome) => byExit(outcome) ?? byLeaks(outcome)

/** An interrupted program may end as it likes, but not with a defect, a finalizer that hangs or a handle open. */
const interrupted: Judge = (outcome) => {
  const cause = byExit(outcome)
  return cause !== undefined && Cause.hasDies(cause) ? cause : byLeaks(outcome)
}

/**
 * Interrupts a program at each of its I/O points in turn: each system call, timer and answer from the kernel. It fails
 * if one such run leaves a handle open, hangs in a finalizer or dies, or if the program fails when left alone.
 *
 * @example
 * it.effect("releases everything", () => Sim.sweep(program))
 */
export const sweep = <A, E, R>(
  program: Effect.Effect<A, E, R>,
  options: SweepOptions = {}
): Effect.Effect<{ readonly runs: number; readonly points: number }, Failure, Outside<R>> =>
  Effect.gen(function* () {
    const checked = refusing("Sim.sweep", () => ({
      base: planOf(options, EXPLORE_STEPS),
      maxPoints: Args.limit("maxPoints", options.maxPoints ?? 2_000)
    }))
    const { base, maxPoints } = yield* Effect.orDie(checked)
    const replay = Args.variable("EFFECT_UV_REPLAY")
    if (replay !== undefined) return yield* Effect.as(judgeReplay(program, replay, interrupted), { runs: 1, points: 0 })

    const undisturbed = yield* execute(program, base, FAST)
    const cause = whole(undisturbed)
    if (cause !== undefined) {
      const title = "The program fails without being interrupted."
      return yield* investigate(program, { plan: base, judge: whole, cause, runs: 1, title, shrink: true })
    }
    const points = undisturbed.ioPoints
    const runs = Math.min(points, maxPoints)
    for (let run = 1; run <= runs; run++) {
      const plan = { ...base, interruptAt: Math.ceil((run * points) / runs) }
      const cause = interrupted(yield* execute(program, plan, FAST))
      if (cause === undefined) continue
      const title = `The program fails when it is interrupted at I/O point ${plan.interruptAt} of ${points}.`
      return yield* investigate(program, { plan, judge: interrupted, cause, runs: run, title, shrink: false })
    }
    return { runs, points }
  })
