/** The two tables of cluster's `SqlRunnerStorage`, as plain data on a Clock. */
import * as Clocks from "@effect-uv/core/major/clocks"
import type { Encoded } from "#effect/cluster/RunnerStorage"
import type * as Clock from "effect/Clock"
import * as Effect from "#effect/Effect"

interface Registration {
  readonly machineId: number
  readonly runner: string
  isHealthy: boolean
  expiresAt: number
}

interface Lease {
  readonly address: string
  expiresAt: number
}

export class Leases {
  private readonly clock: Clock.Clock
  private readonly runners = new Map<string, Registration>()
  private readonly shards = new Map<string, Lease>()
  private machines = 0

  constructor(clock: Clock.Clock) {
    this.clock = clock
  }

  private isLive({ expiresAt }: Registration | Lease): boolean {
    return expiresAt > Clocks.millisOf(this.clock)
  }

  byRunner(): ReadonlyMap<string, ReadonlyArray<string>> {
    const held = new Map<string, Array<string>>()
    for (const [shard, lease] of this.shards) {
      if (!this.isLive(lease)) continue
      if (!held.has(lease.address)) held.set(lease.address, [])
      held.get(lease.address)!.push(shard)
    }
    return held
  }

  /** The tables, for a runner whose registration and leases last so many milliseconds from each refresh. */
  lasting(millis: number): Encoded {
    const { runners, shards } = this
    const expiry = (): number => Clocks.millisOf(this.clock) + millis
    const lease = (address: string, granted: Array<string>): Array<string> => {
      for (const shard of granted) shards.set(shard, { address, expiresAt: expiry() })
      return granted
    }
    const holds = (address: string, shard: string): boolean => shards.get(shard)?.address === address
    const isFree = (shard: string): boolean => !shards.has(shard) || !this.isLive(shards.get(shard)!)
    const release = (address: string, shard: string): void => {
      if (holds(address, shard)) shards.delete(shard)
    }

    return {
      getRunners: Effect.sync(() =>
        [...runners.values()].filter((each) => this.isLive(each)).map((each) => [each.runner, each.isHealthy] as const)
      ),
      register: (address, runner, isHealthy) =>
        Effect.sync(() => {
          const machineId = runners.get(address)?.machineId ?? ++this.machines
          runners.set(address, { machineId, runner, isHealthy, expiresAt: expiry() })
          return machineId
        }),
      unregister: (address) => Effect.sync(() => void runners.delete(address)),
      setRunnerHealth: (address, isHealthy) =>
        Effect.sync(() => {
          const registration = runners.get(address)
          if (registration) registration.isHealthy = isHealthy
        }),
      acquire: (address, wanted) =>
        Effect.sync(() => {
          const granted = wanted.filter((shard) => isFree(shard) || holds(address, shard))
          return lease(address, granted)
        }),
      refresh: (address, wanted) =>
        Effect.sync(() => {
          const registration = runners.get(address)
          if (registration) registration.expiresAt = expiry()
          const kept = wanted.filter((shard) => holds(address, shard))
          return lease(address, kept)
        }),
      release: (address, shard) => Effect.sync(() => release(address, shard)),
      releaseAll: (address) => Effect.sync(() => [...shards.keys()].forEach((shard) => release(address, shard)))
    }
  }
}
