/** Two ways to interrupt an Effect at a random moment. */
import { Effect, Exit, FiberId, FiberRef, Runtime, Scheduler } from "effect"
import type { Random } from "./run.ts"

const afterTurns = (turns: number, next: (task: () => void) => void, task: () => void): void =>
  turns === 0 ? task() : next(() => afterTurns(turns - 1, next, task))

/**
 * Counts the steps of `effect` and of the fibers that it forks. At step number `at` it interrupts: there and then,
 * by making the fiber yield as Effect may at any step, or `turns` turns of the event loop later.
 */
export const interruptAtStep = <A, E, R>(
  effect: Effect.Effect<A, E, R>,
  at: number,
  turns: number
): Effect.Effect<{ readonly exit: Exit.Exit<A, E>; readonly steps: number }, never, R> =>
  Effect.flatMap(Effect.runtime<R>(), (runtime) =>
    Effect.async((resume) => {
      let steps = 0
      const usual = Scheduler.defaultScheduler
      const scheduler = Scheduler.make(usual.scheduleTask.bind(usual), (running) => {
        if (++steps !== at) return usual.shouldYield(running)
        queueMicrotask(() => afterTurns(turns, setImmediate, () => fiber.unsafeInterruptAsFork(FiberId.none)))
        return turns === 0 && 0
      })
      const fiber = Runtime.runFork(runtime, effect, { scheduler })
      fiber.addObserver((exit) => resume(Effect.succeed({ exit, steps })))
    })
  )

/** Runs operations under a hail of interruptions, trying each again until it ends by itself. */
export class Hail {
  interruptions = 0
  private readonly random: Random

  constructor(random: Random) {
    this.random = random
  }

  through<A, E, R>(operation: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> {
    const { random } = this
    // As late in a long computation: Effect's own forced yield falls on one of the operation's first steps.
    const late = Effect.withFiberRuntime<A, E, R>((fiber) => {
      const limit = fiber.getFiberRef(FiberRef.currentMaxOpsBeforeYield)
      if (random(2) === 0) Object.assign(fiber, { currentOpCount: limit - random(random(2) === 0 ? 10 : 300) })
      return operation
    })
    return Effect.flatMap(Effect.runtime<R>(), (runtime) =>
      Effect.async<A, E>((resume) => {
        const attempt = (): void => {
          const fiber = Runtime.runFork(runtime, late)
          const interrupt = () => fiber.unsafeInterruptAsFork(FiberId.none)
          fiber.addObserver((exit) => {
            if (!Exit.isInterrupted(exit)) return resume(exit)
            this.interruptions++
            if (random(4) === 0) setImmediate(attempt)
            else queueMicrotask(attempt)
          })
          afterTurns(random(4), random(2) === 0 ? setImmediate : queueMicrotask, interrupt)
        }
        attempt()
      })
    )
  }
}
