import * as Context from "#effect/Context"
import * as Effect from "#effect/Effect"
import * as Option from "#effect/Option"
import * as Scope from "#effect/Scope"
import * as Stream from "#effect/Stream"
import * as Streams from "#major/streams"
import { Failure, isFailure, type Result } from "../../driver/failure.ts"
import type { HandleDriver } from "../../driver/handle.ts"
import type { ChannelDriver, ChannelEvents } from "../../driver/process-channel.ts"
import type { Parcel } from "../../driver/transfer.ts"
import type * as Process from "../../Process.ts"
import type * as Transfer from "../../Transfer.ts"
import { unbroken } from "../acquire.ts"
import { HandleBase, type Origin } from "../handle.ts"
import { EOF } from "../stream/reader.ts"
import { adopt } from "../transfer/adopt.ts"
import { lend, lendable, type Passable, unsendable } from "../transfer/lend.ts"
import { until } from "../wait-queue.ts"
import * as calls from "./calls.ts"
import { type ChannelLimits, checkMessage } from "./options.ts"

const DISCONNECTED = new Failure("EPIPE", "the channel is disconnected")

const CARRIED: ReadonlyArray<Transfer.Kind> = ["tcp", "tcpServer", "pipe", "pipeServer", "udp"]

const uncarried = (handle: unknown): Failure | undefined => {
  const refusal = unsendable(handle)
  if (refusal !== undefined) return refusal
  const { kind } = (handle as Passable).passed
  if (CARRIED.includes(kind)) return undefined
  return new Failure("ENOTSUP", `Node's channel cannot carry a handle of kind ${kind}: use a pipe's sendHandle`)
}

interface Arrival {
  readonly message: unknown
  readonly parcel: Parcel | undefined
  readonly bytes: number
}

/** The one message that the driver is sending. */
interface Flight {
  outcome: Result<true> | undefined
}

export class MessageChannel extends HandleBase implements Process.Channel, ChannelEvents {
  readonly label: string
  protected readonly driver: HandleDriver = { setRef: () => this.regulate(), close: (done) => this.hangUp(done) }
  private readonly link: ChannelDriver
  private readonly limits: ChannelLimits
  private readonly inbox: Array<Arrival> = []
  /** Handles that were received where there was no scope. */
  private readonly strays = new Set<HandleBase>()
  private readonly senders = this.makeQueue(calls.send)
  private readonly flights = this.makeQueue(calls.send)
  private readonly receivers = this.makeQueue(calls.receive)
  private flight: Flight | undefined = undefined
  private ending: Failure | undefined = undefined
  private isHungUp = false
  private waiting = 0
  private pendingBytes = 0

  constructor(origin: Origin, link: ChannelDriver, peer: string, limits: ChannelLimits) {
    super("pipe", origin)
    this.label = `channel to ${peer}`
    this.link = link
    this.limits = limits
    link.limit?.(limits.maxMessageBytes)
    link.attach(this)
    this.regulate()
  }

  onMessage(message: unknown, parcel: Parcel | undefined, bytes = 0): void {
    this.inbox.push({ message, parcel, bytes })
    this.pendingBytes += bytes
    this.regulate()
    this.receivers.signal()
  }

  onReady(): void {
    this.senders.signal()
  }

  onEnd(failure: Failure | undefined): void {
    this.ending ??= failure ?? EOF
    this.hangUp(() => {})
    this.land(DISCONNECTED)
    this.receivers.signal()
  }

  send(message: unknown, handle?: Transfer.Handle): Effect.Effect<void, Process.SendError> {
    const checked = this.attempt(calls.send, () => {
      checkMessage(message)
      return handle === undefined ? undefined : uncarried(handle)
    })
    const inTurn = this.senders.run({
      poll: () => (this.ending ? calls.send.error(DISCONNECTED) : this.link.isPeerReady && this.flight === undefined),
      take: () => this.launch(message, handle)
    })
    // If the flush fails, `lend` tells why.
    const flushed = handle === undefined ? checked : Effect.andThen(checked, Effect.ignore(lendable(handle)))
    return Effect.andThen(flushed, this.awake(Effect.flatten(inTurn)))
  }

