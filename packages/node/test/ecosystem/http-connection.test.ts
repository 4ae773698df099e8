import * as Tcp from "@effect-uv/core/Tcp"
import * as NodeHttp from "@effect-uv/node/NodeHttp"
import * as HttpServer from "#effect/http/HttpServer"
import * as HttpServerResponse from "#effect/http/HttpServerResponse"
import * as Context from "#effect/Context"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Fiber from "#effect/Fiber"
import * as Latch from "#effect/Latch"
import * as Layer from "#effect/Layer"
import * as Scope from "#effect/Scope"
import * as Clock from "effect/Clock"
import { describe, expect } from "vitest"
import {
  chunk,
  CHUNKED,
  expectEnd,
  HANDSHAKE,
  readResponse,
  readStatuses,
  request,
  start,
  UPGRADE
} from "./http-support.ts"
import { eventually, onBoth, simulated, text } from "./support.ts"

describe.each([
  ["HTTP", false],
  ["HTTPS", true]
])("the ways out of a request over %s", (_, isSecure) => {
  for (const [name, data, statuses] of [
    ["a refused upgrade", request("GET /", ...UPGRADE), [200]],
    ["a bad WebSocket handshake", request("GET /ws", ...UPGRADE), [400]],
    ["a bad list of subprotocols", request("GET /ws", ...HANDSHAKE, "Sec-WebSocket-Protocol: a, a"), [400]],
    ["an upgrade behind a request", request("GET /") + request("GET /none", ...UPGRADE), [200, 404]],
    ["CONNECT", request("CONNECT a:1"), [501]],
    ["CONNECT behind a request", request("GET /") + request("CONNECT a:1"), [200, 501]],
    ["an unknown expectation", request("PUT /", "Expect: more", "Content-Length: 1"), [417]],
    ["HTTP/1.0", "GET / HTTP/1.0\r\n\r\n", [200]],
    ["HTTP/1.0 in chunks", `PUT /text HTTP/1.0\r\n${CHUNKED}\r\n\r\n${chunk("")}`, [400]],
    ["HTTP/2.0", "GET / HTTP/2.0\r\nHost: a\r\n\r\n", [505]],
    ["no Host", `GET / HTTP/1.1\r\n\r\n${request("GET /")}`, [400]],
    ["a second Host", request("GET /", "Host: b"), [400]],
    ["a request behind the last", request("GET /", "Connection: close") + request("GET /"), [200]]
  ]) {
    onBoth(`${name} is answered, and frees its place`, function* () {
      const server = yield* start({ isSecure })
      const socket = yield* server.send(data)
      expect(yield* readStatuses(socket, statuses.length)).toEqual(statuses)
      yield* expectEnd(socket)
      yield* socket.end.pipe(Effect.ignore)
      yield* server.whenFree
    })
  }

  onBoth("a refused upgrade says that it closes, may be large, and needs no help from the client", function* () {
    const server = yield* start({ isSecure })
    yield* server.gate.open
    const { headers, body } = yield* readResponse(yield* server.send(request("GET /large", ...UPGRADE)))
    expect([headers.connection, body.length]).toEqual(["close", 280_000])
    yield* server.whenFree
  })

  onBoth("a request that offers an upgrade keeps its body", function* () {
    const server = yield* start({ isSecure })
    const head = request("POST /text", "Connection: Upgrade", "Upgrade: h2c", "Content-Length: 3")
    expect((yield* readResponse(yield* server.send(`${head}abc`))).body).toBe("3")
    yield* server.whenFree
  })

  onBoth("a WebSocket waits for the responses before it", function* () {
    const server = yield* start({ isSecure })
    const socket = yield* server.send(request("GET /large") + request("GET /ws", ...HANDSHAKE))
    yield* Effect.andThen(server.whenBegun(1), server.gate.open)
    expect(yield* readStatuses(socket, 2)).toEqual([200, 101])
    yield* socket.write([Uint8Array.of(0x82, 0x82, 0, 0, 0, 0), "hi"])
    expect(text((yield* socket.readExactly(4)).subarray(2))).toBe("hi")
    yield* Effect.andThen(socket.close, server.whenFree)
  })

  onBoth("a malformed request is refused after the answers to those before it", function* () {
    const server = yield* start({ isSecure })
    for (const bad of ["nonsense\r\n\r\n", `${request("PUT /text", CHUNKED)}nonsense\r\n`]) {
      yield* server.gate.close
      const socket = yield* server.send(request("GET /wait") + bad)
      yield* Effect.andThen(server.whenBegun(server.count.ended + 1), server.gate.open)
      expect(yield* readStatuses(socket, 2)).toEqual([200, 400])
      yield* Effect.andThen(socket.close, server.whenFree)
    }
    expect(yield* readStatuses(yield* server.send("?"), 1)).toEqual([400])
  })

  onBoth("a client that half-closes gets its answers", function* () {
    const server = yield* start({ isSecure, halfCloseTimeout: 60_000 })
    const socket = yield* server.send(request("GET /wait") + request("GET /"))
    yield* Effect.all([socket.end, server.whenBegun(2)])
    // A round trip, so that the server has seen the end.
    yield* readResponse(yield* server.send(request("GET /", "Connection: close")))
    yield* server.gate.open
    expect(yield* readStatuses(socket, 2)).toEqual([200, 200])
    yield* Effect.andThen(expectEnd(socket), server.whenFree)
  })

  onBoth("a client that leaves takes all its handlers with it", function* () {
    const server = yield* start({ isSecure, halfCloseTimeout: 10 })
    for (const [data, handlers] of [
      [request("GET /wait").repeat(3), 3],
      [request("GET /wait") + request("GET /"), 2],
      [request("GET /wait", ...UPGRADE), 1],
      [request("GET /wait") + request("GET /wait", ...UPGRADE), 1],
      [request("PUT /text", "Content-Length: 5"), 1]
    ]) {
      const { begun } = server.count
      const socket = yield* server.send(data)
      yield* Effect.all([server.whenBegun(begun + handlers), socket.close, server.whenFree])
    }
    expect(server.count.ended).toBe(8)
  })

  onBoth("an uninterruptible handler ends though its client has gone", function* () {
    const server = yield* start({ isSecure, halfCloseTimeout: 10 })
    const all = [request("GET /stubborn"), request("PUT /late-read", CHUNKED), request("GET /late-ws", ...HANDSHAKE)]
    const sockets = yield* Effect.forEach(all, server.send)
    yield* server.whenBegun(3)
    for (const socket of sockets) yield* socket.close
    yield* eventually(Effect.map(server.listener.connectionCount, (open) => open === 0))
    yield* Effect.andThen(server.gate.open, server.whenFree)
    expect(server.count.ended).toBe(3)
  })

  onBoth("a body that is unread or half read does not hold up the next request", function* () {
    const server = yield* start({ isSecure })
    const put = (path: string) => request(`PUT ${path}`, "Content-Length: 250000") + "x".repeat(250_000)
    const socket = yield* server.send(put("/") + put("/peek") + request("GET /"))
    expect(yield* readStatuses(socket, 3)).toEqual([200, 200, 200])
  })

  onBoth("a client may finish sending after the last response", function* () {
    const server = yield* start({ isSecure })
    const socket = yield* server.send(request("PUT /", "Connection: close", "Content-Length: 9000000"))
    yield* readResponse(socket)
    for (let i = 0; i < 5; i++) yield* Effect.andThen(socket.write("x".repeat(100_000)), socket.flush)
    yield* Effect.all([expectEnd(socket), socket.end, server.whenFree])
  })

  onBoth("Expect: 100-continue", function* () {
    const server = yield* start({ isSecure })
    const socket = yield* server.send(request("PUT /text", "Expect: 100-continue", "Content-Length: 2"))
    expect(yield* readStatuses(socket, 1)).toEqual([100])
    yield* socket.write("ab")
    expect((yield* readResponse(socket)).body).toBe("2")
  })

  onBoth("a drain refuses new clients, and answers all that has begun to arrive", function* () {
    const server = yield* start({ isSecure })
    const pipelined = yield* server.send(request("GET /wait").repeat(2))
    const upgrade = yield* server.send(request("GET /wait", ...UPGRADE))
    const partial = yield* server.send(`${request("GET /")}GET / HT`)
    const idle = yield* server.send(request("GET /"))
    yield* Effect.all([readResponse(partial), readResponse(idle), server.whenBegun(5)])
    // The simulator may split a read.
    yield* Effect.andThen(idle.write(request("GET /")), readResponse(idle))
    const stopping = yield* server.stop
    yield* Effect.andThen(expectEnd(idle), server.listener.closed)
    expect((yield* Effect.flip(Tcp.connect(server.listener.address)))._tag).toBe("ECONNREFUSED")
    yield* Effect.andThen(partial.write("TP/1.1\r\nHost: a\r\n\r\n"), server.gate.open)
    const responses = yield* Effect.forEach([pipelined, pipelined, upgrade, partial], readResponse)
    expect(responses.map(({ status, headers }) => `${status} ${headers.connection}`)).toEqual([
      "200 keep-alive",
      "200 close",
      "200 close",
      "200 close"
    ])
    yield* Fiber.join(stopping)
  })
})

