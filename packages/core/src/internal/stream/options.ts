import type { ByteStream, Options } from "../../ByteStream.ts"
import * as Args from "../arguments.ts"
import { defaultLineFormat, type LineFormat, lineFormat } from "./lines.ts"

/** A stream's options, checked and with their defaults. */
export interface Settings {
  readonly readMark: number
  readonly writeMark: number
  readonly flushTimeout: number
  readonly lines: LineFormat
}

const MARK = 64 * 1024
const FLUSH_TIMEOUT = 5_000

/** Throws a `BadArgument`. */
export const streamSettings = (options: Options): Settings => ({
  readMark: Args.integer("readHighWaterMark", options.readHighWaterMark ?? MARK, 0),
  writeMark: Args.integer("writeHighWaterMark", options.writeHighWaterMark ?? MARK, 0),
  flushTimeout: Args.millis("flushTimeout", options.flushTimeout ?? FLUSH_TIMEOUT),
  lines: lineFormat(options, defaultLineFormat)
})

/** Throws a `BadArgument`. */
export const checkStream = (name: string, stream: ByteStream): ByteStream => {
  if (typeof stream?.write === "function" && typeof stream.readFrame === "function") return stream
  throw new Args.BadArgument(name, "a ByteStream", stream)
}
