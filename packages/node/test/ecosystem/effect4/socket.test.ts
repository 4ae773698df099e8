import * as Fs from "@effect-uv/core/Fs"
import * as Pipe from "@effect-uv/core/Pipe"
import * as Tcp from "@effect-uv/core/Tcp"
import * as UvPlatform from "@effect-uv/core/UvPlatform"
import * as NodeTls from "@effect-uv/node/NodeTls"
import * as NodeSocket from "@effect/platform-node/NodeSocket"
import * as NodeSocketServer from "@effect/platform-node/NodeSocketServer"
import { Context, Deferred, Effect, Exit, Fiber, Layer, Logger, Redacted, References, Scope, Stream } from "effect"
import * as NetAddress from "effect/net/NetAddress"
import * as Socket from "effect/socket/Socket"
import { SocketServer } from "effect/socket/SocketServer"
import { describe, expect } from "vitest"
import { ca, identity } from "../certificates.ts"
import { parity } from "../parity.ts"
import { eventually, expectSameBytes, onBoth, pattern, simulated, tcpPair, text } from "../support.ts"

const host = "127.0.0.1"
const LARGE = 16 * 1024 * 1024

class Net extends Context.Service()("Net") {}
const ours = Layer.merge(
  Layer.succeed(Net, { client: UvPlatform.layerSocket, server: UvPlatform.layerSocketServer }),
  NodeTls.layerUpgrade()
)
const same = parity({
  stock: Layer.succeed(Net, { client: NodeSocket.layerNet, server: NodeSocketServer.layer }),
  ours
})

const build = (tag, layer) => Effect.map(Layer.build(layer), Context.get(tag))
const dial = (port: number) => Effect.flatMap(Net, (net) => build(Socket.Socket, net.client({ host, port })))
const listen = (port = 0) => Effect.flatMap(Net, (net) => build(SocketServer, net.server({ host, port })))
const failureOf = (effect) =>
  Effect.map(Effect.flip(effect), ({ reason }) => [reason._tag, reason.code ?? reason.cause?.code])
const textOf = (pull) => Effect.map(pull, (chunks) => chunks.map(text).join(""))
const start = Effect.forkScoped({ startImmediately: true })

/** Reads until so much text has come. */
const take = (pull, length: number) =>
  Effect.gen(function* () {
    let all = ""
    while (all.length < length) all += yield* textOf(pull)
    return all
  })

/** A socket of the layer under test, whose peers run `handler`. */
const against = (handler) =>
  Effect.gen(function* () {
    const server = yield* Tcp.listen({ port: 0 })
    yield* Effect.forkScoped(server.serve(handler))
    return yield* dial(server.address.port)
  })

const echo = ({ pull }, writer) => Effect.forever(Effect.flatMap(pull, writer.writeAll))
const ends = (socket) => Effect.all([socket.reader, socket.writer])

