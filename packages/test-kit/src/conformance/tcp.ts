import * as Dns from "@effect-uv/core/Dns"
import * as Tcp from "@effect-uv/core/Tcp"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import { equal, fails, logInto, matches, ok, openHandles, started, text } from "./assert.ts"
import { type Case, needing, test } from "./case.ts"
import { closedPort, FLOOD, ifSupported, talk, tcpPair } from "./sockets.ts"
import { socketCases } from "./tcp-socket.ts"

const withIPv6 = needing("IPv6", "EADDRNOTAVAIL", "EAFNOSUPPORT")

const badListens: ReadonlyArray<readonly [string, object]> = [
  ["port", { port: 70_000 }],
  ["port", { port: NaN }],
  ["port", { port: "80" }],
  ["port", { port: 1.5 }],
  ["host", { host: "" }],
  ["host", { host: "local\0host" }],
  ["backlog", { backlog: -1 }],
  ["maxConnections", { maxConnections: 0 }],
  ["keepAlive", { keepAlive: 999 }],
  ["flushTimeout", { flushTimeout: -1 }],
  ["family", { family: 5 }]
]

const badConnects: ReadonlyArray<readonly [string, object]> = [
  ["port", { port: 0 }],
  ["port", { port: -1 }],
  ["host", { host: "" }],
  ["localAddress", { localAddress: "localhost" }],
  ["localAddress", { localAddress: "::1", family: 4 }],
  ["localPort", { localPort: 65_536 }],
  ["attemptDelay", { attemptDelay: -5 }]
]

