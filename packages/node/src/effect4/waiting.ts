/**
 * Waits that Node's callbacks end. Effect 4's own Latch and Deferred run the fiber inside the callback, where it would
 * enter a stream that is in the middle of a change, and emit events out of order.
 */
import * as Fibers from "@effect-uv/core/major/fibers"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"

export class Latch {
  isOpen: boolean
  readonly waiters: Set<(next: Effect.Effect<void>) => void> = new Set()

  constructor(isOpen: boolean) {
    this.isOpen = isOpen
  }

  readonly await: Effect.Effect<void> = Fibers.wait((resume) => {
    if (this.isOpen) return resume(Effect.void)
    this.waiters.add(resume)
    return Effect.sync(() => void this.waiters.delete(resume))
  })

  get open(): Effect.Effect<void> {
    return Effect.sync(() => open(this))
  }

  whenOpen<A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> {
    return Effect.flatMap(this.await, () => effect)
  }
}

export const makeLatch = (isOpen = false): Latch => new Latch(isOpen)

export const open = (latch: Latch): void => {
  latch.isOpen = true
  if (latch.waiters.size === 0) return
  for (const resume of latch.waiters) resume(Effect.void)
  latch.waiters.clear()
}

export const close = (latch: Latch): void => void (latch.isOpen = false)

const afterCallback = Effect.callback<void>((resume) => Fibers.later(Fibers.current()!, () => resume(Effect.void)))

export const awaitDeferred = <A, E>(deferred: Deferred.Deferred<A, E>): Effect.Effect<A, E> =>
  Effect.flatMap(Effect.exit(Deferred.await(deferred)), (exit) => Effect.andThen(afterCallback, exit))
