import type { Alarm, TimerDriver } from "../../driver/timer.ts"
import { BadArgument, millis } from "../arguments.ts"

const DEFAULT_INTERVAL = 1000

/** Throws a `BadArgument`. */
export const interval = (value: unknown): number => {
  const checked = millis("interval", value ?? DEFAULT_INTERVAL)
  if (checked >= 1) return checked
  throw new BadArgument("interval", "a millisecond or more", value)
}

/** Looks at once, then at each interval. Looks never overlap: one that is overdue follows the last at once. */
export class Ticker {
  private readonly timers: TimerDriver
  private readonly interval: number
  private readonly look: (done: () => void) => void
  private alarm: Alarm | undefined = undefined
  private state: "idle" | "looking" | "overdue" = "idle"

  constructor(timers: TimerDriver, interval: number, look: (done: () => void) => void) {
    this.timers = timers
    this.interval = interval
    this.look = look
  }

  readonly start = (): void => {
    this.alarm = this.timers.set(this.interval, this.start)
    this.alarm.setRef(false)
    if (this.state === "idle") this.begin()
    else this.state = "overdue"
  }

  close(): void {
    this.alarm?.cancel()
  }

  private begin(): void {
    this.state = "looking"
    this.look(() => (this.state === "overdue" ? this.begin() : (this.state = "idle")))
  }
}
