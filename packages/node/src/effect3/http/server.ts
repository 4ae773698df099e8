/** platform-node's `HttpServer`, which turns an app into listeners for `node:http`. */
import type { Listener } from "@effect-uv/core/UvPlatform"
import * as NodeHttpServer from "@effect/platform-node/NodeHttpServer"
import * as HttpServer from "@effect/platform/HttpServer"
import type { ServeError } from "@effect/platform/HttpServerError"
import * as Effect from "effect/Effect"
import * as ExecutionStrategy from "effect/ExecutionStrategy"
import * as Scope from "effect/Scope"
import * as Http from "node:http"
import type { Handlers } from "../../internal/http/connection.ts"
import type { Application } from "../../internal/http/serve.ts"
import { guardRequests } from "./requests.ts"

/** A server that only holds the listeners that platform gives it. */
const holderAt = (address: Listener["address"]): Http.Server =>
  Object.assign(Http.createServer(), {
    listen: (_options: unknown, onListening: () => void) => onListening(),
    address: () => ("path" in address ? address.path : { address: address.host, port: address.port })
  })

/** platform takes its listeners off when the drain begins. Requests that are still arriving need them. */
const newestHandlers = (holder: Http.Server): Handlers =>
  ({ request: holder.listeners("request").at(-1), upgrade: holder.listeners("upgrade").at(-1) }) as Handlers

export const makeServer = (
  address: Listener["address"],
  maxBodyBytes: number,
  serve: (application: Application) => Effect.Effect<void, never, Scope.Scope>
): Effect.Effect<HttpServer.HttpServer, ServeError, Scope.Scope> =>
  Effect.gen(function* () {
    const holder = holderAt(address)
    // The first upgrade adds a finalizer that waits for every WebSocket. In a scope of its own it runs after `serve`'s.
    const inner = yield* Scope.fork(yield* Effect.scope, ExecutionStrategy.sequential)
    const platform = yield* Scope.extend(
      NodeHttpServer.make(() => holder, {}),
      inner
    )
    const guard = guardRequests(maxBodyBytes)
    return HttpServer.make({
      address: platform.address,
      serve: (app, middleware) => {
        const register = middleware
          ? platform.serve(app, (handled) => guard(middleware(handled)))
          : platform.serve(guard(app))
        return serve({
          handlers: Effect.map(register, () => newestHandlers(holder)) as Application["handlers"],
          isAlone: () => holder.listenerCount("request") === 1
        })
      }
    })
  })
