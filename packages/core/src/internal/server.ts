import * as Cause from "#effect/Cause"
import type * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import type { Failure } from "../driver/failure.ts"
import type { ListenerDriver, ListenerEvents } from "../driver/stream.ts"
import type * as Handle from "../Handle.ts"
import type { AcceptError, Options, ServeError, ServeOptions, Server } from "../Server.ts"
import { acquireOn, type Opening, unbroken } from "./acquire.ts"
import * as Args from "./arguments.ts"
import { Call, type ErrorOf } from "./call.ts"
import { timersOf } from "./clock.ts"
import { DescriptorBase, type HandleBase, type Origin } from "./handle.ts"
import { serve } from "./serve.ts"
import { captureSite, type Site } from "./site.ts"
import { type Settings, streamSettings } from "./stream/options.ts"
import { until, type WaitQueue } from "./wait-queue.ts"

export const acceptCall = new Call("accept", [
  "EBADF",
  "ECANCELED",
  "ECONNABORTED",
  "EMFILE",
  "ENFILE",
  "ENOBUFS",
  "ENOMEM",
  "EPERM",
  "EPROTO"
])
const drainCall = new Call("drain", ["EINVAL"])

/** A server's options, checked and with their defaults. */
export interface ServerSettings {
  readonly backlog: number
  /** We accept eagerly, so the kernel's queue only has to absorb bursts. A short one would drop them for a second. */
  readonly kernelBacklog: number
  readonly maxConnections: number
  readonly stream: Settings
}

/** Throws a `BadArgument`. */
export const serverSettings = (options: Options): ServerSettings => {
  const backlog = Args.integer("backlog", options.backlog ?? 511, 0)
  return {
    backlog,
    kernelBacklog: Math.max(backlog, 4096),
    maxConnections: Args.limit("maxConnections", options.maxConnections ?? Infinity, 1),
    stream: streamSettings(options)
  }
}

