import * as Pipe from "@effect-uv/core/Pipe"
import * as Tcp from "@effect-uv/core/Tcp"
import * as Fs from "@effect-uv/core/Fs"
import * as NodeDuplex from "@effect-uv/node/NodeDuplex"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import { once } from "node:events"
import * as net from "node:net"
import { Duplex, PassThrough } from "node:stream"
import * as consume from "node:stream/consumers"
import * as zlib from "node:zlib"
import { describe, expect } from "vitest"
import { bytes, eventually, expectSameBytes, onBoth, onNode, pattern, tcpPair, text } from "./support.ts"

const FLOOD = 24 * 1024 * 1024
const event = (emitter, name: string) =>
  Effect.callback((resume) => void emitter.once(name, (_) => resume(Effect.succeed(_))))
const detailOf = (effect) => Effect.map(Effect.flip(effect), (error) => `${error._tag} ${error.detail}`)

describe("toDuplex", () => {
  onBoth("goes on writing after the peer's end", function* () {
    const { client, peer } = yield* tcpPair
    const duplex = yield* NodeDuplex.toDuplex(peer)
    expect(duplex.remotePort).toBe(client.localAddress.port)
    let heard = ""
    duplex.on("data", (data) => (heard += data)).on("end", () => duplex.end(heard.toUpperCase()))
    yield* Effect.andThen(client.write("hello"), client.end)
    expect(text(yield* client.readAll())).toBe("HELLO")
    yield* peer.closed
  })

  onBoth("has backpressure both ways, and loses nothing", function* () {
    const { client, peer } = yield* tcpPair
    const [from, to] = [yield* NodeDuplex.toDuplex(client), yield* NodeDuplex.toDuplex(peer)]
    const data = pattern(FLOOD)
    expect(from.write(data)).toBe(false)
    from.end()
    yield* event(to, "readable")
    yield* eventually(Effect.map(peer.isActive, (isActive) => !isActive))
    expect(yield* peer.bytesRead).toBeLessThan(1024 * 1024)
    expect(from.writableLength).toBe(FLOOD)
    expectSameBytes(yield* Effect.promise(() => consume.buffer(to)), data)
  })

  onBoth("a scope that succeeds sends what Node still holds", function* () {
    const { client, peer } = yield* tcpPair
    const all = yield* Effect.forkChild(peer.readAll())
    yield* Effect.scoped(
      Effect.map(NodeDuplex.toDuplex(client), (duplex) => ["a", "b", "c"].map((_) => duplex.write(_)))
    )
    expect(text(yield* Fiber.join(all))).toBe("abc")
  })

  onBoth("a reset is an error event with the UvError", function* () {
    const { client, peer } = yield* tcpPair
    const duplex = (yield* NodeDuplex.toDuplex(peer)).resume()
    const [error] = yield* Effect.all([event(duplex, "error"), client.reset], { concurrency: 2 })
    expect(error).toMatchObject({ _tag: "ECONNRESET", code: "ECONNRESET" })
  })
})

