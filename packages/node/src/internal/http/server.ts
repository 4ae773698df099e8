/** platform-node's `HttpServer`, fed with our connections. */
import type { ByteStream } from "@effect-uv/core/ByteStream"
import * as Args from "@effect-uv/core/driver/arguments"
import { Loop } from "@effect-uv/core/Loop"
import type { Listener } from "@effect-uv/core/UvPlatform"
import * as NodeHttpServer from "@effect/platform-node/NodeHttpServer"
import * as HttpServer from "@effect/platform/HttpServer"
import { ServeError } from "@effect/platform/HttpServerError"
import type * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as ExecutionStrategy from "effect/ExecutionStrategy"
import * as Scope from "effect/Scope"
import * as Http from "node:http"
import type { ServerOptions } from "../../NodeHttp.ts"
import * as NodeTls from "../../NodeTls.ts"
import { Connection } from "./connection.ts"
import { serverSettings, type ServerSettings } from "./settings.ts"

const asServeError = Effect.mapError((cause: unknown) => new ServeError({ cause }))

const connectionOf = (request: Http.IncomingMessage): Connection => request.socket as unknown as Connection

/** An `http.Server` that never listens, and so never starts its own timer. */
const protocolFor = ({ address }: Listener, settings: ServerSettings, clock: Clock.Clock): Http.Server => {
  const server = Http.createServer({
    maxHeaderSize: settings.maxHeaderBytes,
    keepAliveTimeout: settings.keepAliveTimeout === Infinity ? 0 : settings.keepAliveTimeout
  })
  server.on("request", (request, response) => {
    connectionOf(request).onRequest(request, response)
    response.setHeader("date", new Date(clock.unsafeCurrentTimeMillis()).toUTCString())
  })
  server.on("upgrade", (request) => connectionOf(request).onUpgrade())
  return Object.assign(server, {
    listen: (_options: unknown, onListening: () => void) => onListening(),
    address: () => ("path" in address ? address.path : { address: address.host, port: address.port })
  })
}

export const make = <E, R>(
  listen: Effect.Effect<Listener, E, R>,
  options: ServerOptions
): Effect.Effect<HttpServer.HttpServer, ServeError, R | Loop | Scope.Scope> =>
  Effect.gen(function* () {
    const settings = yield* asServeError(Args.check("listen", () => serverSettings(options)))
    const tls = options.tls && (yield* asServeError(NodeTls.makeServer({ requireCloseNotify: false, ...options.tls })))
    const loop = yield* Loop
    const listener = yield* asServeError(listen)
    const clock = yield* Effect.clock
    const protocol = protocolFor(listener, settings, clock)
    // The first upgrade adds a finalizer that waits for every WebSocket. In a scope of its own it runs after `serve`'s.
    const inner = yield* Scope.fork(yield* Effect.scope, ExecutionStrategy.sequential)
    const handlers = yield* Scope.extend(
      NodeHttpServer.make(() => protocol, {}),
      inner
    )

    return HttpServer.make({
      address: handlers.address,
      serve: (app, middleware) =>
        Effect.gen(function* () {
          const connections = new Set<Connection>()
          const hasNone = Effect.unsafeMakeLatch(true)
          let isDraining = false

          const converse = (stream: ByteStream, below: ByteStream = stream): Effect.Effect<void> => {
            if (isDraining) return Effect.void
            const connection = new Connection(clock, settings)
            connection.noteAddresses(below)
            connections.add(connection)
            hasNone.unsafeClose()
            protocol.emit("connection", connection)
            const forget = Effect.sync(() => {
              connections.delete(connection)
              if (connections.size === 0) hasNone.unsafeOpen()
            })
            return Effect.fork(connection.deadline.run).pipe(
              Effect.zipRight(connection.run(Effect.succeed(stream))),
              Effect.ensuring(forget)
            )
          }
          const welcome = (stream: ByteStream): Effect.Effect<void, never, Scope.Scope> =>
            tls === undefined
              ? converse(stream)
              : Effect.matchEffect(Effect.provideService(tls.accept(stream), Loop, loop), {
                  onSuccess: (secure) => converse(secure, stream),
                  onFailure: (error) => Effect.logDebug(error.message)
                })
          const drain = Effect.sync(() => {
            isDraining = true
            for (const connection of connections) connection.drain()
          })
          const whenDrained = Effect.ignore(Effect.timeout(Effect.interruptible(hasNone.await), settings.drainTimeout))

          // Closing goes backwards: idle connections close, WebSocket handlers are interrupted, the responses that are
          // owed get their time, and what remains is cut off.
          const accepting = yield* Scope.fork(yield* Effect.scope, ExecutionStrategy.sequential)
          yield* Effect.addFinalizer(() => whenDrained)
          yield* handlers.serve(app, middleware!)
          yield* Effect.addFinalizer(() => drain)
          yield* Effect.forkIn(Effect.interruptible(Effect.ignore(listener.serve(welcome))), accepting)
        }) as Effect.Effect<void, never, Scope.Scope>
    })
  })
