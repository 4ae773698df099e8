/** Measures the messages on Node's channel as their bytes arrive, before Node buffers them. */
import type { Serialization } from "@effect-uv/core/driver/process-channel"

const NEWLINE = 10
/** An advanced message follows its length, a big-endian number of this many bytes. A JSON message is a line. */
export const PREFIX_BYTES = 4

export class FrameMeter {
  private readonly serialization: Serialization
  private readonly maxBytes: number
  /** The bytes that have come of the unfinished message, with its prefix. */
  private seen = 0
  /** What its prefix says so far. */
  private length = 0
  private finished = 0

  constructor(serialization: Serialization, maxBytes: number) {
    this.serialization = serialization
    this.maxBytes = maxBytes
  }

  /** The count of the bytes that come before the first message that is too long, if there is one. */
  scan(bytes: Uint8Array): number | undefined {
    for (let at = 0; at < bytes.length;) {
      const next = this.serialization === "json" ? this.scanLine(bytes, at) : this.scanPrefixed(bytes, at)
      if (next === undefined) return at
      at = next
    }
    return undefined
  }

  /** The bytes of the messages that were finished since the last call. */
  takeFinished(): number {
    const { finished } = this
    this.finished = 0
    return finished
  }

  private scanLine(bytes: Uint8Array, start: number): number | undefined {
    const end = bytes.indexOf(NEWLINE, start)
    this.seen += (end < 0 ? bytes.length : end) - start
    if (this.seen > this.maxBytes) return undefined
    if (end < 0) return bytes.length
    this.finish()
    return end + 1
  }

  private scanPrefixed(bytes: Uint8Array, start: number): number | undefined {
    let at = start
    for (; this.seen < PREFIX_BYTES && at < bytes.length; this.seen++) this.length = this.length * 256 + bytes[at++]!
    if (this.seen < PREFIX_BYTES) return at
    if (this.length > this.maxBytes) return undefined
    const count = Math.min(PREFIX_BYTES + this.length - this.seen, bytes.length - at)
    this.seen += count
    if (this.seen === PREFIX_BYTES + this.length) this.finish()
    return at + count
  }

  private finish(): void {
    this.finished += this.seen
    this.seen = this.length = 0
  }
}
