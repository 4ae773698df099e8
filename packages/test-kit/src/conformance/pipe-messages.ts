/** Socket pairs that keep the boundaries of messages. */
import * as Pipe from "@effect-uv/core/Pipe"
import * as Transfer from "@effect-uv/core/Transfer"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Stream from "#effect/Stream"
import { bytes, equal, fails, ok, pattern, started, text } from "./assert.ts"
import { type Case, test } from "./case.ts"
import { ifSupported } from "./sockets.ts"

const pairOf = (type: Pipe.MessageType, options: Partial<Pipe.MessagePairOptions> = {}) =>
  ifSupported(Pipe.pair({ ...options, type }))

const receiveText = (socket: Pipe.MessageSocket) => Effect.map(socket.receive, ({ data }) => text(data))

const eitherType = (type: Pipe.MessageType): ReadonlyArray<Case> => [
  test(`a ${type} pair keeps each message whole, an empty one too, up to its limits`, function* () {
    const [a, b] = yield* pairOf(type, { maxDatagramBytes: 100_000, blocking: [false, true] })
    const receiving = yield* started(Effect.replicateEffect(receiveText(b), 3))
    yield* Effect.all([a.send("one"), a.send(""), a.send(["th", bytes("ree")])])
    equal(yield* Fiber.join(receiving), ["one", "", "three"])
    equal([yield* b.trySend(pattern(100_000)), yield* b.trySend(pattern(100_001))], [100_000, 100_001])
    equal(yield* a.receive, { data: pattern(100_000), truncated: false })
    equal(yield* a.receive, { data: pattern(100_000), truncated: true })
    yield* a.setSendBufferSize(8192)
    yield* fails(a.send(pattern(yield* a.sendBufferSize)), "EMSGSIZE")
    yield* fails(a.send(7 as never), "EINVAL")
    for (const bad of [{ maxDatagramBytes: 0 }, { ipc: true }])
      yield* fails(Pipe.pair({ type, ...bad } as never), "EINVAL")
  }),

  test(`${type} senders wait in order while the kernel is full, and an interrupted one sends nothing`, function* () {
    const [a, b] = yield* pairOf(type)
    let count = 0
    yield* fails(Effect.forever(Effect.map(a.trySend(pattern(1000)), () => count++)), "EAGAIN")
    ok(count > 10 && count < 1000, `the kernel's buffer is finite, and took ${count}`)
    const [first, ...others] = yield* Effect.forEach(["1", "2", "3"], (data) => started(a.send(data)))
    yield* Fiber.interrupt(first!)
    yield* Effect.replicateEffect(b.receive, count)
    equal([yield* receiveText(b), yield* receiveText(b)], ["2", "3"])
    yield* Fiber.joinAll(others)
  }),

  test(`an interrupted ${type} receiver takes nothing, and a close ends the wait`, function* () {
    const [a, b] = yield* pairOf(type)
    yield* Fiber.interrupt(yield* started(b.receive))
    equal(yield* b.isActive, false)
    yield* a.send("kept")
    equal(yield* receiveText(b), "kept")
    const waiting = yield* started(b.receive)
    yield* b.close
    yield* fails(Fiber.join(waiting), "ECANCELED")
    yield* fails(b.send("x"), "EBADF")
  }),

  test(`a ${type} end is passed, and opened by its descriptor, with its messages`, function* () {
    const [a, b] = yield* pairOf(type)
    const [sender, receiver] = yield* Pipe.pair({ ipc: true })
    yield* Effect.all([a.send("one"), a.send("two")])
    equal(yield* receiveText(b), "one")
    yield* Effect.all([sender.sendHandle(b, "m"), b.close])
    const fd = yield* Transfer.detach(yield* receiver.receiveHandleOf("pipeMessages"))
    yield* fails(Pipe.open(fd), "EINVAL")
    equal(yield* receiveText(yield* Pipe.openMessages(fd)), "two")
    const stream = yield* Transfer.detach(sender)
    yield* fails(Pipe.openMessages(stream), "EINVAL")
    yield* Pipe.open(stream)
  })
]

export const messageCases: ReadonlyArray<Case> = [
  ...eitherType("dgram"),
  ...eitherType("seqpacket"),

  test("a seqpacket end sees the other's close, after its messages", function* () {
    const [a, b] = yield* pairOf("seqpacket")
    const receiving = yield* started(Stream.runCollect(b.stream))
    yield* Effect.all([a.send("last"), a.send(""), a.close])
    equal(
      Array.from(yield* Fiber.join(receiving), ({ data }) => text(data)),
      ["last", ""]
    )
    yield* fails(b.receive, "EOF")
    yield* fails(b.send("x"), "EPIPE")
  }),

  test("a seqpacket end that closes with messages unread resets the other, once", function* () {
    const [a, b] = yield* pairOf("seqpacket")
    yield* Effect.all([a.send("last"), b.send("unread"), a.close])
    yield* fails(b.receive, "ECONNRESET")
    equal(yield* receiveText(b), "last")
    yield* fails(b.receive, "EOF")
  }),

  test("a dgram end learns of the other's close only by sending", function* () {
    const [a, b] = yield* pairOf("dgram")
    yield* Effect.all([a.send("last"), a.send("lost"), a.close])
    equal(yield* receiveText(b), "last")
    yield* fails(b.send("x"), "ECONNREFUSED")
    yield* fails(b.send("x"), "ENOTCONN")
    ok((yield* Effect.timeoutOption(b.receive, 5))._tag === "None", "a receive waits")
  })
]
