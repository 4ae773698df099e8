/** What the cases about streams and servers stand on. */
import * as Tcp from "@effect-uv/core/Tcp"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"

export interface Pair {
  readonly server: Tcp.Server
  readonly client: Tcp.Socket
  /** The server's end. */
  readonly peer: Tcp.Socket
}

/** A connection over loopback. The options apply to both ends. */
export const tcpPair = (options: Tcp.SocketOptions = {}): Effect.Effect<Pair, unknown, Tcp.Tcp | Scope.Scope> =>
  Effect.gen(function* () {
    const server = yield* Tcp.listen({ ...options, port: 0 })
    const client = yield* Tcp.connect({ ...options, ...server.address })
    return { server, client, peer: yield* server.accept }
  })

/** More than any kernel buffers on one loopback connection. */
export const FLOOD = 32 * 1024 * 1024
