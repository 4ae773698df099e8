import type { LoopDriver } from "@effect-uv/core/driver/loop"
import type { TimerDriver } from "@effect-uv/core/driver/timer"
import * as Causes from "@effect-uv/core/major/causes"
import type * as Clock from "effect/Clock"
import { logToTrace } from "../internal/output.ts"
import type { Process } from "../world/process.ts"
import { poll } from "./loop-poll.ts"
import { Turns } from "./loop-turns.ts"

export const makeLoop = (process: Process, timers: TimerDriver, clock: Clock.Clock): LoopDriver => {
  const { world } = process
  const turns = new Turns(process)
  return {
    timers,
    clock,
    threads: 4,
    defer: (task) => turns.defer(task),
    onDefect: (cause) => world.fail(Causes.withoutErrors(cause)),
    logToTrace,
    hrtime: () => BigInt(world.now) * 1000n,
    block: (millis, done) => turns.block(Math.ceil(millis * 1000), done),
    counters: () => turns.counters,
    phase: (phase, onPass) => turns.add(phase, onPass),
    poll: (fd) => poll(process, fd)
  }
}
