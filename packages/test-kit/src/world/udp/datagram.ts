/** What UDP and unix datagram sockets share in the kernel. */
import type { Failure, Result } from "@effect-uv/core/driver/failure"
import { grantedSize } from "../buffer-size.ts"
import { Description } from "../descriptors.ts"
import type { Process } from "../process.ts"

/** `net.core.wmem_default` and `rmem_default`. */
const DEFAULT_BUFFER = 212_992
/** What Linux charges a buffer for a datagram besides its bytes, near enough: 256 short ones fill the default. */
const OVERHEAD = 768

export const chargeFor = (data: Uint8Array): number => data.length + OVERHEAD

/** A datagram in a receive buffer. Its bytes may be shared with the trace and with other receivers. */
export interface Queued<A> {
  readonly data: Uint8Array
  readonly from: A
  /** Called when it leaves the buffer. */
  readonly onGone?: () => void
}

export abstract class DatagramDescription<A> extends Description {
  readonly buffers = { send: DEFAULT_BUFFER, receive: DEFAULT_BUFFER }
  /** Told once, to the next send or receive. */
  error: Failure | undefined = undefined
  isClosed = false
  protected readonly queue: Array<Queued<A>> = []
  /** What the queue is charged. */
  protected queued = 0

  abstract get localAddress(): A
  abstract get remoteAddress(): A | undefined
  /** Copies the bytes. `EAGAIN` if there is no room. */
  abstract send(process: Process, bytes: Uint8Array, to: A | undefined): Failure | undefined
  abstract connect(process: Process, to: A): Failure | undefined
  abstract disconnect(): Failure | undefined

  get canRead(): boolean {
    return this.queue.length > 0 || this.error !== undefined
  }

  /** The pending error, or else the next datagram if there is one. */
  receive(): Result<Queued<A> | undefined> {
    return this.takeError() ?? this.dequeue()
  }

  setBufferSize(direction: "send" | "receive", bytes: number): void {
    this.buffers[direction] = grantedSize(direction, bytes)
    this.notify()
  }

  fail(error: Failure): void {
    this.error = error
    this.notify()
  }

  protected takeError(): Failure | undefined {
    const { error } = this
    this.error = undefined
    return error
  }

  protected enqueue(datagram: Queued<A>): void {
    this.queue.push(datagram)
    this.queued += chargeFor(datagram.data)
    this.notify()
  }

  protected dequeue(): Queued<A> | undefined {
    const datagram = this.queue.shift()
    if (datagram !== undefined) this.queued -= chargeFor(datagram.data)
    datagram?.onGone?.()
    return datagram
  }

  protected purge(): void {
    while (this.queue.length > 0) this.dequeue()
  }
}
