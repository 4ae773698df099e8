/**
 * The port for TCP. Core has checked every argument and resolved every name before a driver sees it.
 *
 * @module
 */
import type { Address } from "../Address.ts"
import type { Callback, Cancel, Result } from "./failure.ts"
import type { ListenerDriver, StreamDriver } from "./stream.ts"

/** One established connection. */
export interface TcpConnectionDriver extends StreamDriver {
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

/** What to listen on. */
export interface ListenRequest {
  readonly address: Address
  /** For the kernel's own queue. */
  readonly backlog: number
  readonly ipv6Only: boolean
  readonly reusePort: boolean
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
  listen(request: ListenRequest, done: Callback<TcpListenerDriver>): void
  connect(request: ConnectRequest, done: Callback<TcpConnectionDriver>): Cancel
  /** Takes over a connected socket. */
  open(fd: number): Result<TcpConnectionDriver>
}
