/** What only Effect 4's HTTP has. */
import * as Tcp from "@effect-uv/core/Tcp"
import * as NodeHttp from "@effect-uv/node/NodeHttp"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Request from "effect/http/HttpServerRequest"
import * as Response from "effect/http/HttpServerResponse"
import * as Latch from "effect/Latch"
import * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { describe, expect } from "vitest"
import { identity } from "../certificates.ts"
import {
  CHUNKED,
  chunk,
  echo,
  expectEnd,
  HANDSHAKE,
  makeClient,
  readResponse,
  request,
  start
} from "../http-support.ts"
import { bytes, eventually, onBoth, text } from "../support.ts"

const serve = (app, options = {}) =>
  Effect.gen(function* () {
    const listener = yield* Tcp.listen({ port: 0, noDelay: true })
    const server = yield* NodeHttp.makeServer(Effect.succeed(listener), options)
    const scope = yield* Scope.fork(yield* Effect.scope)
    yield* Scope.provide(server.serve(app), scope)
    return {
      listener,
      url: `${options.tls ? "https" : "http"}://127.0.0.1:${listener.address.port}`,
      send: (data) => Effect.tap(Tcp.connect(listener.address), (socket) => socket.write(data)),
      stop: Scope.close(scope, Exit.void)
    }
  })
const answerWith = (read) => Effect.map(Effect.flatMap(Request.HttpServerRequest, read), Response.text)

describe("HTTP on Effect 4", () => {
  for (const tls of [undefined, identity("server")]) {
    onBoth(`both sides take over a connection for another protocol${tls ? ", with TLS" : ""}`, function* () {
      const { listener, url } = yield* serve(echo, { tls })
      const response = yield* (yield* makeClient()).get(url, { headers: { connection: "upgrade", upgrade: "echo" } })
      expect([response.status, response.headers.upgrade]).toEqual([101, "echo"])
      yield* Effect.gen(function* () {
        const socket = yield* response.upgrade
        const [{ pull }, { write }] = [yield* socket.reader, yield* socket.writer]
        yield* write("x")
        expect(text((yield* pull)[0])).toBe("x")
      }).pipe(Effect.scoped)
      yield* eventually(Effect.map(listener.connectionCount, (open) => open === 0))
    })

    onBoth(`a request's URL has its scheme${tls ? ", with TLS" : ""}`, function* () {
      const { url } = yield* serve(
        answerWith((_) => Effect.succeed(_.originalUrl)),
        { tls }
      )
      expect(yield* (yield* (yield* makeClient()).get(`${url}/a`)).text).toBe(`${url}/a`)
    })
  }

  onBoth("a body past the limit fails with the reason BodyTooLarge", function* () {
    const app = answerWith((_) => Effect.map(Effect.flip(_.text), (error) => error.reason.reason))
    const { send } = yield* serve(app, { maxBodyBytes: 1 })
    expect((yield* readResponse(yield* send(request("PUT /", CHUNKED) + chunk("ab")))).body).toBe("BodyTooLarge")
  })

  onBoth("a client may finish a long body that was not read", function* () {
    const server = yield* start()
    const socket = yield* server.send(request("PUT /", "Content-Length: 9000000"))
    expect((yield* readResponse(socket)).headers.connection).toBe("close")
    for (let i = 0; i < 5; i++) yield* Effect.andThen(socket.write("x".repeat(100_000)), socket.flush)
    yield* Effect.all([expectEnd(socket), socket.end, server.whenFree])
  })

  onBoth("an unread body in chunks is dropped whatever its length", function* () {
    const body = chunk("x".repeat(100_000)).repeat(6) + chunk("")
    const socket = yield* (yield* start()).send(request("PUT /", CHUNKED) + body + request("GET /"))
    expect([(yield* readResponse(socket)).body, (yield* readResponse(socket)).body]).toEqual(["hello", "hello"])
  })

  onBoth("a streamed response that fails midway does not look whole", function* () {
    const hasBegun = yield* Latch.make()
    const failure = Stream.fromEffect(Effect.andThen(hasBegun.await, Effect.fail("lost")))
    const { url } = yield* serve(Effect.succeed(Response.stream(Stream.concat(Stream.make(bytes("a")), failure))))
    const response = yield* (yield* makeClient()).get(url)
    yield* hasBegun.open
    expect((yield* Effect.flip(response.text)).reason._tag).toBe("DecodeError")
  })

  onBoth("a drain closes a WebSocket with 1001, and ends though neither side gives way", function* () {
    const { send, stop } = yield* serve(Effect.uninterruptible(echo), { drainTimeout: 200 })
    const socket = yield* send(request("GET /", ...HANDSHAKE))
    expect((yield* readResponse(socket)).status).toBe(101)
    const stopping = yield* Effect.forkChild(stop)
    expect([...(yield* socket.readExactly(4))]).toEqual([0x88, 2, 1001 >> 8, 1001 & 255])
    yield* Fiber.join(stopping)
  })
})
