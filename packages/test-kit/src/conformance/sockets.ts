/** What the cases about streams and servers stand on. */
import type { ByteStream } from "@effect-uv/core/ByteStream"
import * as Tcp from "@effect-uv/core/Tcp"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import { equal } from "./assert.ts"
import { skip, type Skipped } from "./case.ts"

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

/** A port on which nobody listens. */
export const closedPort: Effect.Effect<number, unknown, Tcp.Tcp> = Effect.scoped(
  Effect.map(Tcp.listen({ port: 0 }), (server) => server.address.port)
)

/** Skips the case if the runtime answers `ENOTSUP`, with the runtime's own explanation as the reason. */
export const ifSupported = <A, E extends Error & { readonly _tag: string }, R>(
  effect: Effect.Effect<A, E, R>
): Effect.Effect<A, E | Skipped, R> =>
  Effect.catch(effect, (error): Effect.Effect<never, E | Skipped> =>
    error._tag === "ENOTSUP" ? skip(error.message) : Effect.fail(error)
  )

/** Checks that a line gets from each stream to the other. */
export const talk = (a: ByteStream, b: ByteStream): Effect.Effect<void, unknown> =>
  Effect.gen(function* () {
    yield* Effect.all([a.write("forth\n"), b.write("back\n")])
    equal([yield* b.readLine, yield* a.readLine], ["forth", "back"])
  })
