import type { LoopDriver } from "@effect-uv/core/driver/loop"
import { timer } from "./timer.ts"

const resolved = Promise.resolve()

/** The size of libuv's thread pool, worked out as libuv does. */
const poolSize = (setting = "4"): number => {
  const size = parseInt(setting, 10) || 1
  return size < 0 ? 1024 : Math.min(size, 1024)
}

export const loop: LoopDriver = {
  timers: timer,
  threads: poolSize(process.env.UV_THREADPOOL_SIZE),
  // Cheaper than `queueMicrotask`, which makes an async resource for each task.
  defer: (task) => void resolved.then(task)
}
