/** Where @effect/platform's requests and responses meet our limits. */
import * as NodeHttpServerRequest from "@effect/platform-node/NodeHttpServerRequest"
import { MaxBodySize } from "@effect/platform/HttpIncomingMessage"
import { RequestError } from "@effect/platform/HttpServerError"
import { HttpServerRequest } from "@effect/platform/HttpServerRequest"
import * as Socket from "@effect/platform/Socket"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import type { IncomingMessage } from "node:http"
import { exchangeOf } from "../../internal/http/exchange.ts"
import { handshakeFault } from "../../internal/http/request.ts"

/** The running fiber's `withMaxBodySize`, or else `fallback`. platform reads a size of 0 as none. */
export const bodyLimit = (fallback: number): number =>
  Option.match(
    Option.flatMap(Fiber.getCurrentFiber(), (fiber) => Context.get(fiber.currentContext, MaxBodySize)),
    { onNone: () => fallback, onSome: (size) => Number(size) || fallback }
  )

/** The `ws` package never calls back for a client that has gone, and platform's wait for it cannot be interrupted. */
const whileConnected = (socket: Socket.Socket, source: IncomingMessage): Socket.Socket => {
  const check = Effect.suspend(() =>
    source.socket.readable && source.socket.writable
      ? Effect.void
      : Effect.fail(new Socket.SocketGenericError({ reason: "Open", cause: new Error("the client has gone") }))
  )
  return {
    ...socket,
    run: (...args) => Effect.zipRight(check, socket.run(...args)),
    runRaw: (...args) => Effect.zipRight(check, socket.runRaw(...args))
  }
}

/** Members that go over those of platform's own request. `json` and `urlParamsBody` read `text`. */
const overridesFor = (maxBodyBytes: number): PropertyDescriptorMap => {
  const inherited = <K extends keyof HttpServerRequest>(request: HttpServerRequest, key: K): HttpServerRequest[K] =>
    Reflect.get(Object.getPrototypeOf(request), key, request)
  const whole = (key: "text" | "arrayBuffer"): PropertyDescriptor => ({
    get(this: HttpServerRequest) {
      return Effect.suspend((): Effect.Effect<unknown, RequestError> => {
        const exchange = exchangeOf(NodeHttpServerRequest.toIncomingMessage(this))
        exchange?.body.expectWholeRead(() => bodyLimit(maxBodyBytes))
        return inherited(this, key)
      })
    }
  })
  const overrides: PropertyDescriptorMap = {
    text: whole("text"),
    arrayBuffer: whole("arrayBuffer"),
    upgrade: {
      get(this: HttpServerRequest) {
        const source = NodeHttpServerRequest.toIncomingMessage(this)
        return Effect.flatMap(inherited(this, "upgrade"), (socket) => {
          // Nor does `ws` call back for a handshake that it refuses.
          const fault = handshakeFault(source)
          if (fault === undefined) return Effect.succeed(whileConnected(socket, source))
          const description = `not a WebSocket handshake: ${fault}`
          return Effect.fail(new RequestError({ request: this, reason: "Decode", description }))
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
