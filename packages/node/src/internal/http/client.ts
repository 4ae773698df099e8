/** platform-node's `HttpClient`, with agents that dial through `Tcp`. */
import * as Args from "@effect-uv/core/driver/arguments"
import * as Tcp from "@effect-uv/core/Tcp"
import * as Effect from "#effect/Effect"
import * as HttpClient from "#effect/http/HttpClient"
import type * as Scope from "#effect/Scope"
import { canTakeUpgrade, makeClient } from "#major/http/client"
import { bodyLimit } from "#major/http/requests"
import * as Http from "node:http"
import * as Https from "node:https"
import * as Tls from "node:tls"
import type { DialledSocket } from "../../NodeDuplex.ts"
import type { ClientOptions } from "../../NodeHttp.ts"
import { makeDialer } from "../duplex/dial.ts"
import { type Agents, watchRequests } from "./client-request.ts"
import { clientSettings } from "./settings.ts"

/** What an agent asks of `createConnection`. */
interface Target {
  readonly host: string
  readonly port: number | string
}

const secure = (below: DialledSocket, target: Target): Tls.TLSSocket => {
  // The TLSSocket answers the peer's end, and still has `close_notify` to write then.
  below.allowHalfOpen = true
  const socket = Tls.connect({ ...target, port: Number(target.port), socket: below })
  below.on("timeout", () => socket.emit("timeout"))
  return Object.assign(socket, {
    allowHalfOpen: false,
    // Its own would be a timer of the machine's.
    setTimeout: (timeout: number, listener?: () => void) => {
      below.setTimeout(timeout)
      if (listener) socket[timeout > 0 ? "once" : "off"]("timeout", listener)
      return Object.assign(socket, { timeout })
    }
  }).on("error", () => {}) // Between two requests nobody else listens.
}

const makeAgents = (options: ClientOptions): Effect.Effect<Agents, never, Tcp.Tcp | Scope.Scope> =>
  Effect.gen(function* () {
    const { idleTimeout, maxBodyBytes, maxConnections } = yield* Effect.orDie(
      Args.check("connect", () => clientSettings(options))
    )
    const dial = yield* makeDialer(options.socket ?? {})
    const dialTls = (target: Target): Tls.TLSSocket => secure(dial(target), target)

    const reader = { limit: () => bodyLimit(maxBodyBytes), canTakeUpgrade }
    const pooling: Http.AgentOptions = {
      keepAlive: idleTimeout > 0,
      timeout: idleTimeout === Infinity ? 0 : idleTimeout,
      maxSockets: maxConnections
    }
    return {
      http: watchRequests(Object.assign(new Http.Agent(pooling), { createConnection: dial }), reader),
      https: watchRequests(
        Object.assign(new Https.Agent({ ...options.tls, ...pooling }), { createConnection: dialTls }),
        reader
      )
    }
  })

export const make = (options: ClientOptions): Effect.Effect<HttpClient.HttpClient, never, Tcp.Tcp | Scope.Scope> =>
  Effect.gen(function* () {
    const client = yield* makeClient(makeAgents(options))
    const isSimulated = (yield* Tcp.Tcp).loop.driver.clock !== undefined
    if (!isSimulated) return client
    // Effect aborts an unread response when it is garbage-collected, which no seed repeats.
    const responses = new Set<unknown>()
    yield* Effect.addFinalizer(() => Effect.sync(() => responses.clear()))
    return HttpClient.tap(client, (response) => Effect.sync(() => responses.add(response)))
  })
