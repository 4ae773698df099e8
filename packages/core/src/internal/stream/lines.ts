import type { LineOptions } from "../../ByteStream.ts"
import { Failure } from "../../driver/failure.ts"
import * as Args from "../arguments.ts"
import type { ByteQueue } from "./byte-queue.ts"

const LF = 0x0a
const CR = 0x0d

/** How bytes become lines. */
export interface LineFormat {
  readonly decoder: TextDecoder
  /** Whether the user chose the encoding. If not, a byte-order mark may. */
  readonly isNamed: boolean
  readonly maxBytes: number
  readonly requireNewline: boolean
}

const makeDecoder = (encoding: string, fatal: boolean): TextDecoder => {
  try {
    // Only the stream's first mark is one; later, U+FEFF is text.
    return new TextDecoder(encoding, { fatal, ignoreBOM: true })
  } catch {
    throw new Args.BadArgument("encoding", "a label that TextDecoder knows", encoding)
  }
}

export const defaultLineFormat: LineFormat = {
  decoder: makeDecoder("utf-8", false),
  isNamed: false,
  maxBytes: 16 * 1024 * 1024,
  requireNewline: false
}

/** Well under the longest string that a JavaScript engine can make. */
const MAX_LINE_BYTES = 256 * 1024 * 1024

/** `base`, changed by the options that are given. Throws a `BadArgument`. */
export const lineFormat = (options: LineOptions, base: LineFormat): LineFormat => {
  const { encoding, maxLineBytes, requireNewline, strictEncoding } = options
  const keepsDecoder = encoding === undefined && strictEncoding === undefined
  if (keepsDecoder && maxLineBytes === undefined && requireNewline === undefined) return base
  const fatal = Args.boolean("strictEncoding", strictEncoding ?? base.decoder.fatal)
  return {
    decoder: keepsDecoder ? base.decoder : makeDecoder(encoding ?? base.decoder.encoding, fatal),
    isNamed: base.isNamed || encoding !== undefined,
    maxBytes: Args.integer("maxLineBytes", maxLineBytes ?? base.maxBytes, 0, MAX_LINE_BYTES),
    requireNewline: Args.boolean("requireNewline", requireNewline ?? base.requireNewline)
  }
}

const marks = [
  { encoding: "utf-8", bytes: [0xef, 0xbb, 0xbf] },
  { encoding: "utf-16le", bytes: [0xff, 0xfe] },
  { encoding: "utf-16be", bytes: [0xfe, 0xff] }
] as const

/** Finds the line at the front of a stream's unread bytes. It remembers its place, so a trickled line costs O(n). */
export class LineScanner {
  /** The line that `scan` last found, and the bytes that it spans. */
  text = ""
  length = 0

  private format: LineFormat | undefined = undefined
  /** The stream offset that `scanned` and `length` count from. */
  private position = -1
  private scanned = 0
  /** The encoding that the stream's byte-order mark stands for. */
  private marked: string | undefined = undefined
  private decoder = defaultLineFormat.decoder
  /** The bytes in a code unit, and the index of its low byte. */
  private unit = 1
  private low = 0

  /** `true` once `text` holds a line, `false` if more bytes are needed, or why no line can come. */
  scan(bytes: ByteQueue, position: number, format: LineFormat, isComplete: boolean): boolean | Failure {
    if (position !== this.position || format !== this.format) {
      if (format !== this.format) this.use(format)
      this.position = position
      this.scanned = this.length = 0
    }
    if (this.length > 0) return true

    const from = position === 0 ? this.readMark(bytes, format) : 0
    const newline = this.findNewline(bytes, Math.max(from, this.scanned))
    const { unit } = this
    if (newline < 0 && !isComplete) {
      // What is here could still be a whole line followed by half of its ending, or half a byte-order mark.
      return bytes.size - from > format.maxBytes + 2 * unit ? tooLong(format) : false
    }
    if (newline < 0 && bytes.size === from) return false
    if (newline < 0 && format.requireNewline) return new Failure("EOF", `${bytes.size} bytes were left with no newline`)

    let to = newline < 0 ? bytes.size : newline
    if (newline - unit >= from && this.isUnit(bytes, newline - unit, CR)) to -= unit
    if (to - from > format.maxBytes) return tooLong(format)
    try {
      this.text = this.decoder.decode(bytes.buffer.subarray(bytes.start + from, bytes.start + to))
    } catch {
      return new Failure("EILSEQ", `the line at byte ${position} is not valid ${this.decoder.encoding}`)
    }
    this.length = newline < 0 ? bytes.size : newline + unit
    return true
  }

  private use(format: LineFormat): void {
    const { decoder, isNamed } = format
    // As in the Encoding standard, a mark also settles the byte order of a stream that was named "utf-16".
    const follows = !isNamed || (decoder.encoding.startsWith("utf-16") && this.marked?.startsWith("utf-16"))
    const encoding = (follows ? this.marked : undefined) ?? decoder.encoding
    this.format = format
    this.decoder = encoding === decoder.encoding ? decoder : makeDecoder(encoding, decoder.fatal)
    this.unit = encoding.startsWith("utf-16") ? 2 : 1
    this.low = encoding === "utf-16be" ? 1 : 0
  }

  /** The length of the byte-order mark at the front, if there is one for the encoding in use. */
  private readMark(bytes: ByteQueue, format: LineFormat): number {
    const mark = marks.find(
      (mark) => bytes.size >= mark.bytes.length && mark.bytes.every((byte, i) => bytes.buffer[bytes.start + i] === byte)
    )
    if (mark === undefined) return 0
    if (this.marked === undefined) {
      this.marked = mark.encoding
      this.scanned = 0
      this.use(format)
    }
    return this.decoder.encoding === mark.encoding ? mark.bytes.length : 0
  }

  private findNewline(bytes: ByteQueue, from: number): number {
    const { low, unit } = this
    const size = bytes.size - (bytes.size % unit)
    // The search must not run on through the buffer's spare room, which for a long line is as large as the line.
    const view = bytes.end === bytes.buffer.length ? bytes.buffer : bytes.buffer.subarray(0, bytes.end)
    for (let at = view.indexOf(LF, bytes.start + from); at >= 0; at = view.indexOf(LF, at + 1)) {
      const offset = at - bytes.start - low
      if (offset % unit === 0 && offset < size && this.isUnit(bytes, offset, LF)) return offset
    }
    this.scanned = size
    return -1
  }

  private isUnit({ buffer, start }: ByteQueue, offset: number, value: number): boolean {
    return (
      buffer[start + offset + this.low] === value && (this.unit === 1 || buffer[start + offset + 1 - this.low] === 0)
    )
  }
}

const tooLong = (format: LineFormat): Failure =>
  new Failure("ENOBUFS", `the line is longer than maxLineBytes, ${format.maxBytes}`)
