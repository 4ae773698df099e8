import * as Udp from "@effect-uv/core/Udp"
import * as UvPlatform from "@effect-uv/core/UvPlatform"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as NodeDatagramSocket from "@effect/platform-node/NodeDatagramSocket"
import * as Context from "effect/Context"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import * as NetAddress from "effect/net/NetAddress"
import { DatagramSocket } from "effect/socket/DatagramSocket"
import { describe, expect, it } from "vitest"
import { parity } from "../parity.ts"
import { eventually, expectOneDigestPerSeed, simulated, text } from "../support.ts"

const Make = Context.Service("Make")
const same = parity({
  stock: Layer.succeed(Make, NodeDatagramSocket.make),
  ours: Layer.succeed(Make, UvPlatform.makeDatagramSocket)
})

const socketOn = (options = {}) => Effect.flatMap(Make, (make) => make({ bind: { address: "127.0.0.1" }, ...options }))
const open = (options = {}) =>
  Effect.flatMap(socketOn(options), (socket) =>
    Effect.zipWith(socket.reader, socket.writer, (reader, writer) => ({ ...reader, ...writer }))
  )
const receive = Effect.fnUntraced(function* (socket, count: number) {
  const payloads = []
  while (payloads.length < count) payloads.push(...(yield* socket.pull).map(({ payload }) => text(payload)))
  return payloads
})
const reasonOf = (effect) => Effect.map(Effect.flip(effect), ({ reason }) => `${reason._tag.slice(14)} ${reason.kind}`)

describe("DatagramSocket", () => {
  same("a request and its reply", ["ping", true, ["pong", ""]], function* () {
    const [server, client] = [yield* open(), yield* open()]
    yield* client.write({ payload: "ping", address: server.address })
    const [request] = yield* server.pull
    yield* server.writeAll(["pong", ""].map((payload) => ({ payload, address: request })))
    return [text(request.payload), String(request.address) === String(client.address), yield* receive(client, 2)]
  })

  same("a peer, or a connection, is the default destination", ["a", "b"], function* () {
    const server = yield* open()
    yield* (yield* open({ peer: server.address, ttl: 3, broadcast: false, kernelSendBufferSize: 65_536 })).write({
      payload: "a"
    })
    const first = yield* receive(server, 1)
    yield* (yield* open({ connect: { address: "localhost", port: server.address.port } })).write({ payload: "b" })
    return [...first, ...(yield* receive(server, 1))]
  })

  same("a batch goes on past a datagram that fails", ["WriteError MessageTooLarge", 100], function* () {
    const server = yield* open()
    const client = yield* open({ peer: server.address })
    const batch = Array.from({ length: 101 }, (_, index) => ({ payload: index === 70 ? new Uint8Array(70_000) : "x" }))
    return [yield* reasonOf(client.writeAll(batch)), (yield* receive(server, 100)).length]
  })

  for (const [strategy, kept] of Object.entries({ dropping: ["1", "2"], sliding: ["4", "5"] })) {
    same(`a full buffer, ${strategy}`, kept, function* () {
      const server = yield* open({ receiveBuffer: { capacity: 2, strategy } })
      yield* (yield* open({ peer: server.address })).writeAll([..."12345"].map((payload) => ({ payload })))
      yield* eventually(Effect.sync(() => server.dropped() === 3))
      return yield* receive(server, 2)
    })
  }

  same("a peer's refusal goes to onError, and the socket stays usable", ["ConnectionRefused", ["later"]], function* () {
    // A connected socket keeps the port, and refuses what comes from anybody but its peer.
    const peer = yield* Udp.bind({ host: "127.0.0.1" })
    yield* peer.connect(peer.address)
    const refusal = yield* Deferred.make()
    const onError = (error) => Deferred.doneUnsafe(refusal, Effect.succeed(error.reason.kind))
    const client = yield* open({ connect: { address: "127.0.0.1", port: peer.address.port }, onError })
    yield* client.write({ payload: "early" })
    const kind = yield* Deferred.await(refusal)
    yield* peer.disconnect
    yield* peer.send("later", { host: "127.0.0.1", port: client.address.port })
    return [kind, yield* receive(client, 1)]
  })

  same(
    "closing fails a pull, frees the port, and lets the next reader bind",
    ["ClosedError undefined", ["again"]],
    function* () {
      const { address } = yield* Effect.scoped(open())
      const socket = yield* socketOn({ bind: address })
      const pull = yield* Effect.scoped(
        Effect.flatMap(socket.reader, (reader) => Effect.forkDetach(reader.pull, { startImmediately: true }))
      )
      const reader = yield* socket.reader
      yield* (yield* socket.writer).write({ payload: "again", address })
      return [yield* reasonOf(Fiber.join(pull)), yield* receive(reader, 1)]
    }
  )

  same(
    "what cannot be opened",
    ["OpenError AddressInUse", "OpenError AddressNotAvailable", "OpenError Unknown"],
    function* () {
      const bad = [{ bind: (yield* open()).address }, { bind: { address: "192.0.2.1" } }, { ttl: 999 }]
      return yield* Effect.forEach(bad, (options) => reasonOf(open(options)))
    }
  )

  it("an echo server answers again after a crash, and a seed gives one run", () => {
    const echo = Effect.flatMap(open({ bind: { port: 7 } }), (socket) =>
      Effect.forever(Effect.flatMap(socket.pull, socket.writeAll))
    )
    const program = Effect.gen(function* () {
      const host = yield* Sim.host("echo", Effect.provideService(echo, Make, UvPlatform.makeDatagramSocket))
      const client = yield* open({ bind: {}, peer: { address: "echo", port: 7 } })
      const say = (payload) => Effect.delay(client.write({ payload }), "1 second")
      yield* Effect.all([say("first"), Effect.sleep("1 second"), host.crash, say("lost"), Effect.sleep("1 second")])
      yield* Effect.all([host.restart, say("second")])
      expect(yield* receive(client, 2)).toEqual(["first", "second"])
    })
    return expectOneDigestPerSeed(Effect.provideService(program, Make, UvPlatform.makeDatagramSocket), {})
  })

  for (const [ip, options] of [
    ["239.1.2.3", {}],
    ["ff02::123", { family: "ipv6", multicast: { interface: 2 } }]
  ]) {
    simulated(`a member of the group ${ip} gets its datagrams, until it leaves`, function* () {
      const socket = Context.get(yield* Layer.build(UvPlatform.layerDatagramSocket(options)), DatagramSocket)
      const [reader, writer, group] = [yield* socket.reader, yield* socket.writer, NetAddress.ipFromStringUnsafe(ip)]
      const send = (payload) =>
        writer.write({ payload, address: NetAddress.inetAddressUnsafe(group, reader.address.port) })
      const asMember = (payload) =>
        Effect.scoped(
          reader
            .joinMulticast({ group, interface: options.multicast?.interface })
            .pipe(Effect.andThen(send(payload)), Effect.andThen(receive(reader, 1)))
        )
      expect(yield* asMember("first")).toEqual(["first"])
      yield* Effect.andThen(send("unheard"), Effect.sleep("1 second"))
      expect(yield* asMember("second")).toEqual(["second"])
    })
  }
})
