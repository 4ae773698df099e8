import * as Effect from "#effect/Effect"
import * as Option from "#effect/Option"
import { Sim } from "../internal/service.ts"
import { withRealNode } from "./node-fibers.ts"

/**
 * Holds virtual time still while `effect` waits for something real, such as a thread or a file. Without it, time would
 * run ahead or a deadlock be declared. The effect must not wait for anything simulated. Outside the simulator it is
 * `effect` itself.
 *
 * @example
 * const hash = yield* Sim.foreign("sha-256", Effect.promise(() => crypto.subtle.digest("SHA-256", bytes)))
 */
export const foreign = <A, E, R>(name: string, effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.flatMap(Effect.serviceOption(Sim), (sim) => {
    if (Option.isNone(sim)) return effect
    const { process } = sim.value
    const { host, world } = process
    const begin = Effect.sync(() => {
      world.trace.note(host, "foreign", name)
      let isHeld = world.foreign.push(name) > 0
      const end = (): void => {
        if (isHeld) world.foreign.pop()
        isHeld = false
        world.wake()
      }
      // A process that dies meanwhile runs no finalizer.
      process.onDeath(end)
      return end
    })
    return Effect.acquireUseRelease(begin, () => withRealNode(process, effect), Effect.sync)
  })
