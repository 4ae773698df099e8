/**
 * How a fiber sleeps in a `WaitQueue`.
 *
 * It registers no canceler, which in Effect 3 would put frames after the operation's last step and cost more than the
 * rest of a read. The queue asks the fiber whether it has been interrupted.
 */
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as FiberRef from "effect/FiberRef"
import * as RuntimeFlags from "effect/RuntimeFlags"
import type { AnyFiber } from "./fibers.ts"

type Resume<A, E> = (next: Effect.Effect<A, E>) => void

export abstract class Sleeper<A, E> {
  fiber!: AnyFiber
  isInterruptible = true
  /** Suspends the fiber until `wake`. */
  readonly sleep: Effect.Effect<A, E>
  private resume: Resume<A, E> | undefined = undefined

  /** `abandon` is called when the fiber is interrupted in its sleep. */
  constructor(abandon: (() => void) | undefined) {
    const sleep = (resume: Resume<A, E>): void => {
      this.resume = resume
      this.onChange()
    }
    this.sleep = abandon === undefined ? Effect.async(sleep) : watched(sleep, abandon)
  }

  /** Hears that the fiber has fallen asleep. */
  protected abstract onChange(): void

  get isAsleep(): boolean {
    return this.resume !== undefined
  }

  get isInterrupted(): boolean {
    return this.isInterruptible && !Cause.isEmptyType(this.fiber.getFiberRef(FiberRef.interruptedCause))
  }

  /** The fiber goes on with `next`, once the code now running is done. */
  wake(next: Effect.Effect<A, E>): void {
    const { resume } = this
    this.resume = undefined
    resume?.(next)
  }
}

/** A sleep with a canceler, which is gone by the time that the fiber's next step runs. */
const watched = <A, E>(sleep: (resume: Resume<A, E>) => void, abandon: () => void): Effect.Effect<A, E> =>
  Effect.flatten(
    Effect.async<Effect.Effect<A, E>>((resume) => {
      sleep((next) => resume(Effect.succeed(next)))
      return Effect.sync(abandon)
    })
  )

/** Goes on with the effect that `look` gives, or sleeps as the `Sleeper` that it gives. */
export const sleepOr = <A, E>(look: () => Effect.Effect<A, E> | Sleeper<A, E>): Effect.Effect<A, E> =>
  Effect.withFiberRuntime<A, E>((fiber, status) => {
    const next = look()
    if (!(next instanceof Sleeper)) return next
    next.fiber = fiber
    next.isInterruptible = RuntimeFlags.interruptible(status.runtimeFlags)
    return next.sleep
  })
