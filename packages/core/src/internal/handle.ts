import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Scope from "#effect/Scope"
import { shareClass } from "../driver/copies.ts"
import { isFailure, type Result } from "../driver/failure.ts"
import type { DescriptorDriver, HandleDriver } from "../driver/handle.ts"
import type * as Handle from "../Handle.ts"
import type * as UvError from "../UvError.ts"
import { Call } from "./call.ts"
import type { HandleInfo, LoopService, Registered, Wait } from "./loop.ts"
import { type Meter, meterOf } from "./metrics.ts"
import { formatSite, type Site } from "./site.ts"
import { type Rules, until, WaitQueue } from "./wait-queue.ts"

/** Where a handle comes from. */
export interface Origin {
  readonly loop: LoopService
  readonly site: Site
}

/** A call on an open handle: it can always find the handle closed. */
export type HandleCall<C extends UvError.Code> = Call<C | "EBADF">
/** A call that can wait, and so be cancelled by a close. */
export type WaitingCall<C extends UvError.Code> = Call<C | "EBADF" | "ECANCELED">
export type WaitingError<C extends UvError.Code> = UvError.UvError<C | "EBADF" | "ECANCELED" | "UNKNOWN">

const NONE: ReadonlyArray<never> = []

/** The life cycle that all handles share: registration, references, waiters, and closing exactly once. */
export abstract class HandleBase implements Handle.Handle, Registered {
  readonly type: Handle.Type
  readonly origin: Origin
  /** Where it counts the bytes that it moves. */
  readonly meter: Meter
  /** True from the moment that a close begins. */
  closing = false
  /** Called once, when the handle has been released. */
  onClosed: (() => void) | undefined = undefined
  protected referenced = true
  private isReleased = false
  private scope: Scope.Closeable | undefined = undefined
  private queues: ReadonlyArray<WaitQueue<unknown>> = NONE
  private closers: WaitQueue<never> | undefined = undefined

  constructor(type: Handle.Type, origin: Origin) {
    this.type = type
    this.origin = origin
    this.meter = meterOf(type)
    this.meter.opened(1)
    origin.loop.handles.add(this)
  }

  protected abstract readonly driver: HandleDriver
  abstract get label(): string
  protected abstract get active(): boolean

  /** What errors of this handle name. */
  get target(): UvError.Target | undefined {
    return undefined
  }

  /** Gives the resource back. An override does its own last work, then calls this. */
  protected release(done: () => void): void {
    this.driver.close(done)
  }

