/** TCP below `listen` and `connect`: binding alone, descriptors, and the kernel's options. */
import * as Dns from "@effect-uv/core/Dns"
import * as Fs from "@effect-uv/core/Fs"
import * as Pipe from "@effect-uv/core/Pipe"
import * as Tcp from "@effect-uv/core/Tcp"
import * as Transfer from "@effect-uv/core/Transfer"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import { equal, fails, matches, ok, openHandles, started } from "./assert.ts"
import { type Case, test } from "./case.ts"
import { closedPort, ifSupported, talk, tcpPair } from "./sockets.ts"

export const socketCases: ReadonlyArray<Case> = [
  test("a bound socket refuses connections until it listens, and then gives way", function* () {
    const bound = yield* ifSupported(Tcp.bind())
    ok(bound.address.port > 0, "the port is real")
    yield* fails(Tcp.connect(bound.address), "ECONNREFUSED")
    matches((yield* fails(bound.listen({ backlog: -1 }), "EINVAL")).message, /backlog must be/)
    const server = yield* bound.listen()
    equal([server.address, yield* bound.isClosing, yield* openHandles], [bound.address, true, 1])
    yield* talk(yield* Tcp.connect(bound.address), yield* server.accept)
    yield* fails(bound.listen(), "EBADF")
    yield* fails(bound.connect(server.address), "EBADF")
  }),

  test("two sockets can bind one port, and the second to listen is EADDRINUSE", function* () {
    const first = yield* ifSupported(Tcp.bind())
    const second = yield* Tcp.bind(first.address)
    const server = yield* first.listen()
    yield* fails(second.listen(), "EADDRINUSE")
    yield* fails(Tcp.bind(first.address), "EADDRINUSE")
    yield* server.close
    equal((yield* second.listen()).address, first.address)
    yield* fails(Tcp.bind({ host: "192.0.2.1" }), "EADDRNOTAVAIL")
    yield* fails(Tcp.bind({ ipv6Only: true }), "EINVAL")
  }),

  test("a bound socket connects from its address, and closes however that ends", function* () {
    const server = yield* Tcp.listen({ port: 0 })
    const bound = yield* ifSupported(Tcp.bind({ host: "127.0.0.2" }))
    const client = yield* bound.connect({ port: server.address.port })
    const peer = yield* server.accept
    equal([client.localAddress, peer.remoteAddress], [bound.address, bound.address])
    yield* talk(client, peer)
    const [refused, interrupted] = [yield* Tcp.bind(), yield* Tcp.bind()]
    yield* fails(refused.connect({ host: "127.0.0.1", port: yield* closedPort }), "ECONNREFUSED")
    yield* Fiber.interrupt(yield* started(Effect.scoped(interrupted.connect(server.address))))
    equal(yield* openHandles, 3)
  }),

  test("a bound socket that closes while its name is looked up cancels the connect, and is EBADF after", function* () {
    const server = yield* Tcp.listen({ port: 0 })
    const bound = yield* ifSupported(Tcp.bind())
    const dns = Dns.layer({ lookup: () => Effect.as(bound.close, [{ host: "127.0.0.1", family: 4 }]) })
    yield* fails(Effect.provide(bound.connect({ host: "slow.test", port: server.address.port }), dns), "ECANCELED")
    yield* Effect.all([fails(bound.listen(), "EBADF"), fails(bound.connect(server.address), "EBADF")])
    equal([yield* openHandles, yield* server.pendingCount], [1, 0])
  }),

  test("open takes over a connection's descriptor, with the bytes that wait in it", function* () {
    const { client, peer } = yield* tcpPair()
    yield* fails(Tcp.open(yield* peer.fileno), "EEXIST")
    yield* Effect.all([client.write("early\n"), client.flush])
    const fd = yield* ifSupported(Transfer.detach(peer))
    yield* fails(Tcp.openServer(fd), "EINVAL")
    yield* fails(Pipe.open(fd), "EINVAL")
    const opened = yield* Tcp.open(fd)
    equal([opened.localAddress, opened.remoteAddress], [peer.localAddress, peer.remoteAddress])
    equal([yield* opened.fileno, yield* opened.readLine], [fd, "early"])
    yield* talk(client, opened)
    yield* opened.close
    yield* fails(client.read, "EOF")
  }),

  test("openServer takes over a listener's descriptor, which open leaves alone", function* () {
    const first = yield* Tcp.listen({ port: 0 })
    const fd = yield* ifSupported(Transfer.detach(first))
    const client = yield* Tcp.connect(first.address)
    yield* fails(Tcp.open(fd), "ENOTCONN")
    const server = yield* Tcp.openServer(fd)
    equal(server.address, first.address)
    yield* talk(client, yield* server.accept)
    yield* fails(Transfer.detach(first), "EBADF")
    yield* fails(Transfer.detach((yield* Fs.open("/dev/null", "r")) as never), "EINVAL")
  }),

  test("with simultaneousAccepts a burst is taken whole", function* () {
    const server = yield* ifSupported(Tcp.listen({ port: 0, simultaneousAccepts: true }))
    const clients = yield* Effect.replicateEffect(Tcp.connect(server.address), 80, { concurrency: "unbounded" })
    const peers = yield* Effect.replicateEffect(server.accept, 80)
    equal(peers.map((peer) => peer.remoteAddress.port).sort(), clients.map((client) => client.localAddress.port).sort())
  }),

  test("a buffer gets twice the size that is asked for, and no less than the kernel's least", function* () {
    const { client, peer } = yield* tcpPair()
    yield* ifSupported(client.setSendBufferSize(20_000))
    yield* client.setReceiveBufferSize(30_000)
    equal([yield* client.sendBufferSize, yield* client.receiveBufferSize], [40_000, 60_000])
    yield* client.setSendBufferSize(1)
    ok((yield* client.sendBufferSize) >= 2048, "the buffer has its least size")
    for (const bad of [0, -1, NaN, 2 ** 31]) yield* fails(client.setReceiveBufferSize(bad), "EINVAL")
    yield* talk(client, peer)
  })
]
