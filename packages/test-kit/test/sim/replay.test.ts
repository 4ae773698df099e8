import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import { describe, expect, it } from "../../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import * as Result from "#effect/Result"
import * as fc from "fast-check"
import { decodeReplay, encodeReplay } from "../../src/internal/replay.ts"
import { mixText, toHex } from "../../src/world/hash.ts"
import { chatter } from "./support.ts"

const faults = Faults.combine(
  Faults.chaos,
  Faults.make({ latency: 3 }),
  Faults.failCall("connect", "EPERM", { nth: 2 })
)
const original = await Effect.runPromise(Sim.run(chatter, { seed: 9, faults, quiet: true }))
const replay = (text, program = chatter) => Sim.run(program, { replay: text, quiet: true })
const sealed = (json) => {
  const body = `uv1.${Buffer.from(JSON.stringify(json)).toString("base64url")}.`
  return `${body}.${toHex(mixText(0, body))}`
}

describe("a replay string", () => {
  it.effect("carries its seed and faults, also through wrapping, CRLF and a byte-order mark", () =>
    Effect.gen(function* () {
      for (const text of [original.replay, `\ufeff  ${original.replay.replace(/.{40}/g, "$&\r\n\t")} \n`]) {
        const { digest, exit, replay: again, seed } = yield* replay(text)
        expect([seed, digest, exit, again]).toEqual([9, original.digest, original.exit, original.replay])
      }
    })
  )

  it.effect("says where a changed program leaves it", () =>
    Effect.gen(function* () {
      const longer = yield* Effect.flip(replay(original.replay, Effect.andThen(Sim.note("a new step"), chatter)))
      expect(longer).toMatchObject({ reason: "Diverged", message: expect.stringMatching(/event[^]*a new step/) })
      expect((yield* Effect.flip(replay(original.replay, Effect.void))).message).toMatch(/now ends before that/)
    })
  )

  it.effect("is refused when it is damaged or of a later format", () =>
    Effect.gen(function* () {
      const end = [1, 1, ""]
      for (const [text, pattern] of [
        ["", /does not begin/],
        [42, /not a string/],
        [original.replay.slice(0, -20), /checksum/],
        ["uv1.".padEnd(2_000_000, "a"), /longer than/],
        [sealed({ s: "one", p: "none", e: end }), /not a run/],
        [sealed({ s: 1, p: "none", f: { reset: 7 }, e: end }), /"reset" must be from 0 to 1/],
        [sealed({ s: 1, p: "none", x: [{ call: "read", nth: 1, code: "\u001b[2J" }], e: end }), /not a run/],
        [original.replay.replace(/^uv\d/, "uv3"), /format 3.*upgrade/]
      ]) {
        expect(yield* Effect.flip(replay(text))).toMatchObject({
          _tag: "ReplayError",
          message: expect.stringMatching(pattern)
        })
      }
    })
  )

  it("survives no change to a character", () => {
    const text = original.replay
    const change = fc.tuple(fc.nat(text.length - 1), fc.nat(2), fc.stringMatching(/^[!-~]{0,2}$/))
    fc.assert(
      fc.property(change, ([at, length, insert]) => {
        const changed = text.slice(0, at) + insert + text.slice(at + length)
        // A quote or the like may stand before or after the whole string.
        return changed.includes(text) || Result.merge(decodeReplay(changed))._tag === "ReplayError"
      }),
      { seed: 1, numRuns: 3_000 }
    )
  })

  it("gives a plan or a typed error for any contents under a right checksum", () => {
    const field = fc.oneof(fc.jsonValue({ maxDepth: 3 }), fc.constantFrom(1, "none", [1, 1, ""], [["a", [1]]]))
    const stored = fc.dictionary(fc.constantFrom(..."mspfxcltie"), field, { maxKeys: 2 })
    fc.assert(
      fc.property(stored, (fields) =>
        Result.match(decodeReplay(sealed({ s: 1, p: "none", e: [1, 1, ""], ...fields })), {
          onFailure: (error) => error._tag === "ReplayError",
          onSuccess: (value) => Result.isSuccess(decodeReplay(encodeReplay(value)))
        })
      ),
      { seed: 1, numRuns: 3_000 }
    )
  })
})