describe("Socket and SocketServer", () => {
  same("a channel sends all its input, half-closes, and gets the answer", "one two", function* () {
    const socket = yield* against((peer) => Effect.flatMap(peer.readAll(), (all) => peer.write(all)))
    return yield* Stream.make("one ", "two").pipe(
      Stream.pipeThroughChannel(Socket.toChannel(socket)),
      Stream.catchIf(
        (error) => error.reason.code === 1000,
        () => Stream.empty
      ),
      Stream.decodeText(),
      Stream.mkString
    )
  })

  same("each reader dials afresh, and ends with a normal closure", ["1", 1000, "2", 1000], function* () {
    let count = 0
    const socket = yield* against((peer) => Effect.andThen(peer.read, peer.write(`${++count}`)))
    const writer = yield* socket.writer
    const once = Effect.gen(function* () {
      const { pull } = yield* socket.reader
      yield* writer.write("?")
      return [yield* textOf(pull), (yield* Effect.flip(pull)).reason.code]
    }).pipe(Effect.scoped)
    return [...(yield* once), ...(yield* once)]
  })

  same("a write waits for a connection, and goes first", "abcd", function* () {
    const socket = yield* against((peer) => peer.pipeTo(peer))
    const writer = yield* socket.writer
    yield* start(writer.writeAll(["a", Uint8Array.of(98), "c"]))
    const { pull } = yield* socket.reader
    yield* writer.write("d")
    return yield* take(pull, 4)
  })

  same("an interrupted pull takes nothing", "late", function* () {
    const [{ pull }, writer] = yield* ends(yield* against((peer) => peer.pipeTo(peer)))
    yield* Fiber.interrupt(yield* start(pull))
    yield* writer.write("late")
    return yield* take(pull, 4)
  })

  same("closing the reader's scope fails a waiting pull", ["SocketCloseError", 1006], function* () {
    const socket = yield* against((peer) => peer.readAll())
    const scope = yield* Scope.make()
    const waiting = yield* start(failureOf((yield* Scope.provide(socket.reader, scope)).pull))
    yield* Scope.close(scope, Exit.void)
    return yield* Fiber.join(waiting)
  })

  for (const [code, expected] of [
    [1000, "SocketCloseError"],
    [1009, "SocketReadError"]
  ] as const) {
    same(`a CloseEvent with ${code} comes after what was written`, [expected, "bye"], function* () {
      const heard = yield* Deferred.make()
      const [{ pull }, writer] = yield* ends(yield* against((peer) => Deferred.into(peer.readAll(), heard)))
      const waiting = yield* start(failureOf(pull))
      yield* Effect.andThen(writer.write("bye"), writer.write(new Socket.CloseEvent(code)))
      return [(yield* Fiber.join(waiting))[0], text(yield* Deferred.await(heard))]
    })
  }

  same("a refused connection", ["SocketOpenError", "ECONNREFUSED"], function* () {
    const { address } = yield* Effect.scoped(Tcp.listen({ port: 0 }))
    return yield* failureOf((yield* dial(address.port)).reader)
  })

  same("a reset", ["SocketReadError", "ECONNRESET"], function* () {
    const [{ pull }, writer] = yield* ends(yield* against((peer) => Effect.andThen(peer.read, peer.reset)))
    yield* writer.write("?")
    return yield* failureOf(pull)
  })

  same("a port in use", ["SocketServerOpenError", "EADDRINUSE"], function* () {
    return yield* failureOf(listen((yield* Tcp.listen({ port: 0 })).address.port))
  })

  same("a server holds a connection that comes before run", ["InetAddressV4", host, "early"], function* () {
    const { address, run } = yield* listen()
    const client = yield* Tcp.connect({ host, port: address.port })
    yield* client.write("early\n")
    yield* Effect.forkScoped(run((socket) => Effect.scoped(Effect.flatMap(ends(socket), (both) => echo(...both)))))
    return [address._tag, NetAddress.formatHost(address), yield* client.readLine]
  })

  same("an accepted socket cannot be opened again, and its writes then fail", [1006, 1006], function* () {
    const { address, run } = yield* listen()
    const codes = yield* Deferred.make()
    const handler = (socket) =>
      Effect.gen(function* () {
        const writer = yield* socket.writer
        yield* Effect.scoped(socket.reader)
        return [(yield* failureOf(socket.reader))[1], (yield* failureOf(writer.write("x")))[1]]
      }).pipe(Effect.scoped, Deferred.into(codes))
    yield* Effect.forkScoped(run(handler))
    yield* Tcp.connect({ host, port: address.port })
    return yield* Deferred.await(codes)
  })

  same("a write that is under way outlasts the peer's end", LARGE, function* () {
    const { address, run } = yield* listen()
    const hasEnded = yield* Deferred.make()
    const handler = (socket) =>
      Effect.gen(function* () {
        const [{ pull }, writer] = yield* ends(socket)
        yield* start(writer.write(pattern(LARGE)))
        yield* Effect.ensuring(pull, Deferred.succeed(hasEnded, undefined))
      }).pipe(Effect.scoped, Effect.ignore)
    yield* Effect.forkScoped(run(handler))
    const client = yield* Tcp.connect({ host, port: address.port })
    yield* Effect.andThen(client.end, Deferred.await(hasEnded))
    const all = yield* client.readAll()
    expectSameBytes(all, pattern(LARGE))
    return all.length
  })
})

