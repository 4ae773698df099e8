/**
 * How a fiber sleeps in a `WaitQueue`.
 *
 * It learns of an interruption through a canceler. Effect 4 keeps that in place while the effect that the fiber was
 * resumed with runs, and drops it within the operation's last step, so it adds no point of interruption.
 */
import * as Effect from "effect/Effect"
import { type AnyFiber, current, later } from "./fibers.ts"

type Resume<A, E> = (next: Effect.Effect<A, E>) => void

export abstract class Sleeper<A, E> {
  fiber!: AnyFiber
  isInterrupted = false
  private resume: Resume<A, E> | undefined = undefined
  private pending: Effect.Effect<A, E> | undefined = undefined
  private readonly cancel: Effect.Effect<void>

  /** `abandon` is called when the fiber is interrupted in its sleep. */
  constructor(abandon: (() => void) | undefined) {
    this.cancel = Effect.sync(() => {
      if (this.isInterrupted) return
      this.isInterrupted = true
      abandon?.()
      this.onChange()
    })
  }

  /** Hears that the fiber has fallen asleep, or has been interrupted. */
  protected abstract onChange(): void

  /** Suspends the fiber until `wake`. */
  get sleep(): Effect.Effect<A, E> {
    return Effect.callback((resume) => this.register(resume))
  }

  get isAsleep(): boolean {
    return this.resume !== undefined && this.pending === undefined
  }

  /** The fiber goes on with `next`, once the code now running is done. */
  wake(next: Effect.Effect<A, E>): void {
    if (!this.isAsleep) return
    this.pending = next
    later(this.fiber, this.run)
  }

  /** Gives the canceler. */
  register(resume: Resume<A, E>): Effect.Effect<void> {
    this.fiber = current()!
    this.isInterrupted = false
    this.resume = resume
    this.onChange()
    return this.cancel
  }

  private readonly run = (): void => {
    const { pending, resume } = this
    this.resume = this.pending = undefined
    resume!(pending!)
  }
}

/**
 * Goes on with the effect that `look` gives, or sleeps as the `Sleeper` that it gives. It is one step: a fiber that was
 * interrupted after joining the queue and before it had a canceler would hold up the queue for ever.
 */
export const sleepOr = <A, E>(look: () => Effect.Effect<A, E> | Sleeper<A, E>): Effect.Effect<A, E> =>
  Effect.callback((resume) => {
    const next = look()
    return next instanceof Sleeper ? next.register(resume) : resume(next)
  })
