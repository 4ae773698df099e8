/** platform-node's `HttpServer`, fed with our connections. */
import * as Args from "@effect-uv/core/driver/arguments"
import { Loop } from "@effect-uv/core/Loop"
import type { Listener } from "@effect-uv/core/UvPlatform"
import * as NodeHttpServer from "@effect/platform-node/NodeHttpServer"
import * as HttpServer from "@effect/platform/HttpServer"
import { ServeError } from "@effect/platform/HttpServerError"
import * as Effect from "effect/Effect"
import * as ExecutionStrategy from "effect/ExecutionStrategy"
import * as Scope from "effect/Scope"
import * as Http from "node:http"
import { isDeepStrictEqual } from "node:util"
import type { ServerOptions } from "../../NodeHttp.ts"
import * as NodeTls from "../../NodeTls.ts"
import type { Handlers } from "./connection.ts"
import { guardRequests } from "./platform.ts"
import { serve } from "./serve.ts"
import { serverSettings } from "./settings.ts"

const asServeError = Effect.mapError((cause: unknown) => new ServeError({ cause }))

/** A server that only holds the listeners that platform gives it. */
const holderAt = (address: Listener["address"]): Http.Server =>
  Object.assign(Http.createServer(), {
    listen: (_options: unknown, onListening: () => void) => onListening(),
    address: () => ("path" in address ? address.path : { address: address.host, port: address.port })
  })

/** platform takes its listeners off when the drain begins. Requests that are still arriving need them. */
const newestHandlers = (holder: Http.Server): Handlers =>
  ({ request: holder.listeners("request").at(-1), upgrade: holder.listeners("upgrade").at(-1) }) as Handlers

/** `listenAgain` is for a `serve` that follows one whose drain closed the listener. */
export const make = <E, R>(
  listen: Effect.Effect<Listener, E, R>,
  options: ServerOptions,
  listenAgain: (address: Listener["address"]) => Effect.Effect<Listener, E, R> = () => listen
): Effect.Effect<HttpServer.HttpServer, ServeError, R | Loop | Scope.Scope> =>
  Effect.gen(function* () {
    const settings = yield* asServeError(Args.check("listen", () => serverSettings(options)))
    const tls = options.tls && (yield* asServeError(NodeTls.makeServer({ requireCloseNotify: false, ...options.tls })))
    const loop = yield* Loop
    const context = yield* Effect.context<R>()
    let listener = yield* asServeError(listen)
    const { address } = listener
    const clock = yield* Effect.clock
    const holder = holderAt(address)
    // The first upgrade adds a finalizer that waits for every WebSocket. In a scope of its own it runs after `serve`'s.
    const inner = yield* Scope.fork(yield* Effect.scope, ExecutionStrategy.sequential)
    const platform = yield* Scope.extend(
      NodeHttpServer.make(() => holder, {}),
      inner
    )
    const guard = guardRequests(settings.maxBodyBytes)

    let wasClosed = false
    // Another `serve` may have begun before this one ends.
    const mayClose = (): boolean => (wasClosed ||= holder.listenerCount("request") === 1)
    const reopen = Effect.gen(function* () {
      listener = yield* Effect.orDie(asServeError(Effect.provide(listenAgain(address), context)))
      wasClosed = false
      if (isDeepStrictEqual(listener.address, address) && !(yield* listener.isClosing)) return
      const cause = new Error("a drain closed the listener, and `listen` did not open its address again")
      yield* Effect.die(new ServeError({ cause }))
    })

    return HttpServer.make({
      address: platform.address,
      serve: (app, middleware) =>
        Effect.gen(function* () {
          if (wasClosed) yield* reopen
          const register = middleware
            ? platform.serve(app, (handled) => guard(middleware(handled)))
            : platform.serve(guard(app))
          const handlers = Effect.map(register, () => newestHandlers(holder))
          yield* serve({ listener, settings, tls, loop, clock, mayClose }, handlers)
        }) as Effect.Effect<void, never, Scope.Scope>
    })
  })
