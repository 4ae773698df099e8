/** Effect's `DatagramSocket` over `Udp`. Effect keeps the receive buffer, and decides where a datagram goes. */
import * as Effect from "effect/Effect"
import * as NetAddress from "effect/net/NetAddress"
import * as Result from "effect/Result"
import * as Datagrams from "effect/socket/DatagramSocket"
import type { Family } from "../../Address.ts"
import * as Dns from "../../Dns.ts"
import { toHostAddress } from "../../internal/resolve.ts"
import { Os } from "../../Os.ts"
import * as Udp from "../../Udp.ts"
import type { UvError } from "../../UvError.ts"
import { scopeIdsOf } from "./scope-ids.ts"

/** An address or a name, and a port. An `InetAddress` is one. */
interface Endpoint {
  readonly address: string | NetAddress.IpAddress
  readonly port: number
}

/** Options of a `DatagramSocket`: those of `NodeDatagramSocket`. */
export interface DatagramSocketOptions {
  /** The default is every interface, and a port that the system chooses. */
  readonly bind?: { readonly [K in keyof Endpoint]?: Endpoint[K] | undefined } | undefined
  /** Where a datagram without an address goes. */
  readonly peer?: Endpoint | undefined
  /** As `peer`, and only its datagrams arrive. */
  readonly connect?: Endpoint | undefined
  /** The default is that of the addresses given, and IPv4 where there is a choice. */
  readonly family?: "ipv4" | "ipv6" | undefined
  readonly reuseAddress?: boolean | undefined
  readonly reusePort?: boolean | undefined
  readonly ipv6Only?: boolean | undefined
  readonly kernelReceiveBufferSize?: number | undefined
  readonly kernelSendBufferSize?: number | undefined
  readonly broadcast?: boolean | undefined
  readonly ttl?: number | undefined
  readonly multicast?:
    | {
        readonly interface?: NetAddress.MulticastInterface | undefined
        readonly loopback?: boolean | undefined
        readonly ttl?: number | undefined
      }
    | undefined
  /** How many datagrams wait for `pull`, by default 1,024, and which are dropped past that. */
  readonly receiveBuffer?: Datagrams.ReceiveBufferOptions | undefined
  /** Hears of what the network reports later, such as a peer that refuses. */
  readonly onError?: ((error: Datagrams.DatagramSocketError) => void) | undefined
}

type ScopeIds = ReadonlyMap<string, number>

/** Datagrams of a `writeAll` that are offered to the kernel at once. */
const BATCH = 64

const OPEN_KINDS: Readonly<Record<string, Datagrams.DatagramSocketOpenError["kind"]>> = {
  EACCES: "PermissionDenied",
  EADDRINUSE: "AddressInUse",
  EADDRNOTAVAIL: "AddressNotAvailable",
  EPERM: "PermissionDenied"
}

const IO_KINDS: Readonly<Record<string, Datagrams.IoErrorKind>> = {
  EACCES: "PermissionDenied",
  ECONNREFUSED: "ConnectionRefused",
  EHOSTDOWN: "Unreachable",
  EHOSTUNREACH: "Unreachable",
  EMSGSIZE: "MessageTooLarge",
  ENETDOWN: "Unreachable",
  ENETUNREACH: "Unreachable",
  EPERM: "PermissionDenied"
}

const failure = (reason: Datagrams.DatagramSocketErrorReason) => new Datagrams.DatagramSocketError({ reason })
const isClosed = ({ code }: UvError): boolean => code === "EBADF" || code === "ECANCELED"

const openError = (cause: UvError) => {
  const kind = cause.syscall === "getaddrinfo" ? "AddressNotAvailable" : (OPEN_KINDS[cause.code] ?? "Unknown")
  return failure(new Datagrams.DatagramSocketOpenError({ kind, cause }))
}
const readError = (cause: UvError) =>
  failure(new Datagrams.DatagramSocketReadError({ kind: IO_KINDS[cause.code] ?? "Unknown", cause }))
const writeError = (cause: UvError) =>
  failure(
    isClosed(cause)
      ? new Datagrams.DatagramSocketClosedError()
      : new Datagrams.DatagramSocketWriteError({ kind: IO_KINDS[cause.code] ?? "Unknown", cause })
  )

const hostOf = (endpoint: DatagramSocketOptions["bind"], scopeIds: ScopeIds): string | undefined => {
  if (NetAddress.isInetAddress(endpoint)) return NetAddress.formatNativeHost(endpoint, scopeIds)
  return typeof endpoint?.address === "object" ? NetAddress.formatIp(endpoint.address) : endpoint?.address
}

const addressOf = (
  host: string | undefined,
  family: Family | undefined
): Effect.Effect<Dns.HostAddress | undefined, UvError, Dns.Dns> =>
  host === undefined || toHostAddress(host) !== undefined
    ? Effect.succeed(host === undefined ? undefined : toHostAddress(host))
    : Effect.map(Dns.lookup(host, { family }), (found) => found.find((each) => each.family === 4) ?? found[0])

