import type { LoopDriver } from "@effect-uv/core/driver/loop"
import { timer } from "./timer.ts"

const resolved = Promise.resolve()

export const loop: LoopDriver = {
  timers: timer,
  // Cheaper than `queueMicrotask`, which makes an async resource for each task.
  defer: (task) => void resolved.then(task)
}