describe("upgrade", () => {
  const credentials = (name) => ({ cert: identity(name).cert, key: Redacted.make(identity(name).key) })

  /** A client that has asked for TLS in the clear, of a server that then echoes. */
  const startTls = (serverOptions = {}) =>
    Effect.gen(function* () {
      const { address, run } = yield* listen()
      const handler = (socket) =>
        Effect.gen(function* () {
          const [reader, writer] = yield* ends(socket)
          yield* Effect.andThen(reader.pull, writer.write("!"))
          yield* reader.upgrade({ ...credentials("server"), ...serverOptions })
          yield* echo(reader, writer)
        }).pipe(Effect.scoped, Effect.ignore)
      yield* Effect.forkScoped(run(handler))
      const [reader, writer] = yield* ends(yield* dial(address.port))
      yield* Effect.andThen(writer.write("?"), reader.pull)
      return { ...reader, write: writer.write }
    })
  const trusting = { ca, servername: "localhost" }

  same("both sides go on in TLS, and only once", ["secret", "SocketUpgradeError"], function* () {
    const { pull, upgrade, write } = yield* startTls({ ca, requestCert: true })
    yield* upgrade({ ...trusting, ...credentials("client") })
    yield* write("secret")
    return [yield* take(pull, 6), (yield* failureOf(upgrade(trusting)))[0]]
  })

  same("a write during the handshake is secured", "secret", function* () {
    const { pull, upgrade, write } = yield* startTls()
    const handshake = yield* start(upgrade(trusting))
    yield* Effect.andThen(write("secret"), Fiber.join(handshake))
    return yield* take(pull, 6)
  })

  for (const [name, options] of [
    ["an unknown authority", { servername: "localhost" }],
    ["another name", { ca, servername: "other.test" }]
  ] as const) {
    same(`${name} fails the connection`, ["SocketUpgradeError", "SocketUpgradeError"], function* () {
      const { pull, upgrade } = yield* startTls()
      return [(yield* failureOf(upgrade(options)))[0], (yield* failureOf(pull))[0]]
    })
  }

  same("a key without a certificate leaves the connection as it was", ["SocketUpgradeError", "x"], function* () {
    const { pull, upgrade, write } = yield* startTls()
    const [reason] = yield* failureOf(upgrade({ key: credentials("client").key }))
    yield* Effect.andThen(upgrade({ rejectUnauthorized: false }), write("x"))
    return [reason, yield* textOf(pull)]
  })

  onBoth("a server that asks for a certificate serves no client without one", function* () {
    const { pull, upgrade, write } = yield* Effect.provide(startTls({ ca, requestCert: true }), ours)
    const error = yield* Effect.flip(Effect.all([upgrade(trusting), write("x"), pull]))
    expect(error._tag).toBe("SocketError")
  })

  onBoth("with no servername, the certificate has to be for the host that was dialled", function* () {
    const { upgrade } = yield* Effect.provide(startTls(credentials("wildcard")), ours)
    expect((yield* Effect.flip(upgrade({ ca }))).reason.cause.message).toContain(host)
  })

  onBoth("an interrupted handshake closes the connection", function* () {
    const { client, peer } = yield* tcpPair
    const [reader, writer] = yield* ends(yield* UvPlatform.makeSocket(Effect.succeed(client)))
    const handshake = yield* start(Effect.provide(reader.upgrade(), NodeTls.layerUpgrade()))
    yield* Effect.andThen(peer.read, Fiber.interrupt(handshake))
    expect(yield* failureOf(reader.pull)).toEqual(["SocketCloseError", 1006])
    expect(yield* failureOf(writer.write("secret"))).toEqual(["SocketWriteError", "EBADF"])
  })

  onBoth("without NodeTls.layerUpgrade, the error names it", function* () {
    const { upgrade } = yield* (yield* UvPlatform.makeSocket(Effect.succeed((yield* tcpPair).client))).reader
    expect((yield* Effect.flip(upgrade())).reason.cause.message).toMatch(/ENOTSUP.*NodeTls.layerUpgrade/)
  })
})

