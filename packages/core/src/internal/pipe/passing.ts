/** The handles that go out and come in on a unix socket. Each rides on one byte of the stream. */
import * as Effect from "#effect/Effect"
import type { Data } from "../../ByteStream.ts"
import { Failure, isFailure, type Result } from "../../driver/failure.ts"
import type { HandleChannel } from "../../driver/pipe.ts"
import type { Parcel } from "../../driver/transfer.ts"
import type { ReceiveHandleError, SendHandleError } from "../../Pipe.ts"
import type * as Transfer from "../../Transfer.ts"
import { BadArgument } from "../arguments.ts"
import { toBytes } from "../data.ts"
import type { HandleBase, Origin } from "../handle.ts"
import type { StreamBase } from "../stream/stream.ts"
import { lend, lendable, unsendable } from "../transfer/lend.ts"
import type { WaitQueue } from "../wait-queue.ts"
import * as calls from "./calls.ts"
import type { PipeSettings } from "./options.ts"

const NOTHING = new Uint8Array(0)

export class Passing {
  /** What has arrived and was not taken, oldest first. */
  readonly parcels: Array<Parcel> = []
  private readonly stream: StreamBase
  private readonly channel: HandleChannel
  private readonly settings: PipeSettings
  private readonly senders: WaitQueue<SendHandleError>
  private readonly receivers: WaitQueue<ReceiveHandleError>
  /** Where in the stream the last handle was enclosed. */
  private lastOffset = -1

  constructor(stream: StreamBase, channel: HandleChannel, settings: PipeSettings) {
    this.stream = stream
    this.channel = channel
    this.settings = settings
    this.senders = stream.makeQueue(calls.sendHandle)
    this.receivers = stream.makeQueue(calls.receiveHandle)
    stream.writer.watchers = [...stream.writer.watchers, () => this.onWriterChange()]
    channel.attach((parcel) => {
      this.parcels.push(parcel)
      this.regulate()
      this.receivers.signal()
    })
  }

  /** Throws a `BadArgument`. */
  send(handle: unknown, data: Data): Result<Effect.Effect<void, SendHandleError>> {
    const { stream } = this
    const { writer } = stream
    const bytes = this.check(handle, data)
    if (isFailure(bytes)) return bytes
    const queued = this.senders.run(
      {
        poll: () => writer.refusal() ?? this.isClear,
        take: () => {
          const failure = this.enclose(handle)
          if (failure !== undefined) return calls.sendHandle.fail(failure, stream.target)
          this.lastOffset = writer.accepted
          writer.push(bytes)
          return writer.flush()
        }
      },
      "sendHandle"
    )
    return Effect.andThen(lendable(handle), Effect.flatten(queued))
  }

  /** Throws a `BadArgument`. */
  trySend(handle: unknown, data: Data): Result<number> {
    const { writer } = this.stream
    const bytes = this.check(handle, data)
    if (isFailure(bytes)) return bytes
    // An empty write sends what earlier ones have queued, and tells of a broken stream.
    const state = writer.tryWrite(NOTHING)
    if (isFailure(state)) return state
    if (writer.size > 0 || !this.senders.isEmpty) return new Failure("EAGAIN")
    const failure = this.enclose(handle)
    if (failure !== undefined) return failure
    const count = writer.tryWrite(bytes)
    if (isFailure(count)) this.channel.withdraw()
    return count
  }

  /** Throws a `BadArgument`. The caller must tie the handle to a scope before it can be interrupted again. */
  receive(
    origin: Origin,
    kind: Transfer.Kind | undefined,
    options: Transfer.Options
  ): Effect.Effect<Result<HandleBase & Transfer.Handle>, ReceiveHandleError> {
    const { reader, target } = this.stream
    const adopt = this.settings.adopter(options)
    const poll = (): boolean | ReceiveHandleError => {
      const next = this.parcels[0]
      if (next !== undefined) {
        if (kind === undefined || next.kind === kind) return true
        return calls.receiveHandle.error("EPROTOTYPE", target, `the next handle is of kind ${next.kind}, not ${kind}`)
      }
      if (reader.ending !== undefined) return calls.receiveHandle.error(reader.ending, target)
      reader.start()
      return false
    }
    const take = (): Result<HandleBase & Transfer.Handle> => {
      const parcel = this.parcels.shift()!
      this.regulate()
      return adopt(parcel, origin)
    }
    return this.receivers.run({ poll, take }, "receiveHandle")
  }

  get isAwaited(): boolean {
    return !this.receivers.isEmpty
  }

  onReadEnd(): void {
    this.receivers.signal()
  }

  release(): void {
    for (const parcel of this.parcels.splice(0)) parcel.discard()
  }

  private onWriterChange(): void {
    // A copy that can no longer go would keep its connection open after the sender has closed it.
    if (this.stream.writer.failure !== undefined) this.channel.withdraw()
    this.senders.signal()
  }

  /** Whether the last handle has reached the kernel. One at a time keeps the descriptors that wait here bounded. */
  private get isClear(): boolean {
    const { writer } = this.stream
    return writer.accepted - writer.size > this.lastOffset
  }

  private check(handle: unknown, data: Data): Result<Uint8Array> {
    const bytes = toBytes(data)
    if (bytes.length === 0) throw new BadArgument("data", "at least one byte, for the handle to travel with", data)
    if (handle === this.stream) throw new BadArgument("handle", "another than the socket that carries it", handle)
    return unsendable(handle) ?? bytes
  }

  private enclose(handle: unknown): Failure | undefined {
    const passed = lend(handle)
    const fd = isFailure(passed) ? passed : passed.driver.fileno()
    const result = isFailure(fd) ? fd : this.channel.enclose(fd, this.stream.writer.accepted)
    return isFailure(result) ? result : undefined
  }

  private regulate(): void {
    this.channel.hold(this.parcels.length >= this.settings.maxPendingHandles)
  }
}
