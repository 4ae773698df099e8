import * as Result from "#effect/Result"
import type { Data } from "../../ByteStream.ts"
import type { Format, FrameError, PrefixOptions } from "../../Framing.ts"
import * as Args from "../arguments.ts"
import { bodyOf, frameCall, limitOf, tooLong } from "./format.ts"

/** One way to write a length. */
interface Prefix {
  readonly maxWidth: number
  readonly maxLength: number
  /** How many of the first bytes are the prefix: 0 if more have to come, and -1 if there is none. */
  width(bytes: Uint8Array): number
  read(bytes: Uint8Array, width: number): number
  write(length: number): Uint8Array
}

const fixed = (width: number, isLittleEndian: boolean, added: number): Prefix => {
  const weights = Array.from({ length: width }, (_, i) => 256 ** (isLittleEndian ? i : width - 1 - i))
  return {
    maxWidth: width,
    maxLength: 256 ** width - 1 - added,
    width: (bytes) => (bytes.length < width ? 0 : width),
    read: (bytes) => weights.reduce((sum, weight, i) => sum + weight * bytes[i]!, 0) - added,
    write: (length) => Uint8Array.from(weights, (weight) => Math.floor((length + added) / weight) % 256)
  }
}

const VARINT_BYTES = 5

const varint: Prefix = {
  maxWidth: VARINT_BYTES,
  maxLength: Infinity,
  width: (bytes) => {
    const width = bytes.subarray(0, VARINT_BYTES).findIndex((byte) => byte < 0x80) + 1
    return width === 0 && bytes.length >= VARINT_BYTES ? -1 : width
  },
  read: (bytes, width) => bytes.subarray(0, width).reduceRight((sum, byte) => sum * 0x80 + (byte & 0x7f), 0),
  write: (length) => {
    const bytes: Array<number> = []
    for (; length >= 0x80; length >>>= 7) bytes.push((length & 0x7f) | 0x80)
    return Uint8Array.of(...bytes, length)
  }
}

const prefixOf = (options: PrefixOptions): Prefix => {
  const width = Args.oneOf("prefix", options.prefix ?? 4, [1, 2, 3, 4, 8, "varint"])
  const isLittleEndian = Args.boolean("littleEndian", options.littleEndian ?? false)
  const isIncluded = Args.boolean("includesPrefix", options.includesPrefix ?? false)
  if (width !== "varint") return fixed(width, isLittleEndian, isIncluded ? width : 0)
  if (isIncluded) throw new Args.BadArgument("includesPrefix", "false with a varint", isIncluded)
  return varint
}

/** Throws a `BadArgument`. */
export const make = (options: PrefixOptions): Format<Uint8Array, FrameError, Data> => {
  const wanted = limitOf(options)
  const prefix = prefixOf(options)
  const limit = Math.min(wanted, prefix.maxLength)
  return {
    maxBytes: limit + prefix.maxWidth,
    measure: (bytes) => {
      const width = prefix.width(bytes)
      if (width === 0) return 0
      const length = width < 0 ? -1 : prefix.read(bytes, width)
      if (length < 0) return frameCall.error("EPROTO", undefined, "the prefix is not a length")
      return length > limit ? tooLong(limit) : width + length
    },
    decode: (frame) => Result.succeed(frame.subarray(prefix.width(frame))),
    encode: (data) => Result.map(bodyOf(data, limit), (body) => [prefix.write(body.length), body])
  }
}
