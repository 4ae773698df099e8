import { setImmediate } from "node:timers"
import { Failure } from "@effect-uv/core/driver/failure"
import type { Counters, LoopDriver } from "@effect-uv/core/driver/loop"
import { phase } from "./loop-phases.ts"
import { poll } from "./loop-poll.ts"
import { timer } from "./timer.ts"

const resolved = Promise.resolve()

/** Gathers tasks, to run them all from one callback of `schedule`. */
const batched = (schedule: (run: () => void) => unknown): ((task: () => void) => void) => {
  let tasks: Array<() => void> = []
  const run = (): void => {
    const batch = tasks
    tasks = []
    for (const task of batch) task()
  }
  return (task) => void (tasks.push(task) === 1 && schedule(run))
}

/** The size of libuv's thread pool, worked out as libuv does. */
const poolSize = (setting = "4"): number => {
  const size = parseInt(setting, 10) || 1
  return size < 0 ? 1024 : Math.min(size, 1024)
}

interface NodeTiming {
  readonly idleTime: number
  readonly uvMetricsInfo?: { readonly loopCount: number; readonly events: number; readonly eventsWaiting: number }
}

const counters = (): Counters | Failure => {
  const { idleTime, uvMetricsInfo } = (performance as unknown as { nodeTiming: NodeTiming }).nodeTiming
  if (uvMetricsInfo === undefined) return new Failure("ENOTSUP", "it needs Node 20.18, 22.8 or later")
  const { events, eventsWaiting, loopCount } = uvMetricsInfo
  return { iterations: loopCount, events, eventsWaiting, idleMillis: idleTime }
}

export const loop: LoopDriver = {
  timers: timer,
  // Not read on import: libuv reads it at the first request, so a CommonJS program may set it in its first lines.
  get threads() {
    return poolSize(process.env.UV_THREADPOOL_SIZE)
  },
  // Cheaper than `queueMicrotask`, which makes an async resource for each task.
  defer: batched((run) => resolved.then(run)),
  afterPoll: batched(setImmediate),
  hrtime: () => process.hrtime.bigint(),
  block: (millis, done) => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, millis)
    done()
  },
  counters,
  phase,
  poll
}
