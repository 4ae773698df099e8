/**
 * The port for unix stream sockets and anonymous pipes. Core has checked every argument before a driver sees it.
 *
 * @module
 */
import type { Callback, Result } from "./failure.ts"
import type { DescriptorDriver } from "./handle.ts"
import type { ListenerDriver, SocketBuffers, StreamDriver } from "./stream.ts"
import type { Parcel } from "./transfer.ts"

/** The name of a unix socket: a file's path, an abstract name that starts with `\0`, or `""` if it has none. */
export interface Address {
  readonly path: string
}

/** The side of a unix socket that carries descriptors. */
export interface HandleChannel {
  /** Called once. Each parcel is delivered just before the bytes that it came with. */
  attach(onParcel: (parcel: Parcel) => void): void
  /**
   * Sends a copy of `fd` with the byte at `offset`, counted from the stream's first, when that byte is written. Core
   * encloses nothing more until then. The descriptor itself may be closed as soon as this returns.
   */
  enclose(fd: number, offset: number): Result<void>
  /** Takes back an enclosure whose byte will not be written after all. */
  withdraw(): void
  /** While on, nothing is read, whatever `readStart` says. */
  hold(on: boolean): void
}

/** A connected unix socket, or one end of a pipe. `shutdown` closes the writing end of a pipe. */
export interface PipeConnectionDriver extends StreamDriver, SocketBuffers {
  readonly localAddress: Address
  readonly remoteAddress: Address
  /** Present if it was opened with `ipc`. */
  readonly channel: HandleChannel | undefined
  setBlocking(on: boolean): Result<void>
}

/** The kinds of socket that keep the boundaries of messages. */
export type MessageType = "dgram" | "seqpacket"

/** A received message. */
export interface Message {
  /** The caller's to keep. It may be empty. */
  readonly data: Uint8Array
  /** Whether it was longer than `maxDatagramBytes`. The rest of it is lost. */
  readonly truncated: boolean
}

/** A connected unix socket of a `MessageType`. No call waits: each gives `EAGAIN`, even on a blocking socket. */
export interface MessageDriver extends DescriptorDriver, SocketBuffers {
  /** Called once. `onReady` is never called from inside a call to the driver. */
  attach(onReady: () => void): void
  /** What to call `onReady` for, for as long as it holds. */
  want(readable: boolean, writable: boolean): void
  /** `bytes` is only lent. */
  trySend(bytes: Uint8Array): Result<void>
  /** Fails with `EOF` once a seqpacket socket's peer has closed. */
  tryReceive(maxBytes: number): Result<Message>
  setBlocking(on: boolean): Result<void>
}

/** A listening unix socket. */
export type PipeListenerDriver = ListenerDriver<PipeConnectionDriver, Address>

/** The file that a bind made. Once another file has taken its name, each call leaves that one alone. */
export interface SocketFile {
  /** Its permission bits. */
  mode(): Result<number>
  chmod(mode: number): Result<void>
  remove(): void
}

/** A driver that was bound to a name. Closing the driver leaves the file. An abstract name has none. */
export interface Named<D> {
  readonly driver: D
  readonly file: SocketFile | undefined
}

/** A unix socket with a name. What its calls make has a descriptor of its own, and core closes this one afterwards. */
export interface PipeBoundDriver extends DescriptorDriver {
  readonly address: Address
  listen(backlog: number, ipc: boolean): Result<PipeListenerDriver>
  connect(request: ConnectRequest): Result<PipeConnectionDriver>
}

/** What to bind to. */
export interface BindRequest {
  readonly path: string
  /** The file's permission bits, which are in force before anyone can connect. */
  readonly mode: number | undefined
}

/** What to listen on. */
export interface ListenRequest extends BindRequest {
  /** For the kernel's own queue. */
  readonly backlog: number
  readonly ipc: boolean
}

/** What to connect to. */
export interface ConnectRequest {
  readonly path: string
  readonly ipc: boolean
}

/** The two ends of a socket pair, or the reading and the writing end of a pipe. */
export type Ends = readonly [PipeConnectionDriver, PipeConnectionDriver]

/** Pipes on one runtime. */
export interface PipeDriver {
  bind(request: BindRequest): Result<Named<PipeBoundDriver>>
  listen(request: ListenRequest, done: Callback<Named<PipeListenerDriver>>): void
  connect(request: ConnectRequest, done: Callback<PipeConnectionDriver>): void
  /** Removes the file if it is a socket to which nothing is bound, and says whether it did. */
  removeStale(path: string, done: Callback<boolean>): void
  /** Takes over a connected unix socket or an end of a pipe. After a failure the descriptor is still the caller's. */
  open(fd: number, ipc: boolean): Result<PipeConnectionDriver>
  /** As `open`, for a unix socket that listens. */
  openServer(fd: number, backlog: number, ipc: boolean): Result<PipeListenerDriver>
  pair(ipc: boolean, done: Callback<Ends>): void
  messagePair(type: MessageType): Result<readonly [MessageDriver, MessageDriver]>
  /** As `open`, for a connected socket of a `MessageType`. */
  openMessages(fd: number): Result<MessageDriver>
  anonymous(): Result<Ends>
  /** A new descriptor for the same open file, of any kind, closed on exec. */
  dup(fd: number): Result<number>
}
