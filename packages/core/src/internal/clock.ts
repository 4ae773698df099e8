import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as DefaultServices from "effect/DefaultServices"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"
import * as FiberId from "effect/FiberId"
import * as Runtime from "effect/Runtime"
import type { TimerDriver } from "../driver/timer.ts"
import type { LoopService } from "./loop.ts"

const liveClock = Context.get(DefaultServices.liveServices, Clock.Clock)

/** Alarms on a fiber's Clock. A Clock has no notion of keeping the process alive. */
export const clockTimersOf = (fiber: Fiber.RuntimeFiber<unknown, unknown>): TimerDriver => {
  const clock = Context.get(fiber.currentDefaultServices, Clock.Clock)
  const runtime = Runtime.make({ ...Runtime.defaultRuntime, fiberRefs: fiber.getFiberRefs() })
  return {
    now: () => clock.unsafeCurrentTimeMillis(),
    set: (delay, fire) => {
      let isCancelled = false
      const sleeper = Runtime.runFork(
        runtime,
        Effect.map(Effect.zipRight(clock.sleep(Duration.millis(delay)), Effect.yieldNow()), () => {
          if (!isCancelled) fire()
        })
      )
      return {
        cancel: () => {
          isCancelled = true
          sleeper.unsafeInterruptAsFork(FiberId.none)
        },
        setRef: () => {}
      }
    }
  }
}

/** The time that a fiber lives by: its Clock if that was replaced, otherwise `native`, which can unref. */
export const timersOf = (
  fiber: Fiber.RuntimeFiber<unknown, unknown>,
  loop: LoopService,
  native: TimerDriver = loop.driver.timers
): TimerDriver => {
  const clock = Context.get(fiber.currentDefaultServices, Clock.Clock)
  return clock === liveClock || clock === loop.driver.clock ? native : clockTimersOf(fiber)
}
