import * as Tcp from "@effect-uv/core/Tcp"
import * as HttpBody from "#effect/http/HttpBody"
import * as HttpClient from "#effect/http/HttpClient"
import * as Request from "#effect/http/HttpServerRequest"
import * as Effect from "#effect/Effect"
import * as Latch from "#effect/Latch"
import * as Stream from "#effect/Stream"
import { describe, expect } from "vitest"
import { kindOf, withMaxBodySize } from "../../../../test/support/http.ts"
import {
  chunk,
  CHUNKED,
  expectEnd,
  makeClient,
  readResponse,
  readStatuses,
  request,
  sizeOf,
  start
} from "./http-support.ts"
import { onBoth, pattern } from "./support.ts"

const put = (path: string, size: number): string => request(`PUT ${path}`, `Content-Length: ${size}`) + "1".repeat(size)

describe("the limit of a request's body", () => {
  onBoth("refuses a length past the default before a byte of it", function* () {
    const server = yield* start()
    for (const expectation of [[], ["Expect: 100-continue"]]) {
      const socket = yield* server.send(request("PUT /text", `Content-Length: ${2 ** 28 + 1}`, ...expectation))
      const { status, headers } = yield* readResponse(socket)
      expect([status, headers.connection]).toEqual([413, "close"])
      yield* Effect.all([expectEnd(socket), socket.close, server.whenFree])
    }
  })

  for (const isSecure of [false, true]) {
    onBoth(`holds for each way to read a body whole${isSecure ? ", with TLS" : ""}`, function* () {
      const server = yield* start({ isSecure, maxBodyBytes: 100 })
      for (const path of ["/text", "/json", "/bytes", "/die", "/mounted/x"]) {
        const unfinished = request(`PUT ${path}`, CHUNKED) + chunk("1".repeat(60)).repeat(2)
        const statuses = yield* Effect.forEach([put(path, 100), put(path, 101), unfinished], (data) =>
          Effect.scoped(Effect.flatMap(server.send(data), (socket) => readStatuses(socket, 1)))
        )
        expect(statuses.flat(), path).toEqual([200, 413, 413])
      }
    })
  }

  onBoth("holds in middleware", function* () {
    const middleware = (app) => Effect.flatMap(Request.HttpServerRequest, (_) => Effect.andThen(_.text, app))
    const server = yield* start({ maxBodyBytes: 100, middleware })
    const socket = yield* server.send(put("/text", 100) + put("/", 101))
    expect(yield* readStatuses(socket, 2)).toEqual([200, 413])
  })

  onBoth("leaves a stream alone, and gives way to withMaxBodySize", function* () {
    const server = yield* start({ maxBodyBytes: 100 })
    const socket = yield* server.send(request("PUT /stream", "Expect: 100-continue", "Content-Length: 200000"))
    expect(yield* readStatuses(socket, 1)).toEqual([100])
    yield* socket.write("x".repeat(200_000) + put("/roomy", 5000) + put("/roomy", 5001))
    expect((yield* readResponse(socket)).body).toBe("200000")
    expect(yield* readStatuses(socket, 2)).toEqual([200, 413])
  })

  onBoth("keeps the bytes of many small chunks in order", function* () {
    const chunks = [...pattern(2500)].flatMap((byte) => ["1\r\n", Uint8Array.of(byte), "\r\n"])
    const socket = yield* (yield* start()).send(request("PUT /bytes", CHUNKED, "Expect: 100-continue"))
    yield* Effect.andThen(readResponse(socket), socket.write([...chunks, chunk("")]))
    expect((yield* readResponse(socket)).body).toBe("0")
  })
})

/** Answers each request's headers with `answer`, then runs `after`. */
const scripted = (answer: string, after) =>
  Effect.gen(function* () {
    const listener = yield* Tcp.listen({ port: 0 })
    const handler = (socket) =>
      Effect.gen(function* () {
        while ((yield* socket.readLine) !== "");
        yield* Effect.all([socket.write(answer), socket.flush, after(socket)])
      })
    yield* Effect.forkScoped(listener.serve(handler))
    return `http://127.0.0.1:${listener.address.port}`
  })

