import { Trace } from "@effect-uv/test-kit"
import { describe, expect, it } from "../../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import { Script } from "node:vm"
import { datagrams, MARKUP, story } from "./runs.ts"
import * as Result from "#effect/Result"

describe("Trace.toHtml", () => {
  it.effect("holds the whole trace and a script that stands alone, and lets no text become markup", () =>
    Effect.gen(function* () {
      const trace = yield* story
      const page = Trace.toHtml(trace, { title: MARKUP, summary: MARKUP })
      expect(page).not.toMatch(/<img|<!--/)
      const [data, code, ...others] = Array.from(page.matchAll(/<script[^>]*>(.*?)<\/script>/gs), (match) => match[1]!)
      expect(others).toEqual([])
      expect(Result.getOrThrow(Trace.decode(data!))).toEqual(trace)
      expect(() => new Script(code!)).not.toThrow()
      expect(code).not.toMatch(/import/)
    })
  )
})

describe("Trace.toPcap", () => {
  it("writes a datagram byte for byte", () => {
    const expected = [
      "d4c3b2a1 0200 0400 00000000 00000000 00000400 65000000",
      "00f15365 00000000 1f000000 1f000000",
      "4500 001f 0000 4000 40 11 26cc 0a000001 0a000002",
      "9c40 9c41 000b eef0",
      "616263"
    ]
    const file = Trace.toPcap(datagrams([new TextEncoder().encode("abc")]))
    expect(Buffer.from(file).toString("hex")).toBe(expected.join("").replaceAll(" ", ""))
  })

  it("leaves pipes out", () => {
    const trace = datagrams([Uint8Array.of(1)], "/run/a", "/run/b")
    const events = trace.events.map(({ packet, ...event }) => ({
      ...event,
      ...(packet && { packet: { ...packet, protocol: "pipe" as const } })
    }))
    expect(Trace.toPcap({ ...trace, events })).toHaveLength(24)
  })
})
