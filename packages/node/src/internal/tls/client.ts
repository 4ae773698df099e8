import { isIP } from "@effect-uv/core/Address"
import type { ByteStream } from "@effect-uv/core/ByteStream"
import { adoptStream } from "@effect-uv/core/driver/adopt"
import * as Args from "@effect-uv/core/driver/arguments"
import type { Loop } from "@effect-uv/core/Loop"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import * as tls from "node:tls"
import type { ConnectOptions, HandshakeError, Socket } from "../../NodeTls.ts"
import { checkStream } from "../duplex/carry.ts"
import { handshake, type Outcome, type Peer } from "./handshake.ts"
import { expiriesOf, firstExpiry, trustDigest } from "./resumption.ts"
import { checkCache, type Sessions } from "./session-cache.ts"
import { asciiName, loading, settingsOf } from "./settings.ts"

const peerOf = (socket: tls.TLSSocket, serverName: string | undefined): Peer => ({
  serverName,
  peerCertificate: socket.getPeerX509Certificate(),
  isVerified: socket.authorized
})

const begin = (options: tls.ConnectionOptions, outcome: Outcome, onSecure: (socket: tls.TLSSocket) => Peer) => {
  const socket = tls.connect(options)
  socket.once("secureConnect", () => outcome.succeed(socket, onSecure(socket)))
  return socket.on("error", (error: Error) => outcome.fail(socket, error))
}

/** Offers the session that is saved under `key`, and saves the next. */
const beginCached = (options: tls.ConnectionOptions, outcome: Outcome, cache: Sessions, key: string): void => {
  const { generation } = cache
  const offered = cache.get(key)
  const start = Date.now()
  let save: ((ticket: Buffer) => void) | undefined
  const socket = begin({ ...options, session: offered?.ticket }, outcome, (socket) => {
    // On a resumed session Node has no certificate, and calls the server authorized without a look at its name.
    const { peer, validUntil } = (socket.isSessionReused() ? offered : undefined) ?? {
      validUntil: socket.authorized ? firstExpiry(expiriesOf(socket), start) : Infinity,
      peer: peerOf(socket, options.servername)
    }
    save = (ticket) => void (cache.generation === generation && cache.set(key, { ticket, peer, validUntil }))
    // Before TLS 1.3 a later session comes from a renegotiation, which `peer` does not describe.
    if (socket.getProtocol() === "TLSv1.3") socket.on("session", save)
    else save(socket.getSession()!)
    return peer
  })
  // Some servers fail on a session that they do not know, and would do so each time.
  socket.once("close", () => save ?? cache.delete(key))
}

export const connect = (
  stream: ByteStream,
  options: ConnectOptions
): Effect.Effect<Socket, HandshakeError, Loop | Scope.Scope> =>
  adoptStream("NodeTls.connect", options, (restore) =>
    Effect.gen(function* () {
      const { cache, host, rejectUnauthorized, secureContext, settings } = yield* Args.check("handshake", () => {
        checkStream(stream)
        return {
          settings: settingsOf(options),
          host: asciiName("serverName", Args.host("serverName", options.serverName)),
          rejectUnauthorized: Args.boolean("verify", options.verify ?? true),
          cache: checkCache(options.sessionCache),
          secureContext: loading("options", () => tls.createSecureContext(options))
        }
      })
      // SNI carries only names.
      const servername = isIP(host) === 0 ? host : undefined
      return yield* handshake(stream, settings, restore, ({ wire }, outcome) => {
        const all = { socket: wire, host, servername, rejectUnauthorized, secureContext, ALPNProtocols: settings.alpn }
        if (cache === undefined) begin(all, outcome, (socket) => peerOf(socket, servername))
        else beginCached(all, outcome, cache, trustDigest(options, host, rejectUnauthorized))
      })
    })
  )
