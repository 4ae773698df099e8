/** The states and events of `net.Socket`, in its order, for a `Wire` that a user or a library holds. */
import type { ByteStream } from "@effect-uv/core/ByteStream"
import * as UvError from "@effect-uv/core/UvError"
import type { AddressInfo } from "node:net"
import type { Socket } from "../../NodeDuplex.ts"
import { type Done, type Job, type Link, sizeOf, Wire } from "./wire.ts"

/** A write that waits in the Duplex's own buffer. */
interface Buffered {
  readonly chunk: Uint8Array
  callback: Done
}

const nodeError = (code: string, message: string): Error => Object.assign(new Error(message), { code })

const familyOf = (host: string | undefined): string | undefined => host && (host.includes(":") ? "IPv6" : "IPv4")

/** `node:tls` leaves no mark on a Duplex that it wraps, other than the listener that feeds its handle. */
const feedsTls = (listener: unknown): boolean => String(listener).includes("_handle.readBuffer(")

export class NetSocket extends Wire implements Socket {
  connecting = false
  /** With `false`, a write that waits at a `destroy` is answered when the fiber stops, as a plain `Wire` does. */
  ordersCallbacks = true
  /** Whether the stream is, or has been, open. */
  protected hasOpened = false

  get pending(): boolean {
    return !this.hasOpened || this.destroyed
  }

  get readyState(): Socket["readyState"] {
    if (this.connecting) return "opening"
    if (this.readable) return this.writable ? "open" : "readOnly"
    return this.writable ? "writeOnly" : "closed"
  }

  get bytesRead(): number {
    return this.link.bytesRead
  }

  get bytesWritten(): number {
    return this.link.bytesWritten + sizeOf(this.buffered.map(({ chunk }) => chunk))
  }

  get bufferSize(): number | undefined {
    return this.destroyed ? undefined : this.writableLength
  }

  get localFamily(): string | undefined {
    return familyOf(this.localAddress)
  }

  get remoteFamily(): string | undefined {
    return familyOf(this.remoteAddress)
  }

  private get buffered(): ReadonlyArray<Buffered> {
    return (this as unknown as { readonly writableBuffer: ReadonlyArray<Buffered> }).writableBuffer
  }

  address(): Partial<AddressInfo> {
    if (this.pending || this.localAddress === undefined) return {}
    return { address: this.localAddress, family: this.localFamily!, port: this.localPort! }
  }

  /** From here on, destroying the socket closes `stream`. */
  attach(stream: ByteStream): void {
    this.link.stream = stream
    this.hasOpened = true
    this.noteAddresses(stream)
  }

  override write(chunk: unknown, encoding?: BufferEncoding | Done, callback?: Done): boolean {
    if (this.allowHalfOpen || !this.readableEnded || !this.writableEnded) {
      return super.write(chunk, encoding as BufferEncoding, callback)
    }
    const error = UvError.make("EPIPE", { syscall: "write", detail: "this socket has been ended by the other party" })
    const done = typeof encoding === "function" ? encoding : callback
    if (done) process.nextTick(done, error)
    this.destroy(error)
    return false
  }

  override destroySoon(): void {
    if (this.writable) this.end()
    if (this.writableFinished) this.destroy()
    else this.once("finish", () => this.destroy())
  }

  resetAndDestroy(): this {
    if (this.connecting) return this.once("connect", () => this.resetAndDestroy())
    if (this.pending) return this.destroy(nodeError("ERR_SOCKET_CLOSED", "Socket is closed"))
    const { reset } = this.link.stream as { readonly reset?: Link["reset"] }
    if (reset === undefined) throw nodeError("ERR_INVALID_HANDLE_TYPE", "Only a TCP socket can be reset")
    this.link.reset = reset
    return this.destroy()
  }

  protected override onEnd(): void {
    // The TLSSocket ends this one when its own reader is done. A close before that would destroy it with unread bytes.
    if (this.listeners("data").some(feedsTls)) this.allowHalfOpen = true
    super.onEnd()
    // With nothing left to read, `end` comes although nobody reads.
    this.read(0)
  }

  /** Node hands each write to the kernel within the call, so all that came before a `destroy` is sent if it fits. */
  protected override unsent(job: Job): ReadonlyArray<Uint8Array> {
    const own = super.unsent(job)
    if (job.state === "sending" || job !== this.link.job || this.writableCorked > 0) return own
    return [...own, ...this.buffered.map(({ chunk }) => chunk)]
  }

  override _destroy(error: Error | null, done: Done): void {
    const { link } = this
    const { job } = link
    this.connecting = false
    if (job?.data === undefined || !this.ordersCallbacks) return super._destroy(error, done)
    if (!this.hasOpened) {
      link.job = undefined
      const closed = nodeError("ERR_SOCKET_CLOSED_BEFORE_CONNECTION", "Socket closed before it had connected")
      this.once("close", () => job.done(closed))
      return super._destroy(error, done)
    }
    // The write's callback comes before `close`, and only the fiber can find out what to tell it.
    link.onStop = () => this.answerWrites(link, job, error, done)
    link.destroy()
  }

  /**
   * Node's `close` comes in a later phase of the loop, so code that awaits `error` or `end` is in time to await it too.
   * Ours waits for the ticks and promises that are due. With `setImmediate`, the simulator could move on first.
   */
  protected override emitClose(link: Link, error: Error | null): void {
    process.nextTick(() => queueMicrotask(() => super.emitClose(link, error)))
  }

  /** A write that was sent or refused answers before `error`, and one that was cut short after it. */
  private answerWrites(link: Link, job: Job, error: Error | null, done: Done): void {
    let left = job.sentAtClose - sizeOf(super.unsent(job))
    const isSent = job.state !== "sending" && left >= 0
    for (const write of isSent ? this.buffered : []) {
      if ((left -= write.chunk.length) < 0) break
      link.bytesWritten += write.chunk.length
      const { callback } = write
      write.callback = () => callback(null)
    }
    const isRefused = (error as { readonly code?: unknown } | null)?.code === "EPIPE"
    const answer = (): void => job.done(isSent ? null : (error ?? UvError.make("ECANCELED", { syscall: "write" })))
    if (isSent || isRefused) process.nextTick(answer)
    done(error)
    if (!isSent && !isRefused) process.nextTick(answer)
    this.emitClose(link, error)
  }
}
