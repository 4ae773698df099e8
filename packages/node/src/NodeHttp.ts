/**
 * Effect's `HttpServer` and `HttpClient`: `node:http` speaks the protocol, and our sockets carry it. They
 * need only our services, so they run on `NodeUv.layer` and on the simulator alike.
 *
 * It needs @effect/platform-node, and so is not in the package's index: import `@effect-uv/node/NodeHttp`.
 *
 * @example
 * const server = HttpRouter.serve(routes).pipe(Layer.provide(NodeHttp.layerServer({ port: 8080 })))
 *
 * @module
 */
// It has to load before @effect/platform-node.
import { removeRequire } from "./internal/global-require.ts"
import type { Loop } from "@effect-uv/core/Loop"
import * as Tcp from "@effect-uv/core/Tcp"
import type * as UvPlatform from "@effect-uv/core/UvPlatform"
import * as HttpClient from "#effect/http/HttpClient"
import * as HttpServer from "#effect/http/HttpServer"
import type { ServeError } from "#effect/http/HttpServerError"
import type * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Layer from "#effect/Layer"
import type * as Scope from "#effect/Scope"
import type * as Tls from "node:tls"
import * as client from "./internal/http/client.ts"
import * as server from "./internal/http/server.ts"
import type * as NodeTls from "./NodeTls.ts"

removeRequire()

/** A server's limits. The times are on the Effect `Clock`, and each may be `Infinity`. */
export interface ServerOptions {
  /**
   * A request's headers have this long, from the connection's start or a later request's first byte, or it gets 408.
   * Default 60 seconds.
   */
  readonly headersTimeout?: Duration.Input | undefined
  /** Its body then has this long, or it gets 408. Default 5 minutes. */
  readonly requestTimeout?: Duration.Input | undefined
  /** How long a client is told that it may keep an idle connection. Default 5 seconds. */
  readonly keepAliveTimeout?: Duration.Input | undefined
  /** How long responses in progress may go on once the scope of `serve` closes. Default 5 seconds. */
  readonly drainTimeout?: Duration.Input | undefined
  /**
   * A client that has ended its side may have gone, or may still be reading. Its handlers are interrupted once they have
   * sent nothing for this long, or at once if it had asked for `Connection: keep-alive`. Default 1 second.
   */
  readonly halfCloseTimeout?: Duration.Input | undefined
  /**
   * Reading a larger body whole (`text`, `json`, `arrayBuffer`, `urlParamsBody`) fails, and the request gets 413.
   * `stream` and `multipart` are not limited by it, and Effect's `MaxBodySize` overrides it. Default 256 MiB.
   */
  readonly maxBodyBytes?: number | undefined
  /** A request with more bytes of headers gets 431. Default 16 KiB. */
  readonly maxHeaderBytes?: number | undefined
  /** Serves HTTPS. A failed handshake is logged at the debug level. Here `requireCloseNotify` is false by default. */
  readonly tls?: NodeTls.ServerOptions | undefined
}

/** Options of a client. */
export interface ClientOptions {
  /** How long an idle connection is kept, unless the server asks for less. 0 turns keep-alive off. Default 5 seconds. */
  readonly idleTimeout?: Duration.Input | undefined
  /** Connections to one host and port. Further requests wait for one. Default `Infinity`. */
  readonly maxConnections?: number | undefined
  /**
   * Reading a larger response whole fails. `stream` is not limited by it, and Effect's `MaxBodySize` overrides it.
   * Default 256 MiB.
   */
  readonly maxBodyBytes?: number | undefined
  /** For each `Tcp.connect`. Here `noDelay` is true by default. */
  readonly socket?: Omit<Tcp.ConnectOptions, "host" | "port"> | undefined
  /** For `https:` URLs: `ca`, a client's `cert` and `key`, and so on. Certificates are verified by default. */
  readonly tls?: (Tls.SecureContextOptions & Pick<Tls.ConnectionOptions, "rejectUnauthorized">) | undefined
}

type Service = (typeof HttpServer.HttpServer)["Service"]

/** Effect's `HttpServer` service. */
export interface Server extends Service {}

/**
 * An `HttpServer` over any listener. It fails with a `ServeError` whose `cause` is the listener's error, or `EINVAL`
 * for a bad option. Connections wait for `serve`. If responses are owed when the scope of `serve` closes, the listener is
 * closed at once. A later `serve` then runs `listen` again, and dies unless that gives the same address.
 *
 * @example
 * const layer = Layer.effect(HttpServer.HttpServer, NodeHttp.makeServer(Pipe.listen({ path: "/run/app.sock" })))
 */
export const makeServer = <E, R>(
  listen: Effect.Effect<UvPlatform.Listener, E, R>,
  options: ServerOptions = {}
): Effect.Effect<Server, ServeError, R | Loop | Scope.Scope> => server.make(listen, options)

/**
 * An `HttpServer` on a TCP port, in place of `NodeHttpServer.layer`. Unlike that, it listens on 127.0.0.1 unless it is
 * given a `host`. Here `noDelay` is true by default.
 *
 * @example
 * HttpRouter.serve(routes).pipe(Layer.provide(NodeHttp.layerServer({ host: "0.0.0.0", port: 8080 })))
 */
export const layerServer = (
  options: Tcp.ListenOptions & ServerOptions
): Layer.Layer<HttpServer.HttpServer, ServeError, Tcp.Tcp | Loop> => {
  const listen = (address?: object) => Tcp.listen({ noDelay: true, ...options, ...address })
  return Layer.effect(HttpServer.HttpServer, server.make(listen(), options, listen))
}

/**
 * An `HttpClient` with a pool of connections, in place of `NodeHttpClient`'s layers. The error for a failure to
 * connect has the `UvError` as its `cause`. Interrupting a request closes its connection. A bad option is a defect with
 * `EINVAL`.
 *
 * @example
 * HttpClient.get("http://api:8080/users").pipe(Effect.provide(NodeHttp.layerClient()))
 */
export const layerClient = (options: ClientOptions = {}): Layer.Layer<HttpClient.HttpClient, never, Tcp.Tcp> =>
  Layer.unwrap(Effect.map(client.make(options), (made) => HttpClient.layerMergedContext(Effect.succeed(made))))
