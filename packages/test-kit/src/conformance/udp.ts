import * as Dns from "@effect-uv/core/Dns"
import * as Process from "@effect-uv/core/Process"
import * as Tcp from "@effect-uv/core/Tcp"
import * as Udp from "@effect-uv/core/Udp"
import * as Effect from "#effect/Effect"
import { equal, fails, matches, ok, pattern, text } from "./assert.ts"
import { type Case, needing, test } from "./case.ts"
import { url } from "./udp-children.ts"
import { cases as queues } from "./udp-queues.ts"
import { bindLocal, closedPort, next, udpPair } from "./udp-support.ts"
import { cases as unix } from "./udp-unix.ts"

const withIPv6 = needing("IPv6", "EADDRNOTAVAIL", "EAFNOSUPPORT")
const withNative = needing("the native path", "ENOTSUP")

const badBinds: ReadonlyArray<readonly [string, object]> = [
  ["port", { port: 70_000 }],
  ["port", { port: "53" }],
  ["host", { host: "local\0host" }],
  ["family", { family: 5 }],
  ["reuseAddr", { reuseAddr: 1 }],
  ["ipv6Only", { ipv6Only: true }],
  ["maxDatagramBytes", { maxDatagramBytes: 0 }],
  ["maxPendingDatagrams", { maxPendingDatagrams: NaN }],
  ["maxPendingBytes", { maxPendingBytes: -1 }],
  ["path", { path: "/tmp/both" }]
]