  /** Runs before the close when the scope ends. It has to end in bounded time. */
  protected settle(_exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> {
    return Exit.void
  }

  /** Runs after each `close`: the place to log what was lost. */
  protected report(): Effect.Effect<void> {
    return Effect.void
  }

  get close(): Effect.Effect<void> {
    return Effect.uninterruptible(Effect.suspend(() => this.closeNow()))
  }

  get closed(): Effect.Effect<void> {
    return Effect.suspend(() => {
      if (this.isReleased) return Effect.void
      this.closers ??= this.addQueue({ call: "closed" })
      return this.closers.run(until(() => this.isReleased))
    })
  }

  get isActive(): Effect.Effect<boolean> {
    return Effect.sync(() => !this.closing && this.active)
  }

  get isClosing(): Effect.Effect<boolean> {
    return Effect.sync(() => this.closing)
  }

  get ref(): Effect.Effect<void> {
    return Effect.sync(() => this.setRef(true))
  }

  get unref(): Effect.Effect<void> {
    return Effect.sync(() => this.setRef(false))
  }

  get hasRef(): Effect.Effect<boolean> {
    return Effect.sync(() => this.referenced)
  }

  /** Begins the close, from outside a fiber. */
  unsafeClose(): void {
    if (this.closing) return
    this.closing = true
    this.meter.opened(-1)
    this.release(() => {
      this.isReleased = true
      this.origin.loop.handles.delete(this)
      this.closers?.signal()
      this.onClosed?.()
    })
    for (const queue of this.queues) queue.signal()
  }

  /** Ties the handle to a scope, through a child scope so that an early `close` leaves nothing in a long-lived one. */
  belongTo(parent: Scope.Scope): Effect.Effect<this> {
    return Effect.flatMap(Scope.fork(parent), (scope) => {
      this.scope = scope
      const finalizer = (exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> => {
        if (this.scope === undefined) return Exit.void
        this.scope = undefined
        return Effect.uninterruptible(Effect.suspend(() => this.finish(exit)))
      }
      return Effect.as(Scope.addFinalizerExit(scope, finalizer), this)
    })
  }

  /** Begins what the end of its owner's work calls for. Run the result at once, and uninterruptibly. */
  finish(exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> {
    const settling = this.closing ? Exit.void : this.settle(exit)
    return settling === Exit.void ? this.closeNow() : Effect.onExit(settling, () => this.closeNow())
  }

  /** A queue whose newcomers get `EBADF`, and whose waiters get `ECANCELED`, once the handle closes. */
  makeQueue<C extends UvError.Code>(call: WaitingCall<C>): WaitQueue<WaitingError<C>> {
    return this.addQueue<WaitingError<C>>({
      call: call.syscall,
      refuse: () => (this.closing ? call.error("EBADF", this.target) : undefined),
      cancel: () => (this.closing ? call.error("ECANCELED", this.target) : undefined)
    })
  }

  /** A queue with rules of its own. It is signalled at the close, and shows in deadlock reports. */
  addQueue<E>(rules: Rules<E>): WaitQueue<E> {
    const queue = new WaitQueue(rules)
    // Not `push`, which reserves room for 17 where most handles need one.
    this.queues = this.queues === NONE ? [queue] : this.queues.concat(queue)
    return queue
  }

  removeQueue(queue: WaitQueue<unknown>): void {
    this.queues = this.queues.filter((other) => other !== queue)
  }

  /** A call that never waits: `EBADF` once closed, `EINVAL` if `body` throws a `BadArgument`, else its result. */
  attempt<A, C extends UvError.Code>(
    call: HandleCall<C>,
    body: () => Result<A>
  ): Effect.Effect<A, UvError.UvError<C | "EBADF" | "UNKNOWN">> {
    return Effect.flatten(
      call.check(() => (this.closing ? call.fail("EBADF", this.target) : call.from(body(), this.target)))
    )
  }

  info(): HandleInfo {
    return {
      type: this.type,
      isActive: !this.closing && this.active,
      hasRef: this.referenced,
      label: this.label,
      openedAt: formatSite(this.origin.site),
      waiting: this.waits().map((wait) => wait.call)
    }
  }

  waits(): ReadonlyArray<Wait> {
    return this.queues.flatMap((queue) => queue.waits())
  }

  ownedFd(): number | undefined {
    return undefined
  }

  /** What loggers and `JSON.stringify` show, in place of the handle's inner state. */
  toJSON(): unknown {
    return { _id: "Handle", type: this.type, label: this.label }
  }

  [Symbol.for("nodejs.util.inspect.custom")](): unknown {
    return this.toJSON()
  }

  private closeNow(): Effect.Effect<void> {
    const afterwards = (): Effect.Effect<void> => {
      const scope = this.scope
      this.scope = undefined
      return scope === undefined ? this.report() : Effect.andThen(this.report(), Scope.close(scope, Exit.void))
    }
    this.unsafeClose()
    return this.isReleased ? afterwards() : Effect.flatMap(this.closed, afterwards)
  }

  private setRef(on: boolean): void {
    this.referenced = on
    if (!this.closing) this.driver.setRef(on)
  }
}

shareClass("HandleBase", HandleBase)

const filenoCall = new Call("fileno", ["EBADF", "ENOTSUP"])

/** A handle that stands on a file descriptor. */
export abstract class DescriptorBase extends HandleBase implements Handle.Descriptor {
  protected abstract override readonly driver: DescriptorDriver

  get fileno(): Effect.Effect<number, Handle.FilenoError> {
    return this.attempt(filenoCall, () => {
      this.shareDescriptor()
      return this.driver.fileno()
    })
  }

  /** Tells the driver that the descriptor may reach another process. */
  shareDescriptor(): void {
    this.driver.share?.()
  }

  override ownedFd(): number | undefined {
    const fd = this.closing ? undefined : this.driver.fileno()
    return isFailure(fd) ? undefined : fd
  }
}

/** Whether an open handle owns the descriptor. A second owner would close it a second time. */
export const isOwned = (loop: LoopService, fd: number): boolean =>
  Array.from(loop.handles).some((handle) => handle.ownedFd() === fd)