describe("fromDuplex", () => {
  onNode("a round trip through gzip", function* () {
    const gzip = yield* NodeDuplex.fromDuplex(zlib.createGzip())
    const gunzip = yield* NodeDuplex.fromDuplex(zlib.createGunzip())
    const data = pattern(1_000_000)
    yield* Effect.forkChild(Effect.andThen(gzip.write(data), gzip.end))
    yield* Effect.forkChild(gzip.pipeTo(gunzip))
    expectSameBytes(yield* gunzip.readAll(), data)
  })

  onBoth("has backpressure, copies what it writes, and destroys the Duplex", function* () {
    const through = new PassThrough()
    const stream = yield* NodeDuplex.fromDuplex(through)
    const data = pattern(2_000_000)
    const lent = data.slice()
    yield* stream.write(lent)
    lent.fill(0)
    expect(yield* stream.writeQueueSize).toBeGreaterThan(1_800_000)
    yield* Effect.forkChild(stream.end)
    expectSameBytes(yield* stream.readAll(), data)
    yield* stream.close
    expect(through.destroyed).toBe(true)
  })

  onBoth("flush waits for the write's callback, and reports its error", function* () {
    const stream = yield* NodeDuplex.fromDuplex(
      new Duplex({ read: () => {}, write: (_data, _encoding, done) => queueMicrotask(() => done(new Error("full"))) })
    )
    expect(yield* detailOf(Effect.andThen(stream.write("x"), stream.flush))).toBe("EIO full")
  })

  onBoth("bytes come before the error or the destruction that follows them", function* () {
    for (const [error, expected] of [
      [new Error("broken"), /^EIO broken/],
      [undefined, /^ECONNABORTED/]
    ]) {
      const duplex = new Duplex({ read: () => {} })
      const stream = yield* NodeDuplex.fromDuplex(duplex)
      duplex.push("last")
      duplex.destroy(error)
      expect(text(yield* stream.readExactly(4))).toBe("last")
      expect(yield* detailOf(stream.read)).toMatch(expected)
    }
  })

  onBoth("refuses what is no Duplex of bytes", function* () {
    for (const bad of [null, {}, new PassThrough().destroy(), new PassThrough().setEncoding("hex")]) {
      expect(yield* detailOf(NodeDuplex.fromDuplex(bad))).toMatch(/^EINVAL duplex/)
    }
    const objects = new PassThrough({ objectMode: true }).end({ a: 1 })
    expect(yield* detailOf((yield* NodeDuplex.fromDuplex(objects)).read)).toMatch(/^EPROTO/)
    expect(yield* detailOf(NodeDuplex.fromWeb({}))).toMatch(/^EINVAL streams/)
    expect(yield* detailOf(NodeDuplex.toDuplex({}))).toMatch(/^EINVAL stream/)
  })
})

describe("Web streams", () => {
  onBoth("there and back, with half-close", function* () {
    const { client, peer } = yield* tcpPair
    const stream = yield* NodeDuplex.fromWeb(yield* NodeDuplex.toWeb(client))
    const data = pattern(300_000)
    yield* Effect.forkChild(Effect.andThen(stream.write(data), stream.end))
    expectSameBytes(yield* peer.readAll(), data)
    yield* Effect.andThen(peer.write("done"), peer.end)
    expect(text(yield* stream.readAll())).toBe("done")
  })

  onBoth("nothing is read until it is pulled, a cancel leaves the stream open, and an abort closes it", function* () {
    const { client, peer } = yield* tcpPair
    const { readable, writable } = yield* NodeDuplex.toWeb(client)
    const reader = readable.getReader()
    const pending = reader.read()
    yield* eventually(client.isActive)
    yield* Effect.promise(() => Promise.all([reader.cancel(), pending]))
    yield* peer.write("kept\n")
    expect(yield* client.readLine).toBe("kept")
    const writer = writable.getWriter()
    const writes = [writer.write(pattern(FLOOD)), writer.write(bytes("held up"))]
    yield* peer.read
    yield* Effect.promise(() => Promise.allSettled([...writes, writer.abort()]))
    expect(yield* client.isClosing).toBe(true)
  })
})

