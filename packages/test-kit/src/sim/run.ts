import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import type * as Exit from "#effect/Exit"
import * as Args from "../internal/arguments.ts"
import type { ReplayError } from "../internal/errors.ts"
import { execute, type Outcome, type Outside, traceOf } from "../internal/execute.ts"
import { type LimitOptions, type Plan, planOf, RUN_STEPS } from "../internal/plan.ts"
import { encodeReplay } from "../internal/replay.ts"
import { replayed } from "../internal/rerun.ts"
import { refusing } from "../internal/service.ts"
import type { Leak } from "../internal/teardown.ts"
import type { Choice } from "../world/choices.ts"
import type { Trace } from "../world/event.ts"

/** Options of `run`. */
export interface RunOptions extends LimitOptions {
  /** Repeats the run that this string came from. It takes the place of the seed, the faults and the limits. */
  readonly replay?: string | undefined
  /** With `false`, no events or choices are kept, which is faster. The digest is the same. Default true. */
  readonly trace?: boolean | undefined
  /** Keeps the program's logs and `Console` output off the terminal. Logs still reach the trace. Default false. */
  readonly quiet?: boolean | undefined
}

/** How a run went. */
export interface Result<A, E> {
  /** The main program's exit, or the defect that ended the run: a host's, a handler's, `Deadlock` or `Livelock`. */
  readonly exit: Exit.Exit<A, E>
  readonly seed: number
  /** 16 hex digits that stand for the order and the times of all that happened. */
  readonly digest: string
  readonly trace: Trace
  /** Give it to `run`, or set it as EFFECT_UV_REPLAY, to repeat this run. */
  readonly replay: string
  /** The virtual time that it took. */
  readonly elapsed: Duration.Duration
  /** How many times a fiber or a callback was run. */
  readonly steps: number
  /** Every choice that was not 0, in order. */
  readonly choices: ReadonlyArray<Choice>
  /** How often each system call was made, under the names that `Faults.failCall` takes. */
  readonly calls: Readonly<Record<string, number>>
  /** The handles that were still open after their program had ended. */
  readonly leaks: ReadonlyArray<Leak>
}

const resultOf = <A, E>(plan: Plan, outcome: Outcome<A, E>): Result<A, E> => ({
  exit: outcome.exit,
  seed: plan.seed,
  digest: outcome.fingerprint.digest,
  trace: traceOf(outcome.world),
  replay: encodeReplay({ plan, expected: outcome.fingerprint }),
  elapsed: Duration.micros(BigInt(outcome.time)),
  steps: outcome.steps,
  choices: outcome.world.trace.choices,
  calls: Object.fromEntries(outcome.calls),
  leaks: outcome.world.leaks
})

/** The replay string to use: the one given, or EFFECT_UV_REPLAY if no seed was. */
const replayOf = (options: Pick<RunOptions, "replay" | "seed">): string | undefined =>
  options.replay ?? (options.seed === undefined ? Args.variable("EFFECT_UV_REPLAY") : undefined)

/**
 * Runs a program in a world of its own, on the host "main", until it ends. The program's failure is in the result's
 * `exit`. A bad option is a defect with `EINVAL`.
 *
 * @example
 * const { exit, digest } = yield* Sim.run(program, { seed: 42, faults: Faults.lan })
 */
export const run: {
  <A, E, R>(
    program: Effect.Effect<A, E, R>,
    options?: RunOptions & { readonly replay?: undefined }
  ): Effect.Effect<Result<A, E>, never, Outside<R>>
  <A, E, R>(program: Effect.Effect<A, E, R>, options: RunOptions): Effect.Effect<Result<A, E>, ReplayError, Outside<R>>
} = (<A, E, R>(program: Effect.Effect<A, E, R>, options: RunOptions = {}) =>
  Effect.gen(function* () {
    const plan = yield* Effect.orDie(refusing("Sim.run", () => planOf(options, RUN_STEPS)))
    const mode = { trace: options.trace ?? true, quiet: options.quiet ?? false }
    const replay = replayOf(options)
    if (replay === undefined) return resultOf(plan, yield* execute(program, plan, mode))
    const repeated = replayed(program, replay, mode)
    return resultOf(...(yield* options.replay === undefined ? Effect.orDie(repeated) : repeated))
  })) as typeof run
