/** WTF-8 is UTF-8 in which a lone surrogate is encoded like any other code point, so that every string has a form. */
import * as Result from "#effect/Result"
import * as UvError from "../../UvError.ts"
import { BadArgument } from "../arguments.ts"
import { isData } from "../data.ts"

/** What a conversion can fail with. `EILSEQ` means that the bytes are not WTF-8. */
export type Wtf8Error = UvError.UvError<"EILSEQ" | "EINVAL">

const SMALLEST = [0, 0, 0x80, 0x800, 0x10000]
const LEAD = [0, 0, 0xc0, 0xe0, 0xf0]
/** Code points for one call of `String.fromCodePoint`, whose arguments go on the stack. */
const BATCH = 4096

const sizeOf = (point: number): number => (point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4)

const refuse = (syscall: string, { detail }: BadArgument): Result.Result<never, UvError.UvError<"EINVAL">> =>
  Result.fail(UvError.make("EINVAL", { syscall, detail }))

/**
 * A string, which is UTF-16, as WTF-8. Unlike `TextEncoder` it keeps lone surrogates.
 *
 * @example
 * Os.toWtf8("\ud800") // Result.succeed(Uint8Array [0xed, 0xa0, 0x80])
 */
export const toWtf8 = (text: string): Result.Result<Uint8Array, UvError.UvError<"EINVAL">> => {
  if (typeof text !== "string") return refuse("utf16_to_wtf8", new BadArgument("text", "a string", text))
  let length = 0
  for (const character of text) length += sizeOf(character.codePointAt(0)!)
  const bytes = new Uint8Array(length)
  let at = 0
  for (const character of text) {
    const point = character.codePointAt(0)!
    const size = sizeOf(point)
    bytes[at++] = LEAD[size]! | (point >> (6 * (size - 1)))
    for (let left = size - 2; left >= 0; left--) bytes[at++] = 0x80 | ((point >> (6 * left)) & 0x3f)
  }
  return Result.succeed(bytes)
}

/** The code point that begins at `at`, or -1. */
const decodeAt = (bytes: Uint8Array, at: number): number => {
  const first = bytes[at]!
  if (first < 0x80) return first
  const size = Math.clz32(~(first << 24))
  if (size < 2 || size > 4 || at + size > bytes.length) return -1
  let point = first & (0x7f >> size)
  for (let i = at + 1; i < at + size; i++) {
    if ((bytes[i]! & 0xc0) !== 0x80) return -1
    point = (point << 6) | (bytes[i]! & 0x3f)
  }
  return point < SMALLEST[size]! || point > 0x10ffff ? -1 : point
}

/** WTF-8 as a string. Overlong forms, and a surrogate pair that is written as two, fail with `EILSEQ`. */
export const fromWtf8 = (bytes: Uint8Array): Result.Result<string, Wtf8Error> => {
  const syscall = "wtf8_to_utf16"
  if (!isData(bytes) || !ArrayBuffer.isView(bytes))
    return refuse(syscall, new BadArgument("bytes", "a Uint8Array", bytes))
  const points: Array<number> = []
  let text = ""
  for (let at = 0, last = 0; at < bytes.length; at += sizeOf(last)) {
    const point = decodeAt(bytes, at)
    const isPair = last >> 10 === 0xd800 >> 10 && point >> 10 === 0xdc00 >> 10
    if (point < 0 || isPair) return Result.fail(UvError.make("EILSEQ", { syscall, detail: `at byte ${at}` }))
    if (points.push((last = point)) === BATCH) text += String.fromCodePoint(...points.splice(0))
  }
  return Result.succeed(text + String.fromCodePoint(...points))
}
