import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Stream from "#effect/Stream"
import * as Fibers from "@effect-uv/core/major/fibers"
import { bytes, equal, eventually, fails, matches, ok, pattern, started, text } from "./assert.ts"
import { type Case, test } from "./case.ts"
import { bindLocal, next, udpPair } from "./udp-support.ts"

const reaches = (count: Effect.Effect<number>, wanted: number): Effect.Effect<void> =>
  eventually(Effect.map(count, (now) => now === wanted))

export const cases: ReadonlyArray<Case> = [
  test("a batch arrives in order, each datagram whole and at its own destination", function* () {
    const [left, right] = yield* udpPair
    const client = yield* bindLocal()
    const lengthOf = (i: number): number => (i % 50 === 49 ? 3000 : i < 100 ? 64 : i % 7)
    const messages = Array.from({ length: 150 }, (_, i) => ({
      data: pattern(lengthOf(i) + 1, i),
      to: (i > 80 && i % 3 === 0 ? right : left).address
    }))
    yield* client.sendBatch(messages)
    yield* client.sendBatch([])
    for (const socket of [left, right]) {
      const expected = messages.filter(({ to }) => to === socket.address).map(({ data }) => data)
      const got: Array<Uint8Array> = []
      while (got.length < expected.length) got.push(...(yield* socket.receiveBatch).map(({ data }) => data))
      equal(got, expected)
    }
  }),

  test("a batch with a bad argument sends nothing, and one that the kernel refuses stops there", function* () {
    const [client, server] = yield* udpPair
    const to = server.address
    yield* fails(client.sendBatch([{ data: "never", to }, { data: "x" }]), "EDESTADDRREQ")
    const batch = ["first", new Uint8Array(65_508), "never"].map((data) => ({ data, to }))
    matches((yield* fails(client.sendBatch(batch), "EMSGSIZE")).message, /1 of 3 datagrams were sent/)
    equal(yield* client.trySendBatch(batch), 1)
    yield* fails(client.trySendBatch(batch.slice(1)), "EMSGSIZE")
    equal(yield* client.trySend(["la", "st"], to), 4)
    equal(yield* Effect.replicateEffect(next(server), 3), ["first", "first", "last"])
  }),

  test("concurrent senders all get through, and may reuse their buffers", function* () {
    const [client, server] = yield* udpPair
    const send = (i: number) => {
      const buffer = bytes(`${i}`)
      const sent = i % 2 === 0 ? client.send(buffer, server.address) : client.trySend(buffer, server.address)
      return Effect.map(sent as Effect.Effect<unknown, unknown>, () => buffer.fill(0))
    }
    yield* Effect.forEach([0, 1, 2, 3, 4, 5], send, { concurrency: "unbounded" })
    equal((yield* Effect.replicateEffect(next(server), 6)).sort().join(""), "012345")
    equal([yield* client.sendQueueCount, yield* client.sendQueueSize], [0, 0])
  }),

  test("receivers take turns, and one that is interrupted consumes nothing", function* () {
    const [client, server] = yield* udpPair
    const [first, gone, last] = yield* Effect.replicateEffect(started(next(server)), 3)
    yield* Fiber.interrupt(gone!)
    yield* client.sendBatch(["a", "b", "c"].map((data) => ({ data, to: server.address })))
    equal([yield* Fiber.join(first!), yield* Fiber.join(last!), yield* next(server)], ["a", "b", "c"])
  }),

  test("receiveWithin gives ETIMEDOUT or a datagram, also behind another receiver", function* () {
    const [client, server] = yield* udpPair
    const patient = yield* started(next(server))
    yield* fails(server.receiveWithin(5), "ETIMEDOUT")
    yield* fails(server.receiveWithin(0), "ETIMEDOUT")
    const timed = yield* started(server.receiveWithin(Infinity))
    yield* client.sendBatch(["a", "b", "c"].map((data) => ({ data, to: server.address })))
    equal([yield* Fiber.join(patient), text((yield* Fiber.join(timed)).data)], ["a", "b"])
    yield* reaches(server.receiveQueueCount, 1)
    equal(text((yield* server.receiveWithin(0)).data), "c")
  }),

  test("the stream leaves in the socket what was not pulled", function* () {
    const [client, server] = yield* udpPair
    yield* client.sendBatch(["a", "b", "c"].map((data) => ({ data, to: server.address })))
    const taken = yield* Stream.runCollect(Stream.take(server.stream, 2))
    equal([...taken.map(({ data }) => text(data)), yield* next(server)], ["a", "b", "c"])
  }),

  test("a full receive queue drops the newest datagrams, and counts them", function* () {
    const client = yield* bindLocal()
    for (const limit of [{ maxPendingDatagrams: 3 }, { maxPendingBytes: 6 }]) {
      const server = yield* bindLocal(limit)
      yield* client.sendBatch(["aa", "bb", "cc", "dd", "ee"].map((data) => ({ data, to: server.address })))
      yield* reaches(server.dropped, 2)
      equal([yield* server.receiveQueueCount, yield* server.receiveQueueSize], [3, 6])
      equal(
        (yield* server.receiveBatch).map(({ data }) => text(data)),
        ["aa", "bb", "cc"]
      )
      yield* client.send("ff", server.address)
      equal(yield* next(server), "ff")
    }
  }),

  test("pause holds up a receive until resume, and loses nothing that has room", function* () {
    const [client, server] = yield* udpPair
    yield* server.pause
    equal(yield* server.isActive, false)
    const waiting = yield* started(next(server))
    yield* client.send("held", server.address)
    yield* client.send("barrier", client.address)
    yield* client.receive
    ok(Fibers.poll(waiting) === undefined, "the receive still waits")
    yield* server.resume
    equal([yield* Fiber.join(waiting), yield* server.isActive], ["held", true])
  }),

  test("close cancels a receive, later calls are EBADF, and what was sent arrives", function* () {
    const [client, server] = yield* udpPair
    const waiting = yield* Effect.all([started(client.receive), started(client.receiveWithin("1 hour"))])
    yield* client.send("last words", server.address)
    yield* client.close
    for (const fiber of waiting) yield* fails(Fiber.join(fiber), "ECANCELED")
    const later: ReadonlyArray<Effect.Effect<unknown, unknown>> = [
      client.send("x", server.address),
      client.receive,
      client.receiveWithin(1),
      client.connect(server.address),
      client.setTTL(1),
      client.setBroadcast(true),
      client.setMulticastLoopback(true),
      client.localAddress,
      client.pause
    ]
    for (const call of later) yield* fails(call, "EBADF")
    equal(yield* next(server), "last words")
  })
]
