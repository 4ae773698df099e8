/**
 * TLS over any byte stream, through `node:tls`. The result is a `ByteStream` like any other. A stream may be upgraded
 * at any point: bytes that it has received and not yet given out go to the handshake, and never pass for secured ones.
 *
 * @example
 * const socket = yield* Tcp.connect({ host: "db.internal", port: 6380 })
 * const secure = yield* NodeTls.connect(socket, { serverName: "db.internal" })
 * yield* secure.write("PING\r\n")
 *
 * @module
 */
import type * as ByteStream from "@effect-uv/core/ByteStream"
import type { TlsUpgrade } from "@effect-uv/core/driver/tls-upgrade"
import type { Loop } from "@effect-uv/core/Loop"
import type { UvError } from "@effect-uv/core/UvError"
import type * as Duration from "#effect/Duration"
import type * as Effect from "#effect/Effect"
import type * as Layer from "#effect/Layer"
import type * as Scope from "#effect/Scope"
import type { X509Certificate } from "node:crypto"
import type * as tls from "node:tls"
import * as client from "./internal/tls/client.ts"
import type { TlsError } from "./internal/tls/error.ts"
import * as server from "./internal/tls/server.ts"
import * as sessionCache from "./internal/tls/session-cache.ts"
import * as upgrade from "./internal/tls/upgrade.ts"

export { type Reason, TlsError } from "./internal/tls/error.ts"

/** What a handshake can fail with: TLS itself, the stream below, `ETIMEDOUT`, or `EINVAL` for a bad option. */
export type HandshakeError = TlsError | ByteStream.ReadError | ByteStream.WriteError

/** What a handshake agreed on. */
export interface Session {
  /** Such as `"TLSv1.3"`. */
  readonly protocol: string
  /** The cipher suite's IETF name. */
  readonly cipher: string
  /** The application protocol, if both sides named some. */
  readonly alpn: string | undefined
  /** The name that the client asked for. */
  readonly serverName: string | undefined
  readonly peerCertificate: X509Certificate | undefined
  /** Whether `peerCertificate` was checked and found good. */
  readonly isVerified: boolean
  /** Whether an earlier session was resumed. `peerCertificate` and `isVerified` are then those of its full handshake. */
  readonly isResumed: boolean
}

/** A client's sessions, for `connect` to resume. They stay in memory, and cannot be read. */
export interface SessionCache {
  /** How many sessions it holds. */
  readonly size: Effect.Effect<number>
  /** Forgets them all, so that the next handshake with each server is a full one. */
  readonly clear: Effect.Effect<void>
}

/** Options of `makeSessionCache`. */
export interface SessionCacheOptions {
  /** Past this many, the session that was used longest ago is dropped. Default 1024. */
  readonly maxSessions?: number | undefined
}

/**
 * A secured stream. `end` sends `close_notify` and half-closes the stream below, and `close` closes both. A corrupt
 * record or the peer's alert fails it with `EPROTO`.
 */
export interface Socket extends ByteStream.ByteStream {
  readonly session: Session
}

/** Keys, certificates, trusted authorities, versions and ciphers, as `tls.createSecureContext` takes them. */
export type Credentials = tls.SecureContextOptions

/** Options of both sides. */
export interface Options extends ByteStream.Options, Credentials {
  /** Application protocols, the preferred first. A server that shares none with a client refuses it. */
  readonly alpn?: ReadonlyArray<string> | undefined
  /** After this long on the Effect `Clock`, the handshake fails with `ETIMEDOUT`. Default 30 seconds. */
  readonly handshakeTimeout?: Duration.Input | undefined
  /**
   * Whether an end without `close_notify` is `EPROTO`, since anybody on the path could have caused it. Turn it off for
   * a protocol that marks its own end. Default true.
   */
  readonly requireCloseNotify?: boolean | undefined
}

/** Options of `connect`. */
export interface ConnectOptions extends Options {
  /** The name or the IP address that the server's certificate has to be for. A name is also sent, as SNI. */
  readonly serverName: string
  /** With `false`, any certificate passes, and anybody on the path can read along. Default true. */
  readonly verify?: boolean | undefined
  /**
   * Where to save the session, and to find one to resume. A session is offered only with the `serverName`, `verify`,
   * authorities and client certificate that it was made with, and only until a certificate of the server's expires.
   */
  readonly sessionCache?: SessionCache | undefined
}

/** Options of `makeServer`. */
export interface ServerOptions extends Options {
  /** Other credentials for the names that clients ask for, such as `"api.example"` or `"*.example"`. */
  readonly serverNames?: Readonly<Record<string, Credentials>> | undefined
  /**
   * Whether to ask for a client's certificate, which is checked against `ca`. An `"optional"` one may be missing, but
   * not bad. Default `"none"`.
   */
  readonly clientCertificate?: "none" | "optional" | "required" | undefined
}

/** The server's side of TLS, with its credentials loaded. */
export interface Server {
  /** Answers a client's handshake. A failure or an interruption closes `stream`. */
  accept(stream: ByteStream.ByteStream): Effect.Effect<Socket, HandshakeError, Loop | Scope.Scope>
}

/**
 * The client's handshake. The server's certificate has to lead to `ca` (by default Node's authorities) and to be for
 * `serverName`, whatever `NODE_TLS_REJECT_UNAUTHORIZED` says. Once the options have passed, a failure or an interruption
 * closes `stream`.
 *
 * @example
 * const secure = yield* NodeTls.connect(socket, { serverName: "api.example", alpn: ["h2", "http/1.1"] })
 */
export const connect = (
  stream: ByteStream.ByteStream,
  options: ConnectOptions
): Effect.Effect<Socket, HandshakeError, Loop | Scope.Scope> => client.connect(stream, options)

/**
 * An empty cache of sessions. One may serve any number of servers and options.
 *
 * @example
 * const sessionCache = yield* NodeTls.makeSessionCache()
 * const secure = yield* NodeTls.connect(socket, { serverName: "api.example", sessionCache })
 */
export const makeSessionCache = (options: SessionCacheOptions = {}): Effect.Effect<SessionCache, UvError<"EINVAL">> =>
  sessionCache.make(options)

/**
 * Loads a server's credentials. Missing or unreadable ones are `EINVAL`.
 *
 * @example
 * const tls = yield* NodeTls.makeServer({ cert, key })
 * yield* listener.serve((socket) => Effect.flatMap(tls.accept(socket), (secure) => secure.pipeTo(secure)))
 */
export const makeServer = (options: ServerOptions): Effect.Effect<Server, UvError<"EINVAL">> => server.make(options)

/**
 * Gives `UvPlatform`'s sockets the TLS for Effect 4's `reader.upgrade`. A call's own options come before these. Here
 * `requireCloseNotify` is false by default, as it is in `NodeSocket`.
 *
 * @example
 * UvPlatform.layerSocket({ host: "mail.internal", port: 587 }).pipe(Layer.provide(NodeTls.layerUpgrade()))
 */
export const layerUpgrade = (options: Options = {}): Layer.Layer<TlsUpgrade, never, Loop> => upgrade.layer(options)
