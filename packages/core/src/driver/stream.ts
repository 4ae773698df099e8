/**
 * The port for byte streams and for the listeners that accept them.
 *
 * @module
 */
import type { Callback, Failure, Result } from "./failure.ts"
import type { DescriptorDriver } from "./handle.ts"

/** What a stream tells core. */
export interface StreamEvents {
  /** `bytes` is never empty, and is only lent: the driver may reuse it once this returns. */
  onData(bytes: Uint8Array): void
  /** The peer sends no more. Writing goes on. */
  onEnd(): void
  /** Both directions are broken. Every byte that arrived before has been delivered. */
  onError(failure: Failure): void
}

/** One open byte stream. It reads nothing until `readStart`. */
export interface StreamDriver extends DescriptorDriver {
  readonly readable: boolean
  readonly writable: boolean
  /** Called once, before any other method but `close`. */
  attach(events: StreamEvents): void
  /** Events may not be delivered from inside this call. */
  readStart(): void
  readStop(): void
  /** Hands the kernel what it takes now, and returns the count: 0 when it is full. `bytes` is only lent. */
  tryWrite(bytes: Uint8Array): Result<number>
  /** Sends all of `bytes`, which stay unchanged until `done`. Core writes nothing else meanwhile. */
  write(bytes: Uint8Array, done: Callback): void
  /** Closes the sending direction. Core calls it once, with no write pending. */
  shutdown(done: Callback): void
}

/** What a listener tells core. */
export interface ListenerEvents<C> {
  /** Core now owns the connection, and closes it. */
  onConnection(connection: C): void
  /** One accept failed. The listener goes on. */
  onError(failure: Failure): void
  /** No descriptor is free, so the runtime closes the connections that come, and does not say whether any has. */
  onNoDescriptor?(failure: Failure): void
}

/** A listening socket. It accepts eagerly; core holds the queue. */
export interface ListenerDriver<C, A> extends DescriptorDriver {
  readonly address: A
  /** Called once. Connections that came before are delivered from then on. */
  attach(events: ListenerEvents<C>): void
  /** While off, connections stay in the kernel, for others who share the socket. A driver that cannot stop goes on. */
  setAccepting(on: boolean): void
}

/** The kernel's two buffers of a socket. */
export interface SocketBuffers {
  bufferSize(direction: "send" | "receive"): Result<number>
  setBufferSize(direction: "send" | "receive", bytes: number): Result<void>
}
