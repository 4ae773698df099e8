import * as Fs from "@effect-uv/core/Fs"
import * as Tcp from "@effect-uv/core/Tcp"
import * as UvPlatform from "@effect-uv/core/UvPlatform"
import * as NodeHttp from "@effect-uv/node/NodeHttp"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as HttpBody from "#effect/http/HttpBody"
import * as HttpClient from "#effect/http/HttpClient"
import * as HttpServer from "#effect/http/HttpServer"
import * as Request from "#effect/http/HttpServerRequest"
import * as Response from "#effect/http/HttpServerResponse"
import * as Context from "#effect/Context"
import * as Deferred from "#effect/Deferred"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Fiber from "#effect/Fiber"
import * as Latch from "#effect/Latch"
import * as Layer from "#effect/Layer"
import * as Scope from "#effect/Scope"
import * as Stream from "#effect/Stream"
import * as Clock from "effect/Clock"
import * as Queue from "effect/Queue"
import * as Schedule from "effect/Schedule"
import { describe, expect, it } from "vitest"
import { doubling, kindOf, layerFiles, makeRouter } from "../../../../test/support/http.ts"
import { echo } from "./http-support.ts"
import { bytes, expectOneDigestPerSeed, expectSameBytes, onBoth, pattern, simulated, text } from "./support.ts"

const routing = makeRouter({
  "/hello": Effect.succeed(Response.text("hello")),
  "/echo": Effect.map(Request.HttpServerRequest, (request) => Response.stream(request.stream)),
  "/length": Effect.flatMap(Request.HttpServerRequest, (request) =>
    Effect.map(request.text, (_) => Response.text(`${_.length}`))
  )
})
const router = Effect.runSync(routing)

/** Serves an app until the scope closes, and gives where. */
const serve = (app, options = {}) =>
  Effect.gen(function* () {
    const listener = yield* Tcp.listen({ port: 0, noDelay: true })
    const server = yield* NodeHttp.makeServer(Effect.succeed(listener), options)
    yield* server.serve(app)
    return { listener, url: `http://127.0.0.1:${listener.address.port}` }
  })
const makeClient = (options = {}) =>
  Effect.map(Layer.build(NodeHttp.layerClient(options)), Context.get(HttpClient.HttpClient))
const textOf = (request) => Effect.flatMap(request, (response) => response.text)
const raw = (listener, request: string) =>
  Effect.gen(function* () {
    const socket = yield* Tcp.connect(listener.address)
    yield* socket.write(request)
    return yield* socket.readLine
  })