describe("beyond platform-node", () => {
  onBoth("a reader that does not pull holds up the writer, and loses nothing", function* () {
    const { client, peer } = yield* tcpPair
    const [, writer] = yield* ends(yield* UvPlatform.makeSocket(Effect.succeed(client)))
    const { pull } = yield* (yield* UvPlatform.makeSocket(Effect.succeed(peer))).reader
    const writing = yield* start(writer.write(pattern(LARGE)))
    const chunks = [...(yield* pull)]
    yield* eventually(Effect.map(peer.isActive, (isActive) => !isActive))
    expect(writing.pollUnsafe()).toBeUndefined()
    expect(yield* peer.bytesRead).toBeLessThan(1024 * 1024)
    yield* start(Effect.andThen(Fiber.join(writing), client.end))
    yield* Effect.flip(Effect.forever(Effect.map(pull, (more) => chunks.push(...more))))
    expectSameBytes(Buffer.concat(chunks), pattern(LARGE))
  })

  onBoth("writing goes on after the peer's end", function* () {
    const { client, peer } = yield* tcpPair
    const [{ pull }, writer] = yield* ends(yield* UvPlatform.makeSocket(Effect.succeed(client)))
    yield* Effect.all([peer.end, Effect.flip(pull), writer.write("answer\n")])
    expect(yield* peer.readLine).toBe("answer")
  })

  onBoth("a closing reader gives up on a peer that does not read after handlerTimeout", function* () {
    const { client } = yield* tcpPair
    const socket = yield* UvPlatform.makeSocket(Effect.succeed(client), { handlerTimeout: 5 })
    const writing = yield* start(failureOf((yield* socket.writer).write(pattern(LARGE))))
    yield* Effect.scoped(socket.reader)
    expect(yield* Fiber.join(writing)).toEqual(["SocketWriteError", "ECANCELED"])
  })

  onBoth("openTimeout and bad options have a UvError as their cause", function* () {
    const socket = yield* UvPlatform.makeSocket(Effect.never, { openTimeout: 1 })
    expect((yield* Effect.flip(socket.reader)).reason).toMatchObject({ kind: "Timeout", cause: { _tag: "ETIMEDOUT" } })
    const { reason } = yield* Effect.flip(UvPlatform.makeSocket(Effect.never, { openTimeout: "soon" }))
    expect(reason.cause.message).toMatch(/EINVAL.*openTimeout/)
  })

  onBoth("a unix socket has its path as its address", function* () {
    const path = `${yield* Fs.mkdtempScoped("/tmp/socket-")}/s`
    const server = yield* UvPlatform.makeSocketServer(Pipe.listen({ path }))
    expect(server.address).toEqual(NetAddress.unixPathAddress(path))
    yield* Effect.forkScoped(server.run((socket) => Effect.flatMap(ends(socket), (both) => echo(...both))))
    const [{ pull }, writer] = yield* ends(yield* UvPlatform.makeSocket(Pipe.connect({ path })))
    yield* writer.write("x")
    expect(yield* textOf(pull)).toBe("x")
  })

  simulated("a normal closure is not logged, and dying of a reset is only a warning", function* () {
    const levels: Array<string> = []
    const server = yield* UvPlatform.makeSocketServer(Tcp.listen({ port: 0 }))
    yield* server
      .run((socket) => Effect.orDie(Effect.flatMap(ends(socket), (both) => echo(...both))))
      .pipe(
        Effect.provide(Logger.layer([Logger.make(({ logLevel }) => levels.push(logLevel))])),
        Effect.provideService(References.MinimumLogLevel, "All"),
        Effect.forkScoped
      )
    for (const how of ["end", "reset"]) {
      const client = yield* Tcp.connect({ host, port: server.address.port })
      yield* Effect.all([client.write("x"), client.read, client[how], Effect.sleep("1 second")])
    }
    expect(levels).toEqual(["Warn"])
  })
})
