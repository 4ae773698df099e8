import * as Os from "@effect-uv/core/Os"
import * as Result from "#effect/Result"
import * as FastCheck from "fast-check"
import { describe, expect, it } from "vitest"
import { failureOf } from "../../../test/support/effects.ts"

const encode = (text) => Result.getOrThrow(Os.toWtf8(text))
const decode = (bytes) => Result.merge(Os.fromWtf8(Uint8Array.from(bytes)))
const options = { seed: 1, numRuns: 500 }

describe("WTF-8", () => {
  it("is UTF-8 for well-formed text", () =>
    FastCheck.assert(
      FastCheck.property(FastCheck.fullUnicodeString(), (text) => {
        expect(encode(text)).toEqual(new TextEncoder().encode(text))
      }),
      options
    ))

  it("gives back any string, lone surrogates included", () => {
    const unit = FastCheck.oneof(FastCheck.nat(0xffff), FastCheck.integer({ min: 0xd7ff, max: 0xe000 }))
    FastCheck.assert(
      FastCheck.property(FastCheck.array(unit), (units) => {
        const text = String.fromCharCode(...units)
        expect(decode(encode(text))).toBe(text)
      }),
      options
    )
    expect([...encode("\ud800")]).toEqual([0xed, 0xa0, 0x80])
    const long = "\ufeffa\udc00😀".repeat(100_000)
    expect(decode(encode(long)) === long).toBe(true)
  })

  it.each([
    ["a stray continuation", [0x41, 0x80], 1],
    ["a cut sequence", [0xe2, 0x82], 0],
    ["an overlong form", [0xc0, 0x80], 0],
    ["a code point past the last", [0xf4, 0x90, 0x80, 0x80], 0],
    ["a byte that leads nothing", [0xff], 0],
    ["a pair written as two", [0xed, 0xa0, 0xbd, 0xed, 0xb8, 0x80], 3]
  ])("refuses %s", (_, bytes, at) => expect(decode(bytes)).toMatchObject({ _tag: "EILSEQ", detail: `at byte ${at}` }))

  it("refuses the wrong type", () => {
    expect([Os.toWtf8(5), Os.fromWtf8("text")].map((result) => failureOf(result)._tag)).toEqual(["EINVAL", "EINVAL"])
  })
})
