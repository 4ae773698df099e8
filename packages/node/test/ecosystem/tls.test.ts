import * as Tcp from "@effect-uv/core/Tcp"
import * as NodeHttp from "@effect-uv/node/NodeHttp"
import * as NodeTls from "@effect-uv/node/NodeTls"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as HttpClient from "#effect/http/HttpClient"
import * as HttpServer from "#effect/http/HttpServer"
import * as HttpServerResponse from "#effect/http/HttpServerResponse"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Layer from "#effect/Layer"
import * as Schedule from "effect/Schedule"
import { describe, expect, it, vi } from "vitest"
import { ca, identity } from "./certificates.ts"
import {
  eventually,
  expectOneDigestPerSeed,
  expectSameBytes,
  onBoth,
  pattern,
  runSimulated,
  simulated,
  tcpPair,
  text
} from "./support.ts"

const safe = Effect.succeed(HttpServerResponse.text("safe"))

/** Both handshakes, each as an Exit. */
const shake = (clientOptions = {}, serverOptions = {}, below = tcpPair) =>
  Effect.gen(function* () {
    const plain = yield* below
    const tls = yield* NodeTls.makeServer({ ...identity("server"), ...serverOptions })
    const sides = {
      client: Effect.exit(NodeTls.connect(plain.client, { ca, serverName: "localhost", ...clientOptions })),
      peer: Effect.exit(tls.accept(plain.peer))
    }
    return { plain, ...(yield* Effect.all(sides, { concurrency: 2 })) }
  })
const secured = (...args: Parameters<typeof shake>) =>
  Effect.flatMap(shake(...args), ({ client, peer, plain }) =>
    Effect.all({ client, peer, plain: Effect.succeed(plain) })
  )
const failureOf = (effect) => Effect.map(Effect.flip(effect), (error) => error.reason ?? error._tag)

