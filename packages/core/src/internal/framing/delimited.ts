import * as Result from "#effect/Result"
import type { Data } from "../../ByteStream.ts"
import type { Format, FrameError, Options } from "../../Framing.ts"
import { BadArgument } from "../arguments.ts"
import { isData, toBytes } from "../data.ts"
import { bodyOf, frameCall, limitOf } from "./format.ts"

/** It bounds what a search costs for each byte. */
const MAX_DELIMITER_BYTES = 256

const indexOf = (bytes: Uint8Array, mark: Uint8Array, from: number): number => {
  const last = bytes.length - mark.length
  for (let at = bytes.indexOf(mark[0]!, from); at >= 0 && at <= last; at = bytes.indexOf(mark[0]!, at + 1)) {
    let matched = 1
    while (matched < mark.length && bytes[at + matched] === mark[matched]) matched++
    if (matched === mark.length) return at
  }
  return -1
}

/** Throws a `BadArgument`. */
export const make = (delimiter: Data, options: Options): Format<Uint8Array, FrameError, Data> => {
  const mark = Uint8Array.from(isData(delimiter) ? toBytes(delimiter).subarray(0, MAX_DELIMITER_BYTES + 1) : [])
  if (mark.length === 0 || mark.length > MAX_DELIMITER_BYTES) {
    throw new BadArgument("delimiter", `text or bytes, from 1 to ${MAX_DELIMITER_BYTES} bytes long`, delimiter)
  }
  const limit = limitOf(options)
  return {
    maxBytes: limit + mark.length,
    measure: (bytes, seen) => {
      const at = indexOf(bytes, mark, Math.max(0, seen - mark.length + 1))
      return at < 0 ? 0 : at + mark.length
    },
    decode: (frame) => Result.succeed(frame.subarray(0, frame.length - mark.length)),
    encode: (data) =>
      Result.flatMap(bodyOf(data, limit), (body) => {
        // The whole frame is searched, since the message's end and the delimiter's start may make one together.
        const frame = toBytes([body, mark])
        return indexOf(frame, mark, 0) === body.length
          ? Result.succeed(frame)
          : Result.fail(frameCall.error("EINVAL", undefined, "the message contains its delimiter"))
      })
  }
}
