/** Hostile bytes for each format's parser, called as `readFrame` calls it. */
import { Framing, type ByteStream } from "@effect-uv/core"
import * as Result from "#effect/Result"
import * as Schema from "#effect/Schema"
import * as fc from "fast-check"
import { describe, expect, it } from "vitest"
import { SCHEMA_ERROR } from "../../../test/support/effects.ts"

const maxBytes = 12
const numRuns = Number(process.env.FUZZ_RUNS ?? 500)
const formats: Record<string, ByteStream.Parser<unknown, { readonly _tag: string }>> = {
  "a delimiter": Framing.delimited("\n", { maxBytes }),
  "a delimiter that overlaps itself": Framing.delimited("11\n11", { maxBytes }),
  "lines of JSON": Framing.ndjson(Schema.Number, { maxBytes }),
  "a prefix that counts itself": Framing.lengthPrefixed({ prefix: 2, includesPrefix: true, maxBytes }),
  "a little-endian prefix": Framing.lengthPrefixed({ prefix: 8, littleEndian: true, maxBytes }),
  ...Object.fromEntries(
    ([1, 2, 3, 4, 8, "varint"] as const).map((prefix) => [
      `prefix ${prefix}`,
      Framing.lengthPrefixed({ prefix, maxBytes })
    ])
  )
}

const telling = fc.constantFrom(
  [0],
  [0, 0, 0],
  [0, 0, 0, 0, 0, 0, 0],
  [1],
  [2],
  [12],
  [13],
  [0x80],
  [0xff],
  [0xc3],
  ...["\n", "\r", " ", "1", "11\n", "[", '"'].map((text) => [...Buffer.from(text)])
)
const hostile = fc.array(fc.oneof({ arbitrary: telling, weight: 9 }, fc.array(fc.nat(255), { maxLength: 2 })), {
  maxLength: 30,
  size: "max"
})

/** The values and errors that `bytes` give when they arrive `step` at a time. */
const parse = (format: (typeof formats)[string], bytes: Uint8Array, step: number): Array<unknown> => {
  const results: Array<unknown> = []
  for (let start = 0, seen = 0, end = 0; start < bytes.length;) {
    if (end === start + seen) end = Math.min(end + step, bytes.length)
    const length = format.measure(bytes.subarray(start, end), seen, end === bytes.length)
    if (typeof length !== "number") return [...results, length._tag]
    expect(Number.isInteger(length) && length >= 0, `a length of ${length}`).toBe(true)
    if (length > format.maxBytes || (length === 0 && end - start >= format.maxBytes)) return [...results, "ENOBUFS"]
    if (start + length > bytes.length || (length === 0 && end === bytes.length)) return [...results, "EPROTO"]
    seen = length === 0 ? end - start : 0
    if (length === 0) continue
    results.push(Result.getOrElse(format.decode(bytes.slice(start, start + length)), ({ _tag }) => _tag))
    start += length
    end = Math.max(end, start)
  }
  return results
}

describe("hostile bytes give messages within the limit or typed errors, however they are split", () => {
  it.each(Object.entries(formats))("%s", (_, format) => {
    let messages = 0
    const property = fc.property(hostile, fc.integer({ min: 1, max: 5 }), (pieces, step) => {
      const bytes = Uint8Array.from(pieces.flat())
      const results = parse(format, bytes, Infinity)
      expect(parse(format, bytes, step)).toEqual(results)
      for (const result of results) {
        if (typeof result === "string")
          expect(["EOF", "ENOBUFS", "EPROTO", "NdjsonError", SCHEMA_ERROR]).toContain(result)
        else messages++
        if (result instanceof Uint8Array) expect(result.length).toBeLessThanOrEqual(maxBytes)
      }
    })
    fc.assert(property, { seed: 1, numRuns })
    expect(messages).toBeGreaterThan(0)
  })
})
