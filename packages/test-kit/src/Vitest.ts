/**
 * Simulator tests in one line each. This module needs vitest, so it is only a deep import.
 *
 * @example
 * import * as sim from "@effect-uv/test-kit/Vitest"
 *
 * sim.explore("no write is lost", program, { runs: 1000, faults: Faults.chaos })
 *
 * @module
 */
import type { Uv } from "@effect-uv/core/Uv"
import * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import type * as Scope from "#effect/Scope"
import { it } from "vitest"
import * as Sim from "./Sim.ts"

/** A program that needs only what the simulator gives. */
export type Program = Effect.Effect<unknown, unknown, Uv | Sim.Sim | Scope.Scope>

/** What each test takes beside the options of its call. */
export interface TestOptions {
  /** vitest's limit, in real milliseconds. Default 10 minutes, since the simulator has limits of its own. */
  readonly timeout?: number | undefined
}

/** Declares a test. */
export type Test<Options> = (name: string, program: Program, options?: Options & TestOptions) => void

const TIMEOUT = 600_000

const declare =
  <Options>(check: (program: Program, options?: Options) => Effect.Effect<unknown, Sim.Failure>): Test<Options> =>
  (name, program, options) =>
    it(name, { timeout: options?.timeout ?? TIMEOUT }, async ({ signal }) => {
      const exit = await Effect.runPromiseExit(check(program, options), { signal })
      if (Exit.isSuccess(exit)) return
      const error = Cause.squash(exit.cause)
      // The report says where the program failed. A stack would only point in here.
      throw error instanceof Sim.Failure
        ? Object.assign(new Error(error.report), { name: "SimFailure", stack: "" })
        : error
    })

/** A test of `Sim.explore`. */
export const explore: Test<Sim.ExploreOptions> = declare(Sim.explore)

/** A test of `Sim.sweep`. */
export const sweep: Test<Sim.SweepOptions> = declare(Sim.sweep)

/** A test of `Sim.checkDeterminism`. */
export const deterministic: Test<Sim.DeterminismOptions> = declare(Sim.checkDeterminism)
