/** Our side against programs that know nothing of it: curl, OpenSSL, and ioredis with a real Redis. */
import * as Fs from "@effect-uv/core/Fs"
import * as Loop from "@effect-uv/core/Loop"
import * as Process from "@effect-uv/core/Process"
import * as Tcp from "@effect-uv/core/Tcp"
import * as NodeDuplex from "@effect-uv/node/NodeDuplex"
import * as NodeHttp from "@effect-uv/node/NodeHttp"
import * as NodeTls from "@effect-uv/node/NodeTls"
import * as HttpServerRequest from "#effect/http/HttpServerRequest"
import * as HttpServerResponse from "#effect/http/HttpServerResponse"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Schedule from "effect/Schedule"
import { AbstractConnector, Redis } from "ioredis"
import { afterAll, describe, expect } from "vitest"
import { ca, identity, pathOf, removeFiles } from "./certificates.ts"
import { onNode, pattern, text } from "./support.ts"

const host = "127.0.0.1"
const start = (file: string, ...args: Array<string>) =>
  Process.spawn(file, args, { stdio: ["pipe", "ignore", "ignore"] })
const output = (input: string, file: string, ...args: Array<string>) =>
  Effect.map(Process.run(file, args, { input }), ({ stdout }) => text(stdout))
const freePort = Effect.scoped(Effect.map(Tcp.listen({ port: 0 }), (server) => server.address.port))
const connectWhenUp = (port: number) =>
  Effect.retry(Tcp.connect({ host, port }), { schedule: Schedule.spaced(20), times: 1000 })
const files = (name: string) => [
  "-cert",
  pathOf(`${name}.pem`),
  "-key",
  pathOf(`${name}.key`),
  "-CAfile",
  pathOf("ca.pem")
]

afterAll(removeFiles)

describe("curl", () => {
  for (const scheme of ["http", "https"]) {
    onNode(`${scheme}: a chunked upload is echoed, and the connection is used again`, function* () {
      const listener = yield* Tcp.listen({ port: 0 })
      const tls = scheme === "https" ? identity("server") : undefined
      const server = yield* NodeHttp.makeServer(Effect.succeed(listener), { tls })
      yield* server.serve(Effect.map(HttpServerRequest.HttpServerRequest, (_) => HttpServerResponse.stream(_.stream)))
      const url = `${scheme}://${host}:${listener.address.port}/`
      const flags = ["-qsS", "--noproxy", "*", "--cacert", pathOf("ca.pem"), "-H", "transfer-encoding: chunked"]
      const said = yield* output("", "curl", ...flags, "-d", "hi", "-w", " %{num_connects};", url, url)
      expect(said).toBe("hi 1;hi 0;")
    })
  }
})

describe("OpenSSL", () => {
  for (const [flag, protocol] of [
    ["-tls1_2", "TLSv1.2"],
    ["-tls1_3", "TLSv1.3"]
  ]) {
    onNode(`s_client, ${protocol}, with SNI, ALPN and a client certificate`, function* () {
      const serverNames = { "*.example.test": identity("wildcard") }
      const options = { ...identity("server"), ca, serverNames, alpn: ["chat"], clientCertificate: "required" } as const
      const tls = yield* NodeTls.makeServer(options)
      const listener = yield* Tcp.listen({ port: 0 })
      const name = "a.example.test"
      const checks = ["-servername", name, "-verify_hostname", name, "-verify_return_error", "-alpn", "chat", flag]
      const target = ["-connect", `${host}:${listener.address.port}`]
      const said = yield* Effect.forkChild(
        output("ping\n", "openssl", "s_client", "-quiet", ...target, ...checks, ...files("client"))
      )
      const secure = yield* tls.accept(yield* listener.accept)
      expect(secure.session).toMatchObject({ protocol, alpn: "chat", serverName: name, isVerified: true })
      yield* Effect.all([secure.write(`${yield* secure.readLine} pong`), secure.end])
      expect(yield* Fiber.join(said)).toBe("ping pong")
      expect(yield* secure.readAll()).toHaveLength(0)
    })

    onNode(`s_server, ${protocol}, which wants a client certificate`, function* () {
      const port = yield* freePort
      const checks = ["-Verify", "1", "-verify_return_error", "-alpn", "chat", flag]
      yield* start("openssl", "s_server", "-quiet", "-rev", "-accept", `${host}:${port}`, ...checks, ...files("server"))
      const reverse = (options) =>
        Effect.gen(function* () {
          const socket = yield* connectWhenUp(port)
          const secure = yield* NodeTls.connect(socket, { serverName: "localhost", alpn: ["chat"], ...options })
          yield* secure.write("stressed\n")
          return [yield* secure.readLine, secure.session.protocol, secure.session.alpn]
        }).pipe(Effect.scoped)
      expect(yield* reverse({ ca, ...identity("client") })).toEqual(["desserts", protocol, "chat"])
      expect((yield* Effect.flip(reverse(identity("client")))).reason).toBe("Untrusted")
      expect((yield* Effect.flip(reverse({ ca }))).message).toMatch(/alert|ECONNRESET|EPIPE/)
    })
  }
})

describe("ioredis", () => {
  onNode("commands, a large value and a reconnection go through our sockets", function* () {
    const [port, dir] = [yield* freePort, yield* Fs.mkdtempScoped("/tmp/redis-")]
    yield* start(
      "redis-server",
      "--bind",
      host,
      "--port",
      `${port}`,
      "--dir",
      dir,
      "--save",
      "",
      "--loglevel",
      "warning"
    )
    yield* Effect.scoped(connectWhenUp(port))

    const dial = yield* NodeDuplex.makeDialer()
    let dials = 0
    class Connector extends AbstractConnector {
      constructor() {
        super(100)
      }
      async connect() {
        dials++
        return (this.stream = dial({ host, port }))
      }
    }
    const redis = yield* Effect.acquireRelease(
      Effect.sync(() => new Redis({ Connector })),
      (redis) => Effect.sync(() => redis.disconnect())
    )
    const ask = (call) => Effect.promise(call)
    const large = Buffer.from(pattern(5_000_000))
    yield* ask(() => redis.set("large", large))
    expect(large.equals(yield* ask(() => redis.getBuffer("large")))).toBe(true)
    const counts = yield* ask(() => Promise.all(Array.from({ length: 1000 }, () => redis.incr("count"))))
    expect(counts).toEqual(Array.from({ length: 1000 }, (_, i) => i + 1))
    expect((yield* Loop.handles).filter(({ type }) => type === "tcp").map(({ label }) => label)).toEqual([
      expect.stringContaining(`-> ${host}:${port}`)
    ])

    const admin = yield* Tcp.connect({ host, port })
    yield* admin.write("CLIENT KILL TYPE normal\r\n")
    expect(text(yield* admin.read)).toBe(":1\r\n")
    expect(yield* ask(() => redis.get("count"))).toBe("1000")
    expect(dials).toBe(2)
  })
})
