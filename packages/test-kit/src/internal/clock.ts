import type { TimerDriver } from "@effect-uv/core/driver/timer"
import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Fibers from "@effect-uv/core/major/fibers"
import { clockFrom } from "#major/environment"
import { movesOf } from "#major/test-clock"
import type * as Clock from "effect/Clock"
import { withRealNode } from "../sim/node-fibers.ts"
import type { Process } from "../world/process.ts"

/** A TestClock waits on real timers while it moves, and they have to stay real under `node: true`. */
const realMoves = (process: Process, outer: Clock.Clock): object => {
  const moves = movesOf(process.world, outer)
  return Object.fromEntries(
    ["adjust", "setTime"].flatMap((name) => {
      const move = Reflect.get(moves, name) as ((to: unknown) => Effect.Effect<void>) | undefined
      if (move === undefined) return []
      const real = (to: unknown): Effect.Effect<void> => withRealNode(process, move.call(moves, to))
      return [[name, process.enter === undefined ? move.bind(moves) : real]]
    })
  )
}

/**
 * A process's Clock. It also answers to `TestClock.adjust` and `setTime`: in a world that follows an outer Clock by
 * passing them on, and otherwise by sleeping.
 */
export const makeClock = (process: Process, timers: TimerDriver, outer: Clock.Clock | undefined): Clock.Clock => {
  const { host, world } = process
  const millis = (): number => Math.floor(host.wallClock)
  const nanos = (): bigint => BigInt(Math.round(world.epoch * 1000) + world.now + host.skew) * 1000n
  const sleep = (duration: Duration.Input): Effect.Effect<void> =>
    Fibers.wait((resume) => Effect.sync(timers.set(Duration.toMillis(duration), () => resume(Effect.void)).cancel))
  const clock = clockFrom({ millis, nanos, monotonicNanos: () => BigInt(Math.round(world.now)) * 1000n, sleep })
  if (outer !== undefined) return Object.assign(Object.create(outer) as Clock.Clock, clock, realMoves(process, outer))
  const setTime = (time: number): Effect.Effect<void> => Effect.suspend(() => sleep(Math.max(0, time - millis())))
  return Object.assign(clock, { adjust: sleep, setTime })
}
