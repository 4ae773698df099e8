/**
 * How a fiber waits on a handle without losing anything to an interruption.
 *
 * Effect drops a value that it hands to a fiber which is then interrupted. So a waiter is woken with nothing, and
 * takes its value itself, in a `sync` step that is the operation's last: Effect runs such a step and its continuation
 * as one, with no point between them at which it could yield or be interrupted.
 *
 * No waiter registers a canceler. That would put frames after the last step, and cost more than the rest of a read.
 * The queue asks a waiter's fiber whether it has been interrupted, and forgets it if so.
 */
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"
import * as FiberRef from "effect/FiberRef"
import * as RuntimeFlags from "effect/RuntimeFlags"
import type { Wait } from "./loop.ts"

/** Something that a fiber may have to wait for. */
export interface Operation<A, E> {
  /** `true` if `take` can run now, `false` to wait, or the error to fail with. It must consume nothing. */
  poll(): boolean | E
  /** Does the work. Called straight after a `poll` that said `true`. */
  take(): A
}

/** The rules of one queue. */
export interface Rules<E> {
  /** The call's name in a deadlock report. */
  readonly call: string
  /** The error that refuses a newcomer, if there is one. */
  refuse?(isBusy: boolean): E | undefined
  /** The error that ends every wait, if there is one. */
  cancel?(): E | undefined
}

/** Thrown from the last step when the operation is no longer ready, since a `sync` step has no other way out. */
const NOT_READY = Symbol("not ready")

const PRUNE_AT = 16

class Waiter implements Wait {
  readonly call: string
  readonly fiber: Fiber.RuntimeFiber<unknown, unknown>
  readonly operation: Operation<unknown, unknown>
  readonly isInterruptible: boolean
  /** Set while the fiber sleeps. */
  resume: ((next: Effect.Effect<unknown, unknown>) => void) | undefined = undefined
  next: Effect.Effect<unknown, unknown> = Effect.void
  hasLeft = false

  constructor(
    call: string,
    fiber: Fiber.RuntimeFiber<unknown, unknown>,
    operation: Operation<unknown, unknown>,
    isInterruptible: boolean
  ) {
    this.call = call
    this.fiber = fiber
    this.operation = operation
    this.isInterruptible = isInterruptible
  }

  get isGone(): boolean {
    return (
      this.hasLeft || (this.isInterruptible && !Cause.isEmptyType(this.fiber.getFiberRef(FiberRef.interruptedCause)))
    )
  }

  wake(next: Effect.Effect<unknown, unknown>): void {
    const resume = this.resume
    this.resume = undefined
    resume?.(next)
  }

  die(defect: unknown): void {
    this.hasLeft = true
    this.wake(Effect.die(defect))
  }
}

/** Fibers that wait their turn, first come first served. */
export class WaitQueue<E> {
  private readonly rules: Rules<E>
  private waiters: Array<Waiter> = []
  private pruneAt = PRUNE_AT
  private willSignal = false

  constructor(rules: Rules<E>) {
    this.rules = rules
  }

  get isEmpty(): boolean {
    return this.head() === undefined
  }

  waits(): ReadonlyArray<Wait> {
    return this.waiters.filter((waiter) => !waiter.isGone)
  }

  /** Runs the operation when its turn comes and it is ready. The Effect may be kept and run many times. */
  run<A, S>(operation: Operation<A, S>, call: string = this.rules.call): Effect.Effect<A, E | Exclude<S, boolean>> {
    type E2 = Exclude<S, boolean>
    const enter: Effect.Effect<A, E | E2> = Effect.withFiberRuntime<A, E | E2>((fiber, status) => {
      const isBusy = !this.isEmpty
      const refusal = this.rules.refuse?.(isBusy)
      if (refusal !== undefined) return Effect.fail(refusal)
      const state = isBusy ? false : operation.poll()
      if (state === true) return takeNow
      if (state !== false) return Effect.fail(state as E2)
      const waiter = new Waiter(call, fiber, operation, RuntimeFlags.interruptible(status.runtimeFlags))
      return this.join(waiter, operation as Operation<A, E2>)
    })
    // The fiber may yield between `enter` and here, so the last step looks again.
    const takeNow: Effect.Effect<A, E | E2> = lastStep(() => {
      if (!this.isEmpty || this.rules.cancel?.() !== undefined || operation.poll() !== true) throw NOT_READY
      return operation.take()
    }, enter)
    return enter
  }

  /** Says that the state has changed: wakes the first waiter, if it can go on. */
  signal(): void {
    const head = this.head()
    if (head === undefined) return
    if (head.resume !== undefined) {
      if (this.rules.cancel?.() === undefined && head.operation.poll() === false) return
      head.wake(head.next)
    }
    // The head may be interrupted before it runs, and would then not pass its turn on.
    if (this.waiters.length > 1) this.signalAfter(head)
  }

  private signalAfter(head: Waiter): void {
    if (this.willSignal) return
    this.willSignal = true
    head.fiber.currentScheduler.scheduleTask(() => {
      this.willSignal = false
      this.signal()
    }, head.fiber.getFiberRef(FiberRef.currentSchedulingPriority))
  }

  private head(): Waiter | undefined {
    while (this.waiters[0]?.isGone) this.waiters.shift()
    return this.waiters[0]
  }

  private join<A, E2>(waiter: Waiter, operation: Operation<A, E2>): Effect.Effect<A, E | E2> {
    if (this.waiters.length >= this.pruneAt) {
      this.waiters = this.waiters.filter((other) => !other.isGone)
      this.pruneAt = PRUNE_AT + 2 * this.waiters.length
    }
    this.waiters.push(waiter)

    const sleep = Effect.async<A, E | E2>((resume) => {
      waiter.resume = resume as Waiter["resume"]
      this.signal()
    })
    const notReady = Effect.suspend((): Effect.Effect<A, E | E2> => {
      const state = this.rules.cancel?.() ?? operation.poll()
      if (typeof state === "boolean") return sleep
      waiter.hasLeft = true
      this.signal()
      return Effect.fail(state)
    })
    waiter.next = lastStep(() => {
      if (this.rules.cancel?.() !== undefined || operation.poll() !== true) throw NOT_READY
      waiter.hasLeft = true
      const value = operation.take()
      this.signal()
      return value
    }, notReady)
    return sleep
  }
}

// Effect skips a failure handler within the step that succeeds, so `step` is still the last one.
const lastStep = <A, E>(step: () => A, otherwise: Effect.Effect<A, E>): Effect.Effect<A, E> =>
  Effect.catchAllCause(Effect.sync(step), (cause) =>
    Cause.isDieType(cause) && cause.defect === NOT_READY ? otherwise : Effect.failCause(cause)
  )

/** An operation that takes nothing: it only waits for a condition. */
export const until = <E = never>(poll: () => boolean | E): Operation<void, E> => ({
  poll,
  take: () => undefined
})
