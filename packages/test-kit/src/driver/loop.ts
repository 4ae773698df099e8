import type { LoopDriver } from "@effect-uv/core/driver/loop"
import type { TimerDriver } from "@effect-uv/core/driver/timer"
import * as Cause from "effect/Cause"
import type * as Clock from "effect/Clock"
import type { Process } from "../world/process.ts"

export const makeLoop = (process: Process, timers: TimerDriver, clock: Clock.Clock): LoopDriver => ({
  timers,
  clock,
  threads: 4,
  defer: (task) => process.post(task),
  onDefect: (cause) => process.world.fail(Cause.stripFailures(cause))
})
