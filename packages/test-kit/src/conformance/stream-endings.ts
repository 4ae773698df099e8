/** Streams at their limits and their ends. One that breaks must never look like one that ended. */
import type { Parser } from "@effect-uv/core/ByteStream"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Fiber from "#effect/Fiber"
import * as Result from "#effect/Result"
import * as Stream from "#effect/Stream"
import * as Cause from "#effect/Cause"
import { equal, eventually, fails, ok, started, text } from "./assert.ts"
import { type Case, test } from "./case.ts"
import { tcpPair } from "./sockets.ts"

/** A frame is a digit, and then that many bytes. */
const counted: Parser<string> = {
  maxBytes: 5,
  measure: (bytes) => bytes[0]! - "0".charCodeAt(0) + 1,
  decode: (frame) => Result.succeed(text(frame.subarray(1)))
}

export const endingCases: ReadonlyArray<Case> = [
  test("a reset fails a Stream of bytes or of lines", function* () {
    for (const name of ["stream", "lines"] as const) {
      const { client, peer } = yield* tcpPair()
      const reading = yield* started(Stream.runDrain<unknown, unknown, never>(client[name]))
      yield* peer.reset
      yield* fails(Fiber.join(reading), "ECONNRESET")
    }
  }),

  test("a reset fails pipeTo, which holds off other readers, and does not end its target", function* () {
    const [source, target] = [yield* tcpPair(), yield* tcpPair()]
    const piping = yield* started(source.client.pipeTo(target.client))
    yield* source.peer.write("before\n")
    equal(yield* target.peer.readLine, "before")
    yield* fails(source.client.read, "EALREADY")
    yield* source.peer.reset
    yield* fails(Fiber.join(piping), "ECONNRESET")
    equal(yield* target.client.isWritable, true)
  }),

  test("a frame that is cut short is EPROTO, one too long is ENOBUFS, and both stay readable", function* () {
    for (const [rest, code] of [
      ["4abc", "EPROTO"],
      ["5abcde", "ENOBUFS"]
    ] as const) {
      const { client, peer } = yield* tcpPair()
      yield* Effect.andThen(peer.write(`4full0${rest}`), peer.end)
      equal([yield* client.readFrame(counted), yield* client.readFrame(counted)], ["full", ""])
      yield* fails(client.readFrame(counted), code)
      equal(text(yield* client.readAll()), rest)
    }
  }),

  test("a parser that throws or gives no length is the reader's defect, and consumes nothing", function* () {
    const { client, peer } = yield* tcpPair()
    yield* peer.write("1a")
    for (const measure of [() => -1, () => 0.5, (): number => JSON.parse("{")]) {
      const exit = yield* Effect.exit(client.readFrame({ ...counted, measure }))
      ok(Exit.isFailure(exit) && Cause.hasDies(exit.cause), "the read dies")
    }
    equal(yield* client.readFrame(counted), "a")
  }),

  test("a line is refused as soon as it is too long, before its end comes", function* () {
    const { client, peer } = yield* tcpPair({ maxLineBytes: 4 })
    yield* peer.write("\uFEFFfour\r\nfar too long")
    equal(yield* client.readLine, "four")
    yield* fails(client.readLine, "ENOBUFS")
  }),

  test("a stream is readable until its last byte is taken, and the end is seen", function* () {
    const { client, peer } = yield* tcpPair()
    yield* Effect.andThen(peer.write("ab"), peer.end)
    yield* client.readExactly(1)
    yield* fails(client.readExactly(2), "EOF")
    equal(yield* client.isReadable, true)
    yield* client.read
    yield* eventually(Effect.map(client.isReadable, (isReadable) => !isReadable))
  }),

  test("tryWrite keeps its place behind corked bytes, is counted, and is EPIPE after end", function* () {
    const { client, peer } = yield* tcpPair()
    yield* Effect.all([client.cork, client.write("first ")])
    yield* fails(client.tryWrite("second"), "EAGAIN")
    yield* Effect.all([client.uncork, client.flush])
    equal([yield* client.tryWrite("second"), yield* client.bytesWritten], [6, 12])
    yield* client.end
    yield* fails(client.tryWrite("third"), "EPIPE")
    equal(text(yield* peer.readAll()), "first second")
  }),

  test("a cork gives way at the mark, so that a writer cannot wait for ever", function* () {
    const { client, peer } = yield* tcpPair({ writeHighWaterMark: 4 })
    yield* Effect.all([client.cork, client.write("over the mark\n"), client.write("x")])
    equal(yield* peer.readLine, "over the mark")
  }),

  test("UTF-16 of either order is split only at a whole newline", function* () {
    for (const isLittle of [true, false]) {
      const lines = ["\u0a41\u4100", "\u0100\u0a01\u010a"]
      const whole = `\uFEFF${lines.join("\r\n")}`
      const data = new DataView(new ArrayBuffer(2 * whole.length))
      for (let i = 0; i < whole.length; i++) data.setUint16(2 * i, whole.charCodeAt(i), isLittle)
      const { client, peer } = yield* tcpPair()
      yield* Effect.andThen(peer.write(new Uint8Array(data.buffer)), peer.end)
      equal([yield* client.readLine, yield* client.readLine], lines)
    }
  })
]
