/** Bytes that wait in the kernel for a reader. */
export class Inbox {
  size = 0
  private chunks: Array<Uint8Array> = []

  /** Keeps `bytes` itself, which must not change afterwards. */
  push(bytes: Uint8Array): void {
    this.chunks.push(bytes)
    this.size += bytes.length
  }

  /** The first bytes, up to `max`, joined. They may be shared with the trace: do not change them. */
  take(max: number): Uint8Array {
    const count = Math.min(max, this.size)
    this.size -= count
    if (this.chunks[0]?.length === count) return this.chunks.shift()!
    const bytes = new Uint8Array(count)
    let whole = 0
    for (let filled = 0; filled < count;) {
      const chunk = this.chunks[whole]!
      const part = Math.min(chunk.length, count - filled)
      bytes.set(part === chunk.length ? chunk : chunk.subarray(0, part), filled)
      filled += part
      if (part === chunk.length) whole++
      else this.chunks[whole] = chunk.subarray(part)
    }
    this.chunks.splice(0, whole)
    return bytes
  }

  clear(): void {
    this.chunks = []
    this.size = 0
  }
}
