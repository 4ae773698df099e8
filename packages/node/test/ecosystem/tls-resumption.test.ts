import * as NodeDuplex from "@effect-uv/node/NodeDuplex"
import * as NodeTls from "@effect-uv/node/NodeTls"
import * as Effect from "#effect/Effect"
import * as Result from "#effect/Result"
import { randomBytes } from "node:crypto"
import * as tls from "node:tls"
import { describe, expect, vi } from "vitest"
import { ca, identity } from "./certificates.ts"
import { onBoth, tcpPair } from "./support.ts"
import { makeCertificate } from "./x509.ts"

const HOUR = 3_600_000
const otherCa = makeCertificate("other CA")
const ticketKeys = randomBytes(48)

const serverWith = (options = {}) => NodeTls.makeServer({ ...identity("server"), ...options })

/** A side's session as plain data, or the reason of its failure. */
const summary = (result) =>
  Result.match(result, {
    onFailure: (error) => error.reason ?? error._tag,
    onSuccess: ({ alpn, isResumed, isVerified, peerCertificate, serverName }) => ({
      alpn,
      isResumed,
      isVerified,
      serverName,
      subject: peerCertificate?.subject
    })
  })

const greet = (server, stream) =>
  server.accept(stream).pipe(
    Effect.tap((secure) => Effect.andThen(secure.write("hello\n"), secure.end)),
    Effect.tap((secure) => Effect.ignore(secure.readAll())),
    Effect.map((secure) => secure.session),
    Effect.result,
    Effect.map(summary)
  )

/** Our client and our server. The client reads, since a TLS 1.3 ticket comes after the handshake. */
const meet = (server, options) =>
  Effect.gen(function* () {
    const { client, peer } = yield* tcpPair
    const visit = NodeTls.connect(client, { ca, serverName: "localhost", ...options }).pipe(
      Effect.tap((secure) => Effect.andThen(secure.readAll(), secure.end)),
      Effect.map((secure) => secure.session),
      Effect.result,
      Effect.map(summary)
    )
    return yield* Effect.all({ client: visit, server: greet(server, peer) }, { concurrency: 2 })
  }).pipe(Effect.scoped)

/** Node's own client, which offers the last session that it got to any server under any name. */
const carelessClient = (common) => {
  let session
  return (server, { servername = "localhost", ...options } = {}) =>
    Effect.gen(function* () {
      const { client, peer } = yield* tcpPair
      const socket = yield* NodeDuplex.toDuplex(client)
      // Newer versions of `tls.connect` bind a session to its name, so the handle is told directly.
      const secure = new tls.TLSSocket(socket, { ...common, ...options, requestCert: true })
      if (session) secure._handle.setSession(session)
      if (servername) secure._handle.setServername(servername)
      secure.on("session", () => {}).on("error", () => {})
      secure._handle.onnewsession = (_id, next) => (session = next)
      secure._start()
      secure.on("end", () => secure.end()).resume()
      return yield* greet(server, peer)
    }).pipe(Effect.scoped)
}

/** Moves the clock that we read. OpenSSL's stays, so its own checks still pass. */
const later = (millis: number) =>
  Effect.acquireRelease(
    Effect.sync(() => vi.setSystemTime(Date.now() + millis)),
    () => Effect.sync(() => vi.useRealTimers())
  )

