const EMPTY = new Uint8Array(0)
const encoder = new TextEncoder()

/** Up to this length, a loop copies ASCII faster than a call into the encoder. */
const SHORT_TEXT = 48
/** Up to this length, text is encoded in place, with room reserved for the worst case of 3 bytes a unit. */
const MEDIUM_TEXT = 16 * 1024

/**
 * Bytes in one contiguous piece, added at the back and taken from the front. Adding never moves or overwrites bytes
 * in place, so a view stays valid until `recycle`.
 */
export class ByteQueue {
  buffer: Uint8Array = EMPTY
  start = 0
  end = 0

  get size(): number {
    return this.end - this.start
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length)
    this.buffer.set(bytes, this.end)
    this.end += bytes.length
  }

  appendText(text: string): void {
    if (text.length > MEDIUM_TEXT) return this.append(encoder.encode(text))
    this.reserve(text.length * 3)
    if (text.length <= SHORT_TEXT) {
      const { buffer, end } = this
      let i = 0
      for (let unit; i < text.length && (unit = text.charCodeAt(i)) < 0x80; i++) buffer[end + i] = unit
      if (i === text.length) {
        this.end += i
        return
      }
    }
    this.end += encoder.encodeInto(text, this.buffer.subarray(this.end)).written
  }

  /** The first `count` bytes, without taking them. */
  peek(count: number = this.size): Uint8Array {
    return count === this.buffer.length ? this.buffer : this.buffer.subarray(this.start, this.start + count)
  }

  skip(count: number): void {
    this.start += count
  }

  /** Takes bytes for the caller to keep. A small part is copied, so that it does not hold the whole buffer. */
  take(count: number): Uint8Array {
    const bytes = count * 2 < this.buffer.length ? this.buffer.slice(this.start, this.start + count) : this.peek(count)
    this.start += count
    if (this.size === 0) this.clear()
    return bytes
  }

  /** Empties the queue and lets go of its memory. */
  clear(): void {
    this.buffer = EMPTY
    this.start = this.end = 0
  }

  /** Empties the queue and, if its memory is at most `keep` bytes, uses that again. No view may be in use. */
  recycle(keep: number): void {
    if (this.buffer.length > keep) this.buffer = EMPTY
    this.start = this.end = 0
  }

  private reserve(count: number): void {
    if (this.end + count <= this.buffer.length) return
    const size = this.size
    const grown = new Uint8Array(Math.max(size + count, size * 2))
    if (size > 0) grown.set(this.peek())
    this.buffer = grown
    this.start = 0
    this.end = size
  }
}