describe("HTTP", () => {
  onBoth("requests share one connection", function* () {
    const { listener, url } = yield* serve(router)
    const client = yield* makeClient({ maxConnections: 1 })
    for (let i = 0; i < 5; i++) expect(yield* textOf(client.get(`${url}/hello`))).toBe("hello")
    expect(yield* listener.connectionCount).toBe(1)
    expect((yield* client.get(`${url}/nothing`)).status).toBe(404)
  })

  onBoth("keep-alive dials once, and idleTimeout 0 dials each time", function* () {
    const { url } = yield* serve(router)
    for (const [idleTimeout, expected] of [
      [5000, 1],
      [0, 3]
    ]) {
      let dials = 0
      const onEvent = (event) => Effect.sync(() => (dials += Number(event._tag === "Connected")))
      const client = yield* makeClient({ idleTimeout, maxConnections: 1, socket: { onEvent } })
      for (let i = 0; i < 3; i++) yield* textOf(client.get(`${url}/hello`))
      expect(dials).toBe(expected)
    }
  })

  onBoth("a large body is streamed both ways", function* () {
    const { url } = yield* serve(router)
    const data = pattern(100_000)
    const body = HttpBody.stream(Stream.fromIterable([data, data, data]))
    const response = yield* (yield* makeClient()).post(`${url}/echo`, { body })
    expectSameBytes(new Uint8Array(yield* response.arrayBuffer), Buffer.concat([data, data, data]))
  })

  onBoth("a piece of a response arrives before the next exists", function* () {
    const pieces = yield* Queue.unbounded<Uint8Array>()
    const { url } = yield* serve(Effect.succeed(Response.stream(Stream.take(Stream.fromQueue(pieces), 3))))
    yield* Queue.offer(pieces, bytes("1"))
    const response = yield* (yield* makeClient()).get(url)
    const all = Stream.tap(Stream.decodeText(response.stream), (piece) =>
      Queue.offer(pieces, bytes(`${Number(piece) + 1}`))
    )
    expect(yield* Stream.mkString(all)).toBe("123")
  })

  onBoth("an HttpApi and its derived client", function* () {
    const built = yield* Layer.build(
      Layer.provideMerge(doubling.server, Layer.mergeAll(NodeHttp.layerServer({ port: 0 }), NodeHttp.layerClient()))
    )
    const baseUrl = HttpServer.formatAddress(Context.get(built, HttpServer.HttpServer).address)
    expect(yield* Effect.provide(doubling.call(baseUrl, 21), built)).toBe(42)
  })

  onBoth("a file is served from the layer's disk", function* () {
    const [path, data] = [`${yield* Fs.mkdtempScoped("/tmp/http-")}/data.bin`, pattern(200_000)]
    yield* Fs.writeFile(path, data)
    const files = yield* Layer.build(Layer.provideMerge(layerFiles, UvPlatform.layerContext))
    const { url } = yield* Effect.provide(serve(Response.file(path)), files)
    const response = yield* (yield* makeClient()).get(url)
    expect(response.headers["content-length"]).toBe("200000")
    expectSameBytes(new Uint8Array(yield* response.arrayBuffer), data)
  })

  onBoth("the UvError is the cause of a failure to connect or to listen", function* () {
    const { address } = yield* Effect.scoped(Tcp.listen({ port: 0 }))
    const refused = yield* Effect.flip((yield* makeClient()).get(`http://127.0.0.1:${address.port}`))
    expect([kindOf(refused), refused.cause._tag]).toEqual(["Transport", "ECONNREFUSED"])
    const { listener } = yield* serve(router)
    const listening = (options) => Effect.flip(Layer.build(NodeHttp.layerServer(options)))
    expect((yield* listening(listener.address)).cause._tag).toBe("EADDRINUSE")
    expect((yield* listening({ port: 0, headersTimeout: -1 })).cause.message).toMatch(/EINVAL.*headersTimeout/)
  })

  onBoth("bad, oversized and slow requests get 400, 431 and 408", function* () {
    const { listener } = yield* serve(router, { maxHeaderBytes: 200 })
    expect(yield* raw(listener, "nonsense\r\n\r\n")).toMatch(/ 400 /)
    expect(yield* raw(listener, `GET / HTTP/1.1\r\nx: ${"y".repeat(300)}\r\n\r\n`)).toMatch(/ 431 /)
    expect(yield* raw((yield* serve(router, { headersTimeout: 20 })).listener, "GET / HT")).toMatch(/ 408 /)
    const slowBody = "POST /length HTTP/1.1\r\nhost: a\r\ncontent-length: 5\r\n\r\n1"
    expect(yield* raw((yield* serve(router, { requestTimeout: 20 })).listener, slowBody)).toMatch(/ 408 /)
  })

  onBoth("interrupting a request interrupts its handler", function* () {
    const [began, ended] = [yield* Latch.make(), yield* Latch.make()]
    const { url } = yield* serve(
      Effect.ensuring(Effect.andThen(began.open, Effect.interruptible(Effect.never)), ended.open)
    )
    const request = yield* Effect.forkChild((yield* makeClient()).get(url))
    yield* began.await
    yield* Fiber.interrupt(request)
    yield* ended.await
    expect(Exit.hasInterrupts(yield* Fiber.await(request))).toBe(true)
  })

  onBoth("a closing server finishes the response that it owes", function* () {
    const [began, answer] = [yield* Latch.make(), yield* Deferred.make()]
    const scope = yield* Scope.make()
    const { url } = yield* Scope.provide(serve(Effect.andThen(began.open, Deferred.await(answer))), scope)
    const request = yield* Effect.forkChild(textOf((yield* makeClient()).get(url)))
    yield* began.await
    const closing = yield* Effect.forkChild(Scope.close(scope, Exit.void))
    yield* Effect.yieldNow
    yield* Deferred.succeed(answer, Response.text("late"))
    expect(yield* Fiber.join(request)).toBe("late")
    yield* Fiber.join(closing)
  })

  onBoth("a WebSocket upgrade carries frames", function* () {
    const socket = yield* Tcp.connect((yield* serve(Effect.interruptible(echo))).listener.address)
    const key = `sec-websocket-key: ${btoa("0123456789abcdef")}\r\nsec-websocket-version: 13`
    yield* socket.write(`GET / HTTP/1.1\r\nhost: a\r\nconnection: upgrade\r\nupgrade: websocket\r\n${key}\r\n\r\n`)
    expect(yield* socket.readLine).toMatch(/ 101 /)
    while ((yield* socket.readLine) !== "");
    yield* socket.write([Uint8Array.of(0x82, 0x82, 0, 0, 0, 0), "hi"])
    expect(text((yield* socket.readExactly(4)).subarray(2))).toBe("hi")
  })

  simulated("the Date header and the end of an idle connection follow the Clock", function* () {
    const socket = yield* Tcp.connect((yield* serve(router)).listener.address)
    const start = yield* Clock.currentTimeMillis
    yield* socket.write("GET /hello HTTP/1.1\r\nhost: a\r\n\r\n")
    expect(text(yield* socket.readAll())).toContain(new Date(start).toUTCString())
    const waited = (yield* Clock.currentTimeMillis) - start
    expect(waited).toBeGreaterThanOrEqual(5000)
    expect(waited).toBeLessThan(7000)
  })

  it("a seed gives one digest, through a crash of the server", () =>
    expectOneDigestPerSeed(
      Effect.gen(function* () {
        const layer = Layer.provide(HttpServer.serve(router), NodeHttp.layerServer({ host: "0.0.0.0", port: 80 }))
        const web = yield* Sim.host("web", Layer.launch(layer))
        const client = HttpClient.retry(yield* makeClient(), Schedule.spaced(100))
        const body = HttpBody.stream(Stream.make(bytes("a"), bytes("b")))
        const echoes = Effect.replicateEffect(textOf(client.post("http://web/echo", { body })), 3, { concurrency: 3 })
        expect(yield* echoes).toEqual(["ab", "ab", "ab"])
        yield* web.restart
        expect(yield* echoes).toEqual(["ab", "ab", "ab"])
      }),
      { faults: Faults.lan }
    ))
})
