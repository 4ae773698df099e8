/**
 * TCP servers and clients, over IPv4 and IPv6.
 *
 * @example
 * const server = yield* Tcp.listen({ port: 0 })
 * yield* Effect.forkScoped(server.serve((socket) => socket.pipeTo(socket)))
 * const client = yield* Tcp.connect(server.address)
 * yield* client.write("hello\n")
 * const echoed = yield* client.readLine
 *
 * @module
 */
import * as Context from "#effect/Context"
import type * as Duration from "#effect/Duration"
import type * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import type { Address, Family } from "./Address.ts"
import type * as ByteStream from "./ByteStream.ts"
import type { HostAddress } from "./driver/dns.ts"
import type { TcpDriver } from "./driver/tcp.ts"
import type { Descriptor } from "./Handle.ts"
import { acquire } from "./internal/acquire.ts"
import type { ErrorOf } from "./internal/call.ts"
import type { Base } from "./internal/resolve.ts"
import type { BufferSizes } from "./internal/socket.ts"
import * as bound from "./internal/tcp/bound.ts"
import type * as calls from "./internal/tcp/calls.ts"
import * as internal from "./internal/tcp/open.ts"
import type * as Servers from "./Server.ts"
import type { UvError } from "./UvError.ts"

export { isIP, isIPv4, isIPv6 } from "./Address.ts"

/** The state behind the `Tcp` service. */
export interface Service extends Base {
  readonly driver: TcpDriver
}

/** TCP on some runtime. */
export class Tcp extends Context.Service<Tcp, Service>()("@effect-uv/core/Tcp") {}

/** The service for a driver. */
export const makeService = (driver: TcpDriver, base: Base): Service => ({ ...base, driver })

export type { BufferError, BufferSizes } from "./internal/socket.ts"

/** What `bind` can fail with. */
export type BindError = ErrorOf<typeof calls.bind>
/** What `listen` can fail with. */
export type ListenError = ErrorOf<typeof calls.listen>
/** What `connect` can fail with. */
export type ConnectError = ErrorOf<typeof calls.connect>
/** What `open` and `openServer` can fail with. */
export type OpenError = ErrorOf<typeof calls.open>
/** What setting a socket option can fail with. */
export type OptionError = ErrorOf<typeof calls.option>
/** What `reset` can fail with. */
export type ResetError = ErrorOf<typeof calls.reset>

/** An established connection. */
export interface Socket extends ByteStream.ByteStream, BufferSizes {
  readonly localAddress: Address
  /** The peer. Its host is unspecified and its port 0 if it reset the connection before it was accepted. */
  readonly remoteAddress: Address
  /** Turns Nagle's algorithm off (`true`) or on. */
  setNoDelay(on: boolean): Effect.Effect<void, OptionError>
  /**
   * After `delay` of silence, probes the peer ten times a second apart, and fails the stream with `ETIMEDOUT` if it
   * never answers. The delay is rounded down to seconds, and under one it is `EINVAL`. `false` turns probing off.
   */
  setKeepAlive(delay: Duration.Input | false): Effect.Effect<void, OptionError>
  /** Closes the socket so that the peer gets `ECONNRESET`. After `end` it fails with `EINVAL`, and stays open. */
  readonly reset: Effect.Effect<void, ResetError>
}

/** A listening TCP socket. */
export type Server = Servers.Server<Socket>

/** A socket that holds an address, and has yet to listen or connect. */
export interface Bound extends Descriptor {
  /** Port 0 has become the real port. */
  readonly address: Address
  /**
   * Listens on the address until the caller's scope closes, and closes this handle. It is `EADDRINUSE` if another
   * socket has begun to listen there since the bind; this handle then stays open.
   */
  listen(options?: ServerOptions): Effect.Effect<Server, ListenError | UvError<"EBADF">, Scope.Scope>
  /**
   * Connects from the address, to the first address of the name in the same family. Once the name is resolved this
   * handle closes, whether the attempt succeeds, fails or is interrupted.
   */
  connect(options: PeerOptions): Effect.Effect<Socket, ConnectError | UvError<"EBADF">, Scope.Scope>
}

/** Options for each socket, however it was opened. */
export interface SocketOptions extends ByteStream.Options {
  /** As `setNoDelay`. A new socket has it off, and one that is taken over keeps what it has. */
  readonly noDelay?: boolean | undefined
  /** As `setKeepAlive`. A new socket has it off, and one that is taken over keeps what it has. */
  readonly keepAlive?: Duration.Input | false | undefined
}

/** Options for each server, however it was opened. */
export interface ServerOptions extends SocketOptions, Servers.Options {
  /**
   * Take up to 64 waiting connections in each turn of the loop, not one. That absorbs bursts faster, but spreads them
   * less evenly among processes that share the listener. Default false.
   */
  readonly simultaneousAccepts?: boolean | undefined
}

