/** A runner and a client, less their storage. */
import * as UvCluster from "@effect-uv/core/UvCluster"
import * as RunnerAddress from "#effect/cluster/RunnerAddress"
import * as ShardingConfig from "#effect/cluster/ShardingConfig"
import * as Layer from "#effect/Layer"
import * as Option from "#effect/Option"
import { carts } from "./cart.ts"

export const RUNNERS = ["a", "b", "c"] as const
export const SHARDS = 30

/** The leases are short so that a crash heals while you watch. Real ones should outlast the longest pause. */
export const config = (address?: { readonly host: string; readonly port: number }) =>
  ShardingConfig.layer({
    runnerAddress: Option.map(Option.fromNullishOr(address), ({ host, port }) => RunnerAddress.make(host, port)),
    shardsPerGroup: SHARDS,
    shardLockRefreshInterval: "500 millis",
    shardLockExpiration: "4 seconds",
    shardLockDisableAdvisory: true,
    refreshAssignmentsInterval: "250 millis",
    entityMessagePollInterval: "500 millis",
    entityTerminationTimeout: "1 second"
  })

export const runner = (name: string) => Layer.provide(carts(name), UvCluster.layerRunner())

export const client = UvCluster.layerClient()