export const cases: ReadonlyArray<Case> = [
  test("a datagram arrives whole with its sender, and a reply reaches that sender", function* () {
    const [client, server] = yield* udpPair
    yield* client.send("PING", server.address)
    const { data, from, truncated } = yield* server.receive
    equal([text(data), from, truncated], ["PING", client.address, false])
    yield* server.send("PONG", from)
    equal(yield* next(client), "PONG")
  }),

  test("with no options a socket is on every interface, at a port of the system's choosing", function* () {
    const socket = yield* Udp.bind()
    equal([socket.type, socket.address.host, socket.address.family], ["udp", "0.0.0.0", 4])
    ok(socket.address.port > 0, "it has a port")
    equal(yield* socket.localAddress, socket.address)
  }),

  test("a taken address is EADDRINUSE until its socket closes, and a foreign one is EADDRNOTAVAIL", function* () {
    const first = yield* bindLocal()
    equal((yield* fails(Udp.bind(first.address), "EADDRINUSE")).port, first.address.port)
    yield* fails(Udp.bind({ ...first.address, reuseAddr: true }), "EADDRINUSE")
    yield* fails(Udp.bind({ host: "192.0.2.1" }), "EADDRNOTAVAIL")
    yield* first.close
    yield* Udp.bind(first.address)
  }),

  test("with reuseAddr the last to bind gets the traffic", function* () {
    const [first, client] = [yield* bindLocal({ reuseAddr: true }), yield* bindLocal()]
    const second = yield* Udp.bind({ ...first.address, reuseAddr: true })
    yield* client.send("a", first.address)
    equal(yield* next(second), "a")
    yield* second.close
    yield* client.send("b", first.address)
    equal(yield* next(first), "b")
  }),

  test("with reusePort the senders are spread, and each stays with one socket", function* () {
    const first = yield* withNative(bindLocal({ reusePort: true }))
    const second = yield* Udp.bind({ ...first.address, reusePort: true })
    for (const [i, socket] of [first, second].entries()) {
      yield* Effect.forkScoped(Effect.forever(Effect.flatMap(socket.receive, ({ from }) => socket.send(`${i}`, from))))
    }
    const seen = new Set<string>()
    for (let i = 0; i < 40; i++) {
      const client = yield* bindLocal()
      const ask = Effect.andThen(client.send("who", first.address), next(client))
      const answer = yield* ask
      equal(yield* ask, answer)
      seen.add(answer)
    }
    equal(seen.size, 2)
  }),

  test("an array is one datagram, and an empty datagram arrives once", function* () {
    const [client, server] = yield* udpPair
    for (const data of [["a", Uint8Array.of(98), "c"], "", [], "end"]) yield* client.send(data, server.address)
    equal(yield* Effect.replicateEffect(next(server), 4), ["abc", "", "", "end"])
  }),

  test("65,507 bytes go, and one more is EMSGSIZE", function* () {
    const [client, server] = yield* udpPair
    for (const length of [65_508, 65_536, 1 << 20]) {
      yield* fails(client.send(new Uint8Array(length), server.address), "EMSGSIZE")
    }
    yield* client.send(pattern(65_507), server.address)
    equal((yield* server.receive).data, pattern(65_507))
  }),

  test("a datagram past maxDatagramBytes is cut and flagged", function* () {
    const [client, server] = [yield* bindLocal(), yield* bindLocal({ maxDatagramBytes: 4 })]
    yield* client.sendBatch(["abcde", "abcd"].map((data) => ({ data, to: server.address })))
    const both = yield* Effect.replicateEffect(server.receive, 2)
    equal(
      both.map(({ data, truncated }) => [text(data), truncated]),
      [
        ["abcd", true],
        ["abcd", false]
      ]
    )
  }),

  test("a destination may be a name, which is looked up once for a batch", function* () {
    const [client, server] = yield* udpPair
    const { port } = server.address
    const asked: Array<string> = []
    const dns = Dns.Dns.of({
      ...(yield* Dns.Dns),
      lookup: ({ name }) => Effect.sync(() => (asked.push(name), [{ host: "127.0.0.1", family: 4 as const }]))
    })
    const batch = client.sendBatch(["a", "b"].map((data) => ({ data, to: { host: "metrics.test", port } })))
    yield* Effect.provideService(batch, Dns.Dns, dns)
    yield* client.send("c", { port })
    yield* Effect.provideService(client.connect({ host: "peer.test", port }), Dns.Dns, dns)
    yield* client.send("d")
    equal(yield* Effect.replicateEffect(next(server), 4), ["a", "b", "c", "d"])
    equal(asked, ["metrics.test", "peer.test"])
  }),

  test("connect and disconnect follow libuv's rules, and the socket keeps its port", function* () {
    const [client, server] = yield* udpPair
    yield* fails(client.send("x"), "EDESTADDRREQ")
    yield* client.connect(server.address)
    equal(yield* client.remoteAddress, server.address)
    yield* fails(client.connect(server.address), "EISCONN")
    yield* fails(client.send("x", server.address), "EISCONN")
    yield* client.send("connected")
    equal(yield* next(server), "connected")
    yield* client.disconnect
    yield* fails(client.disconnect, "ENOTCONN")
    yield* fails(client.remoteAddress, "ENOTCONN")
    yield* fails(client.trySend("x"), "EDESTADDRREQ")
    equal(yield* client.localAddress, client.address)
    yield* server.send("still here", client.address)
    equal(yield* next(client), "still here")
  }),

  test("a connected socket hears only its peer, from the address that leads to it", function* () {
    const [peer, stranger] = yield* udpPair
    const socket = yield* Udp.bind()
    yield* socket.connect(peer.address)
    const to = yield* socket.localAddress
    equal(to, { ...socket.address, host: "127.0.0.1" })
    yield* stranger.send("stranger", to)
    yield* peer.send("peer", to)
    equal(yield* next(socket), "peer")
    yield* socket.disconnect
    equal(yield* socket.localAddress, socket.address)
  }),

  test("a refusal reaches a connected socket once, and leaves it usable", function* () {
    const client = yield* bindLocal()
    const nobody = yield* closedPort
    yield* client.connect(nobody)
    yield* client.send("anyone?")
    equal((yield* fails(client.receive, "ECONNREFUSED")).port, nobody.port)
    const server = yield* Udp.bind(nobody)
    yield* client.send("again")
    equal(yield* next(server), "again")
  }),

  test("a refusal that no receive has taken fails a later send", function* () {
    const client = yield* bindLocal()
    yield* client.connect(yield* closedPort)
    yield* fails(Effect.replicateEffect(Effect.andThen(client.send("x"), Effect.sleep(1)), 1000), "ECONNREFUSED")
  }),

  test("an unconnected socket hears of a refusal only with recvErr", function* () {
    const [deaf, told] = [yield* bindLocal(), yield* withNative(bindLocal({ recvErr: true }))]
    const nobody = yield* closedPort
    yield* deaf.send("x", nobody)
    yield* told.send("x", nobody)
    yield* fails(told.receive, "ECONNREFUSED")
    yield* told.send("a", deaf.address)
    equal(yield* next(deaf), "a")
    yield* deaf.send("b", told.address)
    equal(yield* next(told), "b")
  }),

  test("IPv6 works, and an IPv4 socket cannot reach it", function* () {
    const server = yield* withIPv6(Udp.bind({ host: "::1" }))
    const client = yield* Udp.bind({ host: "0:0:0:0:0:0:0:1" })
    yield* client.send("six", server.address)
    equal((yield* server.receive).from, { host: "::1", port: client.address.port, family: 6 })
    yield* fails((yield* bindLocal()).send("four", server.address), "EAFNOSUPPORT")
    yield* fails(client.send("four", yield* closedPort), "ENETUNREACH")
  }),

  test("a socket on :: also speaks IPv4, unless it is ipv6Only", function* () {
    yield* withIPv6(Udp.bind({ host: "::1" }))
    const [both, four] = [yield* Udp.bind({ family: 6 }), yield* bindLocal()]
    yield* both.send("a", four.address)
    yield* four.send("b", (yield* four.receive).from)
    equal((yield* both.receive).from, { host: "::ffff:127.0.0.1", port: four.address.port, family: 6 })
    yield* fails(bindLocal({ port: both.address.port }), "EADDRINUSE")
    const only = yield* Udp.bind({ host: "::", port: four.address.port, ipv6Only: true })
    yield* fails(only.send("c", four.address), "ENETUNREACH")
  }),

  test("a TTL is from 1 to 255, and a multicast TTL from 0", function* () {
    const socket = yield* bindLocal()
    for (let hops = 1; hops <= 255; hops++) yield* Effect.andThen(socket.setTTL(hops), socket.setMulticastTTL(hops))
    yield* socket.setMulticastTTL(0)
    for (const hops of [-1, 0, 256, 1.5]) yield* fails(socket.setTTL(hops), "EINVAL")
    for (const hops of [-1, 256]) yield* fails(socket.setMulticastTTL(hops), "EINVAL")
  }),

  test("a buffer is twice the size that was asked for", function* () {
    const socket = yield* bindLocal()
    yield* socket.setReceiveBufferSize(10_000)
    yield* socket.setSendBufferSize(20_000)
    equal([yield* socket.receiveBufferSize, yield* socket.sendBufferSize], [20_000, 40_000])
  }),

  test("a bad argument is EINVAL, and is named", function* () {
    const [socket, other] = yield* udpPair
    const bad: ReadonlyArray<readonly [string, Effect.Effect<unknown, unknown>]> = [
      ["data", socket.send(5 as never, other.address)],
      ["to", socket.send("x", null as never)],
      ["port", socket.send("x", { port: 0 })],
      ["host", socket.connect({ host: "a b", port: 1 })],
      ["messages", socket.sendBatch("x" as never)],
      ["message", socket.sendBatch([null as never])],
      ["timeout", socket.receiveWithin(-1)],
      ["bytes", socket.setSendBufferSize(0)],
      ["on", socket.setBroadcast(1 as never)],
      ["group", socket.joinGroup("127.0.0.1")],
      ["group", socket.joinGroup("ff02::1")],
      ["source", socket.leaveGroup("239.1.1.1", { source: "::1" })],
      ["address", socket.setMulticastInterface("eth0")]
    ]
    for (const [name, call] of bad) matches((yield* fails(call, "EINVAL")).message, new RegExp(`${name} must be`))
    for (const [name, options] of badBinds) {
      matches((yield* fails(bindLocal(options), "EINVAL")).message, new RegExp(`${name} (must be|needs)`))
    }
  }),

  test("open refuses a descriptor that is closed, or that a handle owns", function* () {
    yield* fails(Udp.open(999_999), "EBADF")
    yield* fails(Udp.open(-1), "EINVAL")
    yield* fails(Udp.open(yield* (yield* bindLocal()).fileno), "EEXIST")
    yield* fails(Udp.open(yield* (yield* Tcp.listen({ port: 0 })).fileno), "EEXIST")
  }),

  test("a child opens the sockets that it inherits, of either family", function* () {
    const sockets = [yield* bindLocal(), yield* withIPv6(Udp.bind({ host: "::1" }))]
    const server = yield* Tcp.listen({ port: 0 })
    const stdio = ["ignore", "ignore", "pipe", sockets[0], sockets[1], server] as const
    const child = yield* Process.fork(url, [], { stdio })
    for (const socket of sockets) yield* socket.close
    for (const { address } of sockets) {
      const client = yield* Udp.bind({ host: address.host })
      yield* client.send("inherited", address)
      const { data, from } = yield* client.receive
      equal([text(data), from], ["inherited", address])
    }
    equal([text(yield* child.stderr.readAll()), (yield* child.exit).code], ["", 0])
  }),

  test("a child that is not given a socket does not keep it open", function* () {
    const socket = yield* bindLocal()
    yield* Process.fork(url, [], { exportName: "idle" })
    yield* socket.close
    yield* Udp.bind(socket.address)
  }),

  ...queues,
  ...unix
]
