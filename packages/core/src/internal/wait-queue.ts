/**
 * How a fiber waits on a handle without losing anything to an interruption.
 *
 * Effect drops a value that it hands to a fiber which is then interrupted. So a waiter is woken with nothing, and
 * takes its value itself, in a `sync` step that is the operation's last: Effect runs such a step and its continuation
 * as one, with no point between them at which it could yield or be interrupted.
 *
 * For the same reason, wrap an operation that takes something only in `recover`. `Effect.catch`, `mapError`,
 * `onError` and `ensuring` can all add a step after a success.
 */
import type * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import * as Causes from "#major/causes"
import * as Fibers from "#major/fibers"
import { Sleeper, sleepOr } from "#major/sleeper"
import type { Wait } from "./loop.ts"

/** Something that a fiber may have to wait for. */
export interface Operation<A, E> {
  /** `true` if `take` can run now, `false` to wait, or the error to fail with. It must consume nothing. */
  poll(): boolean | E
  /** Does the work. Called straight after a `poll` that said `true`. */
  take(): A
  /** Called when a fiber is interrupted in its sleep, to call off what `poll` began. It makes a wait cost more. */
  abandon?(): void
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

/** A fiber's place in a queue. One that has been served is used again, so a loop of reads builds no Effects. */
class Waiter<A, E> extends Sleeper<A, E> implements Wait {
  readonly call: string
  readonly operation: Operation<A, E>
  next!: Effect.Effect<A, E>
  state: "waiting" | "served" | "failed" = "waiting"
  private readonly queue: { signal(): void }

  constructor(queue: { signal(): void }, call: string, operation: Operation<A, E>) {
    super(operation.abandon)
    this.queue = queue
    this.call = call
    this.operation = operation
  }

  get isGone(): boolean {
    return this.state !== "waiting" || this.isInterrupted
  }

  protected onChange(): void {
    this.queue.signal()
  }

  die(defect: unknown): void {
    this.state = "failed"
    this.wake(Effect.die(defect))
  }
}

type AnyWaiter = Waiter<unknown, unknown>

/** Fibers that wait their turn, first come first served. */
export class WaitQueue<E> {
  private readonly rules: Rules<E>
  private waiters: Array<AnyWaiter> = []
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
    type Failure = E | Exclude<S, boolean>
    let waiter: Waiter<A, Failure> | undefined
    let takeNow: Effect.Effect<A, Failure> | undefined
    const enter: Effect.Effect<A, Failure> = sleepOr<A, Failure>(() => {
      const isBusy = !this.isEmpty
      const refusal = this.rules.refuse?.(isBusy)
      if (refusal !== undefined) return Effect.fail(refusal)
      const state = isBusy ? false : operation.poll()
      if (state === true) return (takeNow ??= this.takeNow(operation, enter))
      if (state !== false) return Effect.fail(state as Failure)
      if (waiter?.state !== "served") waiter = this.makeWaiter(call, operation as Operation<A, Failure>)
      waiter.state = "waiting"
      this.join(waiter)
      return waiter
    })
    return enter
  }

  /** Says that the state has changed: wakes the first waiter, if it can go on. */
  signal(): void {
    const head = this.head()
    if (head === undefined) return
    if (head.isAsleep) {
      const state = this.rules.cancel?.() ?? head.operation.poll()
      if (state === false) return
      head.wake(state === true ? head.next : Effect.suspend(() => this.dismiss(head, state)))
    }
    // The head may be interrupted before it runs, and would then not pass its turn on.
    if (this.waiters.length > 1) this.signalAfter(head)
  }

  /** Ends the first waiter's turn with an error. */
  private dismiss<E2>(waiter: Pick<AnyWaiter, "state">, error: E2): Effect.Effect<never, E2> {
    waiter.state = "failed"
    this.signal()
    return Effect.fail(error)
  }

  private signalAfter(head: AnyWaiter): void {
    if (this.willSignal) return
    this.willSignal = true
    Fibers.later(head.fiber, () => {
      this.willSignal = false
      this.signal()
    })
  }

  private head(): AnyWaiter | undefined {
    const { waiters } = this
    while (waiters.length > 0 && waiters[0]!.isGone) waiters.shift()
    return waiters[0]
  }

  private join<A, E2>(waiter: Waiter<A, E2>): void {
    if (this.waiters.length >= this.pruneAt) {
      this.waiters = this.waiters.filter((other) => !other.isGone)
      this.pruneAt = PRUNE_AT + 2 * this.waiters.length
    }
    // `push` would reserve room for 17 in each idle connection.
    if (this.waiters.length === 0) this.waiters = [waiter as AnyWaiter]
    else this.waiters.push(waiter as AnyWaiter)
  }

  /** The fiber may yield between its first look and this, so it looks again. */
  private takeNow<A, E2>(operation: Operation<A, unknown>, enter: Effect.Effect<A, E2>): Effect.Effect<A, E2> {
    const step = (): A => {
      if (!this.isEmpty || this.rules.cancel?.() !== undefined || operation.poll() !== true) throw NOT_READY
      return operation.take()
    }
    return lastStep(step, () => enter)
  }

  private makeWaiter<A, E2>(call: string, operation: Operation<A, E | E2>): Waiter<A, E | E2> {
    const waiter = new Waiter(this, call, operation)
    const step = (): A => {
      if (this.rules.cancel?.() !== undefined || operation.poll() !== true) throw NOT_READY
      // Only the head is ever woken.
      this.waiters.shift()
      waiter.state = "served"
      const value = operation.take()
      this.signal()
      return value
    }
    waiter.next = lastStep(step, () => {
      const state = this.rules.cancel?.() ?? operation.poll()
      return typeof state === "boolean" ? waiter.sleep : this.dismiss(waiter, state)
    })
    return waiter
  }
}

// Effect skips a failure handler within the step that succeeds, so `step` is still the last one.
const lastStep = <A, E>(step: () => A, otherwise: () => Effect.Effect<A, E>): Effect.Effect<A, E> =>
  Effect.catchCause(Effect.sync(step), (cause) =>
    Causes.soleDefect(cause) === NOT_READY ? otherwise() : Effect.failCause(cause)
  )

/** `Effect.catch`, without the step that it can add after a success, at which an interruption would drop the value. */
export const recover = <A, E, E2>(
  effect: Effect.Effect<A, E>,
  handler: (error: E) => Effect.Effect<A, E2>
): Effect.Effect<A, E2> =>
  Effect.catchCause(effect, (cause) => {
    const sole = Causes.soleError(cause)
    return sole === undefined ? Effect.failCause(cause as Cause.Cause<never>) : handler(sole.error)
  })

/** An operation that takes nothing: it only waits for a condition. */
export const until = <E = never>(poll: () => boolean | E): Operation<void, E> => ({
  poll,
  take: () => undefined
})
