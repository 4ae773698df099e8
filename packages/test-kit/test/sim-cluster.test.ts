import * as Sim from "@effect-uv/test-kit/Sim"
import * as SimCluster from "@effect-uv/test-kit/SimCluster"
import * as Runner from "#effect/cluster/Runner"
import * as RunnerAddress from "#effect/cluster/RunnerAddress"
import * as RunnerStorage from "#effect/cluster/RunnerStorage"
import * as ShardId from "#effect/cluster/ShardId"
import * as ShardingConfig from "#effect/cluster/ShardingConfig"
import { describe, expect, it } from "../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import * as Layer from "#effect/Layer"

const [a, b] = ["a", "b"].map((host) => RunnerAddress.make(host, 1))
const shard = ShardId.make("default", 1)

const withStorage = (body) =>
  Effect.gen(function* () {
    const storage = yield* SimCluster.makeStorage
    const layer = Layer.provide(storage.layer, ShardingConfig.layer({ shardLockExpiration: "10 seconds" }))
    const store = yield* Effect.provide(RunnerStorage.RunnerStorage, layer)
    yield* Effect.gen(() => body(store, storage))
  }).pipe(
    Sim.run,
    Effect.flatMap((run) => run.exit)
  )

describe("SimCluster", () => {
  it.live("a shard has one holder, until its lease runs out or is released", () =>
    withStorage(function* (store, storage) {
      expect(yield* store.acquire(a, [shard])).toHaveLength(1)
      yield* Effect.delay(store.refresh(a, [shard]), "9 seconds")
      yield* store.release(b, shard)
      expect(yield* Effect.delay(store.acquire(b, [shard]), "9 seconds")).toHaveLength(0)
      expect(yield* Effect.delay(store.acquire(b, [shard]), "2 seconds")).toHaveLength(1)
      expect(yield* store.refresh(a, [shard])).toHaveLength(0)
      expect([...(yield* storage.shards).keys()]).toEqual(["b:1"])
      yield* store.releaseAll(b)
      expect(yield* store.acquire(a, [shard])).toHaveLength(1)
    })
  )

  it.live("runners get their own machine ids, and drop out without a heartbeat", () =>
    withStorage(function* (store) {
      const register = (address) => store.register(Runner.make({ address, groups: ["default"], weight: 1 }), true)
      expect(yield* register(a)).not.toBe(yield* register(b))
      yield* Effect.delay(store.refresh(a, []), "6 seconds")
      const live = yield* Effect.delay(store.getRunners, "6 seconds")
      expect(live.map(([runner]) => runner.address.host)).toEqual(["a"])
    })
  )
})
