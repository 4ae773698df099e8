/**
 * The bookkeeping behind `HandleChannel.enclose`, for drivers to share.
 *
 * @module
 */
import { isFailure, type Result } from "./failure.ts"

/** Writes a stream so that an enclosed `T` goes with exactly the byte that it was meant for. */
export class Encloser<T> {
  private written = 0
  private next: { readonly item: T; readonly offset: number } | undefined = undefined
  private readonly send: (bytes: Uint8Array, item: T | undefined) => Result<number>
  private readonly release: (item: T) => void

  /** `send` gives the count that the kernel took, and has sent the item if that is more than 0. */
  constructor(send: (bytes: Uint8Array, item: T | undefined) => Result<number>, release: (item: T) => void) {
    this.send = send
    this.release = release
  }

  enclose(item: T, offset: number): void {
    this.next = { item, offset }
  }

  /** Releases the item that waits, if one does. */
  withdraw(): void {
    if (this.next !== undefined) this.release(this.next.item)
    this.next = undefined
  }

  /** As `StreamDriver.tryWrite`. */
  write(bytes: Uint8Array): Result<number> {
    const before = this.next === undefined ? Infinity : this.next.offset - this.written
    const part = before > 0 && before < bytes.length ? bytes.subarray(0, before) : bytes
    const count = this.send(part, before === 0 ? this.next!.item : undefined)
    if (isFailure(count) || count === 0) return count
    this.written += count
    if (before === 0) this.withdraw()
    if (part === bytes || count < part.length) return count
    // A failure here meets the next write as well, and this one has to tell what it sent.
    const more = this.write(bytes.subarray(count))
    return isFailure(more) ? count : count + more
  }
}
