import { Trace } from "@effect-uv/test-kit"
import { describe, expect, it } from "../../../../test/support/vitest.ts"
import { EFFECT_MAJOR } from "@effect-uv/core/major/version"
import * as Effect from "#effect/Effect"
import * as Result from "#effect/Result"
import * as FastCheck from "fast-check"
import { readFileSync } from "node:fs"
import { gzipSync } from "node:zlib"
import { BINARY, datagrams, story } from "./runs.ts"

const fixture = readFileSync(new URL("fixtures/version-1.json", import.meta.url), "utf8")
const open = (input: string | Uint8Array) => Result.getOrThrowWith(Trace.decode(input), (error) => error)
const refusal = (input: string | Uint8Array) => Result.getOrThrow(Result.flip(Trace.decode(input)))
const original = open(fixture)
/** The fixture without its checksum, so that an edit reaches the checks on values. */
const editable = fixture.replace(/,"checksum":"\w+"/, "")

describe("a saved trace", () => {
  it.effect("opens as the trace that was saved", () =>
    Effect.gen(function* () {
      const trace = yield* story
      expect(open(Trace.encode(trace))).toEqual(trace)
      expect(JSON.parse(Trace.encode(trace))).toMatchObject({ version: 2, effect: EFFECT_MAJOR })
    })
  )

  it("keeps any text and any bytes", () => {
    const text = FastCheck.oneof(FastCheck.string({ unit: "binary" }), FastCheck.constant("\ud800 alone"))
    const property = FastCheck.property(FastCheck.array(FastCheck.uint8Array()), text, (payloads, text) => {
      const sent = datagrams(payloads)
      const trace = { ...sent, events: sent.events.map((event) => ({ ...event, text })) }
      expect(open(new TextEncoder().encode(Trace.encode(trace)))).toEqual(trace)
    })
    FastCheck.assert(property, { seed: 1, numRuns: 40 })
  })

  // Never write this fixture again: it stands for the files that users have.
  it("of version 1 always opens", () => {
    expect(original.seed).toBe(1)
    expect(original.hosts.map(({ name }) => name)).toEqual(["main", "alpha", "beta"])
    expect(original.events).toHaveLength(62)
    expect(original.events.flatMap(({ fault }) => fault ?? [])).toEqual(["partition", "crash"])
    expect(original.events.find(({ packet }) => packet?.length === 256)?.packet).toMatchObject({
      protocol: "tcp",
      to: { host: "fd00::3", port: 7 },
      data: BINARY
    })
  })

  it("of version 1 is saved again as it was", () => expect(Trace.encode(original)).toBe(fixture))

  it("of version 2 opens on either Effect, and says which made it", () => {
    const trace = open(readFileSync(new URL("fixtures/version-2.json", import.meta.url)))
    expect([trace.effect, trace.seed, trace.hosts.length]).toEqual([4, 1, 3])
    expect(refusal(Trace.encode(trace).replace('"effect":4', '"effect":3')).message).toContain("checksum")
  })

  it("has zlib's CRC-32 of its values as its checksum", () => {
    const { checksum, digest, epoch, events, hosts, omitted, seed } = JSON.parse(Trace.encode(original))
    const values = [{ seed, digest, epoch, omitted, hosts }, ...events].map((value) => JSON.stringify(value))
    const zipped = gzipSync(values.join(""))
    expect(parseInt(checksum, 16)).toBe(zipped.readUInt32LE(zipped.length - 8))
  })

  const sorted = (_: string, value: unknown) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value
  it.each([
    ["white space around it", `\n\n \t${fixture}  \n\n`],
    ["CRLF", fixture.replaceAll("\n", "\r\n")],
    ["a byte-order mark", `\ufeff${fixture}`],
    ["a byte-order mark, as bytes", Buffer.from(`\ufeff${fixture}`)],
    ["UTF-16LE", Buffer.from(`\ufeff${fixture}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${fixture}`, "utf16le").swap16()],
    ["another layout and order of keys", JSON.stringify(JSON.parse(fixture), sorted, 4)],
    ["no checksum", editable]
  ])("opens with %s", (_, input) => expect(open(input)).toEqual(original))

  it.each([
    ["", "it is empty"],
    [fixture.slice(0, 900), "cut short"],
    ["[]", 'lacks "format"'],
    [Uint8Array.of(0x7b, 0xff), "not UTF-8"],
    [null as never, "the input must be text or bytes, got null"],
    [fixture.replace("crashes", "crushes"), "checksum does not match"],
    [editable.replace('"version":1', '"version":0'), "version must be one of 1, 2, got 0"],
    [editable.replace('"time":0', '"time":"0"'), 'events[0].time must be a number from 0 up, got "0"'],
    [editable.replace('"time":0', '"time":5'), "events[1].time must be a number from 5 up, got 0"],
    [editable.replace('"host":"alpha"', '"host":"omega"'), "events[0].host must be one of the hosts"],
    [editable.replace('"port":7', '"port":70000'), "packet.to.port must be an integer from 0 to 65535"],
    [editable.replace('"host":"10.0.0.2"', '"host":"alpha"'), "packet.to.host must be an IP address"],
    [editable.replace('"length":256', '"length":255'), "packet.data must be 255 bytes in base64"],
    [editable.replace('"length":0', '"length":1e15'), "packet.length must be an integer from 0 to 1048576"],
    [editable.replace('"kind"', '"__proto__":1,"kind"'), 'events[0] has the unknown field "__proto__"']
  ])("says what is damaged (%#)", (input, message) => {
    expect(refusal(input)).toMatchObject({ _tag: "TraceDecodeError", reason: "Damaged" })
    expect(refusal(input).message).toContain(message)
  })

  it("of a later version is refused as that, whatever else it holds", () => {
    const error = refusal('{"format":"effect-uv-trace","version":3,"frames":[]}')
    expect(error.reason).toBe("Version")
    expect(error.message).toContain("format version 3")
  })

  it("is refused past its limits", () => {
    expect(refusal(new Uint8Array(500 * 1024 * 1024 + 1)).reason).toBe("TooLarge")
    expect(refusal(`{"format":"effect-uv-trace","version":1,"events":[${"0,".repeat(1e6)}0]}`).reason).toBe("TooLarge")
  })

  const mutations = (text: string) => {
    const bytes = Buffer.from(text)
    const insertion = FastCheck.oneof(
      FastCheck.uint8Array({ maxLength: 2 }),
      FastCheck.constantFrom(...'019-e.",:[]{} A').map((c) => Buffer.from(c))
    )
    const place = FastCheck.noBias(FastCheck.nat(bytes.length))
    return FastCheck.tuple(place, FastCheck.nat(2), insertion).map(([at, cut, added]) =>
      Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + cut)])
    )
  }

  it("is never misread after a mutation", () => {
    for (const bytes of FastCheck.sample(mutations(fixture), { seed: 2, numRuns: 1000 })) {
      Result.match(Trace.decode(bytes), {
        onSuccess: (trace) => expect(trace).toEqual(original),
        onFailure: (error) => expect(error).toBeInstanceOf(Trace.DecodeError)
      })
    }
  })

  it("can be exported and saved again whenever it opens", () => {
    const opened = FastCheck.sample(mutations(editable), { seed: 3, numRuns: 600 }).flatMap((bytes) =>
      Result.match(Trace.decode(bytes), { onFailure: () => [], onSuccess: (trace) => [trace] })
    )
    expect(opened.length).toBeGreaterThan(50)
    for (const trace of opened) {
      for (const exported of [Trace.toText, Trace.toHtml, Trace.toPcap]) expect(exported(trace)).not.toHaveLength(0)
      expect(Trace.encode(open(Trace.encode(trace)))).toBe(Trace.encode(trace))
    }
  })
})