describe("NodeTls", () => {
  onBoth("carries bytes both ways, with half-close", function* () {
    const { client, peer } = yield* secured()
    expect(client.session).toMatchObject({ protocol: "TLSv1.3", isVerified: true, alpn: undefined })
    expect(client.session.peerCertificate.subject).toBe("CN=server")
    expect(peer.session).toMatchObject({ serverName: "localhost", isVerified: false, peerCertificate: undefined })
    const data = pattern(500_000)
    yield* Effect.forkChild(Effect.andThen(client.write(data), client.end))
    expectSameBytes(yield* peer.readAll(), data)
    yield* Effect.andThen(peer.write("got it"), peer.end)
    expect(text(yield* client.readAll())).toBe("got it")
  })

  onBoth("a reader that stalls slows the writer", function* () {
    const { client, peer, plain } = yield* secured()
    const data = pattern(24 * 1024 * 1024)
    yield* client.write(data)
    yield* peer.readExactly(1)
    yield* eventually(Effect.map(plain.peer.isActive, (isActive) => !isActive))
    expect(yield* plain.peer.bytesRead).toBeLessThan(1024 * 1024)
    expect(yield* client.writeQueueSize).toBeGreaterThan(0)
  })

  onBoth("a short write arrives although close follows at once, and the stream below closes", function* () {
    const { client, peer, plain } = yield* secured()
    yield* Effect.andThen(client.write("hello\n"), peer.readLine)
    yield* Effect.andThen(peer.write("bye"), peer.close)
    expect(yield* plain.peer.isClosing).toBe(true)
    expect(text(yield* client.readAll())).toBe("bye")
  })

  onBoth("a handler that returns delivers all that it wrote, and one that fails does not seem to", function* () {
    const data = pattern(3_000_000)
    const tls = yield* NodeTls.makeServer(identity("server"))
    const server = yield* Tcp.listen({ port: 0 })
    const handler = (socket) =>
      Effect.gen(function* () {
        const secure = yield* tls.accept(socket)
        if ((yield* secure.readLine) === "fail") return yield* Effect.fail("as asked")
        yield* secure.write(data)
      })
    yield* Effect.forkScoped(server.serve(handler))
    const ask = (line: string) =>
      Tcp.connect(server.address).pipe(
        Effect.flatMap((socket) => NodeTls.connect(socket, { ca, serverName: "127.0.0.1" })),
        Effect.flatMap((secure) => Effect.andThen(secure.write(`${line}\n`), secure.readAll()))
      )
    expectSameBytes(yield* ask("send"), data)
    expect(yield* failureOf(ask("fail"))).toBe("EPROTO")
  })

  onBoth("a client that says all and ends before the server has finished its handshake", function* () {
    const { client, peer } = yield* tcpPair
    const tls = yield* NodeTls.makeServer(identity("server"))
    const heard = yield* Effect.forkChild(Effect.flatMap(tls.accept(peer), (secure) => secure.readAll()))
    const secure = yield* NodeTls.connect(client, { ca, serverName: "localhost" })
    yield* Effect.all([peer.pause, secure.write("all"), secure.end, peer.resume])
    expect(text(yield* Fiber.join(heard))).toBe("all")
  })

  onBoth("upgrades in mid-stream, and takes no earlier byte for a secured one", function* () {
    const after = (extra: string) =>
      Effect.tap(tcpPair, ({ client, peer }) => Effect.andThen(client.write(`STARTTLS\n${extra}`), peer.readLine))
    const { client, peer } = yield* secured({}, {}, after(""))
    yield* client.write("secret\n")
    expect(yield* peer.readLine).toBe("secret")
    expect(yield* failureOf((yield* shake({}, {}, after("injected\n"))).peer)).toBe("Protocol")
  })

  onBoth("runs within itself", function* () {
    const { client, peer } = yield* secured({}, {}, secured())
    yield* Effect.andThen(client.write("deep"), client.end)
    expect(text(yield* peer.readAll())).toBe("deep")
  })

  onBoth("refuses a certificate that is unknown, expired or for another name", function* () {
    vi.stubEnv("NODE_TLS_REJECT_UNAUTHORIZED", "0")
    yield* Effect.addFinalizer(() => Effect.sync(() => vi.unstubAllEnvs()))
    const { client, plain } = yield* shake({ ca: undefined })
    expect(yield* Effect.flip(client)).toMatchObject({ _tag: "TlsError", reason: "Untrusted" })
    expect(yield* plain.client.isClosing).toBe(true)
    expect(yield* failureOf((yield* shake({}, identity("stranger"))).client)).toBe("Untrusted")
    expect(yield* failureOf((yield* shake({}, identity("expired"))).client)).toBe("Expired")
    expect(yield* failureOf((yield* shake({ serverName: "other.test" })).client)).toBe("NameMismatch")
    expect(yield* failureOf((yield* shake({ serverName: "127.0.0.2" })).client)).toBe("NameMismatch")
    expect((yield* secured({ verify: false }, identity("stranger"))).client.session.isVerified).toBe(false)
  })

  onBoth("agrees on ALPN, and picks a certificate by SNI", function* () {
    const server = { alpn: ["b", "a"], serverNames: { "*.example.test": identity("wildcard") } }
    const { client, peer } = yield* secured({ alpn: ["a", "b"], serverName: "API.example.test" }, server)
    expect([client.session.alpn, peer.session.alpn]).toEqual(["b", "b"])
    expect(client.session.peerCertificate.subject).toBe("CN=wildcard")
    expect((yield* secured({}, server)).client.session.peerCertificate.subject).toBe("CN=server")
    expect(yield* failureOf((yield* shake({ alpn: ["c"] }, server)).client)).toBe("Protocol")
  })

  onBoth("checks client certificates", function* () {
    for (const clientCertificate of ["required", "optional"]) {
      const server = { ca, clientCertificate }
      const { session } = (yield* secured(identity("client"), server)).peer
      expect([session.isVerified, session.peerCertificate.subject]).toEqual([true, "CN=client"])
      expect(yield* failureOf((yield* shake(identity("stranger"), server)).peer)).toBe("Untrusted")
      expect(yield* failureOf((yield* shake(identity("expired"), server)).peer)).toBe("Expired")
    }
    expect(yield* failureOf((yield* shake({}, { ca, clientCertificate: "required" })).peer)).toBe("NoCertificate")
    expect((yield* secured({}, { ca, clientCertificate: "optional" })).peer.session.isVerified).toBe(false)
  })

  onBoth("an end without close_notify is an error, after the bytes that came", function* () {
    for (const [requireCloseNotify, ending] of [
      [true, "EPROTO"],
      [false, "EOF"]
    ]) {
      const { client, peer, plain } = yield* secured({ requireCloseNotify })
      yield* Effect.all([peer.write("part"), peer.flush, plain.peer.end])
      expect(text(yield* client.readExactly(4))).toBe("part")
      expect(yield* failureOf(client.read)).toBe(ending)
    }
  })

  onBoth("a corrupt record is EPROTO, and a reset ECONNRESET", function* () {
    const first = yield* secured()
    yield* first.plain.client.write([Uint8Array.of(23, 3, 3, 0, 32), pattern(32)])
    expect(yield* failureOf(first.peer.read)).toBe("EPROTO")
    const second = yield* secured()
    yield* Effect.andThen(second.peer.write("hi\n"), second.client.readLine)
    yield* second.plain.client.reset
    expect(yield* failureOf(second.peer.read)).toBe("ECONNRESET")
  })

  onBoth("a peer that is silent, hangs up or speaks something else", function* () {
    const against = (act, options = {}) =>
      Effect.gen(function* () {
        const { client, peer } = yield* tcpPair
        yield* Effect.forkChild(Effect.andThen(peer.read, act(peer)))
        return yield* failureOf(NodeTls.connect(client, { serverName: "localhost", ca, ...options }))
      })
    expect(yield* against(() => Effect.void, { handshakeTimeout: 20 })).toBe("ETIMEDOUT")
    expect(yield* against((peer) => peer.end)).toBe("ECONNRESET")
    expect(yield* against((peer) => peer.write("HTTP/1.1 400 Bad Request\r\n\r\n"))).toBe("Protocol")
    const tls = yield* NodeTls.makeServer(identity("server"))
    const { client, peer } = yield* tcpPair
    yield* client.end
    expect(yield* failureOf(tls.accept(peer))).toBe("ECONNRESET")
  })

  onBoth("interrupting a handshake closes the stream", function* () {
    const { client, peer } = yield* tcpPair
    const fiber = yield* Effect.forkChild(NodeTls.connect(client, { serverName: "localhost", ca }))
    yield* peer.read
    yield* Fiber.interrupt(fiber)
    expect(yield* client.isClosing).toBe(true)
  })

  onBoth("bad options are EINVAL, and no key is shown", function* () {
    const { client } = yield* tcpPair
    const refused = (effect) => Effect.map(Effect.flip(effect), (error) => `${error._tag} ${error.detail}`)
    expect(yield* refused(NodeTls.connect(client, {}))).toMatch(/^EINVAL serverName/)
    expect(yield* refused(NodeTls.connect(null, { serverName: "a" }))).toMatch(/^EINVAL stream/)
    expect(yield* refused(NodeTls.connect(client, { serverName: "a", alpn: [""] }))).toMatch(/^EINVAL alpn/)
    expect(yield* refused(NodeTls.makeServer({}))).toMatch(/^EINVAL .*cert and key/)
    const server = identity("server")
    expect(yield* refused(NodeTls.makeServer({ ...server, clientCertificate: "required" }))).toMatch(/^EINVAL ca/)
    expect(yield* refused(NodeTls.makeServer({ ...server, key: identity("client").key }))).toMatch(/mismatch/)
    expect(yield* refused(NodeTls.makeServer({ ...server, key: 123456 }))).not.toContain("123456")
    expect(yield* client.isClosing).toBe(false)
  })

  onBoth("HTTPS, verified by default", function* () {
    const listener = yield* Tcp.listen({ port: 0, noDelay: true })
    const server = yield* NodeHttp.makeServer(Effect.succeed(listener), { tls: identity("server") })
    yield* server.serve(safe)
    const get = (options) =>
      HttpClient.get(`https://127.0.0.1:${listener.address.port}`).pipe(
        Effect.flatMap((response) => response.text),
        Effect.provide(Layer.fresh(NodeHttp.layerClient(options)))
      )
    expect(yield* get({ tls: { ca } })).toBe("safe")
    expect((yield* Effect.flip(get({}))).cause.code).toBe("UNABLE_TO_VERIFY_LEAF_SIGNATURE")
  })

  simulated("an idle HTTPS connection ends by the Clock, whichever side ends it", function* () {
    for (const [idleTimeout, keepAliveTimeout] of [
      [3000, Infinity],
      [Infinity, 500]
    ]) {
      const listener = yield* Tcp.listen({ port: 0, noDelay: true })
      const server = yield* NodeHttp.makeServer(Effect.succeed(listener), { tls: identity("server"), keepAliveTimeout })
      yield* server.serve(safe)
      const get = Effect.flatMap(HttpClient.get(`https://127.0.0.1:${listener.address.port}`), (_) => _.text)
      yield* Effect.gen(function* () {
        yield* get
        expect(yield* Effect.delay(listener.connectionCount, "10 seconds")).toBe(0)
        expect(yield* get).toBe("safe")
      }).pipe(Effect.provide(NodeHttp.layerClient({ idleTimeout, tls: { ca } })))
    }
  })

  it("HTTPS under chaos ends in answers or typed errors, and leaks nothing", async () => {
    const program = Effect.gen(function* () {
      const layer = NodeHttp.layerServer({ host: "0.0.0.0", port: 443, tls: identity("wildcard") })
      yield* Sim.host("a.example.test", Layer.launch(Layer.provide(HttpServer.serve(safe), layer)))
      const get = Effect.flatMap(HttpClient.get("https://a.example.test"), (_) => _.text)
      const attempt = get.pipe(Effect.timeout("1 minute"), Effect.option, Effect.delay("2 seconds"))
      return yield* Effect.provide(Effect.replicateEffect(attempt, 3), NodeHttp.layerClient({ tls: { ca } }))
    })
    const answers = []
    for (let seed = 1; seed <= 20; seed++)
      answers.push(...(await runSimulated(program, { seed, faults: Faults.chaos })))
    expect(new Set(answers.map((answer) => answer.value))).toEqual(new Set(["safe", undefined]))
  })

  it("a seed gives one digest", () =>
    expectOneDigestPerSeed(
      Effect.gen(function* () {
        const tls = yield* NodeTls.makeServer(identity("server"))
        const echo = (socket) => Effect.flatMap(tls.accept(socket), (secure) => secure.pipeTo(secure))
        yield* Sim.host(
          "echo",
          Effect.flatMap(Tcp.listen({ host: "::", port: 7 }), (server) => server.serve(echo))
        )
        const socket = yield* Effect.retry(Tcp.connect({ host: "echo", port: 7 }), Schedule.spaced(10))
        const secure = yield* NodeTls.connect(socket, { ca, serverName: "localhost" })
        yield* Effect.all([secure.write("one"), secure.flush, secure.write(" two"), secure.end])
        expect(text(yield* secure.readAll())).toBe("one two")
      }),
      { faults: Faults.lan }
    ))
})
