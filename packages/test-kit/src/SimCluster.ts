/**
 * Storage for an Effect cluster of simulated hosts: what a database does for real runners. It is always reachable,
 * takes no time and survives every crash.
 *
 * It is not in the package's index: import `@effect-uv/test-kit/SimCluster`. On Effect 3 it needs @effect/cluster.
 *
 * @example
 * const storage = yield* SimCluster.makeStorage
 * for (const name of ["a", "b", "c"]) yield* Sim.host(name, Layer.launch(Layer.provide(runner(name), storage.layer)))
 *
 * @module
 */
import * as Clocks from "@effect-uv/core/major/clocks"
import * as MessageStorage from "#effect/cluster/MessageStorage"
import * as RunnerStorage from "#effect/cluster/RunnerStorage"
import { ShardingConfig } from "#effect/cluster/ShardingConfig"
import * as Snowflake from "#effect/cluster/Snowflake"
import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Layer from "#effect/Layer"
import { memoryDriver } from "#major/cluster"
import { Leases } from "./internal/leases.ts"

/** One cluster's storage. */
export interface Storage {
  /** Provide it inside each member's program. A lease lasts for that member's `shardLockExpiration`. */
  readonly layer: Layer.Layer<RunnerStorage.RunnerStorage | MessageStorage.MessageStorage, never, ShardingConfig>
  /** The shards that are leased now, by the `host:port` of their runner. */
  readonly shards: Effect.Effect<ReadonlyMap<string, ReadonlyArray<string>>>
}

/**
 * New, empty storage. Leases expire by the Clock of the fiber that runs this, whatever a runner's own clock says, so
 * run it in the main program. `RunnerStorage.layerMemory` is no substitute: it grants a shard to all who ask.
 */
export const makeStorage: Effect.Effect<Storage> = Effect.gen(function* () {
  const leases = new Leases(yield* Clocks.current)
  // Only the tables are shared. Sharing the driver's own `storage` would let replies skip the network.
  const { encoded } = yield* Effect.provide(MessageStorage.MemoryDriver, memoryDriver)
  const runners = Layer.effect(
    RunnerStorage.RunnerStorage,
    Effect.map(ShardingConfig, ({ shardLockExpiration }) =>
      RunnerStorage.makeEncoded(leases.lasting(Duration.toMillis(shardLockExpiration)))
    )
  )
  const messages = Layer.effect(MessageStorage.MessageStorage, MessageStorage.makeEncoded(encoded))
  return {
    layer: Layer.fresh(Layer.merge(runners, Layer.provide(messages, Snowflake.layerGenerator))),
    shards: Effect.sync(() => leases.byRunner())
  }
})
