/**
 * Unix stream sockets, socket pairs and anonymous pipes, and the passing of handles between processes.
 *
 * @example
 * const server = yield* Pipe.listen({ path: "/tmp/echo.sock" })
 * yield* Effect.forkScoped(server.serve((socket) => socket.pipeTo(socket)))
 * const client = yield* Pipe.connect(server.address)
 * yield* client.write("hello\n")
 * const echoed = yield* client.readLine
 *
 * @module
 */
import * as Context from "#effect/Context"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import type * as Stream from "#effect/Stream"
import type * as ByteStream from "./ByteStream.ts"
import type { Address, Message, MessageType, PipeDriver } from "./driver/pipe.ts"
import type { Descriptor } from "./Handle.ts"
import { acquire } from "./internal/acquire.ts"
import type { ErrorOf } from "./internal/call.ts"
import type * as calls from "./internal/pipe/calls.ts"
import * as internal from "./internal/pipe/open.ts"
import * as pairs from "./internal/pipe/pair.ts"
import type { Base } from "./internal/resolve.ts"
import type { BufferSizes } from "./internal/socket.ts"
import type * as Servers from "./Server.ts"
import type * as Transfer from "./Transfer.ts"
import type { UvError } from "./UvError.ts"

export type { Address, Message, MessageType } from "./driver/pipe.ts"

/** The state behind the `Pipe` service. */
export interface Service extends Base {
  readonly driver: PipeDriver
}

/** Pipes on some runtime. */
export class Pipe extends Context.Service<Pipe, Service>()("@effect-uv/core/Pipe") {}

/** The service for a driver. */
export const makeService = (driver: PipeDriver, base: Base): Service => ({ ...base, driver })

export type { BufferError, BufferSizes } from "./internal/socket.ts"

/** What `bind` can fail with. As in libuv, a directory that does not exist is `EACCES`. */
export type BindError = ErrorOf<typeof calls.bind>
/** What `listen` can fail with. */
export type ListenError = ErrorOf<typeof calls.listen>
/** What `connect` can fail with: `ENOENT` if there is no file, and `ECONNREFUSED` if nobody listens on it. */
export type ConnectError = ErrorOf<typeof calls.connect>
/** What `open`, `openServer` and `openMessages` can fail with. */
export type OpenError = ErrorOf<typeof calls.open>
/** What `pair` and `anonymous` can fail with. */
export type PairError = ErrorOf<typeof calls.pair>
/** What `chmod` can fail with. */
export type ChmodError = ErrorOf<typeof calls.chmod>
/** What `setBlocking` can fail with. */
export type BlockingError = ErrorOf<typeof calls.setBlocking>
/** What `sendHandle` can fail with. */
export type SendHandleError = ErrorOf<typeof calls.sendHandle>
/** What `receiveHandle` can fail with. `EOF` means that no more will come. */
export type ReceiveHandleError = ErrorOf<typeof calls.receiveHandle>
/** What a `MessageSocket`'s `send` can fail with. */
export type SendError = ErrorOf<typeof calls.send>
/** What a `MessageSocket`'s `receive` can fail with. Only a seqpacket socket has an `EOF`. */
export type ReceiveError = ErrorOf<typeof calls.receive>

/** A connected unix socket, or one end of an anonymous pipe. */
export interface Socket extends ByteStream.ByteStream, BufferSizes {
  /** Its own name. The path is empty for a client that did not bind, a pair and a pipe. */
  readonly localAddress: Address
  readonly remoteAddress: Address
  /**
   * Clears or sets `O_NONBLOCK`, for every process that shares the descriptor. While it is blocking, a write that finds
   * the kernel's buffer full stops this whole process until the peer has read: the peer must be another process.
   */
  setBlocking(on: boolean): Effect.Effect<void, BlockingError>

