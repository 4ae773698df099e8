import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Waiting from "#major/waiting"
import * as Clocks from "@effect-uv/core/major/clocks"
import type * as Clock from "effect/Clock"

/** A deadline on a Clock that plain callbacks can move. Putting it off costs no timer, as each request does so. */
export class Alarm {
  private readonly clock: Clock.Clock
  private readonly ring: () => void
  private readonly beforeRing: Effect.Effect<void> | undefined
  private readonly broughtForward = Waiting.makeLatch()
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
    this.due = delay === Infinity ? delay : Clocks.millisOf(this.clock) + delay
    if (this.due < this.sleepingUntil) Waiting.open(this.broughtForward)
  }

  /** It rings only while this runs. */
  readonly run: Effect.Effect<never> = Effect.forever(
    Effect.suspend(() => {
      const left = this.due - Clocks.millisOf(this.clock)
      if (left <= 0) {
        this.due = Infinity
        if (this.beforeRing === undefined) return Effect.sync(this.ring)
        return Effect.map(this.beforeRing, () => (this.due === Infinity ? this.ring() : undefined))
      }
      Waiting.close(this.broughtForward)
      this.sleepingUntil = this.due
      if (left === Infinity) return this.broughtForward.await
      const sleep = Effect.andThen(this.clock.sleep(Duration.millis(left)), this.broughtForward.open)
      return Effect.flatMap(Effect.forkChild(sleep, { startImmediately: true }), (sleeper) =>
        Effect.andThen(this.broughtForward.await, Fiber.interrupt(sleeper))
      )
    })
  )
}