  get receive(): Effect.Effect<Process.Received, Process.ReceiveError> {
    const next = this.receivers.run({
      poll: () => this.inbox.length > 0 || (this.ending !== undefined && calls.receive.error(this.ending)),
      take: () => {
        const arrival = this.inbox.shift()!
        this.pendingBytes -= arrival.bytes
        return arrival
      }
    })
    return unbroken(
      Effect.uninterruptibleMask((restore) => Effect.flatMap(this.awake(restore(next)), (next) => this.unpack(next)))
    )
  }

  get messages(): Stream.Stream<Process.Received, Exclude<Process.ReceiveError, { readonly _tag: "EOF" }>> {
    return Streams.repeat(
      Effect.mapError(this.receive, (error) => (error._tag === "EOF" ? Option.none() : Option.some(error)))
    )
  }

  get isConnected(): Effect.Effect<boolean> {
    return Effect.sync(() => !this.isHungUp)
  }

  get disconnect(): Effect.Effect<void> {
    const inTurn = this.senders.run({ poll: () => this.flight === undefined, take: () => this.onEnd(undefined) })
    return Effect.ignore(this.awake(inTurn))
  }

  protected get active(): boolean {
    return !this.isHungUp
  }

  protected override release(done: () => void): void {
    for (const { parcel } of this.inbox.splice(0)) parcel?.discard()
    for (const handle of this.strays) handle.unsafeClose()
    super.release(done)
  }

  private launch(message: unknown, handle: Transfer.Handle | undefined): Effect.Effect<void, Process.SendError> {
    const passed = handle === undefined ? undefined : lend(handle)
    if (isFailure(passed)) return calls.send.fail(passed)
    const flight: Flight = (this.flight = { outcome: undefined })
    this.link.send(message, passed, (failure) => this.land(failure ?? true))
    return this.flights.run(
      until(() => (isFailure(flight.outcome) ? calls.send.error(flight.outcome) : flight.outcome === true))
    )
  }

  private land(outcome: Result<true>): void {
    if (this.flight !== undefined) this.flight.outcome = outcome
    this.flight = undefined
    this.flights.signal()
    this.senders.signal()
  }

  private unpack({ message, parcel }: Arrival): Effect.Effect<Process.Received, Process.ReceiveError> {
    if (parcel === undefined) return Effect.succeed({ message })
    const handle = adopt(parcel, this.origin)
    if (isFailure(handle)) return calls.receive.fail(handle)
    return Effect.contextWith((context: Context.Context<never>) => {
      const scope = Context.getOption(context, Scope.Scope)
      if (Option.isSome(scope)) return Effect.as((handle as HandleBase).belongTo(scope.value), { message, handle })
      this.strays.add(handle)
      handle.onClosed = () => this.strays.delete(handle)
      return Effect.succeed({ message, handle })
    })
  }

  /** The channel keeps the process alive only while a fiber waits on it. */
  private awake<A, E>(wait: Effect.Effect<A, E>): Effect.Effect<A, E> {
    const count = (by: number): Effect.Effect<void> =>
      Effect.sync(() => {
        this.waiting += by
        this.regulate()
      })
    return Effect.acquireUseRelease(
      count(1),
      () => wait,
      () => count(-1)
    )
  }

  private regulate(): void {
    if (this.isHungUp) return
    const { maxPendingBytes, maxPendingMessages } = this.limits
    this.link.hold(this.inbox.length >= maxPendingMessages || this.pendingBytes >= maxPendingBytes)
    this.link.setRef(this.waiting > 0)
  }

  private hangUp(done: () => void): void {
    if (this.isHungUp) return done()
    this.isHungUp = true
    this.link.close(done)
  }
}

const NOT_ASKED = 'the child has no "ipc" in its stdio'

/** What a child that was given no channel has in its place. */
export const noChannel: Process.Channel = {
  send: () => calls.send.fail("EINVAL", undefined, NOT_ASKED),
  receive: Effect.suspend(() => calls.receive.fail("EINVAL", undefined, NOT_ASKED)),
  messages: Stream.suspend(() => Stream.fail(calls.messages.error("EINVAL", undefined, NOT_ASKED))),
  isConnected: Effect.succeed(false),
  disconnect: Effect.void
}
