/** platform-node's listeners for `node:http`. Its own server is left out, since that has another way to drain. */
import type { Listener } from "@effect-uv/core/UvPlatform"
import * as NodeHttpServer from "@effect/platform-node/NodeHttpServer"
import { WebSocketServer } from "@effect/platform-node/NodeWS"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import type { HttpMiddleware } from "effect/http/HttpMiddleware"
import * as HttpServer from "effect/http/HttpServer"
import * as NetAddress from "effect/net/NetAddress"
import * as Scope from "effect/Scope"
import type { Handlers } from "../../internal/http/connection.ts"
import type { Application } from "../../internal/http/serve.ts"
import { guardRequests } from "./requests.ts"

type App = Parameters<Parameters<typeof HttpServer.make>[0]["serve"]>[0]

const GOING_AWAY = 1001

/** Effect takes an IPv6 zone only as a number, so a zone's name is left out. */
const toSocketAddress = (address: Listener["address"]): NetAddress.SocketAddress =>
  "path" in address
    ? NetAddress.unixPathAddress(address.path)
    : NetAddress.inetAddressFromNativeUnsafe(address.host.replace(/%.*\D.*$/, ""), address.port)

/**
 * platform puts a listener for `finish` first, which ends an unread body by the machine's clock. The connection does that
 * itself. `finish` never comes within the call.
 */
const withoutTeardown =
  (handler: Handlers["request"]): Handlers["request"] =>
  (request, response) => {
    const [first] = response.listeners("finish")
    handler(request, response)
    const listeners = response.listeners("finish")
    const teardown = listeners[listeners.indexOf(first!) - 1]
    if (teardown !== undefined) response.off("finish", teardown as () => void)
  }

/** The handlers run in `scope`, which waits for them when it closes. */
const makeHandlers = (app: App, middleware: HttpMiddleware | undefined, scope: Scope.Scope): Application["handlers"] =>
  Effect.gen(function* () {
    const webSockets = new WebSocketServer({ noServer: true })
    const upgrades = Scope.makeUnsafe("parallel")
    // The drain does not wait here: a handler that cannot be interrupted ends only with its connection.
    yield* Effect.addFinalizer(() => {
      for (const webSocket of webSockets.clients) webSocket.close(GOING_AWAY)
      return Effect.flatMap(
        Effect.forkDetach(Scope.close(upgrades, Exit.void), { startImmediately: true }),
        (closing) => Scope.addFinalizer(scope, Fiber.await(closing))
      )
    })
    const request = yield* NodeHttpServer.makeHandler(app, { middleware, scope })
    const upgrade = yield* NodeHttpServer.makeUpgradeHandler(Effect.succeed(webSockets), app, {
      middleware,
      scope: upgrades
    })
    return { request: withoutTeardown(request), upgrade }
  })

export const makeServer = (
  address: Listener["address"],
  maxBodyBytes: number,
  serve: (application: Application) => Effect.Effect<void, never, Scope.Scope>
): Effect.Effect<HttpServer.HttpServer["Service"]> =>
  Effect.sync(() => {
    const guard = guardRequests(maxBodyBytes)
    let serving = 0
    return HttpServer.make({
      address: toSocketAddress(address),
      serve: (app, middleware) =>
        Effect.gen(function* () {
          // It is made first, and so closes after the drain.
          const scope = yield* Scope.fork(yield* Effect.scope, "parallel")
          const handlers = middleware
            ? makeHandlers(app, (handled) => guard(middleware(handled)), scope)
            : makeHandlers(guard(app), undefined, scope)
          const counted = Effect.acquireRelease(
            Effect.sync(() => serving++),
            () => Effect.sync(() => serving--)
          )
          yield* serve({ handlers: Effect.andThen(counted, handlers), isAlone: () => serving === 1 })
        })
    })
  })
