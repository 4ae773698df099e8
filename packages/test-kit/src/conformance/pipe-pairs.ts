/** Socket pairs and anonymous pipes. */
import * as Pipe from "@effect-uv/core/Pipe"
import * as Tcp from "@effect-uv/core/Tcp"
import * as Transfer from "@effect-uv/core/Transfer"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import { equal, fails, matches, ok, openHandles, pattern, started, text } from "./assert.ts"
import { type Case, test } from "./case.ts"
import { ifSupported, talk } from "./sockets.ts"

export const pairCases: ReadonlyArray<Case> = [
  test("a pair has no names, and goes with its scope", function* () {
    const [a, b] = yield* Effect.scoped(Effect.tap(Pipe.pair(), ([a, b]) => talk(a, b)))
    equal([a.localAddress, a.remoteAddress, b.localAddress], [{ path: "" }, { path: "" }, { path: "" }])
    equal(yield* openHandles, 0)
    for (const bad of [{ type: "raw" }, { blocking: [true] }, { blocking: 1 }, null]) {
      matches((yield* fails(Pipe.pair(bad as never), "EINVAL")).message, /must be/)
    }
  }),

  test("closing with unread bytes resets the peer, after the bytes that came before", function* () {
    const [a, b] = yield* Pipe.pair()
    yield* Effect.all([a.write("unread"), a.flush, b.write("last"), b.close])
    equal(text(yield* a.readExactly(4)), "last")
    yield* fails(a.read, "ECONNRESET")
  }),

  test("an anonymous pipe goes one way, and end closes it", function* () {
    const [reader, writer] = yield* ifSupported(Pipe.anonymous())
    equal([yield* reader.isWritable, yield* writer.isReadable], [false, false])
    yield* fails(reader.write("x"), "EPIPE")
    yield* fails(writer.read, "ENOTCONN")
    yield* fails(reader.sendBufferSize, "ENOTSOCK")
    const received = yield* Effect.forkChild(reader.readAll())
    yield* Effect.all([writer.write(pattern(1_000_000)), writer.end])
    equal(yield* Fiber.join(received), pattern(1_000_000))
    yield* fails(writer.fileno, "EBADF")
    yield* fails(writer.setBlocking(true), "EBADF")
    yield* fails(Pipe.anonymous({ ipc: true } as never), "EINVAL")
  }),

  test("a large write whose reader closes is EPIPE", function* () {
    const [reader, writer] = yield* ifSupported(Pipe.anonymous())
    const writing = yield* started(Effect.andThen(writer.write(new Uint8Array(16 * 1024 * 1024)), writer.flush))
    yield* reader.close
    yield* fails(Fiber.join(writing), "EPIPE")
  }),

  test("a blocking end still reads and writes, and never blocks on a read", function* () {
    const [a, b] = yield* ifSupported(Pipe.pair({ blocking: [true, false] }))
    yield* talk(a, b)
    yield* Effect.all([b.write(pattern(65_536)), b.flush])
    equal(yield* a.readExactly(65_536), pattern(65_536))
    yield* Effect.all([a.setBlocking(false), b.setBlocking(true)])
    yield* talk(a, b)
    yield* fails(a.setBlocking("yes" as never), "EINVAL")
  }),

  test("the send buffer's size limits what the kernel takes", function* () {
    const [a] = yield* Pipe.pair()
    yield* ifSupported(a.setSendBufferSize(8192))
    equal(yield* a.sendBufferSize, 16_384)
    ok((yield* a.tryWrite(pattern(100_000))) <= 16_384, "it takes no more than the buffer holds")
  }),

  test("open takes over a socket or an end of a pipe, but no descriptor that has an owner", function* () {
    const [a, b] = yield* Pipe.pair()
    yield* fails(Pipe.open(yield* a.fileno), "EEXIST")
    const fd = yield* ifSupported(Transfer.detach(a))
    yield* fails(Tcp.open(fd), "EINVAL")
    yield* fails(Pipe.openServer(fd), "EINVAL")
    yield* talk(yield* Pipe.open(fd), b)

    const ends = yield* Pipe.anonymous()
    const fds = yield* Effect.all([Transfer.detach(ends[0]), Transfer.detach(ends[1])])
    yield* fails(Tcp.open(fds[0]), "ENOTSOCK")
    yield* fails(Pipe.open(fds[0], { ipc: true }), "ENOTSOCK")
    const [reader, writer] = [yield* Pipe.open(fds[0]), yield* Pipe.open(fds[1])]
    equal([yield* reader.isWritable, yield* writer.isReadable], [false, false])
    yield* Effect.all([writer.write("through"), writer.end])
    equal(text(yield* reader.readAll()), "through")
  })
]
