/**
 * Datagram sockets: UDP over IPv4 and IPv6, with broadcast and multicast, and unix datagrams.
 *
 * @example
 * const server = yield* Udp.bind({ host: "127.0.0.1" })
 * const client = yield* Udp.bind({ host: "127.0.0.1" })
 * yield* client.send("ping", server.address)
 * const { data, from } = yield* server.receive
 * yield* server.send(data, from)
 *
 * @module
 */
import * as Context from "#effect/Context"
import type * as Duration from "#effect/Duration"
import type * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import type * as Stream from "#effect/Stream"
import type { Address, Family } from "./Address.ts"
import type { ControlError, Data } from "./ByteStream.ts"
import type { UdpDriver } from "./driver/udp.ts"
import type { Descriptor } from "./Handle.ts"
import { acquire } from "./internal/acquire.ts"
import type { ErrorOf } from "./internal/call.ts"
import type { Base } from "./internal/resolve.ts"
import type * as calls from "./internal/udp/calls.ts"
import * as internal from "./internal/udp/open.ts"

/** The state behind the `Udp` service. */
export interface Service extends Base {
  readonly driver: UdpDriver
}

/** Datagram sockets on some runtime. */
export class Udp extends Context.Service<Udp, Service>()("@effect-uv/core/Udp") {}

/** The service for a driver. */
export const makeService = (driver: UdpDriver, base: Base): Service => ({ ...base, driver })

/** What `bind` can fail with. */
export type BindError = ErrorOf<typeof calls.bind>
/** What `open` and `openUnix` can fail with. */
export type OpenError = ErrorOf<typeof calls.open>
/** What `send` and `sendBatch` can fail with. */
export type SendError = ErrorOf<typeof calls.send>
/** What `trySend` and `trySendBatch` can fail with. */
export type TrySendError = ErrorOf<typeof calls.trySend>
/** What `receive`, `receiveBatch`, `receiveWithin` and `stream` can fail with. */
export type ReceiveError = ErrorOf<typeof calls.receive>
/** What `connect` can fail with. */
export type ConnectError = ErrorOf<typeof calls.connect>
/** What `disconnect` and `remoteAddress` can fail with. */
export type PeerError = ErrorOf<typeof calls.disconnect>
/** What reading or setting a socket option can fail with. */
export type OptionError = ErrorOf<typeof calls.option>

/** The name of a unix socket: a file's path, an abstract name that starts with `\0`, or `""` if it has none. */
export interface UnixAddress {
  readonly path: string
}

/** Where a UDP datagram goes. Any `Address` is one. */
export interface Destination {
  /** An address, or a name that is looked up for each call. The default is the loopback address. */
  readonly host?: string | undefined
  readonly port: number
}

/** A received datagram. */
export interface Datagram<A = Address> {
  /** The caller's to keep. It may be empty. */
  readonly data: Uint8Array
  readonly from: A
  /** Whether it was longer than `maxDatagramBytes`. The rest of it is lost. */
  readonly truncated: boolean
}

/** One datagram of a batch. */
export interface OutgoingDatagram<To = Destination> {
  readonly data: Data
  readonly to?: To | undefined
}

/**
 * What every datagram socket offers. It reports addresses as `A` and takes them as `To`. Senders and receivers each
 * queue in order.
 *
 * An error that the network reports later, such as `ECONNREFUSED` on a connected socket, fails the next send or receive,
 * once. The socket stays usable.
 */
export interface DatagramSocket<A, To> extends Descriptor {
  /** What the socket was bound to when it was opened. */
  readonly address: A
  /** Its address now: while a socket on every interface is connected, the one that leads to its peer. */
  readonly localAddress: Effect.Effect<A, OptionError>
  /** The peer, or `ENOTCONN`. */
  readonly remoteAddress: Effect.Effect<A, PeerError>

