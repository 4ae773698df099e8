import * as Fs from "@effect-uv/core/Fs"
import * as Loop from "@effect-uv/core/Loop"
import * as Tcp from "@effect-uv/core/Tcp"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Stream from "#effect/Stream"
import * as Fibers from "@effect-uv/core/major/fibers"
import { bytes, equal, fails, pattern, started, text } from "./assert.ts"
import { type Case, needing, test } from "./case.ts"
import { permissions, readText, scratch } from "./fs-support.ts"

export const cases: ReadonlyArray<Case> = [
  test("what is written and synced reads back, and a truncation keeps the start", function* () {
    const path = (yield* scratch)("f")
    const file = yield* Fs.open(path, "w")
    yield* Effect.all([file.write("test-buffer\n"), file.datasync, file.sync, file.close])
    const again = yield* Fs.open(path, "r+")
    equal([text(yield* again.read()), (yield* again.read()).length], ["test-buffer\n", 0])
    yield* again.truncate(7)
    equal(yield* readText(path), "test-bu")
    yield* again.truncate(9)
    equal(yield* readText(path), "test-bu\0\0")
  }),

  test("a position leaves the offset alone, and append mode ignores it", function* () {
    const path = (yield* scratch)("f")
    const file = yield* Fs.open(path, ["O_RDWR", "O_CREAT"])
    yield* Effect.all([file.write("abcdef"), file.write("X", 0), file.write("g")])
    equal([text(yield* file.read(3, 1)), (yield* file.read(1, 100)).length], ["bcd", 0])
    yield* (yield* Fs.open(path, "a")).write("!", 0)
    equal(yield* readText(path), "Xbcdefg!")
  }),

  test("vectored calls honour each view's bounds, with more buffers than the kernel takes", function* () {
    const file = yield* Fs.open((yield* scratch)("f"), "w+")
    const data = pattern(3000)
    yield* file.write(Array.from(data, (_, i) => data.subarray(i, i + 1)))
    const memory = new Uint8Array(10)
    equal(yield* file.readInto([memory.subarray(1, 3), memory.subarray(5, 9)], 2995), 5)
    equal([...memory], [0, ...data.subarray(2995, 2997), 0, 0, ...data.subarray(2997), 0, 0])
    equal(yield* Fs.readFile(file.path), data)
  }),

  test("calls on one file take effect in order, and an interrupted read loses nothing", function* () {
    const path = (yield* scratch)("f")
    const file = yield* Fs.open(path, "w")
    const writes = yield* Effect.forEach("abcdefgh", (letter) => started(file.write(letter)))
    yield* Fiber.joinAll(writes)
    const reader = yield* Fs.open(path, "r")
    const exit = yield* Fibers.stop(yield* started(reader.read(3)))
    const taken = exit._tag === "Success" ? text(exit.value) : ""
    equal(taken + (yield* Stream.mkString(Stream.map(reader.stream, text))), "abcdefgh")
  }),

  test("a call that the file was not opened for, or after its close, is EBADF", function* () {
    const at = yield* scratch
    const [writer, reader] = [yield* Fs.open(at("f"), "wx"), yield* Fs.open(at("f"), "r")]
    yield* Effect.all([fails(writer.read(), "EBADF"), fails(reader.write("x"), "EBADF"), writer.close])
    yield* Effect.all([fails(writer.stat, "EBADF"), fails(Fs.open(at("f"), "wx"), "EEXIST")])
    yield* Effect.all([fails(Fs.readFile(at()), "EISDIR"), fails(Fs.writeFile(at(), ""), "EISDIR")])
  }),

  test("a stream and a sink copy a file, whole or in part", function* () {
    const at = yield* scratch
    const data = pattern(600_000)
    yield* Fs.writeFile(at("from"), data)
    yield* Stream.run(Fs.stream(at("from")), Fs.sink(at("whole")))
    yield* Stream.run(Fs.stream(at("from"), { position: 10, length: 25, chunkSize: 7 }), Fs.sink(at("part")))
    equal([yield* Fs.readFile(at("whole")), yield* Fs.readFile(at("part"))], [data, data.subarray(10, 35)])
    const firstOnly = yield* Stream.runCollect(Stream.take(Fs.stream(at("from"), { chunkSize: 100 }), 1))
    equal([[...firstOnly], yield* Loop.requests], [[data.subarray(0, 100)], []], "what an early end leaves")
    yield* fails(Fs.readFile(at("whole"), { maxBytes: data.length - 1 }), "ENOBUFS")
  }),

  test("sendfile copies a range to a socket", function* () {
    const file = yield* Fs.open((yield* scratch)("f"), "w+")
    yield* file.write(pattern(700_000))
    const server = yield* Tcp.listen({ port: 0 })
    const client = yield* Tcp.connect(server.address)
    const received = yield* Effect.forkChild((yield* server.accept).readAll())
    equal(yield* Fs.sendfile(client, file, { position: 1000, length: 1_000_000 }), 699_000)
    yield* client.end
    equal(yield* Fiber.join(received), pattern(699_000, 1000))
  }),

  test("a full device is ENOSPC", function* () {
    const full = yield* needing("/dev/full", "ENOENT", "EACCES", "EPERM")(Fs.open("/dev/full", ["O_WRONLY"]))
    equal((yield* fails(full.write("x"), "ENOSPC")).path, "/dev/full")
  }),

  test("a replacement is a new file with the old mode, through a link, and leaves nothing else", function* () {
    const at = yield* scratch
    yield* Effect.all([Fs.writeFile(at("f"), "old"), Fs.chmod(at("f"), 0o640), Fs.symlink("f", at("link"))])
    const before = yield* Fs.open(at("f"), "r")
    yield* Fs.replaceFile(at("link"), [bytes("ne"), "w"])
    equal([yield* readText(at("f")), text(yield* before.read()), yield* permissions(at("f"))], ["new", "old", 0o640])
    equal([yield* Fs.readlink(at("link")), yield* Fs.readdir(at())], ["f", ["f", "link"]])
  })
]
