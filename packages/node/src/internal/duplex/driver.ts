import type { LayeredDriver } from "@effect-uv/core/driver/adopt"
import { type Callback, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { StreamEvents } from "@effect-uv/core/driver/stream"
import { isUvError } from "@effect-uv/core/UvError"
import type { Duplex } from "node:stream"
import { toFailure } from "../failure.ts"

const OFFERED_BYTES = 64 * 1024
const DESTROYED = new Failure("ECONNABORTED", "the Duplex was destroyed")

/** A stream driver over any Duplex of bytes. */
export class DuplexDriver<D extends Duplex = Duplex> implements LayeredDriver {
  readonly readable = true
  readonly writable: boolean
  readonly label: string
  protected readonly duplex: D
  private events: StreamEvents | undefined = undefined
  private failure: Failure | undefined = undefined
  private wantsData = false

  constructor(duplex: D, label: string) {
    this.duplex = duplex
    this.label = label
    this.writable = duplex.writable
    duplex.allowHalfOpen = true
    duplex.pause()
    duplex.on("error", (error) => this.fail(this.translate(error)))
    // After both directions have ended, a Duplex destroys itself.
    duplex.on("close", () => (duplex.readableEnded && duplex.writableFinished) || this.fail(DESTROYED))
    duplex.on("end", () => this.onEnd())
    duplex.on("readable", () => this.deliver())
  }

  attach(events: StreamEvents): void {
    this.events = events
    if (this.duplex.readableEnded) this.onEnd()
    if (this.failure !== undefined) this.report(this.failure)
  }

  readStart(): void {
    this.wantsData = true
    queueMicrotask(() => this.deliver())
  }

  readStop(): void {
    this.wantsData = false
  }

  offer(bytes: Uint8Array): Result<number> {
    if (this.failure !== undefined) return this.failure
    if (this.duplex.writableLength > 0) return 0
    const part = Buffer.from(bytes.subarray(0, OFFERED_BYTES))
    this.duplex.write(part)
    return part.length
  }

  write(bytes: Uint8Array, done: Callback): void {
    // A copy, since a PassThrough keeps its chunks after it has called back.
    this.duplex.write(Buffer.from(bytes), (error) => this.answer(done, error))
  }

  shutdown(done: Callback): void {
    this.duplex.end((error?: Error | null) => this.answer(done, error))
  }

  setRef(on: boolean): void {
    ;(this.duplex as { ref?(): void; unref?(): void })[on ? "ref" : "unref"]?.()
  }

  close(done: () => void, isWhole: boolean): void {
    this.events = undefined
    this.release(done, isWhole)
  }

  protected release(done: () => void, _isWhole: boolean): void {
    // Not every Duplex emits `close`, so that is not waited for.
    this.duplex.destroy()
    done()
  }

  protected translate(error: Error): Failure {
    if (isUvError(error)) return new Failure(error.code, error.detail)
    const failure = toFailure(error)
    return failure.code === "UNKNOWN" ? new Failure("EIO", failure.detail) : failure
  }

  protected onEnd(): void {
    this.events?.onEnd()
  }

  protected fail(failure: Failure): void {
    if (this.failure !== undefined) return
    this.failure = failure
    this.report(failure)
  }

  private report(failure: Failure): void {
    if (this.events === undefined) return
    // `read` gives nothing once a Duplex has failed, but what had arrived is still in its buffer.
    const { readableBuffer } = this.duplex as { readonly readableBuffer?: Iterable<Uint8Array | null> }
    for (const chunk of readableBuffer ?? []) if (chunk?.length) this.events?.onData(chunk)
    this.events?.onError(failure)
  }

  private deliver(): void {
    while (this.wantsData && this.events !== undefined && this.failure === undefined) {
      const chunk: unknown = this.duplex.read()
      if (chunk === null) return
      const bytes = toBytes(chunk)
      if (isFailure(bytes)) this.fail(bytes)
      else if (bytes.length > 0) this.events.onData(bytes)
    }
  }

  private answer(done: Callback, error: Error | null | undefined): void {
    const cause = this.duplex.errored ?? error
    if (this.events !== undefined) done(this.failure ?? (cause ? this.translate(cause) : undefined))
  }
}

const toBytes = (chunk: unknown): Result<Uint8Array> => {
  if (chunk instanceof Uint8Array) return chunk
  return typeof chunk === "string"
    ? Buffer.from(chunk)
    : new Failure("EPROTO", "the Duplex gave a chunk that is not bytes")
}
