/** Two ways to interrupt an Effect at a random moment. */
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import type * as Fiber from "#effect/Fiber"
import { interruptNow, runInSteps } from "#test/steps"
import * as Fibers from "@effect-uv/core/major/fibers"
import * as Runtime from "@effect-uv/core/major/runtime"
import type { Random } from "./run.ts"

const capture = <R>() => Effect.map(Runtime.capture, (runtime) => runtime as Runtime.Runtime<R>)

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
  Effect.flatMap(capture<R>(), (runtime) =>
    Effect.callback((resume) => {
      let steps = 0
      const fiber: Fiber.Fiber<A, E> = runInSteps(runtime, effect, () => {
        if (++steps !== at) return false
        queueMicrotask(() => afterTurns(turns, setImmediate, () => interruptNow(fiber)))
        return turns === 0
      })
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
    const late = Effect.withFiber<A, E, R>((fiber) => {
      const limit = fiber.currentOpCount + Fibers.stepsLeft(fiber)
      if (random(2) === 0) Object.assign(fiber, { currentOpCount: limit - random(random(2) === 0 ? 10 : 300) })
      return operation
    })
    return Effect.flatMap(capture<R>(), (runtime) =>
      Effect.callback<A, E>((resume) => {
        const attempt = (): void => {
          const fiber = Runtime.runFork(runtime, late)
          const interrupt = () => interruptNow(fiber)
          fiber.addObserver((exit) => {
            if (!Exit.hasInterrupts(exit)) return resume(exit)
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