  /**
   * Writes `data`, which must not be empty, with a copy of `handle` attached to its first byte, and waits until the
   * kernel has both. Interrupting that wait cancels nothing that was queued. Both ends need `ipc: true`; without it this
   * is `EINVAL`.
   *
   * `handle` stays open, and is the caller's to close. If it is a stream it is flushed first, and reads no further. One
   * that has a reader, or holds bytes that it has read ahead, is `EBUSY`: see `Transfer.takeUnread`.
   *
   * @example
   * const socket = yield* server.accept
   * yield* worker.sendHandle(socket, "c")
   * yield* socket.close
   */
  sendHandle(handle: Transfer.Handle, data: ByteStream.Data): Effect.Effect<void, SendHandleError>
  /** As `sendHandle`, in the manner of `tryWrite`. The handle has gone if it gives a count, and not on `EAGAIN`. */
  trySendHandle(
    handle: Transfer.Handle,
    data: ByteStream.Data
  ): Effect.Effect<number, SendHandleError | UvError<"EAGAIN">>
  /**
   * The next handle that the peer sent, owned by the caller's scope. The bytes that came with it stay in the stream, and
   * have to be read as any others, or they hold up what follows. Receivers queue in order, and an interrupted one takes
   * nothing. A descriptor of a kind that has no handle is closed, with `ENOTSUP`.
   */
  readonly receiveHandle: Effect.Effect<Transfer.Handle, ReceiveHandleError, Scope.Scope>
  /** `receiveHandle`, for one kind and with options. A handle of another kind is `EPROTOTYPE`, and stays pending. */
  receiveHandleOf<K extends Transfer.Kind>(
    kind: K,
    options?: Transfer.Options
  ): Effect.Effect<Transfer.Handles[K], ReceiveHandleError, Scope.Scope>
  /** Handles that have come with the bytes read so far, and were not taken. Closing the socket closes them. */
  readonly pendingCount: Effect.Effect<number>
  /** The kind of the first of those, if there is one. */
  readonly pendingKind: Effect.Effect<Transfer.Kind | "unknown" | undefined>
}

/**
 * A connected unix socket that keeps the boundaries of messages, and neither drops nor reorders them. Senders and
 * receivers each queue in order. When one end of a seqpacket pair closes, the other gets `EOF` and `EPIPE`. With dgram,
 * its next send is `ECONNREFUSED`, and a receive waits for ever.
 */
export interface MessageSocket extends Descriptor, BufferSizes {
  /**
   * Sends `data` as one message, and waits until the kernel has it. One that can never fit the send buffer is
   * `EMSGSIZE`. An interrupted send has sent the whole message or nothing.
   */
  send(data: ByteStream.Data): Effect.Effect<void, SendError>
  /** As `send`, but fails with `EAGAIN` if the kernel has no room or another send waits. Gives the byte count. */
  trySend(data: ByteStream.Data): Effect.Effect<number, SendError | UvError<"EAGAIN">>
  /** The next message. Interrupting it consumes nothing. */
  readonly receive: Effect.Effect<Message, ReceiveError>
  /** `receive`, repeated until `EOF`. What the consumer does not pull stays in the socket. */
  readonly stream: Stream.Stream<Message, Exclude<ReceiveError, { readonly _tag: "EOF" }>>
}

/** Permission bits such as `0o660`, or what to grant to every user on top of the present bits. */
export type Mode = number | { readonly readable?: boolean | undefined; readonly writable?: boolean | undefined }

/** A listening unix socket. */
export interface Server extends Servers.Server<Socket, Address> {
  /** Changes who may connect, which takes write permission. It is `EINVAL` unless this handle made a socket file. */
  chmod(mode: Mode): Effect.Effect<void, ChmodError>
}

/**
 * A socket that holds a name, and has yet to listen or connect. When either succeeds, this handle closes and the new
 * one, in the caller's scope, owns the file. After a failure it stays as it was.
 */
export interface Bound extends Descriptor, Pick<Server, "address" | "chmod"> {
  listen(options?: ServerOptions): Effect.Effect<Server, ListenError | UvError<"EBADF">, Scope.Scope>
  connect(options: ConnectOptions): Effect.Effect<Socket, ConnectError | UvError<"EBADF">, Scope.Scope>
}

/** Options for each socket, however it was opened. */
export interface SocketOptions extends ByteStream.Options {
  /** Whether it sends and receives handles. Without this, the kernel closes any that arrive. Default false. */
  readonly ipc?: boolean | undefined
  /** Reading stops while this many handles wait to be taken. Default 1,024. */
  readonly maxPendingHandles?: number | undefined
}

/** Options for each server, however it was opened. */
export interface ServerOptions extends SocketOptions, Servers.Options {}

/** Options of `bind`. */
export interface BindOptions {
  /** A file to create, or on Linux an abstract name that starts with `\0`. More than 108 bytes is `EINVAL`. */
  readonly path: string
  /** The file's permission bits, in force before anyone can connect. The default follows the umask. */
  readonly mode?: number | undefined
  /** Replace a socket file that a dead process left. A live socket, or another file, is still `EADDRINUSE`. */
  readonly replaceStale?: boolean | undefined
  /** Set it to false if the socket is to live on in another process. Default true. */
  readonly removeOnClose?: boolean | undefined
}

/** Options of `listen`. */
export interface ListenOptions extends BindOptions, ServerOptions {}

/** Options of `connect`. */
export interface ConnectOptions extends SocketOptions {
  readonly path: string
}

/** Options of the calls that open two ends. */
export interface BlockingOptions {
  /** As `setBlocking`, for both ends or for each: for an end that goes to a program which expects it. Default false. */
  readonly blocking?: boolean | readonly [boolean, boolean] | undefined
}

