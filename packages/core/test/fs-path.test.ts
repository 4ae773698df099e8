import * as Fs from "@effect-uv/core/Fs"
import * as Result from "#effect/Result"
import * as FastCheck from "fast-check"
import { describe, expect, it } from "vitest"

const EDGES = [
  0x2f, 0x61, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbb, 0xbd, 0xbf, 0xc0, 0xc2, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5
]
const UNITS = ["a", "é", "\ud83d", "\udc00", "\udc80", "\udca9", "\udcc3", "\udced", "\udcff", "\ufffd", "\ufeff"]
const runs = { seed: 1, numRuns: 5000 }

describe("paths as bytes", () => {
  it("gives any bytes back", () => {
    const holds = (bytes) =>
      expect([...Result.getOrThrow(Fs.pathToBytes(Fs.pathFromBytes(Uint8Array.from(bytes))))]).toEqual(bytes)
    FastCheck.assert(
      FastCheck.property(FastCheck.array(FastCheck.constantFrom(...EDGES)), (b) => void holds(b)),
      runs
    )
  })

  it("has no two strings for the same bytes", () => {
    const text = FastCheck.array(FastCheck.constantFrom(...UNITS), { maxLength: 4 }).map((units) => units.join(""))
    const holds = (path) =>
      Result.match(Fs.pathToBytes(path), {
        onFailure: (error) => error._tag === "EINVAL" && /\p{Surrogate}/u.test(path),
        onSuccess: (bytes) => Fs.pathFromBytes(bytes) === path
      })
    FastCheck.assert(FastCheck.property(text, holds), runs)
  })

  it("decodes what is UTF-8, and escapes each other byte", () => {
    const bytes = Uint8Array.of(0xc3, 0xa9, 0xe9, 0xf0, 0x9f, 0x92, 0x80, 0xed, 0xa0, 0x80, 0xe2, 0x82)
    expect(Fs.pathFromBytes(bytes)).toBe("é\udce9💀\udced\udca0\udc80\udce2\udc82")
  })
})