export const cases: ReadonlyArray<Case> = [
  ...socketCases,

  test("each end reports the other's address", function* () {
    const { client, peer, server } = yield* tcpPair()
    equal(server.address, { host: "127.0.0.1", port: server.address.port, family: 4 })
    ok(server.address.port > 0 && client.localAddress.port !== server.address.port, "the ports are real")
    equal([client.remoteAddress, peer.localAddress], [server.address, server.address])
    equal(peer.remoteAddress, client.localAddress)
  }),

  test("a port that has a listener is EADDRINUSE, also through the wildcard", function* () {
    const { address } = yield* Tcp.listen({ port: 0 })
    const { message } = yield* fails(Tcp.listen(address), "EADDRINUSE")
    equal(message, `listen EADDRINUSE 127.0.0.1:${address.port}: address already in use`)
    yield* fails(Tcp.listen({ host: "0.0.0.0", port: address.port }), "EADDRINUSE")
    yield* fails(Tcp.connect({ ...address, localPort: address.port }), "EADDRINUSE")
    yield* Tcp.listen({ host: "127.0.0.2", port: address.port })
  }),

  test("a port is free again as soon as its server has closed", function* () {
    const { address } = (yield* Effect.scoped(tcpPair())).server
    equal((yield* Tcp.listen(address)).address, address)
  }),

  test("an address of another machine is EADDRNOTAVAIL", function* () {
    yield* fails(Tcp.listen({ host: "192.0.2.1", port: 0 }), "EADDRNOTAVAIL")
    yield* fails(
      Tcp.connect({ host: "127.0.0.1", port: yield* closedPort, localAddress: "192.0.2.1" }),
      "EADDRNOTAVAIL"
    )
  }),

  test("a port with no listener is ECONNREFUSED", function* () {
    const port = yield* closedPort
    const error = yield* fails(Tcp.connect({ host: "127.0.0.1", port }), "ECONNREFUSED")
    equal(error.message, `connect ECONNREFUSED 127.0.0.1:${port}: connection refused`)
    equal(
      [error.code, error.errno, error.syscall, error.host, error.port],
      ["ECONNREFUSED", -111, "connect", "127.0.0.1", port]
    )
  }),

  test("a pending connect can be interrupted", function* () {
    const server = yield* Tcp.listen({ port: 0 })
    yield* Fiber.interrupt(yield* started(Effect.scoped(Tcp.connect(server.address))))
    equal(yield* openHandles, 1)
  }),

  test("a client can choose its address and port", function* () {
    const server = yield* Tcp.listen({ port: 0 })
    const local = { host: "127.0.0.2", port: yield* closedPort, family: 4 as const }
    const client = yield* Tcp.connect({ ...server.address, localAddress: local.host, localPort: local.port })
    equal([client.localAddress, (yield* server.accept).remoteAddress], [local, local])
  }),

  test("reset gives the peer ECONNRESET, after the bytes that came before", function* () {
    const { client, peer } = yield* tcpPair()
    yield* peer.write("last words\n")
    equal(yield* client.readLine, "last words")
    const pending = yield* started(client.read)
    yield* peer.reset
    yield* fails(Fiber.join(pending), "ECONNRESET")
    yield* fails(client.write("x"), "ECONNRESET")
    equal(yield* peer.isClosing, true)
  }),

  test("a reset is never taken for a clean end", function* () {
    const { client, peer } = yield* tcpPair()
    yield* Effect.all([peer.write("partial"), peer.flush, peer.reset])
    yield* fails(client.readAll(), "ECONNRESET")
    equal(text(yield* client.read), "partial")
  }),

  test("addresses outlast a reset and a close, and a reset before the accept leaves the server well", function* () {
    const { client, peer, server } = yield* tcpPair()
    const { localAddress } = client
    yield* Effect.all([client.reset, fails(peer.read, "ECONNRESET"), peer.close])
    equal([client.localAddress, peer.remoteAddress, peer.localAddress], [localAddress, localAddress, server.address])

    const hasty = yield* Tcp.connect(server.address)
    yield* hasty.reset
    const broken = yield* server.accept
    equal(broken.localAddress, server.address)
    ok([0, hasty.localAddress.port].includes(broken.remoteAddress.port), "the peer is the client, or unspecified")
    yield* fails(broken.read, "ECONNRESET")
    yield* talk(yield* Tcp.connect(server.address), yield* server.accept)
  }),

  test("a reset cancels what waits to be written, and an end that waits behind it makes it EINVAL", function* () {
    const [first, second] = [yield* tcpPair(), yield* tcpPair()]
    for (const { client } of [first, second]) yield* client.write(new Uint8Array(FLOOD))
    const waiting = [yield* started(first.client.write("x")), yield* started(first.client.flush)]
    yield* logInto([])(first.client.reset)
    for (const fiber of waiting) yield* fails(Fiber.join(fiber), "ECANCELED")
    yield* fails(first.peer.readAll({ maxBytes: FLOOD }), "ECONNRESET")

    const ending = yield* started(second.client.end)
    yield* fails(second.client.reset, "EINVAL")
    equal((yield* second.peer.readAll({ maxBytes: FLOOD })).length, FLOOD)
    yield* Fiber.join(ending)
  }),

  test("closing with unread bytes resets the peer", function* () {
    const { client, peer } = yield* tcpPair()
    yield* Effect.all([client.write("unread"), client.flush, peer.close])
    // If the close came first, the reset answers the bytes and follows a FIN.
    const { _tag } = yield* fails(client.read, "ECONNRESET", "EOF")
    const write = Effect.all([client.write("x"), client.flush, Effect.sleep(1)])
    yield* fails(Effect.forever(write), _tag === "EOF" ? "EPIPE" : "ECONNRESET")
  }),

  test("reset after end is EINVAL, and the socket stays open", function* () {
    const { client, peer } = yield* tcpPair()
    yield* client.end
    yield* fails(client.reset, "EINVAL")
    yield* peer.write("still here\n")
    equal(yield* client.readLine, "still here")
  }),

  test("noDelay and keepAlive can be set, and a delay under a second is EINVAL", function* () {
    const { client } = yield* tcpPair({ noDelay: true, keepAlive: "1 second" })
    yield* Effect.all([client.setNoDelay(false), client.setKeepAlive("60 seconds"), client.setKeepAlive(false)])
    for (const delay of [0, 999, -1, NaN]) yield* fails(client.setKeepAlive(delay), "EINVAL")
  }),

  test("IPv6 works, and `::` takes IPv4 too unless ipv6Only", function* () {
    const server = yield* withIPv6(Tcp.listen({ host: "::1", port: 0 }))
    equal((yield* Tcp.connect(server.address)).remoteAddress, { host: "::1", port: server.address.port, family: 6 })
    const both = yield* Tcp.listen({ host: "::", port: 0 })
    const client = yield* Tcp.connect({ host: "127.0.0.1", port: both.address.port })
    equal((yield* both.accept).remoteAddress, { host: "::ffff:127.0.0.1", port: client.localAddress.port, family: 6 })
    const only = yield* Tcp.listen({ host: "::", port: yield* closedPort, ipv6Only: true })
    yield* fails(Tcp.connect({ host: "127.0.0.1", port: only.address.port }), "ECONNREFUSED")
    yield* fails(Tcp.listen({ port: 0, ipv6Only: true }), "EINVAL")
  }),

  test("listeners share a port if all say reusePort", function* () {
    const first = yield* ifSupported(Tcp.listen({ port: 0, reusePort: true }))
    const second = yield* Tcp.listen({ ...first.address, reusePort: true })
    yield* fails(Tcp.listen(first.address), "EADDRINUSE")
    yield* first.close
    const client = yield* Tcp.connect(first.address)
    equal((yield* second.accept).remoteAddress, client.localAddress)
  }),

  test("connect defaults to localhost", function* () {
    const { address } = yield* Tcp.listen({ port: 0 })
    equal((yield* Tcp.connect({ port: address.port, family: 4 })).remoteAddress, address)
  }),

  test("a name's addresses are tried in turn, and each step can be observed", function* () {
    const { port } = (yield* Tcp.listen({ port: 0 })).address
    const steps: Array<string> = []
    const onEvent = (event: Tcp.ConnectEvent): Effect.Effect<unknown> =>
      Effect.sync(() => steps.push(`${event._tag} ${event._tag === "Lookup" ? event.host : event.address.host}`))
    const names = Dns.layerHosts({ db: ["127.0.0.2", "127.0.0.1"], down: ["127.0.0.2", "127.0.0.3"] })
    yield* Effect.provide(Tcp.connect({ host: "db", port, onEvent, attemptDelay: "1 hour" }), names)
    equal(steps, [
      "Lookup db",
      "Attempt 127.0.0.2",
      "AttemptFailed 127.0.0.2",
      "Attempt 127.0.0.1",
      "Connected 127.0.0.1"
    ])
    const error = yield* fails(Effect.provide(Tcp.connect({ host: "down", port }), names), "ECONNREFUSED")
    matches(error.message, /127\.0\.0\.2.*also tried 127\.0\.0\.3/)
    yield* fails(Effect.provide(Tcp.connect({ host: "unknown", port }), names), "EAI_NONAME")
  }),

  test("bad arguments are EINVAL, and named", function* () {
    for (const [name, bad] of badListens) {
      matches((yield* fails(Tcp.listen({ port: 0, ...bad }), "EINVAL")).message, new RegExp(`\\(${name} must be`))
    }
    for (const [name, bad] of badConnects) {
      matches((yield* fails(Tcp.connect({ port: 9, ...bad }), "EINVAL")).message, new RegExp(`\\(${name} must be`))
    }
    yield* fails(Tcp.listen(undefined as never), "EINVAL")
    yield* fails(Tcp.open(-1), "EINVAL")
    yield* fails(Tcp.open(19_999), "EBADF")
  })
]
