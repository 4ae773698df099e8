/** An `HttpServer` that is fed with our connections. */
import * as Args from "@effect-uv/core/driver/arguments"
import { Loop } from "@effect-uv/core/Loop"
import * as Clocks from "@effect-uv/core/major/clocks"
import type { Listener } from "@effect-uv/core/UvPlatform"
import * as Effect from "#effect/Effect"
import type { HttpServer } from "#effect/http/HttpServer"
import { ServeError } from "#effect/http/HttpServerError"
import type * as Scope from "#effect/Scope"
import { makeServer } from "#major/http/server"
import { isDeepStrictEqual } from "node:util"
import type { ServerOptions } from "../../NodeHttp.ts"
import * as NodeTls from "../../NodeTls.ts"
import { serve } from "./serve.ts"
import { serverSettings } from "./settings.ts"

const asServeError = Effect.mapError((cause: unknown) => new ServeError({ cause }))

/** `listenAgain` is for a `serve` that follows one whose drain closed the listener. */
export const make = <E, R>(
  listen: Effect.Effect<Listener, E, R>,
  options: ServerOptions,
  listenAgain: (address: Listener["address"]) => Effect.Effect<Listener, E, R> = () => listen
): Effect.Effect<(typeof HttpServer)["Service"], ServeError, R | Loop | Scope.Scope> =>
  Effect.gen(function* () {
    const settings = yield* asServeError(Args.check("listen", () => serverSettings(options)))
    const tls = options.tls && (yield* asServeError(NodeTls.makeServer({ requireCloseNotify: false, ...options.tls })))
    const loop = yield* Loop
    const context = yield* Effect.context<R>()
    let listener = yield* asServeError(listen)
    const { address } = listener
    const clock = yield* Clocks.current

    let wasClosed = false
    const reopen = Effect.gen(function* () {
      listener = yield* Effect.orDie(asServeError(Effect.provide(listenAgain(address), context)))
      wasClosed = false
      if (isDeepStrictEqual(listener.address, address) && !(yield* listener.isClosing)) return
      const cause = new Error("a drain closed the listener, and `listen` did not open its address again")
      yield* Effect.die(new ServeError({ cause }))
    })

    return yield* makeServer(address, settings.maxBodyBytes, ({ handlers, isAlone }) =>
      Effect.gen(function* () {
        if (wasClosed) yield* reopen
        const mayClose = (): boolean => (wasClosed ||= isAlone())
        yield* serve({ listener, settings, tls, loop, clock, mayClose }, handlers)
      })
    )
  })
