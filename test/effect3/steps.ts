/** Runs fibers under a scheduler that a test controls. */
import type { AnyFiber } from "@effect-uv/core/major/fibers"
import type * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"
import * as Runtime from "effect/Runtime"
import * as Scheduler from "effect/Scheduler"

export { interrupt as interruptNow } from "@effect-uv/core/major/fibers"

/** Whether Effect's own `raceFirst` and `timeout` can wait for good after an interruption. */
export const RACES_CAN_HANG: boolean = true

/**
 * Starts `effect`. `mustYield` is asked at each point where Effect may make it, or a fiber that it forks, yield.
 * `schedule` takes the place of the default scheduler's queue.
 */
export const runInSteps = <A, E, R>(
  runtime: Runtime.Runtime<R>,
  effect: Effect.Effect<A, E, R>,
  mustYield: (fiber: AnyFiber) => boolean,
  schedule?: (task: () => void) => void
): Fiber.RuntimeFiber<A, E> => {
  const usual = Scheduler.defaultScheduler
  const scheduler = Scheduler.make(schedule ?? usual.scheduleTask.bind(usual), (fiber) =>
    mustYield(fiber) ? 0 : usual.shouldYield(fiber)
  )
  return Runtime.runFork(runtime, effect, { scheduler })
}
