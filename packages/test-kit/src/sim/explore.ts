import * as Cause from "#effect/Cause"
import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Console from "effect/Console"
import * as Args from "../internal/arguments.ts"
import { execute, type Outside } from "../internal/execute.ts"
import { byExit, byLeaks, failureOf, FAST, investigate, type Judge, TRACED } from "../internal/investigate.ts"
import { EXPLORE_STEPS, type LimitOptions, planOf } from "../internal/plan.ts"
import { judgeReplay } from "../internal/rerun.ts"
import { count, type Failure } from "../internal/report.ts"
import { refusing } from "../internal/service.ts"

/** One of several equal parts of a range of seeds. */
export interface Shard {
  /** From 1 to `count`. */
  readonly index: number
  readonly count: number
}

/** How far an exploration has come. */
export interface Progress {
  readonly runs: number
  /** `Infinity` if only `duration` bounds it. */
  readonly total: number
  /** Real time. */
  readonly elapsed: Duration.Duration
}

/** Options of `explore`. Its `seed` is the first of the range. */
export interface ExploreOptions extends LimitOptions {
  /** How many seeds the range has. Default 100, or no limit if there is a `duration`. */
  readonly runs?: number | undefined
  /** No new run starts after this much real time. */
  readonly duration?: Duration.Input | undefined
  /** Runs only this part of the range. The default is EFFECT_UV_SHARD, written as `2/4`, or else all of it. */
  readonly shard?: Shard | undefined
  /** Runs only this replay string. */
  readonly replay?: string | undefined
  /** Whether a run fails if a program ends with a handle open. Default false. */
  readonly checkLeaks?: boolean | undefined
  /** Default true. */
  readonly shrink?: boolean | undefined
  /** Called every five seconds of real time. The default prints a line to standard error. */
  readonly onProgress?: ((progress: Progress) => Effect.Effect<unknown>) | undefined
}

/** An exploration in which every run passed. */
export interface Exploration {
  readonly runs: number
  /** For each `Sim.sometimes`, the number of runs in which it held. */
  readonly sometimes: Readonly<Record<string, number>>
}

const PROGRESS_INTERVAL = 5_000

const printProgress = ({ elapsed, runs, total }: Progress): Effect.Effect<void> => {
  const rate = Math.round(runs / Duration.toSeconds(elapsed))
  const done = total === Infinity ? count(runs, "seed") : `${runs.toLocaleString("en-US")} of ${count(total, "seed")}`
  return Console.error(`Sim.explore: ${done} passed, ${rate} a second`)
}

const shardOf = (given: Shard | undefined): Shard => {
  const text = Args.variable("EFFECT_UV_SHARD") ?? "1/1"
  const [index, count] = /^\d+\/\d+$/.test(text) ? text.split("/").map(Number) : [0, 0]
  const shard = given ?? { index: index!, count: count! }
  if (
    Number.isInteger(shard.index) &&
    Number.isInteger(shard.count) &&
    shard.index >= 1 &&
    shard.index <= shard.count
  ) {
    return shard
  }
  throw Args.refusal(given ? "shard" : "EFFECT_UV_SHARD", "an index from 1 to a count, such as 2/4", given ?? text)
}

/**
 * Runs a program under many seeds, with its output silenced. The first run that fails is shrunk and reported. The
 * program has to make its state afresh each time that it runs.
 *
 * EFFECT_UV_SEED narrows it to one seed, and EFFECT_UV_REPLAY to one run, whatever the options say. A bad option is a
 * defect with `EINVAL`.
 *
 * @example
 * yield* Sim.explore(program, { runs: 1000, faults: Faults.chaos })
 */
export const explore = <A, E, R>(
  program: Effect.Effect<A, E, R>,
  options: ExploreOptions = {}
): Effect.Effect<Exploration, Failure, Outside<R>> =>
  Effect.gen(function* () {
    const checked = refusing("Sim.explore", () => {
      const plan = planOf(options, EXPLORE_STEPS)
      const only = Args.seedFromEnvironment()
      const range = Args.limit("runs", options.runs ?? (options.duration === undefined ? 100 : Infinity))
      const duration = Args.millis("duration", options.duration ?? Infinity)
      const shard = shardOf(options.shard)
      return only === undefined
        ? { plan, range, duration, shard, isWhole: shard.count === 1 }
        : { plan: { ...plan, seed: only }, range: 1, duration, shard: { index: 1, count: 1 }, isWhole: false }
    })
    const { duration, isWhole, plan: first, range, shard } = yield* Effect.orDie(checked)
    const judge: Judge = (outcome) => byExit(outcome) ?? (options.checkLeaks ? byLeaks(outcome) : undefined)
    const replay = Args.variable("EFFECT_UV_REPLAY") ?? options.replay
    if (replay !== undefined) return yield* Effect.as(judgeReplay(program, replay, judge), { runs: 1, sometimes: {} })

    const total = Math.ceil((range - shard.index + 1) / shard.count)
    const sometimes = new Map<string, number>()
    const start = performance.now()
    let reportAt = PROGRESS_INTERVAL
    let runs = 0
    while (runs < total) {
      const plan = { ...first, seed: first.seed + shard.index - 1 + runs * shard.count }
      const outcome = yield* execute(program, plan, FAST)
      const cause = judge(outcome)
      runs++
      if (cause !== undefined) {
        const title = `Seed ${plan.seed} fails, in run ${runs}.`
        return yield* investigate(program, { plan, judge, cause, runs, title, shrink: options.shrink ?? true })
      }
      for (const [name, seen] of outcome.world.sightings)
        sometimes.set(name, (sometimes.get(name) ?? 0) + Math.sign(seen))
      const elapsed = performance.now() - start
      if (elapsed >= duration) break
      if (elapsed < reportAt) continue
      reportAt = elapsed + PROGRESS_INTERVAL
      yield* (options.onProgress ?? printProgress)({ runs, total, elapsed: Duration.millis(elapsed) })
    }

    // A part of the range cannot tell what the whole never sees.
    const unseen = isWhole ? [...sometimes].filter(([, seen]) => seen === 0).map(([name]) => JSON.stringify(name)) : []
    if (unseen.length === 0) return { runs, sometimes: Object.fromEntries(sometimes) }
    const title = `All ${count(runs, "run")} passed, but they miss a case. The events below are those of the first.`
    const cause = Cause.fail(`Sim.sometimes never held for ${unseen.join(", ")}.`)
    return yield* failureOf(first, yield* execute(program, first, TRACED), cause, { reason: "NeverSeen", runs, title })
  })