/** The `Server` over any listener whose connections are of type `C` below and `S` above. */
export abstract class ServerBase<C, S extends HandleBase, A>
  extends DescriptorBase
  implements Server<S, A>, ListenerEvents<C>
{
  readonly address: A
  /** Whether a `drain` is giving the open connections their time, or has cut it short. */
  draining: "no" | "waiting" | "over" = "no"
  protected readonly driver: ListenerDriver<C, A>
  protected readonly settings: ServerSettings
  private readonly pending: Array<C> = []
  private readonly open = new Set<S>()
  private readonly acceptors: WaitQueue<AcceptError>
  private drainers: WaitQueue<never> | undefined = undefined
  private acceptError: AcceptError | undefined = undefined
  /** Descriptors ran out while no fiber was accepting. */
  private unlogged: AcceptError | undefined = undefined
  private isShared = false

  /** The subclass calls `driver.attach(this)` once it is ready. */
  constructor(type: Handle.Type, origin: Origin, driver: ListenerDriver<C, A>, settings: ServerSettings) {
    super(type, origin)
    this.driver = driver
    this.address = driver.address
    this.settings = settings
    this.acceptors = this.makeQueue(acceptCall)
  }

  /** The name of the span around each accept. */
  abstract get acceptSpan(): string
  protected abstract wrap(connection: C, origin: Origin): S
  /** Turns away a connection that has no place. */
  protected abstract refuse(connection: C): void

  onConnection(connection: C): void {
    // A connection that a waiting acceptor is about to take needs no place in the queue.
    const takers = (): number => Math.min(this.acceptors.waits().length, this.settings.maxConnections - this.open.size)
    const excess = this.pending.length - this.settings.backlog
    if (excess >= 0 && excess >= takers()) return this.refuse(connection)
    this.pending.push(connection)
    this.demand(false)
    this.acceptors.signal()
  }

  onError(failure: Failure): void {
    // Making the error counts it in the metric, whether or not a fiber ever takes it.
    this.acceptError = acceptCall.error(failure, this.target)
    this.acceptors.signal()
  }

  /** No connection may have been lost, so this fails only an accept that waits now, and never a later one. */
  onNoDescriptor(failure: Failure): void {
    if (this.acceptors.isEmpty) this.unlogged = acceptCall.error(failure, this.target)
    else this.onError(failure)
  }

  /** From now on it takes a connection only for a fiber that waits: one in its queue is out of the others' reach. */
  share(): this {
    this.isShared = true
    this.demand(false)
    this.acceptors.signal()
    return this
  }

  beforeLend(): undefined {
    this.share()
  }

  get accept(): Effect.Effect<S, AcceptError, Scope.Scope> {
    const site = captureSite()
    return unbroken(
      acquireOn(
        this.acceptSpan,
        () => this.origin.loop,
        ({ restore }) => this.afterReport(this.next("accept", site, restore)),
        site
      )
    )
  }

  serve<E, R>(
    handler: (socket: S) => Effect.Effect<unknown, E, R>,
    options: ServeOptions = {}
  ): Effect.Effect<never, ServeError, Exclude<R, Scope.Scope>> {
    return this.afterReport(serve(this, handler, options, captureSite()))
  }

  drain(
    options: { readonly timeout?: Duration.Input | undefined } = {}
  ): Effect.Effect<void, ErrorOf<typeof drainCall>> {
    const checked = drainCall.check(() => Args.millis("timeout", Args.record("options", options).timeout ?? Infinity))
    return Effect.flatMap(checked, (timeout) =>
      Effect.uninterruptibleMask((restore) => this.drainFor(timeout, restore))
    )
  }

  get connectionCount(): Effect.Effect<number> {
    return Effect.sync(() => this.open.size)
  }

  get pendingCount(): Effect.Effect<number> {
    return Effect.sync(() => this.pending.length)
  }

  /** Takes the next connection, in an uninterruptible region that `restore` opens. The caller must give it an owner. */
  next(call: string, site: Site, restore: Opening["restore"]): Effect.Effect<S, AcceptError> {
    const isReady = (): boolean => this.pending.length > 0 && this.open.size < this.settings.maxConnections
    const take = (): S => {
      const socket = this.wrap(this.pending.shift()!, { loop: this.origin.loop, site })
      this.open.add(socket)
      socket.onClosed = () => {
        this.open.delete(socket)
        this.acceptors.signal()
        this.drainers?.signal()
      }
      return socket
    }
    const poll = (): boolean | AcceptError => {
      if (isReady()) return true
      if (this.acceptError !== undefined) return this.acceptError
      this.demand(this.open.size < this.settings.maxConnections)
      return false
    }
    return Effect.onError(restore(this.acceptors.run({ poll, take }, call)), (cause) =>
      Effect.sync(() => {
        if (Cause.hasFails(cause)) this.acceptError = undefined
        if (this.acceptors.isEmpty) this.demand(false)
      })
    )
  }

  /** Waits until no connection is open, or a drain's time is over. */
  get whenDrained(): Effect.Effect<void> {
    return Effect.suspend(() => {
      this.drainers ??= this.addQueue<never>({ call: "drain" })
      return this.drainers.run(until(() => this.open.size === 0 || this.draining === "over"))
    })
  }

  protected get active(): boolean {
    return true
  }

  protected override release(done: () => void): void {
    // The listener goes first, so that a refused peer which tries again finds the port closed.
    this.driver.close(done)
    for (const connection of this.pending.splice(0)) this.refuse(connection)
  }

  protected override report(): Effect.Effect<void> {
    if (this.unlogged === undefined) return super.report()
    return Effect.suspend(() => {
      const error = this.unlogged
      this.unlogged = undefined
      return error === undefined ? Effect.void : Effect.logWarning(error.message)
    })
  }

  private afterReport<B, E, R>(effect: Effect.Effect<B, E, R>): Effect.Effect<B, E, R> {
    return this.unlogged === undefined ? effect : Effect.flatMap(this.report(), () => effect)
  }

  private demand(on: boolean): void {
    if (this.isShared && !this.closing) this.driver.setAccepting(on)
  }

  private drainFor(
    timeout: number,
    restore: (effect: Effect.Effect<void>) => Effect.Effect<void>
  ): Effect.Effect<void> {
    return Effect.withFiber((fiber) => {
      if (this.draining === "no") this.draining = "waiting"
      const alarm = timersOf(fiber, this.origin.loop).set(timeout, () => this.endDrain())
      const finish = Effect.suspend(() => {
        alarm.cancel()
        if (this.open.size > 0) this.endDrain()
        return Effect.forEach([...this.open], (socket) => socket.close, { discard: true })
      })
      return Effect.ensuring(Effect.andThen(this.close, restore(this.whenDrained)), finish)
    })
  }

  private endDrain(): void {
    this.draining = "over"
    this.drainers?.signal()
  }
}
