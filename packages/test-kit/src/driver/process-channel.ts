/**
 * Node's IPC channel, over a simulated socket. A message takes as many bytes as it about would on Node, so that buffers
 * fill, and its copy travels beside the first of them.
 */
import { type Callback, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import {
  type ChannelDriver,
  type ChannelEvents,
  type Serialization,
  tooLong
} from "@effect-uv/core/driver/process-channel"
import type { Parcel, Passed } from "@effect-uv/core/driver/transfer"
import type { Description } from "../world/descriptors.ts"
import type { PipeEnd } from "../world/pipe/end.ts"
import type { Process } from "../world/process.ts"
import { Letter, receipt, seal } from "../world/process/letter.ts"
import { SimDescriptor } from "./descriptor.ts"
import { parcelOf } from "./transfer.ts"

const READ_BYTES = 64 * 1024

interface Outgoing {
  bytes: Uint8Array
  /** Held until the first byte has gone. */
  enclosed: ReadonlyArray<Description>
  readonly done: Callback
}

export class SimChannel extends SimDescriptor<PipeEnd> implements ChannelDriver {
  readonly isPeerReady = true
  private readonly serialization: Serialization
  private readonly outbox: Array<Outgoing> = []
  /** Letters whose first byte has come, and how many bytes have come towards them. */
  private readonly inbox: Array<{ readonly letter: Letter; readonly parcel: Parcel | undefined }> = []
  private received = 0
  private events: ChannelEvents | undefined = undefined
  private isHeld = false
  private maxBytes = Infinity
  private onReceipt: Callback | undefined = undefined

  constructor(process: Process, fd: number, end: PipeEnd, serialization: Serialization) {
    super(process, fd, end)
    this.serialization = serialization
    process.onDeath(() => this.dropOutbox())
  }

  attach(events: ChannelEvents): void {
    this.events = events
    this.poll()
  }

  limit(maxBytes: number): void {
    this.maxBytes = maxBytes
  }

  hold(on: boolean): void {
    this.isHeld = on
    this.poll()
  }

  send(message: unknown, handle: Passed | undefined, done: Callback): void {
    const letter = seal(message, this.serialization)
    if (isFailure(letter)) return done(letter)
    if (letter.size > this.maxBytes) return done(tooLong("sent", this.maxBytes))
    if (handle === undefined) return this.post(letter, [], done)
    const fd = handle.driver.fileno()
    if (isFailure(fd)) return done(fd)
    this.onReceipt = done
    this.post(letter, [this.process.fds.get(fd)!], (failure) => failure && done(failure))
  }

  override close(done: () => void): void {
    this.dropOutbox()
    for (const { parcel } of this.inbox.splice(0)) parcel?.discard()
    super.close(done)
  }

  protected get isReady(): boolean {
    return this.canRead || (this.outbox.length > 0 && this.description.canWrite)
  }

  protected onReady(): void {
    if (this.canRead) this.readOnce()
    if (this.description.canWrite) this.flush()
  }

  private get canRead(): boolean {
    return this.events !== undefined && !this.isHeld && this.description.canRead
  }

  /** Whether the next message is past the limit. */
  private get isTooLong(): boolean {
    return (this.inbox[0]?.letter.size ?? 0) > this.maxBytes
  }

  private post(letter: Letter, handles: ReadonlyArray<Description>, done: Callback): void {
    this.outbox.push({ bytes: letter.bytes, enclosed: [letter, ...handles].map((each) => each.retain()), done })
    this.flush()
  }

  private flush(): void {
    for (let next = this.outbox[0]; next !== undefined; next = this.outbox[0]) {
      const count = this.process.syscall("write") ?? this.description.write(next.bytes, next.enclosed)
      if (count === 0) return
      for (const description of next.enclosed) description.release()
      next.enclosed = []
      if (!isFailure(count) && (next.bytes = next.bytes.subarray(count)).length > 0) return
      const { done } = this.outbox.shift()!
      this.process.post(() => this.isClosed || done(isFailure(count) ? count : undefined))
    }
  }

  private readOnce(): void {
    const read = this.process.syscall("read") ?? this.description.receive(READ_BYTES)
    if (read === undefined) return
    // As Node does, it takes any error for the end.
    if (isFailure(read) || read.data.length === 0) return this.events!.onEnd(undefined)
    const [letter, handle] = read.descriptions
    if (letter instanceof Letter) this.inbox.push({ letter, parcel: handle && parcelOf(this.process, handle) })
    for (const description of read.descriptions) description.release()
    this.received += read.data.length
    if (this.inbox.length === 0) return this.events!.onEnd(new Failure("EPROTO", "not a message"))
    while (this.inbox.length > 0 && !this.isTooLong && this.received >= this.inbox[0]!.letter.bytes.length) {
      const { letter, parcel } = this.inbox.shift()!
      this.received -= letter.bytes.length
      this.deliver(letter, parcel)
    }
    if (this.isTooLong) this.events!.onEnd(tooLong("received", this.maxBytes))
  }

  private deliver(letter: Letter, parcel: Parcel | undefined): void {
    if (letter.isReceipt) return this.onReceipt?.(letter.content as Result<undefined>)
    const isLost = parcel?.kind === "unknown"
    const refusal = isLost ? new Failure("EMFILE", "the peer had no descriptor for the handle") : undefined
    if (parcel !== undefined) this.post(receipt(refusal), [], () => {})
    if (!isLost) this.events!.onMessage(letter.content, parcel, letter.size)
  }

  private dropOutbox(): void {
    for (const { enclosed } of this.outbox.splice(0)) for (const description of enclosed) description.release()
  }
}
