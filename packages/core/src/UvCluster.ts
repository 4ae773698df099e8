/**
 * Effect's cluster runners over our sockets, in place of `NodeClusterSocket`. The storage is the caller's to give: SQL
 * on real machines, and `SimCluster` on the simulator.
 *
 * It is not in the package's index: import `@effect-uv/core/UvCluster`. On Effect 3 it needs @effect/cluster and
 * @effect/rpc.
 *
 * @example
 * const runner = CounterLive.pipe(
 *   Layer.provide(UvCluster.layerRunner()),
 *   Layer.provide([SqlRunnerStorage.layer, SqlMessageStorage.layer]),
 *   Layer.provide([ShardingConfig.layerFromEnv(), sql])
 * )
 *
 * @module
 */
import type { MessageStorage } from "#effect/cluster/MessageStorage"
import * as RunnerHealth from "#effect/cluster/RunnerHealth"
import * as Runners from "#effect/cluster/Runners"
import type { RunnerStorage } from "#effect/cluster/RunnerStorage"
import type { Sharding } from "#effect/cluster/Sharding"
import { ShardingConfig } from "#effect/cluster/ShardingConfig"
import * as SocketRunner from "#effect/cluster/SocketRunner"
import { Socket } from "#effect/socket/Socket"
import { SocketServer, type SocketServerError } from "#effect/socket/SocketServer"
import * as RpcClient from "#effect/rpc/RpcClient"
import * as RpcSerialization from "#effect/rpc/RpcSerialization"
import type * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Layer from "#effect/Layer"
import * as Option from "#effect/Option"
import * as Scope from "#effect/Scope"
import * as Cluster from "#major/cluster"
import { listenCall } from "./platform/socket.ts"
import * as Tcp from "./Tcp.ts"
import * as UvPlatform from "./UvPlatform.ts"

/** How runners reach each other. */
export interface TransportOptions {
  /** How long a connection to a runner may take to open. Default 1 second. */
  readonly openTimeout?: Duration.Input | undefined
  /** For every connection. Here `noDelay` is true by default. */
  readonly socket?: Tcp.SocketOptions | undefined
}

/** Options of a member of the cluster. */
export interface Options extends TransportOptions {
  /**
   * The same on every member, and one that frames its messages. The default is `NodeClusterSocket`'s:
   * `RpcSerialization.layerSchemaBinary()` on Effect 4, and `layerMsgPack` on Effect 3.
   */
  readonly serialization?: Layer.Layer<RpcSerialization.RpcSerialization> | undefined
}

/** What a member of the cluster needs. */
export type Requirements = Tcp.Tcp | ShardingConfig | RunnerStorage | MessageStorage

/**
 * Connections to other runners, for a cluster that is put together by hand. A bad option is a defect with `EINVAL`.
 *
 * @example
 * SocketRunner.layerClientOnly.pipe(Layer.provide(UvCluster.layerClientProtocol()))
 */
export const layerClientProtocol = (
  options: TransportOptions = {}
): Layer.Layer<Runners.RpcClientProtocol, never, Tcp.Tcp | RpcSerialization.RpcSerialization> =>
  Layer.effect(
    Runners.RpcClientProtocol,
    Effect.gen(function* () {
      const tcp = yield* Tcp.Tcp
      const serialization = yield* RpcSerialization.RpcSerialization
      const layerScope = yield* Effect.scope
      // Cluster keeps its clients in an RcMap, and Effect 3's loses one when two fibers ask for a new address at once. So
      // each connection also ends with the layer.
      const ownScope = Effect.acquireRelease(Scope.fork(layerScope), Scope.close)
      return Cluster.clientProtocol(serialization, ({ host, port }) => {
        const socket = UvPlatform.makeSocket(Tcp.connect({ noDelay: true, ...options.socket, host, port }), {
          openTimeout: options.openTimeout ?? 1000
        })
        return Effect.flatMap(ownScope, (scope) => Scope.provide(RpcClient.makeProtocolSocket(), scope)).pipe(
          Effect.provideServiceEffect(Socket, Effect.orDie(socket)),
          Effect.provideService(RpcSerialization.RpcSerialization, serialization),
          Effect.provideService(Tcp.Tcp, tcp)
        )
      })
    })
  )

/**
 * Listens on the configuration's `runnerListenAddress`, or else its `runnerAddress`. With neither, the error's cause is
 * `EINVAL`.
 *
 * @example
 * SocketRunner.layer.pipe(Layer.provide([UvCluster.layerSocketServer(), UvCluster.layerClientProtocol()]))
 */
export const layerSocketServer = (
  options: TransportOptions = {}
): Layer.Layer<SocketServer, SocketServerError, Tcp.Tcp | ShardingConfig> => {
  const listen = Effect.gen(function* () {
    const config = yield* ShardingConfig
    const address = Option.getOrUndefined(Option.orElse(config.runnerListenAddress, () => config.runnerAddress))
    if (address === undefined) return yield* listenCall.fail("EINVAL", undefined, "ShardingConfig has no runnerAddress")
    return yield* Tcp.listen({ noDelay: true, ...options.socket, host: address.host, port: address.port })
  })
  return Layer.effect(SocketServer, UvPlatform.makeSocketServer(listen))
}

/**
 * A runner: it takes a share of the shards, serves their entities, and pings the other runners. Closing the layer hands
 * its shards over.
 *
 * @example
 * Layer.launch(CounterLive.pipe(Layer.provide(UvCluster.layerRunner()), Layer.provide(storageAndConfig)))
 */
export const layerRunner = (
  options: Options = {}
): Layer.Layer<Sharding | Runners.Runners, SocketServerError, Requirements> =>
  SocketRunner.layer.pipe(
    Layer.provide(Layer.provide(RunnerHealth.layerPing, Runners.layerRpc)),
    Layer.provide([layerSocketServer(options), layerClientProtocol(options)]),
    Layer.provide(options.serialization ?? Cluster.serialization)
  )

/**
 * A member that sends messages to entities, and holds none.
 *
 * @example
 * const counter = (yield* Counter.client)("visits") // in an effect that is given UvCluster.layerClient()
 */
export const layerClient = (options: Options = {}): Layer.Layer<Sharding | Runners.Runners, never, Requirements> =>
  SocketRunner.layerClientOnly.pipe(
    Layer.provide(layerClientProtocol(options)),
    Layer.provide(options.serialization ?? Cluster.serialization)
  )
