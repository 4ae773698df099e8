import * as Framing from "@effect-uv/core/Framing"
import * as NodeDuplex from "@effect-uv/node/NodeDuplex"
import * as Context from "#effect/Context"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Result from "#effect/Result"
import * as Schema from "#effect/Schema"
import * as Stream from "#effect/Stream"
import * as FastCheck from "fast-check"
import { Duplex } from "node:stream"
import { describe, expect, it } from "vitest"
import { bytes, eventually, onBoth, runOnNode, tcpPair, text } from "./support.ts"
import { failureOf, ndjsonEncoder, numberThrough, SCHEMA_ERROR } from "../../../../test/support/effects.ts"

const Point = Schema.Struct({ name: Schema.String, at: Schema.Date })
const point = { name: "Zoë\n😀", at: new Date(0) }
const collect = (stream) => Effect.map(Stream.runCollect(stream), (chunk) => [...chunk])
const tagOf = (effect) => Effect.map(Effect.flip(effect), (error) => error._tag)
const frameOf = (format, value) =>
  Buffer.concat([Result.getOrThrow(format.encode(value))].flat().map((_) => Buffer.from(_)))

/** A stream on which `data` arrives in pieces of `size` bytes, and that then ends. */
const trickle = (data: Uint8Array | string, size = 1) => {
  let rest = Buffer.from(data)
  const read = function () {
    setImmediate(() => {
      this.push(rest.length > 0 ? rest.subarray(0, size) : null)
      rest = rest.subarray(size)
    })
  }
  return NodeDuplex.fromDuplex(new Duplex({ read, readableHighWaterMark: 0 }))
}
const parse = (format, data, size = 1) => Effect.flatMap(trickle(data, size), (_) => collect(Framing.stream(_, format)))

describe("Framing", () => {
  const formats = [
    Framing.delimited("\r\n"),
    Framing.delimited("aab"),
    ...[1, 2, 3, 4, 8, "varint"].map((prefix) => Framing.lengthPrefixed({ prefix })),
    Framing.lengthPrefixed({ littleEndian: true, includesPrefix: true })
  ]

  it("gives back what was written, however the bytes are split", () => {
    const message = FastCheck.array(FastCheck.constantFrom("a", "b", "\r", "\n", "é", "x".repeat(70)), { maxLength: 4 })
    const property = FastCheck.asyncProperty(
      FastCheck.constantFrom(...formats),
      FastCheck.array(message.map((parts) => parts.join(""))),
      FastCheck.integer({ min: 1, max: 40 }),
      async (format, all, size) => {
        const messages = all.filter((each) => Result.isSuccess(format.encode(each)))
        const wire = Buffer.concat(messages.map((each) => frameOf(format, each)))
        expect((await runOnNode(parse(format, wire, size))).map(text)).toEqual(messages)
      }
    )
    return FastCheck.assert(property, { seed: 1, numRuns: 200 })
  })

  it("writes the prefixes that other programs expect", () => {
    const head = (options, length) =>
      frameOf(Framing.lengthPrefixed(options), new Uint8Array(length))
        .toString("hex")
        .slice(0, -2 * length)
    expect(head({}, 300)).toBe("0000012c")
    expect(head({ prefix: 2, littleEndian: true }, 300)).toBe("2c01")
    expect(head({ prefix: 8 }, 300)).toBe("000000000000012c")
    expect(head({ prefix: "varint" }, 300)).toBe("ac02")
    expect(head({ includesPrefix: true }, 4)).toBe("00000008")
  })

  onBoth("a limit holds to the byte, for reading and for writing", function* () {
    const makers = [
      (_) => Framing.delimited("\r\n", _),
      Framing.lengthPrefixed,
      (_) => Framing.ndjson(Schema.Number, _)
    ]
    for (const make of makers) {
      const [fits, over] = make === makers[2] ? [1234, 12345] : ["1234", "12345"]
      const [small, large] = [make({ maxBytes: 4 }), make({})]
      const { client, peer } = yield* tcpPair
      expect(yield* tagOf(Framing.write(client, small, over))).toBe("ENOBUFS")
      yield* Effect.andThen(Framing.write(client, small, fits), Framing.write(client, large, over))
      yield* Framing.read(peer, small)
      expect(yield* tagOf(Framing.read(peer, small))).toBe("ENOBUFS")
      const kept = yield* Framing.read(peer, large)
      expect(typeof kept === "number" ? kept : text(kept)).toBe(over)
    }
  })

  onBoth("a huge prefix is refused before its message comes", function* () {
    const { client, peer } = yield* tcpPair
    yield* client.write(new Uint8Array(8).fill(255))
    expect(yield* tagOf(Framing.read(peer, Framing.lengthPrefixed({ prefix: 8 })))).toBe("ENOBUFS")
    expect(yield* tagOf(Framing.read(peer, Framing.lengthPrefixed({ prefix: "varint" })))).toBe("EPROTO")
  })

  onBoth("an interrupted read consumes nothing", function* () {
    const { client, peer } = yield* tcpPair
    const format = Framing.delimited(";")
    yield* client.write("ha")
    const reader = yield* Effect.forkChild(Framing.read(peer, format))
    yield* eventually(Effect.map(peer.bytesRead, (count) => count === 2))
    yield* Fiber.interrupt(reader)
    yield* client.write("lf;")
    expect(text(yield* Framing.read(peer, format))).toBe("half")
  })

  it("refuses a cut message, an impossible length, and a message with its delimiter", async () => {
    const failure = (format, data) => runOnNode(tagOf(parse(format, data)))
    expect(await failure(Framing.delimited(";"), "a;b")).toBe("EPROTO")
    expect(await failure(Framing.lengthPrefixed({ prefix: 1 }), "\x05abc")).toBe("EPROTO")
    expect(await failure(Framing.lengthPrefixed({ prefix: 2, includesPrefix: true }), "\0\x01")).toBe("EPROTO")
    expect(await failure(Framing.ndjson(Schema.Number), "1\n23")).toBe("EPROTO")
    expect(failureOf(Framing.delimited("aa").encode("ba"))._tag).toBe("EINVAL")
    expect(failureOf(Framing.lengthPrefixed({ prefix: 1 }).encode(new Uint8Array(256)))._tag).toBe("ENOBUFS")
    expect(failureOf(Framing.lengthPrefixed().encode(7))._tag).toBe("EINVAL")
    expect(failureOf(Framing.ndjson(Schema.Unknown).encode(undefined))._tag).toBe("NdjsonError")
  })

  onBoth("a bad option fails each use at once, by name", function* () {
    const { client } = yield* tcpPair
    const bad = {
      delimiter: Framing.delimited(""),
      maxBytes: Framing.delimited(";", { maxBytes: NaN }),
      prefix: Framing.lengthPrefixed({ prefix: 5 }),
      schema: Framing.ndjson(null)
    }
    for (const [name, format] of Object.entries(bad)) {
      for (const use of [Framing.read(client, format), Framing.write(client, format, "x")]) {
        expect((yield* Effect.flip(use)).message).toMatch(new RegExp(`EINVAL.*${name} must`))
      }
    }
  })
})

