/** Handles that travel over a unix socket. */
import * as Pipe from "@effect-uv/core/Pipe"
import * as Tcp from "@effect-uv/core/Tcp"
import * as Transfer from "@effect-uv/core/Transfer"
import * as Udp from "@effect-uv/core/Udp"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import { equal, eventually, fails, matches, pattern, started, text } from "./assert.ts"
import { type Case, test } from "./case.ts"
import { scratch } from "./fs-support.ts"
import { ifSupported, talk, tcpPair } from "./sockets.ts"

const channel = (options: Pipe.SocketOptions = {}) => ifSupported(Pipe.pair({ ...options, ipc: true }))

/** Sends away the only writing end of a new pipe. The reading end that it gives ends when that copy is closed. */
const sendPipe = (sender: Pipe.Socket, data: string | Uint8Array = "p") =>
  Effect.gen(function* () {
    const [reader, writer] = yield* Pipe.anonymous()
    yield* Effect.all([sender.sendHandle(writer, data), writer.close])
    return reader
  })

export const passingCases: ReadonlyArray<Case> = [
  test("a connection is passed with its addresses, its unread bytes and what was queued", function* () {
    const [sender, receiver] = yield* channel()
    const { client, peer } = yield* tcpPair()
    yield* Effect.all([client.write("early\n"), client.flush, peer.write("from the first owner\n")])
    yield* Effect.all([sender.sendHandle(peer, "with data\n"), peer.close])
    const handle = yield* receiver.receiveHandleOf("tcp")
    equal([handle.localAddress, handle.remoteAddress], [peer.localAddress, peer.remoteAddress])
    equal([yield* receiver.readLine, yield* handle.readLine], ["with data", "early"])
    equal(yield* client.readLine, "from the first owner")
    yield* talk(client, handle)
    yield* handle.close
    yield* fails(client.read, "EOF")
  }),

  test("a connection that has read ahead is EBUSY until those bytes are taken", function* () {
    const [sender, receiver] = yield* channel()
    const { client, peer } = yield* tcpPair()
    const reading = yield* started(peer.readLine)
    matches((yield* fails(sender.sendHandle(peer, "c"), "EBUSY")).message, /a fiber is reading/)
    yield* client.write("route\nrest")
    yield* Fiber.join(reading)
    yield* eventually(Effect.map(peer.bytesRead, (count) => count === 10))
    matches((yield* fails(sender.sendHandle(peer, "c"), "EBUSY")).message, /4 unread bytes/)
    equal(text(yield* Transfer.takeUnread(peer)), "rest")
    // The sender's copy stays open, and has to leave what follows to the receiver.
    yield* Effect.all([client.write("later\n"), sender.sendHandle(peer, "c")])
    equal(yield* (yield* receiver.receiveHandleOf("tcp")).readLine, "later")
  }),

  test("a connection that is known to be broken is not passed", function* () {
    const [sender] = yield* channel()
    const { client, peer } = yield* tcpPair()
    yield* client.reset
    yield* fails(peer.read, "ECONNRESET")
    yield* fails(sender.sendHandle(peer, "c"), "ECONNRESET")
    equal(yield* sender.isWritable, true)
  }),

  test("a listener that was passed leaves each connection to whoever waits for it", function* () {
    const [sender, receiver] = yield* channel()
    const server = yield* Tcp.listen({ port: 0 })
    yield* sender.sendHandle(server, "l")
    const copy = yield* receiver.receiveHandleOf("tcpServer")
    equal(copy.address, server.address)
    for (const [taker, other] of [
      [copy, server],
      [server, copy],
      [copy, server]
    ] as const) {
      yield* Fiber.interrupt(yield* started(other.accept))
      const clients = yield* Effect.replicateEffect(Tcp.connect(server.address), 3)
      for (const client of clients) yield* talk(client, yield* taker.accept)
    }
    const client = yield* Tcp.connect(server.address)
    yield* server.close
    yield* talk(client, yield* copy.accept)
  }),

  test("a shared listener at maxConnections leaves the next connection to the others", function* () {
    const [sender, receiver] = yield* channel()
    const server = yield* Tcp.listen({ port: 0, maxConnections: 1 })
    yield* Effect.forkScoped(server.serve((socket) => socket.pipeTo(socket)))
    yield* sender.sendHandle(server, "l")
    const copy = yield* receiver.receiveHandleOf("tcpServer")
    const first = yield* Tcp.connect(server.address)
    equal(yield* Effect.andThen(first.write("1\n"), first.readLine), "1")
    yield* talk(yield* Tcp.connect(server.address), yield* copy.accept)
    yield* first.close
    const third = yield* Tcp.connect(server.address)
    equal(yield* Effect.andThen(third.write("3\n"), third.readLine), "3")
  }),

  test("unix listeners and sockets are passed, and can pass handles in their turn", function* () {
    const [sender, receiver] = yield* channel()
    const server = yield* Pipe.listen({ path: (yield* scratch)("s"), removeOnClose: false })
    yield* Effect.all([sender.sendHandle(server, "l"), server.close])
    const copy = yield* receiver.receiveHandleOf("pipeServer", { ipc: true })
    yield* sender.sendHandle(yield* Pipe.connect(server.address), "s")
    const client = yield* receiver.receiveHandleOf("pipe", { ipc: true })
    equal([copy.address, client.remoteAddress], [server.address, server.address])
    const reader = yield* sendPipe(client)
    const writer = yield* (yield* copy.accept).receiveHandleOf("pipe")
    yield* Effect.all([writer.write("twice removed"), writer.end])
    equal(text(yield* reader.readAll()), "twice removed")
  }),

  test("handles are pending, in order, once their bytes have been read", function* () {
    const [sender, receiver] = yield* channel()
    const { client, server } = yield* tcpPair()
    equal([yield* receiver.pendingCount, yield* receiver.pendingKind], [0, undefined])
    yield* Effect.all([sender.write("0"), sender.sendHandle(server, "1"), sender.write("2")])
    equal(yield* sender.trySendHandle(client, "34"), 2)
    yield* sender.end
    equal(text(yield* receiver.readAll()), "01234")
    equal([yield* receiver.pendingCount, yield* receiver.pendingKind], [2, "tcpServer"])
    matches((yield* fails(receiver.receiveHandleOf("tcp"), "EPROTOTYPE")).message, /tcpServer, not tcp/)
    equal(
      [Transfer.kindOf(yield* receiver.receiveHandle), Transfer.is(yield* receiver.receiveHandle, "tcp")],
      ["tcpServer", true]
    )
    yield* fails(receiver.receiveHandle, "EOF")
  }),

  test("a handle behind a full buffer arrives with its own byte", function* () {
    const [sender, receiver] = yield* channel({ readHighWaterMark: 1 })
    const { client } = yield* tcpPair()
    yield* sender.write(pattern(1_000_000))
    yield* fails(sender.trySendHandle(client, "x"), "EAGAIN")
    const sending = yield* started(sendPipe(sender, pattern(500_000, 1_000_000)))
    equal(yield* receiver.readExactly(900_000), pattern(900_000))
    equal(yield* receiver.pendingCount, 0)
    equal(yield* receiver.readExactly(100_001), pattern(100_001, 900_000))
    equal(yield* receiver.pendingCount, 1)
    equal(yield* receiver.readExactly(499_999), pattern(499_999, 1_000_001))
    yield* Fiber.join(sending)
    equal(yield* receiver.pendingCount, 1)
  }),

  test("handles that are never taken are closed, wherever they wait", function* () {
    const [sender, receiver] = yield* channel({ maxPendingHandles: 1 })
    const [pending, inKernel] = [yield* sendPipe(sender), yield* sendPipe(sender)]
    equal([text(yield* receiver.read), yield* receiver.pendingCount], ["p", 1])
    const [queued, writer] = yield* Pipe.anonymous()
    yield* sender.write(pattern(1_000_000))
    const sending = yield* started(sender.sendHandle(writer, "q"))
    yield* Effect.all([writer.close, receiver.close])
    yield* fails(Fiber.join(sending), "EPIPE", "ECONNRESET")
    for (const reader of [pending, inKernel, queued]) yield* fails(reader.read, "EOF")
  }),

  test("a send that fails keeps no copy of the handle", function* () {
    const [sender, receiver] = yield* channel()
    const [reader, writer] = yield* Pipe.anonymous()
    yield* receiver.close
    yield* fails(sender.sendHandle(writer, "x"), "EPIPE")
    yield* writer.close
    yield* fails(reader.read, "EOF")
  }),

  test("a socket on which a fiber waits for a handle cannot be sent", function* () {
    const [[sender, receiver], [carrier]] = [yield* channel(), yield* channel()]
    const waiting = yield* started(receiver.receiveHandle)
    yield* fails(carrier.sendHandle(receiver, "x"), "EBUSY")
    yield* sendPipe(sender)
    equal(Transfer.kindOf(yield* Fiber.join(waiting)), "pipe")
  }),

  test("detach refuses while a connection, a datagram or a handle would be lost", function* () {
    const [sender, receiver] = yield* channel()
    const server = yield* Tcp.listen({ port: 0 })
    const udp = yield* Udp.bind({ host: "127.0.0.1" })
    yield* Effect.all([Tcp.connect(server.address), udp.send("x", udp.address), sendPipe(sender), receiver.read])
    for (const count of [server.pendingCount, udp.receiveQueueCount]) yield* eventually(Effect.map(count, (n) => n > 0))
    for (const handle of [server, udp, receiver]) yield* fails(Transfer.detach(handle), "EBUSY")
    yield* Effect.all([server.accept, udp.receive, receiver.receiveHandle])
    yield* Tcp.openServer(yield* Transfer.detach(server))
    yield* Udp.open(yield* Transfer.detach(udp))
    yield* Pipe.open(yield* Transfer.detach(receiver))
  }),

  test("reading stops at maxPendingHandles, and goes on as they are taken", function* () {
    const [sender, receiver] = yield* channel({ maxPendingHandles: 2 })
    yield* Effect.replicateEffect(sendPipe(sender), 5)
    const reading = yield* started(receiver.readExactly(5))
    for (let left = 5; left > 0; left--) {
      yield* eventually(Effect.map(receiver.pendingCount, (count) => count >= Math.min(left, 2)))
      equal(yield* receiver.pendingCount, Math.min(left, 2))
      yield* receiver.receiveHandle
    }
    equal(text(yield* Fiber.join(reading)), "ppppp")
  }),

  test("a received handle goes with its scope, and an interrupted receiver takes nothing", function* () {
    const [sender, receiver] = yield* channel()
    yield* Fiber.interrupt(yield* started(receiver.receiveHandle))
    const reader = yield* sendPipe(sender)
    yield* Effect.scoped(receiver.receiveHandle)
    yield* fails(reader.read, "EOF")
    const waiting = yield* started(receiver.receiveHandle)
    yield* receiver.close
    yield* fails(Fiber.join(waiting), "ECANCELED")
  }),

  test("a receiver without ipc gets the bytes, and the handle is closed", function* () {
    const server = yield* Pipe.listen({ path: (yield* scratch)("s") })
    const reader = yield* sendPipe(yield* ifSupported(Pipe.connect({ ...server.address, ipc: true })))
    equal(text(yield* (yield* server.accept).read), "p")
    yield* fails(reader.read, "EOF")
  }),

  test("passing needs ipc", function* () {
    const [a, b] = yield* Pipe.pair()
    matches((yield* fails(a.sendHandle(b, "x"), "EINVAL")).message, /ipc: true/)
    yield* fails(a.trySendHandle(b, "x"), "EINVAL")
    yield* fails(a.receiveHandle, "EINVAL")
  }),

  test("passing needs a byte to travel with, and an open handle", function* () {
    const [sender, receiver] = yield* channel()
    const { client } = yield* tcpPair()
    matches((yield* fails(sender.sendHandle(client, ""), "EINVAL")).message, /data must be/)
    for (const bad of [sender, 3, undefined, {}]) yield* fails(sender.sendHandle(bad as never, "x"), "EINVAL")
    yield* fails(receiver.receiveHandleOf("file" as never), "EINVAL")
    yield* client.close
    yield* fails(sender.sendHandle(client, "x"), "EBADF")
    yield* talk(sender, receiver)
  })
]
