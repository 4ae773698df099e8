/**
 * The port for handles that pass from one process to another.
 *
 * @module
 */
import type { Result } from "./failure.ts"
import type { MessageDriver, PipeConnectionDriver, PipeListenerDriver } from "./pipe.ts"
import type { TcpConnectionDriver, TcpListenerDriver } from "./tcp.ts"
import type { UdpSocketDriver, UnixDatagramDriver } from "./udp.ts"

/** The driver of each kind of handle that can be passed. */
export interface PassedDrivers {
  readonly tcp: TcpConnectionDriver
  readonly tcpServer: TcpListenerDriver
  readonly pipe: PipeConnectionDriver
  readonly pipeServer: PipeListenerDriver
  readonly pipeMessages: MessageDriver
  readonly udp: UdpSocketDriver
  readonly unixDatagram: UnixDatagramDriver
}

/** A handle's driver, and which kind it is. */
export type Passed = {
  readonly [K in keyof PassedDrivers]: { readonly kind: K; readonly driver: PassedDrivers[K] }
}[keyof PassedDrivers]

/** A descriptor that has arrived. It reads and accepts nothing yet. Core calls one of its methods, once. */
export interface Parcel {
  /** `unknown` is anything else that a foreign peer may send, such as a regular file. */
  readonly kind: Passed["kind"] | "unknown"
  /** Makes its driver. A failure closes the descriptor. `ipc` applies to a unix socket or listener. */
  open(ipc: boolean): Result<Passed>
  discard(): void
}
