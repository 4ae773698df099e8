import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import type * as Fiber from "#effect/Fiber"
import * as Clocks from "#major/clocks"
import * as Fibers from "#major/fibers"
import * as Runtime from "#major/runtime"
import type { TimerDriver } from "../driver/timer.ts"
import type { LoopService } from "./loop.ts"

/** Alarms on a fiber's Clock. A Clock has no notion of keeping the process alive. */
export const clockTimersOf = (fiber: Fiber.Fiber<unknown, unknown>): TimerDriver => {
  const clock = Clocks.of(fiber)
  const runtime = Runtime.of(fiber)
  return {
    now: () => Clocks.millisOf(clock),
    set: (delay, fire) => {
      let isCancelled = false
      const sleeper = Runtime.runFork(
        runtime,
        Effect.map(Effect.andThen(clock.sleep(Duration.millis(delay)), Effect.yieldNow), () => {
          if (!isCancelled) fire()
        })
      )
      return {
        cancel: () => {
          isCancelled = true
          Fibers.interrupt(sleeper)
        },
        setRef: () => {}
      }
    }
  }
}

/** The time that a fiber lives by: its Clock if that was replaced, otherwise `native`, which can unref. */
export const timersOf = (
  fiber: Fiber.Fiber<unknown, unknown>,
  loop: LoopService,
  native: TimerDriver = loop.driver.timers
): TimerDriver => {
  const clock = Clocks.of(fiber)
  return clock === Clocks.live || clock === loop.driver.clock ? native : clockTimersOf(fiber)
}
