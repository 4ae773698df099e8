/**
 * Races that can be interrupted at any step, for core and for runtimes.
 *
 * Effect 3.22's `race` and concurrent `all` make their fibers in one step and start them in a later one.
 * A fiber that is made to yield between the two, and is then interrupted, waits for ever for children that never ran.
 * Its `timeout` misses an interruption that comes just before it makes its fibers, and waits out the whole time.
 *
 * @module
 */
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Fibers from "#major/fibers"

const forkAll = <A, E, R>(effects: ReadonlyArray<Effect.Effect<A, E, R>>) =>
  Effect.forEach(effects, (effect) => Effect.forkChild(Effect.interruptible(effect), { startImmediately: true }))

const firstExit = <A, E>(
  fibers: ReadonlyArray<Fiber.Fiber<A, E>>,
  onWinner?: (fiber: Fiber.Fiber<A, E>) => void
): Effect.Effect<A, E> =>
  Fibers.wait<A, E>((resume) => {
    let isDecided = false
    for (const fiber of fibers) {
      fiber.addObserver((exit) => {
        if (isDecided) return
        isDecided = true
        onWinner?.(fiber)
        resume(exit)
      })
    }
  })

/** Ends as the first of `effects` does, once the others have been interrupted. Interrupting it interrupts them all. */
export const firstOf = <A, E, R>(effects: ReadonlyArray<Effect.Effect<A, E, R>>): Effect.Effect<A, E, R> =>
  Effect.acquireUseRelease(forkAll(effects), firstExit, (fibers) => Fiber.interruptAll(fibers))

/**
 * In place of `Effect.raceFirst`. Unlike `firstOf` it sends the winner no interruption, so it schedules the same tasks as
 * Effect's own, and a replay string holds for both.
 */
export const raceFirst = <A, E, R>(
  left: Effect.Effect<A, E, R>,
  right: Effect.Effect<A, E, R>
): Effect.Effect<A, E, R> =>
  Effect.suspend(() => {
    let winner: Fiber.Fiber<A, E> | undefined
    return Effect.acquireUseRelease(
      forkAll([left, right]),
      (fibers) => firstExit(fibers, (fiber) => (winner = fiber)),
      (fibers) => Effect.forEach(fibers, (fiber) => (fiber === winner ? Effect.void : Fiber.interrupt(fiber)))
    )
  })

/** Waits for `effect`, and interrupts it once `millis` have passed on the Clock. */
export const waitAtMost = <E, R>(effect: Effect.Effect<void, E, R>, millis: number): Effect.Effect<void, E, R> =>
  raceFirst(effect, Effect.sleep(millis))
