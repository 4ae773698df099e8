import { type Callback, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { StreamDriver, StreamEvents } from "@effect-uv/core/driver/stream"
import type { StreamDescription } from "../world/descriptors.ts"
import { SimDescriptor } from "./descriptor.ts"

/** As libuv. */
const READ_BYTES = 64 * 1024

/** A stream driver over any description that carries bytes. */
export class SimStream<D extends StreamDescription = StreamDescription>
  extends SimDescriptor<D>
  implements StreamDriver
{
  protected events: StreamEvents | undefined = undefined
  private isReading = false
  private pending: { bytes: Uint8Array; readonly done: Callback } | undefined = undefined

  get readable(): boolean {
    return this.description.readable
  }

  get writable(): boolean {
    return this.description.writable
  }

  /** What is left of the pending write. */
  get unsent(): number {
    return this.pending?.bytes.length ?? 0
  }

  attach(events: StreamEvents): void {
    this.events = events
  }

  readStart(): void {
    this.isReading = true
    this.poll()
  }

  readStop(): void {
    this.isReading = false
  }

  tryWrite(bytes: Uint8Array): Result<number> {
    return this.process.syscall("write") ?? this.send(bytes)
  }

  write(bytes: Uint8Array, done: Callback): void {
    this.pending = { bytes, done }
    this.poll()
  }

  shutdown(done: Callback): void {
    const result = this.process.syscall("shutdown") ?? this.description.shutdown()
    this.process.post(() => this.isClosed || done(result))
  }

  protected get canRead(): boolean {
    return this.isReading && this.description.canRead
  }

  protected send(bytes: Uint8Array): Result<number> {
    return this.description.write(bytes)
  }

  protected receive(max: number): Result<Uint8Array | undefined> {
    return this.description.read(max)
  }

  protected get isReady(): boolean {
    return this.canRead || (this.pending !== undefined && this.description.canWrite)
  }

  protected onReady(): void {
    if (this.canRead) this.readOnce()
    if (this.pending !== undefined && !this.isClosed && this.description.canWrite) this.writeOnce(this.pending)
  }

  private readOnce(): void {
    const result = this.process.syscall("read") ?? this.receive(READ_BYTES)
    if (result === undefined) return
    if (!isFailure(result) && result.length > 0) return this.events!.onData(result)
    this.isReading = false
    if (isFailure(result)) this.events!.onError(result)
    else this.events!.onEnd()
  }

  private writeOnce(pending: NonNullable<typeof this.pending>): void {
    const count = this.tryWrite(pending.bytes)
    if (!isFailure(count) && count < pending.bytes.length) {
      pending.bytes = pending.bytes.subarray(count)
      return
    }
    this.pending = undefined
    pending.done(isFailure(count) ? count : undefined)
  }
}
