/** The lines of NDJSON, before they are parsed. */
import * as Result from "#effect/Result"
import * as Stream from "#effect/Stream"
import type { ByteStream, Data, StreamError } from "../../ByteStream.ts"
import type { Format, FrameError, Options } from "../../Framing.ts"
import * as formats from "./format.ts"

const LF = 0x0a

const isBlank = (byte: number): boolean => byte === LF || byte === 0x0d || byte === 0x20 || byte === 0x09

/** Whole lines, with their newline. Blank ones join the next, since JSON may begin with white space. */
export const lines = (options: Options): Format<Uint8Array, FrameError, Data> => {
  const limit = formats.limitOf(options)
  return {
    maxBytes: limit + 1,
    measure: (bytes, seen, isLast) => {
      let end = bytes.indexOf(LF, seen)
      if (end < 0 && !isLast) return 0
      // Every line that ended before `seen` was blank, and is not searched again.
      let from = seen === 0 ? 0 : bytes.lastIndexOf(LF, seen - 1) + 1
      while (from < bytes.length && isBlank(bytes[from]!)) from++
      if (from === bytes.length) return isLast ? formats.endOfStream() : 0
      if (end >= 0 && from > end) end = bytes.indexOf(LF, from)
      return end + 1
    },
    decode: Result.succeed,
    encode: (data) => Result.map(formats.bodyOf(data, limit), (body) => [body, "\n"])
  }
}

/** A stream's lines, each without the blank ones before it. */
export const trimmedLines = (
  stream: ByteStream,
  options: Options
): Stream.Stream<Uint8Array, FrameError | StreamError> =>
  Stream.map(
    formats.stream(
      stream,
      formats.checked(() => lines(options))
    ),
    (line) => line.subarray(line.findIndex((byte) => !isBlank(byte)))
  )
