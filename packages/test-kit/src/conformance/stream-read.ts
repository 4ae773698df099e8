import * as Timer from "@effect-uv/core/Timer"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Fiber from "#effect/Fiber"
import * as Stream from "#effect/Stream"
import * as Fibers from "@effect-uv/core/major/fibers"
import { bytes, equal, eventually, fails, matches, ok, pattern, started, text } from "./assert.ts"
import { type Case, test } from "./case.ts"
import { FLOOD } from "./sockets.ts"
import type { MakePair } from "./stream-write.ts"

const collect = <A, E>(stream: Stream.Stream<A, E>): Effect.Effect<ReadonlyArray<A>, E> => Stream.runCollect(stream)

export const readCases = (pair: MakePair): ReadonlyArray<Case> => {
  /** A stream that holds `data` and then ends. */
  const holding = (data: Uint8Array | string, options?: Parameters<MakePair>[0]) =>
    Effect.gen(function* () {
      const { client, peer } = yield* pair(options)
      yield* Effect.forkScoped(Effect.andThen(peer.write(data), peer.end))
      return client
    })

  return [
    test("read gives bytes until EOF, and EOF again after that", function* () {
      const stream = yield* holding("hello")
      equal((yield* collect(stream.stream)).map(text).join(""), "hello")
      yield* fails(stream.read, "EOF")
      yield* fails(stream.read, "EOF")
      equal([yield* stream.isReadable, yield* stream.isWritable, yield* stream.bytesRead], [false, true, 5])
    }),

    test("readExactly leaves a remainder that is too short readable", function* () {
      const stream = yield* holding("abcde")
      equal(text(yield* stream.readExactly(2)), "ab")
      equal((yield* stream.readExactly(0)).length, 0)
      matches((yield* fails(stream.readExactly(4), "EOF")).message, /needed 4 bytes, and 3 were left/)
      equal(text(yield* stream.readAll()), "cde")
      yield* fails(stream.readExactly(-1), "EINVAL")
    }),

    test("a read may be larger than the buffer", function* () {
      const data = pattern(1_000_000)
      equal(yield* (yield* holding(data)).readExactly(data.length), data)
    }),

    test("lines survive CRLF, a byte-order mark, empty lines and a missing last newline", function* () {
      const stream = yield* holding("\ufeffone\r\n\ntwo\rstill two\n\ufeffthree")
      equal(yield* collect(stream.lines), ["one", "", "two\rstill two", "\ufeffthree"])
    }),

    test("with requireNewline, a line that was cut short is no line", function* () {
      const stream = yield* holding("ADD 100\nADD 1", { requireNewline: true })
      equal(yield* collect(stream.lines), ["ADD 100"])
      matches((yield* fails(stream.readLine, "EOF")).message, /5 bytes were left with no newline/)
      equal(text(yield* stream.readAll()), "ADD 1")
    }),

    test("a character may be split at any byte", function* () {
      const { client, peer } = yield* pair()
      const lines = yield* Effect.forkChild(collect(client.lines))
      const data = bytes("\ufeffé€😀\r\n終")
      for (let i = 0; i < data.length; i++) {
        yield* peer.write(data.subarray(i, i + 1))
        yield* eventually(Effect.map(client.bytesRead, (count) => count > i))
      }
      yield* peer.end
      equal(yield* Fiber.join(lines), ["é€😀", "終"])
    }),

    test("lines can be read in a named encoding", function* () {
      const latin = yield* holding(Uint8Array.of(0x63, 0xe9, 0x0a), { encoding: "latin1" })
      equal(yield* latin.readLine, "cé")
      // U+0A0A holds the byte of a newline twice.
      const wide = yield* holding(Uint8Array.of(0x0a, 0x0a, 0x0d, 0, 0x0a, 0, 0x62, 0))
      equal(yield* collect(wide.linesWith({ encoding: "utf-16le" })), ["\u0a0a", "b"])
      yield* fails(wide.readLineWith({ encoding: "klingon" }), "EINVAL")
    }),

    test("bytes that are not text become U+FFFD, or EILSEQ on request", function* () {
      const stream = yield* holding(Uint8Array.of(0x61, 0xff, 0x0a))
      yield* fails(stream.readLineWith({ strictEncoding: true }), "EILSEQ")
      equal(yield* stream.readLine, "a\ufffd")
    }),

    test("a line or readAll past its limit is ENOBUFS, and loses nothing", function* () {
      const stream = yield* holding("1234\r\n12345\nrest", { maxLineBytes: 4 })
      equal(yield* stream.readLine, "1234")
      yield* fails(stream.readLine, "ENOBUFS")
      yield* fails(stream.readAll({ maxBytes: 9 }), "ENOBUFS")
      equal(text(yield* stream.readAll({ maxBytes: 10 })), "12345\nrest")
    }),

    test("what a Stream does not pull stays readable", function* () {
      const stream = yield* holding("a\nb\nc\n")
      equal(yield* collect(Stream.take(stream.lines, 1)), ["a"])
      equal(text(yield* stream.readAll()), "b\nc\n")
    }),

    test("an interrupted read consumes nothing", function* () {
      const { client, peer } = yield* pair()
      yield* peer.write("par")
      yield* Fiber.interrupt(yield* started(client.readLine))
      yield* Fiber.interrupt(yield* started(client.readExactly(100)))
      yield* Fiber.interrupt(yield* started(client.readAll()))
      yield* peer.write("tial\n")
      equal(yield* client.readLine, "partial")
    }),

    test("reads that are interrupted all along lose no byte", function* () {
      const data = pattern(20_000)
      const { client, peer } = yield* pair()
      const received: Array<number> = []
      for (let sent = 0, round = 0; received.length < data.length; round++) {
        const reader = yield* Effect.forkChild(client.read)
        yield* peer.write(data.subarray(sent, (sent += 100)))
        for (let i = 0; i < round % 4; i++) yield* round % 3 === 0 ? Effect.sleep(0.02) : Effect.yieldNow
        const exit = yield* Fibers.stop(reader)
        if (Exit.isSuccess(exit)) received.push(...exit.value)
      }
      equal(Uint8Array.from(received), data)
    }),

    test("a deadline never discards a read", function* () {
      const { client, peer } = yield* pair()
      yield* fails(Timer.deadline(client.read, 1), "ETIMEDOUT")
      yield* Effect.forkChild(Effect.forEach([..."0123456789"], (digit) => Effect.delay(peer.write(digit), 1)))
      let received = ""
      while (received.length < 10) {
        const attempt = Effect.map(Timer.deadline(client.read, 1), text)
        received += yield* Effect.catchTag(attempt, "ETIMEDOUT", () => Effect.succeed(""))
      }
      equal(received, "0123456789")
    }),

    test("bytes that were read are never overwritten", function* () {
      const data = pattern(500_000)
      const chunks = yield* collect((yield* holding(data)).stream)
      chunks.reduce(
        (offset, chunk) => (equal(chunk, data.subarray(offset, offset + chunk.length)), offset + chunk.length),
        0
      )
    }),

    test("a second reader is EALREADY, and the first goes on", function* () {
      const { client, peer } = yield* pair()
      const first = yield* started(client.readLine)
      yield* fails(client.read, "EALREADY")
      yield* fails(client.pipeTo(client), "EALREADY")
      yield* peer.write("mine\n")
      equal(yield* Fiber.join(first), "mine")
    }),

    test("a reader that stops holds up the writer, with a bounded buffer", function* () {
      const { client, peer } = yield* pair()
      yield* peer.write(new Uint8Array(FLOOD))
      const flushed = yield* Effect.forkChild(peer.flush)
      const first = yield* client.read
      yield* peer.whenIdle("30 millis")
      ok((yield* client.bytesRead) <= 256 * 1024, "no more than the buffer was read")
      ok((yield* peer.writeQueueSize) > 0, "the writer waits")
      yield* client.readExactly(FLOOD - first.length)
      yield* Fiber.join(flushed)
    }),

    test("pause holds reads until resume", function* () {
      const { client, peer } = yield* pair()
      yield* client.pause
      yield* Effect.andThen(peer.write("x"), peer.flush)
      yield* fails(Timer.deadline(client.read, "10 millis"), "ETIMEDOUT")
      equal(yield* client.bytesRead, 0)
      yield* client.resume
      equal(text(yield* client.read), "x")
    }),

    test("an idle timeout only notifies", function* () {
      const { client, peer } = yield* pair()
      yield* client.whenIdle("5 millis")
      yield* peer.write("alive\n")
      equal(yield* client.readLine, "alive")
      yield* fails(client.whenIdle(-1), "EINVAL")
    })
  ]
}