describe.each(["TLSv1.2", "TLSv1.3"])("resuming %s", (maxVersion) => {
  const cached = Effect.map(NodeTls.makeSessionCache(), (sessionCache) => ({ sessionCache, maxVersion }))

  onBoth("both sides read the same as on the full handshake, again and again", function* () {
    const serverNames = { "*.example.test": identity("wildcard") }
    const server = yield* serverWith({ ca, clientCertificate: "required", alpn: ["b", "é"], serverNames })
    const options = { ...(yield* cached), ...identity("client"), serverName: "shop.example.test", alpn: ["é"] }
    const both = { alpn: "é", isVerified: true, serverName: "shop.example.test" }
    for (const isResumed of [false, true, true]) {
      expect(yield* meet(server, options)).toEqual({
        client: { ...both, isResumed, subject: "CN=wildcard" },
        server: { ...both, isResumed, subject: "CN=client" }
      })
    }
    const { client, server: seen } = yield* meet(server, { ...options, alpn: ["b"] })
    expect([client.alpn, seen.alpn, seen.isResumed]).toEqual(["b", "b", true])
  })

  onBoth("a client with no certificate stays unverified, and one with a bad one stays refused", function* () {
    const server = yield* serverWith({ ca, clientCertificate: "optional" })
    const anonymous = carelessClient({ maxVersion })
    const stranger = carelessClient({ maxVersion, ...identity("stranger") })
    for (const isResumed of [false, true]) {
      expect(yield* anonymous(server)).toMatchObject({ isResumed, isVerified: false, subject: undefined })
      expect(yield* stranger(server)).toBe("Untrusted")
    }
  })

  onBoth("a session does not pass to a name with other credentials", function* () {
    const serverNames = { "*.example.test": identity("wildcard"), admin: { ...identity("server"), ca: otherCa.cert } }
    const server = yield* serverWith({ ca, clientCertificate: "required", serverNames, ticketKeys })
    const visit = carelessClient({ maxVersion, ...identity("client") })
    yield* visit(server)
    expect(yield* visit(server)).toMatchObject({ isResumed: true, serverName: "localhost" })
    expect(yield* visit(server, { servername: "" })).toMatchObject({ serverName: undefined })
    expect(yield* visit(server, { servername: "a.example.test" })).toMatchObject({ isResumed: false })
    expect(yield* visit(server, { servername: "b.example.test" })).toMatchObject({ serverName: "b.example.test" })
    expect(yield* visit(server, { servername: "admin" })).toBe("Untrusted")
  })

  onBoth("servers that share ticket keys resume each other's sessions only if they judge alike", function* () {
    const options = { ca, clientCertificate: "optional", ticketKeys, sessionIdContext: "shared" }
    const [known, anonymous] = [carelessClient({ maxVersion, ...identity("client") }), carelessClient({ maxVersion })]
    yield* known(yield* serverWith(options))
    expect(yield* known(yield* serverWith(options))).toMatchObject({ isResumed: true, isVerified: true })
    expect(yield* known(yield* serverWith({ ...options, ca: otherCa.cert }))).toBe("Untrusted")
    yield* anonymous(yield* serverWith(options))
    expect(yield* anonymous(yield* serverWith({ ...options, clientCertificate: "required" }))).toBe("NoCertificate")
  })

  onBoth("a client offers a session only under the options that it was made with", function* () {
    const [server, options] = [yield* serverWith({ ca, clientCertificate: "optional" }), yield* cached]
    for (const isResumed of [false, true]) {
      const { client } = yield* meet(server, { ...options, serverName: "other.test", verify: false })
      expect(client).toMatchObject({ isResumed, isVerified: false, subject: "CN=server" })
    }
    expect((yield* meet(server, { ...options, serverName: "other.test" })).client).toBe("NameMismatch")
    yield* meet(server, { ...options, ...identity("client") })
    expect((yield* meet(server, options)).server).toMatchObject({ isResumed: false, isVerified: false })
    expect((yield* meet(server, { ...options, serverName: "127.0.0.2" })).client).toBe("NameMismatch")
    expect((yield* meet(server, { ...options, ca: otherCa.cert })).client).toBe("Untrusted")
  })

  onBoth("a server that does not know the session is verified afresh", function* () {
    const options = yield* cached
    yield* meet(yield* serverWith(), options)
    expect((yield* meet(yield* serverWith(), options)).client).toMatchObject({ isResumed: false, isVerified: true })
    expect((yield* meet(yield* serverWith(identity("stranger")), options)).client).toBe("Untrusted")
  })

  onBoth("a session ends with any certificate that it rests on", function* () {
    const notAfter = new Date(Date.now() + HOUR)
    const issuer = makeCertificate("brief CA", { issuer: otherCa, isAuthority: true, notAfter })
    const leaf = makeCertificate("leaf", { issuer, altNames: ["localhost"] })
    const briefChain = { key: leaf.key, cert: Buffer.concat([leaf.cert, issuer.cert]) }
    const briefLeaf = makeCertificate("brief", { issuer: otherCa, altNames: ["localhost"], notAfter })
    const asking = { ca: otherCa.cert, clientCertificate: "required" }
    const visits = []
    for (const brief of [briefLeaf, briefChain]) {
      const toBriefServer = meet(yield* serverWith(brief), { ...(yield* cached), ca: otherCa.cert })
      visits.push(Effect.map(toBriefServer, ({ client }) => client))
      visits.push(carelessClient({ maxVersion, ...brief })(yield* serverWith(asking)))
    }
    const resumed = Effect.map(Effect.all(visits), (all) => all.map((each) => each.isResumed ?? each))
    yield* resumed
    expect(yield* resumed).toEqual([true, true, true, true])
    yield* later(2 * HOUR)
    expect(yield* resumed).toEqual([false, "Expired", false, false])
  })

  onBoth("the cache drops the session that was used longest ago, and can be cleared", function* () {
    const [server, sessionCache] = [yield* serverWith(), yield* NodeTls.makeSessionCache({ maxSessions: 2 })]
    const resumes = (serverName) =>
      Effect.map(meet(server, { maxVersion, sessionCache, serverName, verify: false }), (_) => _.client.isResumed)
    expect(yield* Effect.forEach("abacab", resumes)).toEqual([false, false, true, false, true, false])
    expect(yield* sessionCache.size).toBe(2)
    yield* sessionCache.clear
    expect(yield* resumes("b")).toBe(false)
  })
})