describe("NDJSON", () => {
  it("skips blank lines, takes CRLF, and survives any split of a character", async () => {
    for (const size of [1, 2, 3, 100]) {
      const lines = parse(Framing.ndjson(Schema.String), '\n \r\n"é"\r\n\n"😀"\n\n ', size)
      expect(await runOnNode(lines)).toEqual(["é", "😀"])
    }
  })

  onBoth("goes on after a line that is refused", function* () {
    const { client, peer } = yield* tcpPair
    yield* client.write(['{\n"a"\n"', Uint8Array.of(0xff), '"\n7\n'])
    const next = Framing.read(peer, Framing.ndjson(Schema.Number))
    expect(yield* Effect.replicateEffect(tagOf(next), 3)).toEqual(["NdjsonError", SCHEMA_ERROR, "NdjsonError"])
    expect(yield* next).toBe(7)
  })

  onBoth("writes the bytes that platform's codec does", function* () {
    const { client, peer } = yield* tcpPair
    yield* Effect.andThen(
      Stream.run(Stream.make(point, point), Framing.sink(client, Framing.ndjson(Point))),
      client.end
    )
    const packed = Stream.pipeThroughChannel(Stream.make(point, point), ndjsonEncoder(Point)())
    expect(text(yield* peer.readAll())).toBe(yield* Stream.mkString(Stream.decodeText(packed)))
  })

  onBoth("the channel runs platform's codec with a schema that needs a service, within the limit", function* () {
    class Factor extends Context.Service()("Factor") {}
    const scale = (n: number) => Effect.map(Effect.delay(Factor, 1), (factor) => n * factor)
    const outputSchema = numberThrough(scale)
    const through = (input) =>
      Effect.gen(function* () {
        const { client, peer } = yield* tcpPair
        yield* Effect.forkChild(Effect.andThen(peer.write(bytes("\n\n")), peer.pipeTo(peer)))
        const channel = Framing.ndjsonChannel(client, { inputSchema: Schema.Number, outputSchema, maxBytes: 5 })
        return yield* collect(Stream.pipeThroughChannel(input, channel))
      }).pipe(Effect.provideService(Factor, 10))
    expect(yield* through(Stream.make(1, 2, 3))).toEqual([10, 20, 30])
    expect(yield* tagOf(through(Stream.make(1_000_000)))).toBe("ENOBUFS")
    expect(yield* Effect.flip(through(Stream.fail("upstream")))).toBe("upstream")
  })
})