describe("the HTTP client", () => {
  onBoth("limits a response that is read whole, and frees its connection", function* () {
    const server = yield* start()
    yield* server.gate.open
    const client = yield* makeClient({ maxBodyBytes: 4, maxConnections: 1 })
    const read = (path: string, how) => Effect.flatMap(client.get(server.url + path), how)
    for (const path of ["/", "/large"]) {
      const error = yield* Effect.flip(read(path, (_) => _.text))
      expect([kindOf(error), error.cause.message]).toEqual([
        "Decode of the response",
        expect.stringContaining("maxBodyBytes")
      ])
    }
    expect(
      yield* withMaxBodySize(
        read("/", (_) => _.text),
        5
      )
    ).toBe("hello")
    expect(yield* read("/large", (_) => sizeOf(_.stream))).toBe(280_000)
    expect(yield* Effect.flatMap(client.head(server.url), (_) => _.text)).toBe("")
  })

  onBoth("gets the 413 for its upload", function* () {
    const { url } = yield* start({ maxBodyBytes: 100 })
    const client = yield* makeClient({ maxConnections: 1 })
    const data = new Uint8Array(500_000)
    for (const body of [HttpBody.uint8Array(data), HttpBody.stream(Stream.make(data, data))]) {
      const response = yield* client.put(`${url}/text`, { body })
      expect([response.status, yield* response.text]).toEqual([413, ""])
    }
  })

  onBoth("gets a refusal from a server that reads no more", function* () {
    const url = yield* scripted("HTTP/1.1 403 No\r\nContent-Length: 2\r\n\r\nno", () => Effect.never)
    const client = yield* makeClient({ maxConnections: 1 })
    for (let i = 0; i < 2; i++) {
      const response = yield* client.put(url, { body: HttpBody.uint8Array(new Uint8Array(16_000_000)) })
      expect([response.status, yield* response.text]).toEqual([403, "no"])
    }
  })

  onBoth("gets the answer to an endless upload once the server has answered and closed", function* () {
    const url = yield* scripted("HTTP/1.1 403 No\r\nContent-Length: 2\r\n\r\nno", (socket) =>
      Effect.andThen(socket.end, socket.readAll())
    )
    const body = HttpBody.stream(Stream.concat(Stream.make(pattern(10)), Stream.never))
    const response = yield* (yield* makeClient()).put(url, { body })
    expect([response.status, yield* response.text]).toEqual([403, "no"])
  })

  onBoth("keeps all of such an answer, in however many chunks, for a reader that comes late", function* () {
    const hasClosed = yield* Latch.make()
    const answer = `HTTP/1.1 403 No\r\n${CHUNKED}\r\n\r\n${["one ", "two ", "three", ""].map(chunk).join("")}`
    const url = yield* scripted(answer, (socket) => Effect.all([socket.end, socket.readAll(), hasClosed.open]))
    const body = HttpBody.stream(Stream.concat(Stream.make(pattern(10)), Stream.never))
    const response = yield* (yield* makeClient()).put(url, { body })
    yield* hasClosed.await
    expect([response.status, yield* response.text]).toEqual([403, "one two three"])
  })

  onBoth("fails the read of a response that was cut short before it began", function* () {
    const url = yield* scripted("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nabc", () => Effect.void)
    const client = yield* makeClient({ maxConnections: 1 })
    const first = yield* client.get(url)
    // This one has to wait until the first connection has gone.
    yield* client.get(url)
    expect(kindOf(yield* Effect.flip(first.text))).toBe("Decode of the response")
  })

  onBoth("closes an upgraded connection that nobody takes", function* () {
    const hasClosed = yield* Latch.make()
    const answer = "HTTP/1.1 101 Switching\r\nConnection: Upgrade\r\nUpgrade: other\r\n\r\n"
    const url = yield* scripted(answer, (socket) => Effect.andThen(socket.readAll(), hasClosed.open))
    const client = HttpClient.withScope(yield* makeClient())
    expect((yield* Effect.scoped(client.get(url))).status).toBe(101)
    yield* hasClosed.await
  })
})

onBoth("a client's TLS connection gathers no listeners over many requests", function* () {
  const warnings: Array<Error> = []
  const onWarning = (warning: Error) => warnings.push(warning)
  yield* Effect.acquireRelease(
    Effect.sync(() => process.on("warning", onWarning)),
    () => Effect.sync(() => process.off("warning", onWarning))
  )
  const [{ url }, client] = [yield* start({ isSecure: true }), yield* makeClient({ maxConnections: 1 })]
  for (let i = 0; i < 13; i++) yield* Effect.flatMap(client.get(url), (_) => _.text)
  expect(warnings).toEqual([])
})
