import type { TimerDriver } from "@effect-uv/core/driver/timer"
import type { Process } from "../world/process.ts"

const ignore = (): void => {}

export const makeTimer = (process: Process): TimerDriver => ({
  now: () => process.world.now / 1000,
  set: (delay, fire) => ({
    cancel: process.after(Math.round(delay * 1000), () => {
      process.world.trace.note(process.host, "timer", () => `${delay} ms are up`)
      process.ioPoint("timer")
      fire()
    }),
    setRef: ignore
  })
})