  /**
   * Sends `data` as one datagram, and waits until the kernel has taken it; the caller may then reuse its buffer. A
   * connected socket refuses a destination with `EISCONN`, and another needs one (`EDESTADDRREQ`). Too long a datagram
   * is `EMSGSIZE`. Interrupting the wait withdraws the datagram.
   */
  send(data: Data, to?: To): Effect.Effect<void, SendError>
  /** As `send`, but fails with `EAGAIN` if the kernel has no room or another send is waiting. Gives the byte count. */
  trySend(data: Data, to?: To): Effect.Effect<number, TrySendError>
  /**
   * Sends the datagrams in order, many to a system call where it can. If any has a bad argument, none is sent. If the
   * kernel refuses one, or the call is interrupted, those before it have been sent and the rest are not.
   */
  sendBatch(messages: ReadonlyArray<OutgoingDatagram<To>>): Effect.Effect<void, SendError>
  /** Sends as many of the datagrams as go without waiting, and gives their number. It fails only if the first does. */
  trySendBatch(messages: ReadonlyArray<OutgoingDatagram<To>>): Effect.Effect<number, TrySendError>

  /** The next datagram. Interrupting it consumes nothing. */
  readonly receive: Effect.Effect<Datagram<A>, ReceiveError>
  /** Every datagram that is waiting, and at least one. Interrupting it consumes nothing. */
  readonly receiveBatch: Effect.Effect<ReadonlyArray<Datagram<A>>, ReceiveError>
  /** `receive`, or `ETIMEDOUT` after `timeout`. Unlike `Effect.timeout`, it never discards a datagram that just came. */
  receiveWithin(timeout: Duration.Input): Effect.Effect<Datagram<A>, ReceiveError>
  /** `receive`, repeated. What the consumer does not pull stays in the socket. */
  readonly stream: Stream.Stream<Datagram<A>, ReceiveError>
  /** Stops reception, and holds up every receive, until `resume`. What arrives meanwhile is kept while there is room. */
  readonly pause: Effect.Effect<void, ControlError>
  readonly resume: Effect.Effect<void, ControlError>

  /** Fixes the peer: sends go there, and only its datagrams arrive. `EISCONN` if there already is one. */
  connect(to: To): Effect.Effect<void, ConnectError>
  /** Forgets the peer, and keeps the socket's own port. `ENOTCONN` if there is none. */
  readonly disconnect: Effect.Effect<void, PeerError>

  /** The size of the kernel's send buffer. Linux doubles what it is given, within its limits. */
  readonly sendBufferSize: Effect.Effect<number, OptionError>
  setSendBufferSize(bytes: number): Effect.Effect<void, OptionError>
  /** The size of the kernel's receive buffer. Linux doubles what it is given, within its limits. */
  readonly receiveBufferSize: Effect.Effect<number, OptionError>
  setReceiveBufferSize(bytes: number): Effect.Effect<void, OptionError>

  /** Bytes that waiting sends have yet to hand to the kernel. */
  readonly sendQueueSize: Effect.Effect<number>
  /** Datagrams that waiting sends have yet to hand to the kernel. */
  readonly sendQueueCount: Effect.Effect<number>
  /** Bytes taken from the kernel and not yet received. */
  readonly receiveQueueSize: Effect.Effect<number>
  /** Datagrams taken from the kernel and not yet received. */
  readonly receiveQueueCount: Effect.Effect<number>
  /** Datagrams dropped so far because the receive queue was full. What the kernel or the network drops is not known. */
  readonly dropped: Effect.Effect<number>
}

/** Which traffic of a multicast group is meant. */
export interface MembershipOptions {
  /** An interface's IPv4 address, or for IPv6 its name as a zone: `::%eth0`. By default the routing table chooses. */
  readonly interface?: string | undefined
  /** Only what this address sends. A socket may join one group for several sources. */
  readonly source?: string | undefined
}

/** A UDP socket. It receives from the moment that it is open, and drops the newest datagrams when its queue is full. */
export interface Socket extends DatagramSocket<Address, Destination> {
  /** Allows sending to a broadcast address, which is otherwise `EACCES`. */
  setBroadcast(on: boolean): Effect.Effect<void, OptionError>
  /** How many routers a datagram may pass, from 1 to 255. */
  setTTL(hops: number): Effect.Effect<void, OptionError>
  /** The same for multicast, from 0 (this host only) to 255. It starts as 1, the local network. */
  setMulticastTTL(hops: number): Effect.Effect<void, OptionError>
  /** Whether members on this host get the multicast that this socket sends. It starts as true. */
  setMulticastLoopback(on: boolean): Effect.Effect<void, OptionError>
  /** The interface that multicast leaves by, named as in `MembershipOptions`. */
  setMulticastInterface(address: string): Effect.Effect<void, OptionError>
  /** Joins a multicast group, until `leaveGroup` or the close. Joining twice is `EADDRINUSE`. */
  joinGroup(group: string, options?: MembershipOptions): Effect.Effect<void, OptionError>
  /** Undoes the `joinGroup` with the same arguments. Leaving a group that was not joined is `EADDRNOTAVAIL`. */
  leaveGroup(group: string, options?: MembershipOptions): Effect.Effect<void, OptionError>
}

