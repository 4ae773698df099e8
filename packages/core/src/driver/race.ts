/**
 * A race that can be interrupted at any step, for core and for runtimes.
 *
 * Effect 3.22's `race`, `timeout` and concurrent `all` make their fibers in one step and start them in a later one.
 * A fiber that is made to yield between the two, and is then interrupted, waits for ever for children that never ran.
 *
 * @module
 */
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"

/** Ends as the first of `effects` does, once the others have been interrupted. Interrupting it interrupts them all. */
export const firstOf = <A, E, R>(effects: ReadonlyArray<Effect.Effect<A, E, R>>): Effect.Effect<A, E, R> =>
  Effect.acquireUseRelease(
    Effect.forEach(effects, (effect) => Effect.fork(Effect.interruptible(effect))),
    (fibers) =>
      Effect.async<A, E>((resume) => {
        let first: Exit.Exit<A, E> | undefined
        for (const fiber of fibers) fiber.addObserver((exit) => resume((first ??= exit)))
      }),
    (fibers) => Fiber.interruptAll(fibers)
  )