describe("server names", () => {
  const serverNames = { "*.example.test": identity("wildcard") }

  onBoth("are found in a ClientHello of many records, which arrive in pieces", function* () {
    const [near, far] = [yield* tcpPair, yield* tcpPair]
    const relay = Effect.gen(function* () {
      const header = Buffer.from(yield* near.peer.readExactly(5))
      const hello = yield* near.peer.readExactly(header.readUInt16BE(3))
      for (let at = 0; at < hello.length; at += 3) {
        const part = hello.subarray(at, at + 3)
        yield* Effect.all([far.client.write(Uint8Array.of(22, 3)), far.client.flush])
        yield* far.client.write([Uint8Array.of(1, 0, part.length), part])
      }
      yield* Effect.all([near.peer.pipeTo(far.client), far.client.pipeTo(near.peer)], { concurrency: 2 })
    })
    yield* Effect.forkScoped(Effect.ignore(relay))
    const server = yield* serverWith({ serverNames })
    const sides = [NodeTls.connect(near.client, { ca, serverName: "a.example.test" }), server.accept(far.peer)]
    expect((yield* Effect.all(sides, { concurrency: 2 }))[1].session.serverName).toBe("a.example.test")
  })

  onBoth("a ClientHello that is malformed or too long is refused at once", function* () {
    const server = yield* serverWith({ serverNames })
    for (const hex of ["16030100060100000203ff", "160301000801ffffff03030000", "160301ffff01", "160301000401000000"]) {
      const { client, peer } = yield* tcpPair
      yield* client.write(Buffer.from(hex, "hex"))
      expect(yield* greet(server, peer)).toBe("Protocol")
    }
  })

  onBoth("a name's own options hold, and an undefined one is the server's", function* () {
    const own = { ...identity("wildcard"), minVersion: "TLSv1.3", ca: undefined }
    const server = yield* serverWith({ ca, clientCertificate: "required", serverNames: { "*.example.test": own } })
    const options = { ...identity("client"), serverName: "a.example.test" }
    expect((yield* meet(server, options)).server).toMatchObject({ isVerified: true })
    expect((yield* meet(server, { ...options, maxVersion: "TLSv1.2" })).server).toBe("Protocol")
  })

  onBoth("are sent in ASCII and with no final dot", function* () {
    const server = yield* serverWith({ serverNames: { "bücher.example.test": identity("wildcard") } })
    const { client, server: seen } = yield* meet(server, { serverName: "bücher.example.test." })
    expect([client.subject, seen.serverName]).toEqual(["CN=wildcard", "xn--bcher-kva.example.test"])
  })

  onBoth("bad options are EINVAL", function* () {
    const server = yield* serverWith()
    const { client } = yield* tcpPair
    const alpn = Array.from({ length: 300 }, () => "x".repeat(255))
    for (const bad of [{ sessionCache: new Map() }, { serverName: "a".repeat(256) }, { alpn }]) {
      expect((yield* Effect.flip(NodeTls.connect(client, { serverName: "a", ...bad })))._tag).toBe("EINVAL")
    }
    expect((yield* Effect.flip(NodeTls.makeSessionCache({ maxSessions: 0 })))._tag).toBe("EINVAL")
    expect((yield* meet(server, { alpn: alpn.slice(0, 127) })).client).toMatchObject({ isVerified: true })
  })
})
