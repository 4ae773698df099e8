import type * as Clock from "effect/Clock"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"

/** A deadline on a Clock that plain callbacks can move. Putting it off costs no timer, as each request does so. */
export class Alarm {
  private readonly clock: Clock.Clock
  private readonly ring: () => void
  private readonly beforeRing: Effect.Effect<void> | undefined
  private readonly broughtForward = Effect.unsafeMakeLatch()
  private due = Infinity
  private sleepingUntil = Infinity

  /** `beforeRing` runs when the deadline has come, and may still put it off. */
  constructor(clock: Clock.Clock, ring: () => void, beforeRing?: Effect.Effect<void>) {
    this.beforeRing = beforeRing
    this.clock = clock
    this.ring = ring
  }

  /** `Infinity` turns it off. */
  set(delay: number): void {
    this.due = delay === Infinity ? delay : this.clock.unsafeCurrentTimeMillis() + delay
    if (this.due < this.sleepingUntil) this.broughtForward.unsafeOpen()
  }

  /** It rings only while this runs. */
  readonly run: Effect.Effect<never> = Effect.forever(
    Effect.suspend(() => {
      const left = this.due - this.clock.unsafeCurrentTimeMillis()
      if (left <= 0) {
        this.due = Infinity
        if (this.beforeRing === undefined) return Effect.sync(this.ring)
        return Effect.map(this.beforeRing, () => (this.due === Infinity ? this.ring() : undefined))
      }
      this.broughtForward.unsafeClose()
      this.sleepingUntil = this.due
      if (left === Infinity) return this.broughtForward.await
      const sleep = Effect.zipRight(this.clock.sleep(Duration.millis(left)), this.broughtForward.open)
      return Effect.flatMap(Effect.fork(sleep), (sleeper) =>
        Effect.zipRight(this.broughtForward.await, Fiber.interrupt(sleeper))
      )
    })
  )
}
