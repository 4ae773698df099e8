/** Where effect/http's requests and responses meet our limits. */
import * as NodeHttpServerRequest from "@effect/platform-node/NodeHttpServerRequest"
import { MaxBytesError } from "@effect/platform-node/NodeStream"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { MaxBodySize } from "effect/http/HttpIncomingMessage"
import { HttpServerError, RequestParseError } from "effect/http/HttpServerError"
import { HttpServerRequest } from "effect/http/HttpServerRequest"
import type { IncomingMessage } from "node:http"
import { exchangeOf } from "../../internal/http/exchange.ts"
import { handshakeFault } from "../../internal/http/request.ts"

/** The running fiber's `MaxBodySize`, or else `fallback`. */
export const bodyLimit = (fallback: number): number => Number(Fiber.getCurrent()?.getRef(MaxBodySize) ?? fallback)

/** With this as its cause, a `RequestParseError` has the reason `BodyTooLarge`. */
const tooLarge = (limit: number): Error => new MaxBytesError(limit)

const sourceOf = NodeHttpServerRequest.toIncomingMessage as (request: HttpServerRequest) => IncomingMessage

const inherited = <K extends keyof HttpServerRequest>(request: HttpServerRequest, key: K): HttpServerRequest[K] =>
  Reflect.get(Object.getPrototypeOf(request), key, request)

/** Members that go over those of platform's own request. Each whole read uses `arrayBuffer`, and `upgrade` `upgradeWith`. */
const overridesFor = (maxBodyBytes: number): PropertyDescriptorMap => {
  const overrides: PropertyDescriptorMap = {
    arrayBuffer: {
      get(this: HttpServerRequest) {
        return Effect.suspend(() => {
          const exchange = exchangeOf(sourceOf(this))
          exchange?.body.expectWholeRead(() => bodyLimit(maxBodyBytes), tooLarge)
          return inherited(this, "arrayBuffer")
        })
      }
    },
    upgradeWith: {
      value(this: HttpServerRequest, options: Parameters<HttpServerRequest["upgradeWith"]>[0]) {
        const source = sourceOf(this)
        return Effect.flatMap(inherited(this, "upgradeWith").call(this, options), (socket) => {
          // The `ws` package would answer a bad handshake itself, past the middleware. Other protocols are the handler's.
          const fault = source.headers.upgrade?.toLowerCase() === "websocket" ? handshakeFault(source) : undefined
          if (fault === undefined) return Effect.succeed(socket)
          const description = `not a WebSocket handshake: ${fault}`
          return Effect.fail(new HttpServerError({ reason: new RequestParseError({ request: this, description }) }))
        })
      }
    },
    modify: {
      value(this: HttpServerRequest, options: Parameters<HttpServerRequest["modify"]>[0]) {
        return Object.defineProperties(inherited(this, "modify").call(this, options), overrides)
      }
    }
  }
  return overrides
}

/** Goes around all else that sees a request: it limits whole reads, and checks a WebSocket's handshake. */
export const guardRequests = (maxBodyBytes: number) => {
  const overrides = overridesFor(maxBodyBytes)
  return <A, E, R>(app: Effect.Effect<A, E, R>): Effect.Effect<A, E, R | HttpServerRequest> =>
    Effect.flatMap(HttpServerRequest, (request) => {
      Object.defineProperties(request, overrides)
      return app
    })
}