const configure = (socket: Udp.Socket, options: DatagramSocketOptions, scopeIds: ScopeIds) => {
  const set = <A>(value: A | undefined, to: (value: A) => Effect.Effect<void, UvError>) =>
    value === undefined ? Effect.void : to(value)
  return Effect.all([
    set(options.kernelReceiveBufferSize, (bytes) => socket.setReceiveBufferSize(bytes)),
    set(options.kernelSendBufferSize, (bytes) => socket.setSendBufferSize(bytes)),
    set(options.broadcast, (on) => socket.setBroadcast(on)),
    set(options.ttl, (hops) => socket.setTTL(hops)),
    set(options.multicast?.ttl, (hops) => socket.setMulticastTTL(hops)),
    set(options.multicast?.loopback, (on) => socket.setMulticastLoopback(on)),
    set(options.multicast?.interface, (it) =>
      socket.setMulticastInterface(NetAddress.formatMulticastInterface(it, scopeIds))
    )
  ])
}

const bind = Effect.fnUntraced(function* (options: DatagramSocketOptions, scopeIds: ScopeIds) {
  const remote = options.connect ?? options.peer
  const localHost = hostOf(options.bind, scopeIds)
  const fixed =
    options.family === undefined ? toHostAddress(localHost ?? "")?.family : options.family === "ipv6" ? 6 : 4
  const remoteAddress = yield* addressOf(hostOf(remote, scopeIds), fixed)
  const family = fixed ?? remoteAddress?.family
  const socket = yield* Udp.bind({
    host: (yield* addressOf(localHost, family))?.host,
    port: options.bind?.port,
    family,
    reuseAddr: options.reuseAddress,
    reusePort: options.reusePort,
    ipv6Only: options.ipv6Only
  })
  const peer = remote && { host: remoteAddress!.host, port: remote.port }
  return yield* configure(socket, options, scopeIds).pipe(
    Effect.andThen(options.connect === undefined ? Effect.void : socket.connect(peer!)),
    Effect.andThen(socket.localAddress),
    Effect.map((address) => ({ address, peer, socket })),
    Effect.onError(() => socket.close)
  )
})

/** Ends when the socket closes. */
const receiveAll = (socket: Udp.Socket, events: Datagrams.BackingEvents): Effect.Effect<void> =>
  Effect.matchEffect(socket.receiveBatch, {
    onSuccess: (batch) =>
      Effect.sync(() => batch.forEach(({ data, from }) => events.onPacket(data, from.host, from.port))),
    onFailure: (error) => (isClosed(error) ? Effect.fail(error) : Effect.sync(() => events.onError(readError(error))))
  }).pipe(Effect.forever({ disableYield: true }), Effect.ignore)

const open = Effect.fnUntraced(function* (options: DatagramSocketOptions, events: Datagrams.BackingEvents) {
  const scopeIds = scopeIdsOf((yield* Os).driver)
  const { address, peer, socket } = yield* Effect.mapError(bind(options, scopeIds), openError)
  const run = Effect.runForkWith(yield* Effect.context())
  // Not a fiber of the scope: Effect runs the reader inside `onPacket`, and the reader may close that scope.
  yield* Effect.forkDetach(receiveAll(socket, events))

  /** A refusal is about an earlier datagram, and has kept this one from being sent. */
  const send = (data: Uint8Array, to: Udp.Destination | undefined): Effect.Effect<void, UvError> =>
    Effect.catchTag(socket.send(data, to), "ECONNREFUSED", (error) => {
      events.onError(readError(error))
      return socket.send(data, to)
    })

  /** A datagram that fails does not hold back those after it. Gives the first failure and its index. */
  const sendAll = Effect.fnUntraced(function* (
    messages: ReadonlyArray<{ data: Uint8Array; to: Udp.Destination | undefined }>
  ) {
    let first: [Datagrams.DatagramSocketError, number] | undefined
    for (let at = 0; at < messages.length;) {
      const count = yield* Effect.orElseSucceed(socket.trySendBatch(messages.slice(at, at + BATCH)), () => 0)
      const sent = count > 0 ? Result.void : yield* Effect.result(send(messages[at]!.data, messages[at]!.to))
      if (Result.isFailure(sent)) first ??= [writeError(sent.failure), at]
      at += Math.max(count, 1)
    }
    return first ?? ([] as const)
  })

  return {
    address,
    scopeIds,
    peer,
    connected: options.connect !== undefined,
    send: (data, to, done) =>
      void run(
        Effect.match(send(data, to), { onSuccess: () => done(), onFailure: (error) => done(writeError(error)) })
      ),
    sendMany: (payloads, destinations, done) => {
      const messages = payloads.map((data, index) => ({ data, to: destinations[index] }))
      run(Effect.map(sendAll(messages), ([error, index]) => done(error, index)))
    },
    joinMulticast: ({ group, interface: ingress, source }) => {
      const name = NetAddress.formatIp(group)
      const which = {
        interface: ingress === undefined ? undefined : NetAddress.formatMulticastInterface(ingress, scopeIds),
        source: source && NetAddress.formatIp(source)
      }
      const leave = () => Effect.ignore(socket.leaveGroup(name, which))
      return Effect.as(Effect.mapError(socket.joinGroup(name, which), openError), leave)
    },
    close: () => void run(socket.close)
  } satisfies Datagrams.BackingSocket
})

export const make = (
  options: DatagramSocketOptions
): Effect.Effect<Datagrams.DatagramSocket, never, Dns.Dns | Os | Udp.Udp> =>
  Datagrams.makeFromBackingSocket((events) => open(options, events), options)