/** Options of `bind`. */
export interface BindOptions {
  /** The default, 0, lets the system choose. */
  readonly port?: number | undefined
  /** An address, or a name whose first address is used. Default `127.0.0.1`; `0.0.0.0` or `::` is every interface. */
  readonly host?: string | undefined
  /** The family of address to take from a name. */
  readonly family?: 0 | Family | undefined
  /** On `::`, leave IPv4 to others. With an IPv4 address it is `EINVAL`. Default false. */
  readonly ipv6Only?: boolean | undefined
  /** Share the port with other listeners that say the same; the kernel spreads connections. Default false. */
  readonly reusePort?: boolean | undefined
}

/** Options of `listen`. */
export interface ListenOptions extends BindOptions, ServerOptions {
  /** 0 lets the system choose. */
  readonly port: number
  /** In a `node:cluster` worker, whether to listen for itself and not through the primary. Default true. */
  readonly exclusive?: boolean | undefined
}

/** A step of `connect`. */
export type ConnectEvent =
  | { readonly _tag: "Lookup"; readonly host: string; readonly addresses: ReadonlyArray<HostAddress> }
  | { readonly _tag: "Attempt"; readonly address: Address }
  | { readonly _tag: "AttemptFailed"; readonly address: Address; readonly error: ConnectError }
  | { readonly _tag: "Connected"; readonly address: Address }

/** Whom to connect to. */
export interface PeerOptions extends SocketOptions {
  readonly port: number
  /** A name or an address. Default `localhost`. */
  readonly host?: string | undefined
}

/** Options of `connect`. */
export interface ConnectOptions extends PeerOptions {
  /** Only addresses of this family. The default, 0, is both. */
  readonly family?: 0 | Family | undefined
  /** The IP address to connect from. */
  readonly localAddress?: string | undefined
  /** The port to connect from. */
  readonly localPort?: number | undefined
  /** How long an attempt has to itself before the name's next address is tried beside it. Default 250 ms. */
  readonly attemptDelay?: Duration.Input | undefined
  /** Hears of each step, in order and before `connect` returns. An IP address needs no `Lookup`. */
  readonly onEvent?: ((event: ConnectEvent) => Effect.Effect<unknown>) | undefined
}

/**
 * Listens until the scope closes.
 *
 * @example
 * const server = yield* Tcp.listen({ host: "0.0.0.0", port: 8080, maxConnections: 1000 })
 */
export const listen = (options: ListenOptions): Effect.Effect<Server, ListenError, Tcp | Scope.Scope> =>
  acquire(Tcp, "Tcp.listen", (service, opening) => internal.listen(service, opening, options))

/**
 * Connects to a name or an address. The addresses of a name race, and if all fail the error lists them. Interrupting
 * it gives up every attempt.
 *
 * @example
 * const socket = yield* Tcp.connect({ host: "db.internal", port: 5432 }).pipe(Effect.timeout("3 seconds"))
 */
export const connect = (options: ConnectOptions): Effect.Effect<Socket, ConnectError, Tcp | Scope.Scope> =>
  acquire(Tcp, "Tcp.connect", (service, opening) => internal.connect(service, opening, options))

/**
 * Takes over the descriptor of a connected TCP socket, such as one inherited from a parent process, and closes it with
 * the scope. One that another handle owns is `EEXIST`.
 *
 * @example
 * const socket = yield* Tcp.open(3)
 */
export const open = (fd: number, options: SocketOptions = {}): Effect.Effect<Socket, OpenError, Tcp | Scope.Scope> =>
  acquire(Tcp, "Tcp.open", (service, opening) => internal.open(service, opening, fd, options))

/**
 * As `open`, for a socket that is bound or already listens, such as one that a service manager passed in.
 *
 * @example
 * const server = yield* Tcp.openServer(3)
 */
export const openServer = (
  fd: number,
  options: ServerOptions = {}
): Effect.Effect<Server, OpenError, Tcp | Scope.Scope> =>
  acquire(Tcp, "Tcp.openServer", (service, opening) => internal.openServer(service, opening, fd, options))

/**
 * Takes an address now, to listen on or connect from later. Until then, connections to it are refused. The system gives
 * its port to nobody who asks for a free one, but others may still bind to it by number, and the first to listen wins.
 *
 * @example
 * const bound = yield* Tcp.bind({ port: 0 })
 * yield* announce(bound.address)
 * const server = yield* bound.listen()
 */
export const bind = (options: BindOptions = {}): Effect.Effect<Bound, BindError, Tcp | Scope.Scope> =>
  acquire(Tcp, "Tcp.bind", (service, opening) => bound.bind(service, opening, options))