/** Options of `pair`, for byte streams. */
export interface PairOptions extends SocketOptions, BlockingOptions {
  readonly type?: "stream" | undefined
}

/** Options for each `MessageSocket`, however it was opened. */
export interface MessageOptions {
  /** Longer messages arrive cut to this, as `truncated`. Default 256 KiB; at most 4 MiB. */
  readonly maxDatagramBytes?: number | undefined
}

/** Options of `pair`, for messages. This process's own calls never block, whatever `blocking` says. */
export interface MessagePairOptions extends MessageOptions, BlockingOptions {
  readonly type: MessageType
}

/** Options of `anonymous`. */
export interface AnonymousOptions extends ByteStream.Options, BlockingOptions {}

/**
 * Listens until the scope closes, and then removes the socket file, unless another has taken its place. A file that is
 * already there is `EADDRINUSE`.
 *
 * @example
 * const server = yield* Pipe.listen({ path: "/run/app.sock", mode: 0o660, replaceStale: true })
 */
export const listen = (options: ListenOptions): Effect.Effect<Server, ListenError, Pipe | Scope.Scope> =>
  acquire(Pipe, "Pipe.listen", (service, opening) => internal.listen(service, opening, options))

/**
 * Connects to a unix socket. It never waits: if the listener's queue is full it fails with `EAGAIN`.
 *
 * @example
 * const socket = yield* Pipe.connect({ path: "/run/app.sock" })
 */
export const connect = (options: ConnectOptions): Effect.Effect<Socket, ConnectError, Pipe | Scope.Scope> =>
  acquire(Pipe, "Pipe.connect", (service, opening) => internal.connect(service, opening, options))

/**
 * Takes a name now, to listen on or connect from later. Until then, connections to it are refused.
 *
 * @example
 * const bound = yield* Pipe.bind({ path: "/run/app.sock" })
 * yield* warmUp
 * const server = yield* bound.listen()
 */
export const bind = (options: BindOptions): Effect.Effect<Bound, BindError, Pipe | Scope.Scope> =>
  acquire(Pipe, "Pipe.bind", (service, opening) => internal.bind(service, opening, options))

/**
 * Takes over the descriptor of a connected unix socket or of an end of a pipe, makes it non-blocking, and closes it
 * with the scope. One that another handle owns is `EEXIST`.
 *
 * @example
 * const control = yield* Pipe.open(3, { ipc: true })
 */
export const open = (fd: number, options: SocketOptions = {}): Effect.Effect<Socket, OpenError, Pipe | Scope.Scope> =>
  acquire(Pipe, "Pipe.open", (service, opening) => internal.open(service, opening, fd, options))

/** As `open`, for a unix socket that is bound or already listens. Its file is left alone. */
export const openServer = (
  fd: number,
  options: ServerOptions = {}
): Effect.Effect<Server, OpenError, Pipe | Scope.Scope> =>
  acquire(Pipe, "Pipe.openServer", (service, opening) => internal.openServer(service, opening, fd, options))

/** As `open`, for a connected unix socket of type dgram or seqpacket. */
export const openMessages = (
  fd: number,
  options: MessageOptions = {}
): Effect.Effect<MessageSocket, OpenError, Pipe | Scope.Scope> =>
  acquire(Pipe, "Pipe.openMessages", (service, opening) => internal.openMessages(service, opening, fd, options))

/**
 * Two sockets that are connected to each other, as `socketpair(2)`.
 *
 * @example
 * const [ours, theirs] = yield* Pipe.pair()
 * const [requests, replies] = yield* Pipe.pair({ type: "seqpacket" })
 */
export function pair(options?: PairOptions): Effect.Effect<[Socket, Socket], PairError, Pipe | Scope.Scope>
export function pair(
  options: MessagePairOptions
): Effect.Effect<[MessageSocket, MessageSocket], PairError, Pipe | Scope.Scope>
export function pair(
  options: PairOptions | MessagePairOptions = {}
): Effect.Effect<[Descriptor, Descriptor], PairError, Pipe | Scope.Scope> {
  const second = acquire(Pipe, "Pipe.pair", (service, opening) => pairs.pair(service, opening, options))
  return Effect.map(second, ({ pair }) => pair)
}

/**
 * The reading and the writing end of a pipe, as `pipe(2)`. `end` closes the writing end's descriptor.
 *
 * @example
 * const [reader, writer] = yield* Pipe.anonymous()
 */
export const anonymous = (
  options: AnonymousOptions = {}
): Effect.Effect<[reader: Socket, writer: Socket], PairError, Pipe | Scope.Scope> =>
  Effect.map(
    acquire(Pipe, "Pipe.anonymous", (service, opening) => pairs.anonymous(service, opening, options)),
    ({ pair }) => pair
  )
