import * as Fs from "@effect-uv/core/Fs"
import * as Pipe from "@effect-uv/core/Pipe"
import * as Transfer from "@effect-uv/core/Transfer"
import * as Udp from "@effect-uv/core/Udp"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import { equal, fails, matches, ok, pattern, started } from "./assert.ts"
import { type Case, needing, test } from "./case.ts"
import { permissions, scratch } from "./fs-support.ts"
import { bindLocal, next } from "./udp-support.ts"

const withNative = needing("the native path", "ENOTSUP")
const bindUnix = (path: string = "", options: Omit<Udp.UnixBindOptions, "path"> = {}) =>
  withNative(Udp.bind({ ...options, path }))

/** Sends until the kernel has no room, and gives the count. */
const fill = (socket: Udp.UnixSocket, to: Udp.UnixAddress | undefined) =>
  Effect.tap(socket.trySendBatch(Array.from({ length: 5000 }, () => ({ data: "filler", to }))), () =>
    fails(socket.trySend("one more", to), "EAGAIN")
  )

export const cases: ReadonlyArray<Case> = [
  test("a unix socket gets datagrams by path, and its file goes when it closes", function* () {
    const at = yield* scratch
    const [server, client] = [yield* bindUnix(at("server"), { mode: 0o620 }), yield* bindUnix()]
    matches(client.address.path.slice(1), /^[\da-f]{5}$/)
    equal([server.address, yield* permissions(at("server"))], [{ path: at("server") }, 0o620])
    yield* client.sendBatch([pattern(100_000), ""].map((data) => ({ data, to: server.address })))
    const { data, from } = yield* server.receive
    equal([data, from, yield* next(server)], [pattern(100_000), client.address, ""])
    yield* server.send("reply", from)
    equal(yield* next(client), "reply")
    yield* server.close
    yield* fails(Fs.stat(at("server")), "ENOENT")
  }),

  test("a unix name that is taken is EADDRINUSE, and only a stale file is replaced", function* () {
    const path = (yield* scratch)("socket")
    const first = yield* bindUnix(path, { removeOnClose: false })
    const client = yield* bindUnix()
    yield* fails(Udp.bind(client.address), "EADDRINUSE")
    yield* fails(Udp.bind({ path, replaceStale: true }), "EADDRINUSE")
    yield* first.close
    yield* fails(client.send("x", { path }), "ECONNREFUSED")
    yield* fails(Udp.bind({ path }), "EADDRINUSE")
    yield* Udp.bind({ path, replaceStale: true })
  }),

  test("a unix socket that disconnects from itself is not reset", function* () {
    const [socket, other] = [yield* bindUnix(), yield* bindUnix()]
    yield* socket.connect(socket.address)
    yield* socket.send("dropped")
    yield* socket.disconnect
    yield* other.send("kept", socket.address)
    equal(yield* next(socket), "kept")
  }),

  test("a send to a unix name says what is wrong with it", function* () {
    const at = yield* scratch
    const [client, taken, other] = [yield* bindUnix(), yield* bindUnix(), yield* bindUnix()]
    yield* Pipe.listen({ path: at("stream") })
    yield* taken.connect(other.address)
    equal((yield* fails(client.send("x", { path: at("missing") }), "ENOENT")).path, at("missing"))
    yield* fails(client.send("x", { path: at("stream") }), "EPROTOTYPE")
    yield* fails(client.send("x", taken.address), "EPERM")
    yield* client.setSendBufferSize(10_000)
    yield* fails(client.send(new Uint8Array(20_000), other.address), "EMSGSIZE")
    for (const path of ["", "a\0b", "x".repeat(109)]) yield* fails(client.send("x", { path }), "EINVAL")
  }),

  test("a connected unix socket is refused once when its peer has gone, and is then unconnected", function* () {
    const [client, server] = [yield* bindUnix(), yield* bindUnix()]
    yield* client.connect(server.address)
    yield* client.send("hello")
    equal([yield* next(server), yield* client.remoteAddress], ["hello", server.address])
    yield* server.close
    yield* fails(client.send("x"), "ECONNREFUSED")
    yield* fails(client.remoteAddress, "ENOTCONN")
  }),

  ...[false, true].map((isConnected) =>
    test(`a slow unix receiver makes ${isConnected ? "a connected" : "an unconnected"} sender wait`, function* () {
      const [client, server] = [yield* bindUnix(), yield* bindUnix("", { maxPendingDatagrams: 2 })]
      if (isConnected) yield* client.connect(server.address)
      const to = isConnected ? undefined : server.address
      const filled = yield* fill(client, to)
      const withdrawn = yield* started(client.send("withdrawn", to))
      const numbers = Array.from({ length: 1000 }, (_, i) => `${i}`.padStart(3, "0"))
      const sending = yield* started(client.sendBatch(numbers.map((data) => ({ data, to }))))
      yield* fails(client.trySend("jumps the queue", to), "EAGAIN")
      yield* Fiber.interrupt(withdrawn)
      equal([yield* client.sendQueueCount, yield* client.sendQueueSize], [1000, 3000])
      const got = yield* Effect.replicateEffect(next(server), filled + 1000)
      equal(got.slice(filled), numbers)
      yield* Fiber.join(sending)
      equal([yield* server.dropped, yield* client.sendQueueCount], [0, 0])
    })
  ),

  test("a waiting send ends when either socket closes", function* () {
    for (const closes of ["sender", "receiver"]) {
      const [client, server] = [yield* bindUnix(), yield* bindUnix()]
      yield* fill(client, server.address)
      const waiting = yield* started(client.send("x", server.address))
      yield* (closes === "sender" ? client : server).close
      yield* fails(Fiber.join(waiting), closes === "sender" ? "ECANCELED" : "ECONNREFUSED")
    }
  }),

  test("a UDP socket is passed as a handle, and takes its traffic along", function* () {
    const [here, there] = yield* withNative(Pipe.pair({ ipc: true }))
    const [original, client] = [yield* bindLocal(), yield* bindLocal()]
    const receiving = yield* started(original.receive)
    yield* fails(here.sendHandle(original, "u"), "EBUSY")
    yield* Fiber.interrupt(receiving)
    yield* here.sendHandle(original, "u")
    yield* client.send("in between", original.address)
    const passed = yield* there.receiveHandleOf("udp")
    equal([passed.address, yield* next(passed)], [original.address, "in between"])
    yield* original.close
    yield* passed.send("reply", client.address)
    equal((yield* client.receive).from, original.address)
  }),

  test("openUnix takes over a descriptor with its name, its peer and its datagrams, and no other kind", function* () {
    const [original, client] = [yield* bindUnix(), yield* bindUnix()]
    yield* original.connect(client.address)
    const [fd, inet] = [yield* Transfer.detach(original), yield* Transfer.detach(yield* bindLocal())]
    yield* client.send("kept", original.address)
    yield* Effect.all([fails(Udp.open(fd), "EINVAL"), fails(Udp.openUnix(inet), "EINVAL"), Udp.open(inet)])
    const opened = yield* Udp.openUnix(fd)
    equal(
      [opened.address, yield* opened.remoteAddress, yield* next(opened)],
      [original.address, client.address, "kept"]
    )
    yield* opened.send("reply")
    equal(yield* next(client), "reply")
    yield* fails(Udp.openUnix(fd), "EEXIST")
  }),

  test("a unix datagram socket is passed as a handle", function* () {
    const [here, there] = yield* withNative(Pipe.pair({ ipc: true }))
    const [original, client] = [yield* bindUnix(), yield* bindUnix()]
    yield* client.send("kept", original.address)
    yield* here.sendHandle(original, "u")
    yield* original.close
    const passed = yield* there.receiveHandleOf("unixDatagram")
    ok(passed.address.path === original.address.path, "it has the same name")
    equal(yield* next(passed), "kept")
  })
]
