/** Everything that decides a run, apart from its program. */
import type * as Duration from "#effect/Duration"
import type { Faults } from "../Faults.ts"
import type { Script } from "../world/choices.ts"
import { defaults, type Settings } from "../world/settings.ts"
import * as Args from "./arguments.ts"

export interface Plan {
  readonly seed: number
  readonly settings: Settings
  /** What shrinking has left of the seed's choices. */
  readonly script: Script | undefined
  readonly node: boolean
  readonly maxSteps: number
  /** Milliseconds. */
  readonly maxTime: number
  /** The I/O point of the main program, counted from 1, at which it is interrupted. */
  readonly interruptAt: number | undefined
}

/** Options of every way to make a world. */
export interface WorldOptions {
  /** An integer of 0 or more. The default is EFFECT_UV_SEED if that is set, and otherwise 1. */
  readonly seed?: number | undefined
  /** Default `Faults.none`. */
  readonly faults?: Faults | undefined
  /**
   * Simulates the calls to Node that any fiber makes: sockets, timers, clocks and random numbers. It is for libraries that
   * call Node from inside an Effect; `Sim.promise` and `Sim.node` do not need it. Default false.
   */
  readonly node?: boolean | undefined
}

/** Options of every way to run a program. Past either limit the run fails with `Livelock`. */
export interface LimitOptions extends WorldOptions {
  /** How many times fibers and callbacks may be run. Default 1,000,000 when exploring, else 100,000,000. */
  readonly maxSteps?: number | undefined
  /** How much virtual time may pass. Default: no limit. */
  readonly maxTime?: Duration.Input | undefined
}

export const EXPLORE_STEPS = 1_000_000
export const RUN_STEPS = 100_000_000

/** Throws a `Refusal`. */
export const planOf = (options: LimitOptions, maxSteps: number): Plan => {
  if (typeof options !== "object" || options === null) throw Args.refusal("options", "an object", options)
  const { faults, node = false } = options
  if (typeof node !== "boolean") throw Args.refusal("node", "true or false", node)
  if (faults !== undefined && faults?._tag !== "Faults") throw Args.refusal("faults", "made by Faults", faults)
  return {
    seed: Args.integer("seed", options.seed ?? Args.seedFromEnvironment() ?? 1, 0),
    settings: { ...defaults, ...faults?.settings },
    script: undefined,
    node,
    maxSteps: Args.limit("maxSteps", options.maxSteps ?? maxSteps),
    maxTime: Args.millis("maxTime", options.maxTime ?? Infinity),
    interruptAt: undefined
  }
}
