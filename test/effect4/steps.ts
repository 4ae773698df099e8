/** Runs fibers under a scheduler that a test controls. */
import type { AnyFiber } from "@effect-uv/core/major/fibers"
import type * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"
import { constVoid } from "effect/Function"
import * as Scheduler from "effect/Scheduler"

/** Interrupts as a user's code does: ahead of any task that is queued for the fiber. */
export const interruptNow = (fiber: AnyFiber): void => fiber.interruptUnsafe()

/** Whether Effect's own `raceFirst` and `timeout` can wait for good after an interruption. */
export const RACES_CAN_HANG: boolean = false

/**
 * `map`, the end of a generator and the like go straight on to the next continuation, and return to the run loop only
 * when the fiber's count of steps is a multiple of 32. With this count, the first of them in each step does.
 */
const BEFORE_A_MULTIPLE = 31

/**
 * Starts `effect`. `mustYield` is asked at each point where Effect may make it, or a fiber that it forks, yield.
 * `schedule` takes the place of the default scheduler's queue.
 */
export const runInSteps = <A, E, R>(
  runtime: Context.Context<R>,
  effect: Effect.Effect<A, E, R>,
  mustYield: (fiber: AnyFiber) => boolean,
  schedule?: (task: () => void) => void
): Fiber.Fiber<A, E> => {
  const shouldYield = (fiber: AnyFiber): boolean => {
    Object.assign(fiber, { currentOpCount: BEFORE_A_MULTIPLE })
    return mustYield(fiber)
  }
  // Core wakes the fibers of a MixedScheduler in its own way, which is the one to test.
  const scheduler: Scheduler.Scheduler =
    schedule === undefined
      ? Object.assign(new Scheduler.MixedScheduler(), { shouldYield })
      : { executionMode: "async", shouldYield, makeDispatcher: () => ({ scheduleTask: schedule, flush: constVoid }) }
  return Effect.runForkWith(runtime)(effect, { scheduler })
}
