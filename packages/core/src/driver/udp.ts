/**
 * The port for datagram sockets. Core has checked every argument and resolved every name before a driver sees it, and
 * it keeps both queues.
 *
 * @module
 */
import type { Address } from "../Address.ts"
import type { Datagram, UnixAddress } from "../Udp.ts"
import type { Callback, Failure, Result } from "./failure.ts"
import type { DescriptorDriver } from "./handle.ts"
import type { BindRequest as UnixBindRequest, Named } from "./pipe.ts"
import type { SocketBuffers } from "./stream.ts"

/** One datagram to send. It has a destination exactly when the socket is not connected. */
export interface Outgoing<A> {
  readonly bytes: Uint8Array
  readonly to: A | undefined
}

/** What a datagram socket tells core. None of these is delivered from inside a call to the driver. */
export interface DatagramEvents<A> {
  /** Core keeps the datagram and its bytes. It may come after `receiveStop`, from a driver that cannot stop. */
  readonly onDatagram: (datagram: Datagram<A>) => void
  /** The kernel had an error waiting, such as `ECONNREFUSED`. The socket goes on. */
  onError(failure: Failure): void
  /** The answer to `awaitRoom`: the send is worth another try. */
  onRoom(): void
}

/** One open datagram socket, with addresses of type `A`. It receives nothing until `receiveStart`. */
export interface DatagramDriver<A> extends DescriptorDriver, SocketBuffers {
  /** What it was bound to when it was opened. */
  readonly address: A
  /** Called once, before any other method but `close`. Longer datagrams are cut to `maxDatagramBytes`. */
  attach(events: DatagramEvents<A>, maxDatagramBytes: number): void
  receiveStart(): void
  receiveStop(): void
  /**
   * Hands the kernel one or more datagrams, in order from `batch[start]`, and answers with their number, or with the
   * failure of the first. Their bytes are only lent, until this returns. Core has one such call pending at most.
   */
  send(batch: ReadonlyArray<Outgoing<A>>, start: number, done: Callback<number>): void
  /** Asks for one `onRoom`, after a send to `to` has failed with `EAGAIN`. It replaces an earlier request. */
  awaitRoom(to: A | undefined): void
  localAddress(): Result<A>
  /** `undefined` unless the socket is connected. Core asks before each send, so it has to be cheap. */
  remoteAddress(): A | undefined
  /** Called only while unconnected. `remoteAddress` tells of a success at once, even if `done` comes later. */
  connect(to: A, done: Callback): void
  /** Called only while connected. The socket keeps its port. */
  disconnect(): Result<void>
}

/** A change of multicast membership. The addresses are all of one family. */
export interface MembershipRequest {
  readonly join: boolean
  readonly group: string
  /** An IPv4 address, or an IPv6 address whose zone names the interface. */
  readonly interface: string | undefined
  readonly source: string | undefined
}

/** One open UDP socket. Every destination is of the socket's own family. */
export interface UdpSocketDriver extends DatagramDriver<Address> {
  setBroadcast(on: boolean): Result<void>
  setTTL(hops: number): Result<void>
  setMulticastTTL(hops: number): Result<void>
  setMulticastLoopback(on: boolean): Result<void>
  setMulticastInterface(address: string): Result<void>
  setMembership(request: MembershipRequest): Result<void>
}

/** One open unix datagram socket. */
export type UnixDatagramDriver = DatagramDriver<UnixAddress>

/** What to bind to. */
export interface BindRequest {
  readonly address: Address
  readonly reuseAddr: boolean
  readonly reusePort: boolean
  readonly ipv6Only: boolean
  readonly recvErr: boolean
}

/** Datagram sockets on one runtime. */
export interface UdpDriver {
  bind(request: BindRequest): Result<UdpSocketDriver>
  /** The empty path asks for a free abstract name. */
  bindUnix(request: UnixBindRequest): Result<Named<UnixDatagramDriver>>
  /** Removes the file if it is a socket to which nothing is bound, and says whether it did. */
  removeStale(path: string, done: Callback<boolean>): void
  /** Takes over a UDP socket, and binds it if it has no port. After a failure the descriptor is still the caller's. */
  open(fd: number): Result<UdpSocketDriver>
  /** As `open`, for a unix datagram socket. */
  openUnix(fd: number): Result<UnixDatagramDriver>
}
