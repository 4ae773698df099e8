import * as Tcp from "@effect-uv/core/Tcp"
import * as UvPlatform from "@effect-uv/core/UvPlatform"
import * as NodeSocket from "@effect/platform-node/NodeSocket"
import * as NodeSocketServer from "@effect/platform-node/NodeSocketServer"
import * as Socket from "@effect/platform/Socket"
import { SocketServer } from "@effect/platform/SocketServer"
import * as Context from "#effect/Context"
import * as Deferred from "#effect/Deferred"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Layer from "#effect/Layer"
import * as Stream from "#effect/Stream"
import { describe, expect } from "vitest"
import { parity } from "../parity.ts"
import { eventually, onBoth, pattern, tcpPair, text } from "../support.ts"

const host = "127.0.0.1"
class Net extends Context.Tag("Net")() {}
const same = parity({
  stock: Layer.succeed(Net, { client: NodeSocket.layerNet, server: NodeSocketServer.layer }),
  ours: Layer.succeed(Net, { client: UvPlatform.layerSocket, server: UvPlatform.layerSocketServer })
})

const build = (tag, layer) => Effect.map(Layer.build(layer), Context.get(tag))
const dial = (port: number) => Effect.flatMap(Net, (net) => build(Socket.Socket, net.client({ host, port })))
const listen = (port = 0) => Effect.flatMap(Net, (net) => build(SocketServer, net.server({ host, port })))
const describeError = (error) => [error._tag, error.reason, error.cause?.code]

describe("Socket and SocketServer", () => {
  same("a channel sends all its input, half-closes, and gets the answer", "one two", function* () {
    const server = yield* Tcp.listen({ port: 0 })
    yield* Effect.forkScoped(server.serve((peer) => Effect.flatMap(peer.readAll(), (all) => peer.write(all))))
    const socket = yield* dial(server.address.port)
    return yield* Stream.make("one ", "two").pipe(
      Stream.pipeThroughChannel(Socket.toChannel(socket)),
      Stream.decodeText(),
      Stream.mkString
    )
  })

  same("each run dials afresh, calls onOpen, and succeeds at the end", ["open", "1", "open", "2"], function* () {
    const server = yield* Tcp.listen({ port: 0 })
    let count = 0
    yield* Effect.forkScoped(server.serve((peer) => Effect.andThen(peer.read, peer.write(`${++count}`))))
    const socket = yield* dial(server.address.port)
    const write = yield* socket.writer
    const seen: Array<string> = []
    const onOpen = Effect.suspend(() => (seen.push("open"), Effect.orDie(write("?"))))
    const run = socket.run((data) => void seen.push(text(data)), { onOpen })
    yield* Effect.andThen(run, run)
    return seen
  })

  same("a refused connection", ["SocketError", "Open", "ECONNREFUSED"], function* () {
    const { address } = yield* Effect.scoped(Tcp.listen({ port: 0 }))
    return describeError(yield* Effect.flip((yield* dial(address.port)).run(() => {})))
  })

  same("a reset", ["SocketError", "Read", "ECONNRESET"], function* () {
    const server = yield* Tcp.listen({ port: 0 })
    yield* Effect.forkScoped(server.serve((peer) => Effect.andThen(peer.read, peer.reset)))
    const socket = yield* dial(server.address.port)
    const write = yield* socket.writer
    return describeError(yield* Effect.flip(socket.run(() => {}, { onOpen: Effect.orDie(write("?")) })))
  })

  same("a handler's failure ends the run", "no", function* () {
    const server = yield* Tcp.listen({ port: 0 })
    yield* Effect.forkScoped(server.serve((peer) => Effect.andThen(peer.write("!"), Effect.never)))
    return yield* Effect.flip((yield* dial(server.address.port)).run(() => Effect.fail("no")))
  })

  same("a port in use", ["SocketServerError", "Open", "EADDRINUSE"], function* () {
    const { address } = yield* Tcp.listen({ port: 0 })
    return describeError(yield* Effect.flip(listen(address.port)))
  })

  same("a server holds a connection that comes before run", ["TcpAddress", host, "early"], function* () {
    const { address, run } = yield* listen()
    const client = yield* Tcp.connect({ host, port: address.port })
    yield* client.write("early\n")
    yield* Effect.forkScoped(run((socket) => Effect.scoped(Effect.flatMap(socket.writer, socket.run))))
    return [address._tag, address.hostname, yield* client.readLine]
  })
})

describe("beyond platform-node", () => {
  onBoth("reading stops while maxPendingHandlers are at work, and loses nothing", function* () {
    const { client, peer } = yield* tcpPair
    const socket = yield* UvPlatform.makeSocket(Effect.succeed(peer), { maxPendingHandlers: 1 })
    const gate = yield* Deferred.make()
    const sizes: Array<number> = []
    const run = yield* Effect.forkChild(socket.run((data) => (sizes.push(data.length), Deferred.await(gate))))
    const size = 16 * 1024 * 1024
    yield* client.write(pattern(size))
    yield* eventually(Effect.map(peer.isActive, (isActive) => sizes.length > 0 && !isActive))
    expect(sizes).toHaveLength(1)
    expect(yield* peer.bytesRead).toBeLessThan(1024 * 1024)
    yield* Deferred.succeed(gate, undefined)
    yield* client.end
    yield* Fiber.join(run)
    expect(sizes.reduce((a, b) => a + b)).toBe(size)
  })

  onBoth("a handler that outlasts the stream by handlerTimeout is interrupted", function* () {
    const { client, peer } = yield* tcpPair
    const socket = yield* UvPlatform.makeSocket(Effect.succeed(peer), { handlerTimeout: 5 })
    const stopped = yield* Deferred.make()
    yield* Effect.andThen(client.write("x"), client.end)
    yield* socket.run(() => Effect.onInterrupt(Effect.sleep("1 hour"), () => Deferred.succeed(stopped, undefined)))
    expect(yield* Deferred.isDone(stopped)).toBe(true)
  })

  onBoth("a CloseEvent closes the connection and ends the run", function* () {
    const { client, peer } = yield* tcpPair
    const socket = yield* UvPlatform.makeSocket(Effect.succeed(client))
    const run = yield* Effect.forkChild(socket.run(() => {}))
    yield* (yield* socket.writer)(new Socket.CloseEvent())
    expect(yield* Effect.flip(Fiber.join(run))).toMatchObject({ reason: "Close", code: 1000 })
    expect((yield* Effect.flip(peer.read))._tag).toBe("EOF")
  })

  onBoth("openTimeout and bad options have a UvError as their cause", function* () {
    const socket = yield* UvPlatform.makeSocket(Effect.never, { openTimeout: 1 })
    expect((yield* Effect.flip(socket.run(() => {}))).cause._tag).toBe("ETIMEDOUT")
    const { cause } = yield* Effect.flip(UvPlatform.makeSocket(Effect.never, { maxPendingHandlers: 0 }))
    expect(cause.message).toMatch(/EINVAL.*maxPendingHandlers/)
  })
})
