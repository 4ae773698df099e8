import * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import * as Option from "#effect/Option"
import { BrokenInvariant } from "../internal/errors.ts"
import { Sim } from "../internal/service.ts"
import type { Process } from "../world/process.ts"

/** These calls do nothing outside the simulator, so a test may keep them on every layer. */
const inside = (body: (process: Process) => void): Effect.Effect<void> =>
  Effect.map(Effect.serviceOption(Sim), (sim) => (Option.isSome(sim) ? body(sim.value.process) : undefined))

/**
 * Checks `holds` now and after each step of the run, which fails with `BrokenInvariant` as soon as it is false.
 *
 * @example
 * yield* Sim.invariant("at most one leader", () => leaders.size <= 1)
 */
export const invariant = (name: string, holds: () => boolean): Effect.Effect<void> =>
  inside(({ world }) => {
    const check = (): void => {
      if (!holds()) world.fail(Cause.die(new BrokenInvariant({ message: `The invariant "${name}" does not hold.` })))
    }
    world.invariants.push(check)
    check()
  })

/**
 * Says that `condition` has to be true in at least one run of an exploration, which fails otherwise. It guards against
 * a test that passes because it never reaches the hard case.
 *
 * @example
 * yield* Sim.sometimes("a request is retried", attempts > 1)
 */
export const sometimes = (name: string, condition: boolean = true): Effect.Effect<void> =>
  inside(({ world }) => world.sightings.set(name, (world.sightings.get(name) ?? 0) + (condition ? 1 : 0)))

/** Puts a line of your own into the trace. */
export const note = (text: string): Effect.Effect<void> =>
  inside(({ host, world }) => world.trace.note(host, "note", String(text)))