describe("an HTTP connection", () => {
  onBoth("keeps every header that fits", function* () {
    const names = Array.from({ length: 2500 }, (_, i) => `x${i}:`)
    const socket = yield* (yield* start()).send(request("GET /headers", ...names))
    expect((yield* readResponse(socket)).body).toBe("2501")
  })

  onBoth("is cut off when the drain's time is over", function* () {
    const server = yield* start({ drainTimeout: 10 })
    yield* Effect.forEach([request("GET /wait"), request("GET /wait", ...UPGRADE)], server.send)
    yield* server.whenBegun(2)
    yield* Fiber.join(yield* server.stop)
    yield* server.whenFree
    expect(server.count.ended).toBe(2)
  })

  onBoth("takes no request behind a response that says it closes", function* () {
    const server = yield* start()
    const socket = yield* server.send(request("GET /close"))
    yield* Effect.andThen(server.whenBegun(1), socket.write(request("GET /")))
    // A round trip, so that the server has seen it.
    yield* readResponse(yield* server.send(request("GET /", "Connection: close")))
    yield* server.gate.open
    expect((yield* readResponse(socket)).headers.connection).toBe("close")
    yield* Effect.all([expectEnd(socket), socket.close, server.whenFree])
    expect(server.count.begun).toBe(2)
  })

  onBoth("tells a WebSocket's client of a drain", function* () {
    const server = yield* start()
    const socket = yield* server.send(request("GET /ws", ...HANDSHAKE))
    expect(yield* readStatuses(socket, 1)).toEqual([101])
    const stopping = yield* server.stop
    expect((yield* socket.readExactly(1))[0]).toBe(0x88)
    yield* Effect.all([socket.close, Fiber.join(stopping), server.whenFree])
  })

  onBoth("is served by a second `serve` after a drain", function* () {
    const server = Context.get(yield* Layer.build(NodeHttp.layerServer({ port: 0 })), HttpServer.HttpServer)
    for (const body of ["first", "second"]) {
      const [scope, began, gate] = [yield* Scope.make(), yield* Latch.make(), yield* Latch.make()]
      const app = Effect.as(Effect.andThen(began.open, gate.await), HttpServerResponse.text(body))
      yield* Scope.provide(server.serve(app), scope)
      const address = { host: "127.0.0.1", port: server.address.port }
      const [idle, socket] = [yield* Tcp.connect(address), yield* Tcp.connect(address)]
      yield* Effect.andThen(socket.write(request("GET /")), began.await)
      const stopping = yield* Effect.forkChild(Scope.close(scope, Exit.void))
      yield* Effect.andThen(expectEnd(idle), gate.open)
      expect((yield* readResponse(socket)).body).toBe(body)
      yield* Fiber.join(stopping)
    }
  })

  const secondsFor = (effect) =>
    Effect.gen(function* () {
      const began = yield* Clock.currentTimeMillis
      const result = yield* effect
      return [result, Math.round(((yield* Clock.currentTimeMillis) - began) / 1000)]
    })

  for (const keepAliveTimeout of [5000, Infinity]) {
    simulated(`gives later requests the deadlines of the first, with keep-alive ${keepAliveTimeout}`, function* () {
      const server = yield* start({ keepAliveTimeout, headersTimeout: 20_000, requestTimeout: 90_000 })
      for (const [partial, seconds] of [
        ["GET / HT", 20],
        [request("PUT /text", "Content-Length: 5"), 90]
      ]) {
        const later = yield* server.send(request("GET /"))
        yield* Effect.all([readResponse(later), Effect.sleep(4000), later.write(partial)])
        expect(yield* secondsFor(readStatuses(later, 1))).toEqual([[408], seconds])
        const pipelined = yield* server.send(request("GET /") + partial)
        expect(yield* secondsFor(readStatuses(pipelined, 2))).toEqual([[200, 408], seconds])
      }
      yield* server.whenFree
    })
  }

  simulated("answers a slow request before it refuses the late one behind it", function* () {
    const server = yield* start()
    const socket = yield* server.send(`${request("GET /wait")}GET / HT`)
    yield* Effect.andThen(Effect.sleep("10 minutes"), server.gate.open)
    expect(yield* readStatuses(socket, 2)).toEqual([200, 408])
  })

  simulated("closes when idle after a 417", function* () {
    const server = yield* start()
    const socket = yield* server.send(request("GET /", "Expect: more"))
    expect(yield* readStatuses(socket, 1)).toEqual([417])
    expect((yield* secondsFor(expectEnd(socket)))[1]).toBe(6)
  })

  simulated("drops a client's bytes after the last response only for a while", function* () {
    const server = yield* start()
    const head = request("PUT /", "Connection: close", CHUNKED)
    yield* readResponse(yield* server.send(head))
    expect((yield* secondsFor(server.whenFree))[1]).toBe(1)
    const socket = yield* server.send(head)
    const [, seconds] = yield* secondsFor(Effect.flip(Effect.forever(Effect.delay(socket.write(chunk("x")), 100))))
    expect(seconds).toBe(10)
  })

  simulated("does so after a refused upgrade too", function* () {
    const server = yield* start()
    yield* readResponse(
      yield* server
        .send(`${request("GET /wait", ...UPGRADE)}early`)
        .pipe(Effect.tap(() => Effect.delay(server.gate.open, 100)))
    )
    expect((yield* secondsFor(server.whenFree))[1]).toBe(1)
  })

  simulated("stops reading while it owes too many responses", function* () {
    const server = yield* start()
    const socket = yield* server.send(request("GET /wait").repeat(256))
    yield* Effect.all([server.whenBegun(256), socket.write(request("GET /wait").repeat(10)), Effect.sleep(1000)])
    yield* Effect.andThen(socket.write(request("GET /wait").repeat(10)), Effect.sleep("2 minutes"))
    expect(server.count.begun).toBeLessThanOrEqual(266)
    yield* server.gate.open
    expect(new Set(yield* readStatuses(socket, 276))).toEqual(new Set([200]))
  })
})
