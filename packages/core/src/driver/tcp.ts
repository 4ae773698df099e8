/**
 * The port for TCP. Core has checked every argument and resolved every name before a driver sees it.
 *
 * @module
 */
import type { Address } from "../Address.ts"
import type { Callback, Cancel, Result } from "./failure.ts"
import type { DescriptorDriver } from "./handle.ts"
import type { ListenerDriver, SocketBuffers, StreamDriver } from "./stream.ts"

/** One established connection. */
export interface TcpConnectionDriver extends StreamDriver, SocketBuffers {
  readonly localAddress: Address
  readonly remoteAddress: Address
  setNoDelay(on: boolean): Result<void>
  /** Whole seconds of silence before the first probe, or 0 for no probes. */
  setKeepAlive(seconds: number): Result<void>
  /** As `close`, but the peer gets a reset. Never called after `shutdown`. */
  reset(done: () => void): void
}

/** A listening TCP socket. */
export type TcpListenerDriver = ListenerDriver<TcpConnectionDriver, Address>

/** A socket with an address. What its calls make has a descriptor of its own, and core closes this one afterwards. */
export interface TcpBoundDriver extends DescriptorDriver {
  readonly address: Address
  listen(request: AcceptRequest): Result<TcpListenerDriver>
  /** `address` is of the socket's own family. Called once at most. */
  connect(address: Address, done: Callback<TcpConnectionDriver>): Cancel
}

/** What to bind to. */
export interface BindRequest {
  readonly address: Address
  readonly ipv6Only: boolean
  readonly reusePort: boolean
}

/** How a listener accepts. */
export interface AcceptRequest {
  /** For the kernel's own queue. */
  readonly backlog: number
  /** Whether to take many connections in one turn of the loop. */
  readonly simultaneousAccepts: boolean
}

/** What to listen on. */
export interface ListenRequest extends BindRequest, AcceptRequest {
  readonly exclusive: boolean
}

/** What to connect to, and from where. */
export interface ConnectRequest {
  readonly address: Address
  /** Of the same family as `address`. */
  readonly local: Address | undefined
}

/** TCP on one runtime. */
export interface TcpDriver {
  bind(request: BindRequest): Result<TcpBoundDriver>
  listen(request: ListenRequest, done: Callback<TcpListenerDriver>): void
  connect(request: ConnectRequest, done: Callback<TcpConnectionDriver>): Cancel
  /** Takes over a connected socket. */
  open(fd: number): Result<TcpConnectionDriver>
  /** Takes over a socket that is bound or already listens. */
  openServer(fd: number, request: AcceptRequest): Result<TcpListenerDriver>
}
