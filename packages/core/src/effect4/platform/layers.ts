/** The part of `UvPlatform` that only this major has. */
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as AddressResolver from "effect/net/AddressResolver"
import { Dns as NetDns } from "effect/net/Dns"
import type { NetAddressError } from "effect/net/NetAddress"
import * as Option from "effect/Option"
import { Path } from "effect/Path"
import { ChildProcessSpawner } from "effect/process/ChildProcessSpawner"
import { DatagramSocket } from "effect/socket/DatagramSocket"
import { Stdio } from "effect/Stdio"
import type { Dns } from "../../Dns.ts"
import type { Fs } from "../../Fs.ts"
import { Os } from "../../Os.ts"
import type { Process } from "../../Process.ts"
import type { Tcp } from "../../Tcp.ts"
import type { Tty } from "../../Tty.ts"
import type { Udp } from "../../Udp.ts"
import * as command from "./command.ts"
import * as datagramSocket from "./datagram-socket.ts"
import * as dns from "./dns/service.ts"
import * as path from "./path.ts"
import { scopeIdsOf } from "./scope-ids.ts"
import * as stdio from "./stdio.ts"

export type { DatagramSocketOptions } from "./datagram-socket.ts"
export type { DnsOptions } from "./dns/service.ts"

/** `layerCommandExecutor`, under the name that its service has in Effect 4. */
export const layerChildProcessSpawner: Layer.Layer<ChildProcessSpawner, never, Process> = Layer.effect(
  ChildProcessSpawner,
  command.make
)

/** `Stdio`, in place of `NodeStdio.layer`. On the simulator, `args` are those of the simulated process. */
export const layerStdio: Layer.Layer<Stdio, never, Os | Tty> = Layer.effect(Stdio, stdio.make)

/** `Path`, in place of `NodePath.layerPosix`. A relative path is resolved against `Os.cwd`. */
export const layerPath: Layer.Layer<Path, never, Os> = Layer.effect(Path, path.make)

/**
 * Effect's `Dns`, in place of `NodeDns.make`. `lookup` goes through our `Dns`. `resolve` and `reverse` query name servers
 * over `Udp`, and over `Tcp` for a long answer. It fails if a name server is no address.
 *
 * @example
 * const dns = yield* UvPlatform.makeDns({ nameServers: ["127.0.0.1:8600"] })
 * const instances = yield* dns.resolve("db.service.consul", "SRV")
 */
export const makeDns = (
  options: dns.DnsOptions = {}
): Effect.Effect<NetDns["Service"], NetAddressError, Dns | Fs | Tcp | Udp> => dns.make(options)

/** Effect's `Dns` with the name servers of /etc/resolv.conf, in place of `NodeDns.layer`. */
export const layerDns: Layer.Layer<NetDns, never, Dns | Fs | Tcp | Udp> = Layer.effect(NetDns, Effect.orDie(makeDns()))

/**
 * `AddressResolver`, in place of `NodeAddressResolver.layer`.
 *
 * @example
 * Layer.provide(UvPlatform.layerAddressResolver, UvPlatform.layerDns)
 */
export const layerAddressResolver: Layer.Layer<AddressResolver.AddressResolver, never, NetDns | Os> = Layer.unwrap(
  Effect.map(Os, ({ driver }) =>
    AddressResolver.layer({ scopeId: (name) => Effect.sync(() => Option.fromNullishOr(scopeIdsOf(driver).get(name))) })
  )
)

/**
 * A `DatagramSocket`, in place of `NodeDatagramSocket.make`. Each `reader` binds afresh, until its scope closes.
 *
 * @example
 * const socket = yield* UvPlatform.makeDatagramSocket({ bind: { address: "127.0.0.1", port: 8125 } })
 */
export const makeDatagramSocket = (
  options: datagramSocket.DatagramSocketOptions = {}
): Effect.Effect<DatagramSocket, never, Dns | Os | Udp> => datagramSocket.make(options)

/** `makeDatagramSocket` as a layer, in place of `NodeDatagramSocket.layer`. */
export const layerDatagramSocket = (
  options: datagramSocket.DatagramSocketOptions = {}
): Layer.Layer<DatagramSocket, never, Dns | Os | Udp> => Layer.effect(DatagramSocket, makeDatagramSocket(options))
