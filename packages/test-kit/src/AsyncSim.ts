/**
 * The simulator for tests that are written with `async` and `await` alone. A scenario is an async function that runs on
 * the host "main". Its calls to Node, and those of the hosts that it starts, are simulated.
 *
 * @example
 * await AsyncSim.explore(
 *   async (sim) => {
 *     const api = await sim.host("api", () => express().get("/x", handler).listen(8080))
 *     await api.restart()
 *     assert.equal((await fetch("http://api:8080/x")).status, 200)
 *   },
 *   { runs: 200, faults: Faults.lan, page: "failure.html" }
 * )
 *
 * @module
 */
import * as Cause from "#effect/Cause"
import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import { report } from "./internal/report.ts"
import { saveFile } from "./node/save.ts"
import * as Sim from "./Sim.ts"
import { programOf, type Scenario } from "./sim/scenario.ts"
import { toHtml, type Trace } from "./Trace.ts"

export type { Controls, Host, Scenario } from "./sim/scenario.ts"

/** What every function here takes beside the options of its `Sim` namesake. */
export interface PageOptions {
  /** Where to save the trace as a page, if the scenario fails. `run` saves it also if it passes. */
  readonly page?: string | URL | undefined
}

/** Options of `run`. */
export interface RunOptions extends Omit<Sim.RunOptions, "node">, PageOptions {}

/** Options of `explore`. */
export interface ExploreOptions extends Omit<Sim.ExploreOptions, "node" | "onProgress">, PageOptions {
  /** Called every five seconds of real time. The default prints a line to standard error. */
  readonly onProgress?: ((progress: { readonly runs: number; readonly total: number }) => void) | undefined
}

/** Options of `checkDeterminism`. */
export interface DeterminismOptions extends Omit<Sim.DeterminismOptions, "node">, PageOptions {}

/** A run that passed. */
export interface Result<A> {
  /** What the scenario returned. */
  readonly value: A
  readonly seed: number
  /** 16 hex digits that stand for the order and the times of all that happened. */
  readonly digest: string
  /** Give it to `run` as `replay`, or set it as EFFECT_UV_REPLAY, to repeat this run. */
  readonly replay: string
  /** The virtual milliseconds that it took. */
  readonly elapsed: number
  readonly trace: Trace
}

type Findings = Pick<Sim.Failure, "reason" | "seed" | "replay" | "report" | "runs" | "trace">

/** What these functions reject with. Its message is the report, and its `cause` is what the scenario or a host threw. */
export class Failure extends Error {
  override readonly name = "SimFailure"
  /** As in `Sim.Failure`. */
  readonly reason: Sim.Failure["reason"]
  readonly seed: number
  /** Repeats the run, as it is after shrinking. */
  readonly replay: string
  /** How many runs were made before any shrinking, this one included. */
  readonly runs: number
  readonly #trace: Trace

  constructor(findings: Findings, cause: unknown) {
    super(findings.report, { cause })
    this.reason = findings.reason
    this.seed = findings.seed
    this.replay = findings.replay
    this.runs = findings.runs
    this.#trace = findings.trace
  }

  /** The error, the faults that are left, the last events, and the line that replays it. */
  get report(): string {
    return this.message
  }

  /** The run's trace. It is not an own property, so that a test runner does not print it whole. */
  get trace(): Trace {
    return this.#trace
  }
}

/** Saves the trace of a run or a failure as a page that needs no network. It makes the folders that are missing. */
export const savePage = (path: string | URL, run: { readonly trace: Trace; readonly report?: string }): Promise<void> =>
  saveFile(path, toHtml(run.trace, run.report === undefined ? {} : { summary: run.report }))

const fail = async (findings: Findings, cause: Cause.Cause<unknown>, { page }: PageOptions): Promise<never> => {
  const failure = new Failure(findings, Cause.squash(cause))
  if (page !== undefined) {
    // A page that cannot be saved must not hide the failure.
    failure.message += await savePage(page, failure).then(
      () => `\n\nThe trace is in ${String(page)}`,
      (error) => `\n\nThe trace could not be saved: ${String(error)}`
    )
  }
  throw failure
}

const settle = async <A>(effect: Effect.Effect<A, unknown>, options: PageOptions): Promise<A> => {
  const exit = await Effect.runPromiseExit(effect)
  if (Exit.isSuccess(exit)) return exit.value
  const error = Cause.squash(exit.cause)
  if (error instanceof Sim.Failure) return fail(error, error.failure, options)
  throw error
}

/**
 * Runs a scenario once, under a seed or a replay string. It rejects with a `Failure` if the run fails, and with a
 * `Sim.ReplayError` if the string is damaged or no longer fits.
 *
 * @example
 * const { value, digest } = await AsyncSim.run(scenario, { seed: 42, faults: Faults.chaos })
 */
export const run = async <A>(scenario: Scenario<A>, options: RunOptions = {}): Promise<Result<A>> => {
  const { choices, digest, elapsed, exit, replay, seed, trace } = await settle(
    Sim.run(programOf(scenario), options),
    options
  )
  if (Exit.isFailure(exit)) {
    const text = report({ title: `Seed ${seed} fails.`, cause: exit.cause, trace, choices, replay })
    return fail({ reason: "Failed", runs: 1, seed, replay, report: text, trace }, exit.cause, options)
  }
  if (options.page !== undefined) await savePage(options.page, { trace })
  return { value: exit.value, seed, digest, replay, elapsed: Duration.toMillis(elapsed), trace }
}

/**
 * Runs a scenario under many seeds, with its output silenced. The first run that fails is shrunk, and the promise
 * rejects with its `Failure`. The scenario has to make its state afresh each time that it is called.
 *
 * @example
 * await AsyncSim.explore(scenario, { runs: 1000, faults: Faults.chaos })
 */
export const explore = async (scenario: Scenario<unknown>, options: ExploreOptions = {}): Promise<Sim.Exploration> => {
  const { onProgress: listener } = options
  const onProgress = listener && ((progress: Sim.Progress) => Effect.sync(() => listener(progress)))
  return settle(Sim.explore(programOf(scenario), { ...options, onProgress }), options)
}

/**
 * Runs one seed twice, and rejects with a `Failure` that shows the first event in which the runs differ.
 *
 * @example
 * await AsyncSim.checkDeterminism(scenario, { faults: Faults.chaos })
 */
export const checkDeterminism = async (
  scenario: Scenario<unknown>,
  options: DeterminismOptions = {}
): Promise<{ readonly digest: string }> => settle(Sim.checkDeterminism(programOf(scenario), options), options)
