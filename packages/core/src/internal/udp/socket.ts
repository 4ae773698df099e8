import type * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Stream from "#effect/Stream"
import type { ControlError, Data } from "../../ByteStream.ts"
import { Failure, isFailure } from "../../driver/failure.ts"
import type { DatagramDriver, Outgoing } from "../../driver/udp.ts"
import type * as Udp from "../../Udp.ts"
import type { Target } from "../../UvError.ts"
import * as Args from "../arguments.ts"
import { toBytes } from "../data.ts"
import { DescriptorBase, type Origin } from "../handle.ts"
import type { LookupError } from "../resolve.ts"
import * as calls from "./calls.ts"
import type { Addressing, Names } from "./destination.ts"
import type { Settings } from "./options.ts"
import { Receiver } from "./receiver.ts"
import { misaddressed, Sender } from "./sender.ts"

const NOT_CONNECTED = new Failure("ENOTCONN")

/** What UDP and unix datagram sockets share. */
export abstract class DatagramBase<A extends Target, To, D extends DatagramDriver<A>>
  extends DescriptorBase
  implements Udp.DatagramSocket<A, To>
{
  readonly address: A
  readonly receive: Effect.Effect<Udp.Datagram<A>, Udp.ReceiveError>
  readonly receiveBatch: Effect.Effect<ReadonlyArray<Udp.Datagram<A>>, Udp.ReceiveError>
  protected readonly driver: D
  private readonly addressing: Addressing<A, To>
  private readonly receiver: Receiver<A>
  private readonly sender: Sender<A>

  constructor(origin: Origin, driver: D, settings: Settings, addressing: Addressing<A, To>) {
    super("udp", origin)
    this.driver = driver
    this.address = driver.address
    this.addressing = addressing
    const receiver = (this.receiver = new Receiver(this, driver, settings))
    const sender = (this.sender = new Sender(this, driver, () => receiver.takeFailure()))
    this.receive = receiver.one
    this.receiveBatch = receiver.all
    driver.attach(
      {
        onDatagram: (datagram) => receiver.onDatagram(datagram),
        onError: (failure) => receiver.onError(failure),
        onRoom: () => sender.retry()
      },
      settings.maxDatagramBytes
    )
    receiver.changed()
  }

  get label(): string {
    const peer = this.peer
    return this.addressing.show(this.address) + (peer === undefined ? "" : ` -> ${this.addressing.show(peer)}`)
  }

  override get target(): Target | undefined {
    return [this.peer, this.address].find((address) => address !== undefined && address.path !== "")
  }

  get localAddress(): Effect.Effect<A, Udp.OptionError> {
    return this.attempt(calls.name, () => this.driver.localAddress())
  }

  get remoteAddress(): Effect.Effect<A, Udp.PeerError> {
    return this.attempt(calls.peer, () => this.peer ?? NOT_CONNECTED)
  }

  send(data: Data, to?: To): Effect.Effect<void, Udp.SendError> {
    return this.sendBatch([{ data, to }])
  }

  trySend(data: Data, to?: To): Effect.Effect<number, Udp.TrySendError> {
    return Effect.flatMap(
      calls.trySend.check(() => toBytes(data)),
      (bytes) => Effect.as(this.trySendBatch([{ data: bytes, to }]), bytes.length)
    )
  }

  sendBatch(messages: ReadonlyArray<Udp.OutgoingDatagram<To>>): Effect.Effect<void, Udp.SendError> {
    // A send that may wait never fails with EAGAIN.
    return Effect.suspend(() => this.submit(messages, true)) as Effect.Effect<void, Udp.SendError>
  }

  trySendBatch(messages: ReadonlyArray<Udp.OutgoingDatagram<To>>): Effect.Effect<number, Udp.TrySendError> {
    return Effect.suspend(() => this.submit(messages, false)) as Effect.Effect<number, Udp.TrySendError>
  }

  receiveWithin(timeout: Duration.Input): Effect.Effect<Udp.Datagram<A>, Udp.ReceiveError> {
    return Effect.flatMap(
      calls.receive.check(() => Args.millis("timeout", timeout)),
      (millis) => this.receiver.within(millis)
    )
  }

  get stream(): Stream.Stream<Udp.Datagram<A>, Udp.ReceiveError> {
    return Stream.fromEffectRepeat(this.receive)
  }

  get pause(): Effect.Effect<void, ControlError> {
    return this.attempt(calls.control, () => this.receiver.setPaused(true))
  }

  get resume(): Effect.Effect<void, ControlError> {
    return this.attempt(calls.control, () => this.receiver.setPaused(false))
  }

  connect(to: To): Effect.Effect<void, Udp.ConnectError> {
    const connect = (names?: Names): Effect.Effect<void, Udp.ConnectError> =>
      Effect.suspend(() => {
        if (this.closing) return calls.connect.fail("EBADF", this.target)
        if (this.peer !== undefined) return calls.connect.fail("EISCONN", this.target)
        const address = caught(() => this.addressing.locate(to, names))
        if (isFailure(address)) return calls.connect.fail(address)
        if (typeof address === "string") return Effect.flatMap(this.lookUp([address]), connect)
        return calls.connect.async<undefined>((done) => {
          if (this.closing) return done(new Failure("EBADF"))
          if (this.peer !== undefined) return done(new Failure("EISCONN"))
          this.driver.connect(address, done)
          this.sender.retry()
        }, address)
      })
    return connect()
  }

  get disconnect(): Effect.Effect<void, Udp.PeerError> {
    return this.attempt(calls.disconnect, () => {
      const result = this.peer === undefined ? NOT_CONNECTED : this.driver.disconnect()
      this.sender.retry()
      return result
    })
  }

  get sendBufferSize(): Effect.Effect<number, Udp.OptionError> {
    return this.attempt(calls.query, () => this.driver.bufferSize("send"))
  }

  setSendBufferSize(bytes: number): Effect.Effect<void, Udp.OptionError> {
    return this.attempt(calls.option, () => this.driver.setBufferSize("send", Args.integer("bytes", bytes, 1)))
  }

  get receiveBufferSize(): Effect.Effect<number, Udp.OptionError> {
    return this.attempt(calls.query, () => this.driver.bufferSize("receive"))
  }

  setReceiveBufferSize(bytes: number): Effect.Effect<void, Udp.OptionError> {
    return this.attempt(calls.option, () => this.driver.setBufferSize("receive", Args.integer("bytes", bytes, 1)))
  }

  get sendQueueSize(): Effect.Effect<number> {
    return Effect.sync(() => this.sender.unsent.reduce((sum, { bytes }) => sum + bytes.length, 0))
  }

  get sendQueueCount(): Effect.Effect<number> {
    return Effect.sync(() => this.sender.unsent.length)
  }

  get receiveQueueSize(): Effect.Effect<number> {
    return Effect.sync(() => this.receiver.size)
  }

  get receiveQueueCount(): Effect.Effect<number> {
    return Effect.sync(() => this.receiver.count)
  }

  get dropped(): Effect.Effect<number> {
    return Effect.sync(() => this.receiver.dropped)
  }

  /** What has been received stays here. What comes later is left to the new holder, until the next receive here. */
  beforeLend(): Failure | undefined {
    if (this.receiver.isAwaited) return new Failure("EBUSY", "a fiber is receiving from the handle to send")
    this.receiver.stop()
    return undefined
  }

  protected get active(): boolean {
    return this.receiver.isReceiving || this.sender.isBusy
  }

  protected override release(done: () => void): void {
    this.receiver.release()
    this.sender.release()
    super.release(done)
  }

  private get peer(): A | undefined {
    return this.closing ? undefined : this.driver.remoteAddress()
  }

  private submit(
    messages: ReadonlyArray<Udp.OutgoingDatagram<To>>,
    mayWait: boolean,
    names?: Names
  ): Effect.Effect<number | void, Udp.TrySendError> {
    if (this.closing) return calls.send.fail(names === undefined ? "EBADF" : "ECANCELED", this.target)
    const unknown: Array<string> = []
    const batch = caught(() => this.prepare(messages, names, unknown))
    if (isFailure(batch)) return calls.send.fail(batch)
    if (unknown.length === 0) return this.sender.send(batch, mayWait)
    return Effect.flatMap(this.lookUp(unknown), (names) => this.submit(messages, mayWait, names))
  }

  /** Checks every message, and adds the names that need a lookup to `unknown`. Throws a `Failure`. */
  private prepare(
    messages: ReadonlyArray<Udp.OutgoingDatagram<To>>,
    names: Names | undefined,
    unknown: Array<string>
  ): ReadonlyArray<Outgoing<A>> {
    if (!Array.isArray(messages as unknown)) throw new Args.BadArgument("messages", "an array", messages)
    const batch: Array<Outgoing<A>> = []
    let last: To | undefined
    let address: A | string | undefined
    for (const message of messages) {
      const { data, to } = Args.record("message", message)
      const bytes = toBytes(data)
      if (to !== last || batch.length === 0) {
        const refusal = misaddressed(this.driver, to !== undefined)
        if (refusal !== undefined) throw refusal
        address = to === undefined ? undefined : this.addressing.locate(to, names)
        last = to
      }
      if (typeof address === "string") unknown.push(address)
      else batch.push({ bytes, to: address })
    }
    return batch
  }

  private lookUp(unknown: ReadonlyArray<string>): Effect.Effect<Names, LookupError> {
    const entry = (name: string) => Effect.map(this.addressing.lookUp(name), (ip) => [name, ip] as const)
    return Effect.map(Effect.forEach(new Set(unknown), entry), (entries) => new Map(entries))
  }
}

const caught = <A>(body: () => A): A | Failure => {
  try {
    return body()
  } catch (thrown) {
    if (isFailure(thrown)) return thrown
    throw thrown
  }
}