/** A unix datagram socket. It drops nothing: while its queue is full, senders wait. */
export type UnixSocket = DatagramSocket<UnixAddress, UnixAddress>

/** Options for each socket, however it was opened. */
export interface SocketOptions {
  /** Longer datagrams arrive cut to this, as `truncated`. Default 64 KiB, or 256 KiB on a unix socket; at most 4 MiB. */
  readonly maxDatagramBytes?: number | undefined
  /** The most datagrams in the receive queue. Default 16,384. */
  readonly maxPendingDatagrams?: number | undefined
  /** The receive queue is also full once it holds this many bytes. Default 4 MiB. */
  readonly maxPendingBytes?: number | undefined
}

/** Options of `bind`, for UDP. */
export interface BindOptions extends SocketOptions {
  /** The default, 0, lets the system choose. */
  readonly port?: number | undefined
  /** An address, or a name whose first address is used. The default is every interface: `0.0.0.0`, or `::`. */
  readonly host?: string | undefined
  /** The family of the default host, or of the address to take from a name. */
  readonly family?: 0 | Family | undefined
  /** Share the address with others that say the same. All get multicast; the last to bind gets the rest. */
  readonly reuseAddr?: boolean | undefined
  /** Share the address with others that say the same; the kernel spreads senders among them. */
  readonly reusePort?: boolean | undefined
  /** On `::`, leave IPv4 to others. With an IPv4 address it is `EINVAL`. */
  readonly ipv6Only?: boolean | undefined
  /** Report every ICMP error, also while the socket is not connected. */
  readonly recvErr?: boolean | undefined
  readonly path?: undefined
}

/** Options of `bind`, for a unix socket. */
export interface UnixBindOptions extends SocketOptions {
  /** A file to create, an abstract name that starts with `\0`, or `""` to let the system choose an abstract name. */
  readonly path: string
  /** The file's permission bits. Sending to it takes write permission. */
  readonly mode?: number | undefined
  /** Replace a socket file to which nothing is bound any more, where it would be `EADDRINUSE`. */
  readonly replaceStale?: boolean | undefined
  /** Whether the file goes when this handle closes. Default true. */
  readonly removeOnClose?: boolean | undefined
}

/**
 * Opens a socket until the scope closes: UDP, or with `path` a unix datagram socket, whose file goes when it closes.
 *
 * @example
 * const statsd = yield* Udp.bind({ host: "127.0.0.1", port: 8125 })
 * const log = yield* Udp.bind({ path: "/tmp/log.sock" })
 */
export function bind(options: UnixBindOptions): Effect.Effect<UnixSocket, BindError, Udp | Scope.Scope>
export function bind(options?: BindOptions): Effect.Effect<Socket, BindError, Udp | Scope.Scope>
export function bind(
  options: BindOptions | UnixBindOptions = {}
): Effect.Effect<Socket | UnixSocket, BindError, Udp | Scope.Scope> {
  return options?.path === undefined
    ? acquire(Udp, "Udp.bind", (service, opening) => internal.bind(service, opening, options))
    : acquire(Udp, "Udp.bind", (service, opening) => internal.bindUnix(service, opening, options))
}

/**
 * Takes over the descriptor of a UDP socket, such as one inherited from a parent process, and closes it with the scope.
 * One that another handle owns is `EEXIST`.
 *
 * @example
 * const socket = yield* Udp.open(3)
 */
export const open = (fd: number, options: SocketOptions = {}): Effect.Effect<Socket, OpenError, Udp | Scope.Scope> =>
  acquire(Udp, "Udp.open", (service, opening) => internal.open(service, opening, fd, options))

/** As `open`, for a unix datagram socket. Its file, if it has one, is left alone. */
export const openUnix = (
  fd: number,
  options: SocketOptions = {}
): Effect.Effect<UnixSocket, OpenError, Udp | Scope.Scope> =>
  acquire(Udp, "Udp.openUnix", (service, opening) => internal.openUnix(service, opening, fd, options))
