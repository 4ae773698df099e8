/** A server with a route for each way to treat a request, and a client that writes HTTP by hand. */
import * as Tcp from "@effect-uv/core/Tcp"
import * as NodeHttp from "@effect-uv/node/NodeHttp"
import * as NodeTls from "@effect-uv/node/NodeTls"
import * as HttpClient from "#effect/http/HttpClient"
import * as Request from "#effect/http/HttpServerRequest"
import * as Response from "#effect/http/HttpServerResponse"
import * as Context from "#effect/Context"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Latch from "#effect/Latch"
import * as Layer from "#effect/Layer"
import * as Scope from "#effect/Scope"
import * as Stream from "#effect/Stream"
import { expect } from "vitest"
import { echoOn, makeRouter, withMaxBodySize } from "../../../../test/support/http.ts"
import { ca, identity } from "./certificates.ts"
import { bytes, eventually, pattern, text } from "./support.ts"

export const request = (line: string, ...headers: Array<string>): string =>
  [`${line} HTTP/1.1`, "Host: a", ...headers, "", ""].join("\r\n")
export const UPGRADE = ["Connection: Upgrade", "Upgrade: websocket"]
export const HANDSHAKE = [...UPGRADE, `Sec-WebSocket-Key: ${btoa("0123456789abcdef")}`, "Sec-WebSocket-Version: 13"]
export const CHUNKED = "Transfer-Encoding: chunked"
export const chunk = (data: string): string => `${data.length.toString(16)}\r\n${data}\r\n`

export const readResponse = (socket) =>
  Effect.gen(function* () {
    const status = Number((yield* socket.readLine).split(" ")[1])
    const headers: Record<string, string> = {}
    for (let line; (line = yield* socket.readLine) !== "";) {
      headers[line.slice(0, line.indexOf(":")).toLowerCase()] = line.slice(line.indexOf(":") + 2)
    }
    const length = Number(headers["content-length"] ?? 0)
    let body = length > 0 ? text(yield* socket.readExactly(length)) : ""
    for (let size = headers["transfer-encoding"] ? 1 : 0; size > 0; yield* socket.readLine) {
      size = parseInt(yield* socket.readLine, 16)
      if (size > 0) body += text(yield* socket.readExactly(size))
    }
    return { status, headers, body }
  })

export const readStatuses = (socket, count: number) =>
  Effect.replicateEffect(
    Effect.map(readResponse(socket), ({ status }) => status),
    count
  )

/** Nothing more comes, and the server ends the stream without a reset. */
export const expectEnd = (socket) => Effect.map(socket.readAll(), (rest) => expect(text(rest)).toBe(""))

const answerWith = (read) =>
  Effect.flatMap(Request.HttpServerRequest, (incoming) => Effect.map(read(incoming), (_) => Response.text(`${_}`)))
const length = answerWith((incoming) => Effect.map(incoming.text, (_) => _.length))

export const echo = Effect.flatMap(Request.HttpServerRequest, (incoming) =>
  Effect.as(Effect.flatMap(incoming.upgrade, echoOn), Response.empty())
)
export const sizeOf = (stream) =>
  Stream.runFold(
    stream,
    () => 0,
    (sum, data) => sum + data.length
  )

export const start = ({ isSecure = false, middleware = undefined, ...options } = {}) =>
  Effect.gen(function* () {
    const gate = yield* Latch.make()
    /** Handlers that have begun, and those whose scope has closed. */
    const count = { begun: 0, ended: 0 }
    const closing = { headers: { connection: "close" } }
    const pieces = Stream.fromIterable(Array.from({ length: 4 }, () => bytes("x".repeat(70_000)))).pipe(
      Stream.rechunk(1)
    )
    const routes = {
      "/": Effect.succeed(Response.text("hello")),
      "/wait": Effect.as(gate.await, Response.text("waited")),
      "/stubborn": Effect.as(gate.await, Response.text("waited")),
      "/late-read": Effect.andThen(gate.await, length),
      "/large": Effect.as(gate.await, Response.stream(pieces)),
      "/close": Effect.succeed(Response.stream(Stream.fromEffect(Effect.as(gate.await, bytes("x"))), closing)),
      "/text": length,
      "/roomy": withMaxBodySize(length, 5000),
      "/die": Effect.orDie(length),
      "/json": answerWith((_) => _.json),
      "/bytes": answerWith((_) =>
        Effect.map(_.arrayBuffer, (data) => Buffer.compare(new Uint8Array(data), pattern(data.byteLength)))
      ),
      "/stream": answerWith((_) => sizeOf(_.stream)),
      "/peek": answerWith((_) => Effect.as(Stream.runHead(_.stream), "peeked")),
      "/headers": answerWith((_) => Effect.succeed(Object.keys(_.headers).length)),
      "/ws": echo,
      "/late-ws": Effect.andThen(gate.await, echo)
    }
    const uninterruptible = ["/stubborn", "/late-read", "/late-ws"]
    const router = yield* makeRouter(routes, { uninterruptible, mounted: length })
    const counted = Effect.acquireRelease(
      Effect.sync(() => count.begun++),
      () => Effect.sync(() => count.ended++)
    )
    const listener = yield* Tcp.listen({ port: 0, noDelay: true, ...options })
    const tls = isSecure ? identity("server") : undefined
    const server = yield* NodeHttp.makeServer(Effect.succeed(listener), { drainTimeout: 60_000, ...options, tls })
    const scope = yield* Effect.acquireRelease(Scope.make(), (scope) => Scope.close(scope, Exit.void))
    yield* Scope.provide(server.serve(Effect.andThen(counted, router), middleware), scope)
    const connect = Effect.flatMap(Tcp.connect({ ...listener.address, noDelay: true }), (socket) =>
      isSecure
        ? NodeTls.connect(socket, { ca, serverName: "localhost", requireCloseNotify: false })
        : Effect.succeed(socket)
    )
    return {
      gate,
      count,
      listener,
      url: `${isSecure ? "https" : "http"}://127.0.0.1:${listener.address.port}`,
      send: (data) => Effect.tap(connect, (socket) => socket.write(data)),
      stop: Effect.forkChild(Scope.close(scope, Exit.void)),
      whenBegun: (n: number) => eventually(Effect.sync(() => count.begun >= n)),
      /** No connection holds a place, and no handler runs. */
      whenFree: eventually(Effect.map(listener.connectionCount, (open) => open === 0 && count.begun === count.ended))
    }
  })

export const makeClient = (options = {}) =>
  Effect.map(Layer.build(NodeHttp.layerClient({ tls: { ca }, ...options })), Context.get(HttpClient.HttpClient))