describe("makeDialer", () => {
  onBoth("connects as net.Socket does, and its scope destroys the sockets", function* () {
    const server = yield* Tcp.listen({ port: 0 })
    yield* Effect.forkScoped(server.serve((socket) => Effect.ignore(socket.pipeTo(socket))))
    const [dial, sockets] = yield* Effect.scoped(
      Effect.gen(function* () {
        const dial = yield* NodeDuplex.makeDialer()
        const sockets = [dial(server.address), dial().connect(server.address.port, "127.0.0.1")]
        expect(sockets[0].connecting).toBe(true)
        yield* Effect.forEach(sockets, (socket) => event(socket, "connect"), { concurrency: 2 })
        for (const socket of sockets) {
          socket.write("x")
          expect(text(yield* event(socket, "data"))).toBe("x")
        }
        return [dial, [...sockets, dial()]]
      })
    )
    const late = dial(server.address)
    yield* eventually(Effect.sync(() => late.destroyed))
    expect(sockets.map((socket) => socket.destroyed)).toEqual([true, true, true])
  })

  onBoth("a refusal is an error event", function* () {
    const { address } = yield* Effect.scoped(Tcp.listen({ port: 0 }))
    expect((yield* event((yield* NodeDuplex.makeDialer())(address), "error")).code).toBe("ECONNREFUSED")
  })
})

describe("adopting Node's own", () => {
  onNode("a socket that is still connecting keeps the order of its writes", function* () {
    const server = yield* Tcp.listen({ port: 0 })
    const raw = net.connect(server.address.port, "127.0.0.1")
    raw.write("first ")
    const socket = yield* NodeDuplex.adoptSocket(raw)
    expect(socket.remoteAddress).toEqual(server.address)
    yield* Effect.andThen(socket.write("second"), socket.end)
    expect(text(yield* (yield* server.accept).readAll())).toBe("first second")
    yield* socket.close
    expect(raw.destroyed).toBe(true)
  })

  onNode("a socket keeps the bytes that it holds, and may be half closed", function* () {
    const server = yield* Tcp.listen({ port: 0 })
    const raw = net.connect(server.address.port, "127.0.0.1")
    const peer = yield* server.accept
    yield* peer.write("held ")
    yield* Effect.promise(() => once(raw, "readable"))
    const socket = yield* NodeDuplex.adoptSocket(raw)
    yield* Effect.andThen(peer.write("and later"), peer.end)
    expect(text(yield* socket.readAll())).toBe("held and later")
    yield* socket.write("still here\n")
    expect(yield* peer.readLine).toBe("still here")
  })

  onNode("servers, TCP and unix", function* () {
    const path = `${yield* Fs.mkdtempScoped("/tmp/adopt-")}/s`
    const raw = net.createServer().listen(0, "127.0.0.1")
    const tcp = yield* NodeDuplex.adoptServer(raw)
    const unix = yield* NodeDuplex.adoptUnixServer(net.createServer().listen(path))
    const clients = [
      Tcp.connect(tcp.address),
      Pipe.connect({ path }),
      Effect.suspend(() => NodeDuplex.adoptUnixSocket(net.connect(path)))
    ]
    for (const server of [tcp, unix]) yield* Effect.forkScoped(server.serve((socket) => socket.pipeTo(socket)))
    for (const client of yield* Effect.all(clients)) {
      yield* Effect.andThen(client.write("echo"), client.end)
      expect(text(yield* client.readAll())).toBe("echo")
    }
    yield* tcp.close
    expect(raw.listening).toBe(false)
  })

  onNode("what cannot be adopted", function* () {
    const { address } = yield* Effect.scoped(Tcp.listen({ port: 0 }))
    expect(yield* detailOf(NodeDuplex.adoptSocket(net.connect(address.port, address.host)))).toMatch(/^ECONNREFUSED/)
    expect(yield* detailOf(NodeDuplex.adoptSocket(new net.Socket()))).toMatch(/^ENOTCONN/)
    expect(yield* detailOf(NodeDuplex.adoptSocket(new PassThrough()))).toMatch(/^EINVAL socket/)
    expect(yield* detailOf(NodeDuplex.adoptServer(net.createServer(() => {})))).toMatch(/^EINVAL server/)
    const { port } = (yield* Tcp.listen({ port: 0 })).address
    expect(yield* detailOf(NodeDuplex.adoptServer(net.createServer().listen(port, "127.0.0.1")))).toMatch(/^EADDRINUSE/)
  })
})
