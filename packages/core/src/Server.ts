/**
 * A listening socket, TCP or unix.
 *
 * Connections that nobody has taken yet, or that are past `maxConnections`, wait unread in a queue of `backlog` places.
 * Any past that are reset. A server that was sent or received as a handle shares its socket with others, so it leaves
 * each connection in the kernel until a fiber waits for it.
 *
 * @module
 */
import type * as Duration from "#effect/Duration"
import type * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import type { Address } from "./Address.ts"
import type * as ByteStream from "./ByteStream.ts"
import type { Descriptor } from "./Handle.ts"
import type { ErrorOf } from "./internal/call.ts"
import type { acceptCall } from "./internal/server.ts"
import type { UvError } from "./UvError.ts"

/** What `accept` can fail with. Only `EBADF` and `ECANCELED` mean that the server is gone. */
export type AcceptError = ErrorOf<typeof acceptCall>

/** What `serve` can fail with. `ECANCELED` is how it ends when the server is closed or drained. */
export type ServeError = UvError<"EBADF" | "ECANCELED" | "EINVAL" | "UNKNOWN">

/** Options that every call which listens takes. The stream options apply to each connection. */
export interface Options extends ByteStream.Options {
  /** How many connections may wait to be taken. Default 511. */
  readonly backlog?: number | undefined
  /** How many taken connections may be open at once. Default `Infinity`. */
  readonly maxConnections?: number | undefined
}

/** Options of `serve`. */
export interface ServeOptions {
  /** When `serve` is interrupted, `drain` the server for up to this long before the handlers are interrupted. */
  readonly drainTimeout?: Duration.Input | undefined
}

/** A listening socket whose connections are of type `S`, at an address of type `A`. */
export interface Server<out S, out A = Address> extends Descriptor {
  /** Where it listens. For TCP, port 0 has become the real port. */
  readonly address: A
  /** The next connection, owned by the caller's scope. Acceptors queue in order; an interrupted one takes nothing. */
  readonly accept: Effect.Effect<S, AcceptError, Scope.Scope>
  /**
   * Runs `handler` for each connection, in a fiber and a scope of its own. The connection is flushed and closed when
   * the handler ends. A handler that fails is logged and affects no other. Interrupting `serve`, or closing the server,
   * interrupts the handlers and waits for them.
   *
   * @example
   * yield* Effect.forkScoped(server.serve((socket) => socket.pipeTo(socket)))
   */
  serve<E, R>(
    handler: (socket: S) => Effect.Effect<unknown, E, R>,
    options?: ServeOptions
  ): Effect.Effect<never, ServeError, Exclude<R, Scope.Scope>>
  /**
   * Stops listening, and waits until the open connections have closed. Those still open after `timeout` (default: no
   * limit), or when the wait is interrupted, are closed.
   */
  drain(options?: { readonly timeout?: Duration.Input | undefined }): Effect.Effect<void, UvError<"EINVAL" | "UNKNOWN">>
  /** Connections that were taken and are still open. */
  readonly connectionCount: Effect.Effect<number>
  /** Connections that wait to be taken. */
  readonly pendingCount: Effect.Effect<number>
}
