import { clearTimeout, setTimeout } from "node:timers"
import type { Alarm, TimerDriver } from "@effect-uv/core/driver/timer"

/** Node fires a longer timeout after 1 ms. */
const LONGEST = 2 ** 31 - 1

class NodeAlarm implements Alarm {
  private readonly fire: () => void
  private timeout: NodeJS.Timeout

  constructor(delay: number, fire: () => void) {
    this.fire = fire
    // Node counts from the start of the current millisecond, so without one more it can fire early.
    this.timeout = this.wait(Math.ceil(delay) + 1)
  }

  cancel(): void {
    clearTimeout(this.timeout)
  }

  setRef(on: boolean): void {
    if (on) this.timeout.ref()
    else this.timeout.unref()
  }

  private wait(delay: number): NodeJS.Timeout {
    if (delay <= LONGEST) return setTimeout(this.fire, delay)
    return setTimeout(() => {
      const hasRef = this.timeout.hasRef()
      this.timeout = this.wait(delay - LONGEST + 1)
      this.setRef(hasRef)
    }, LONGEST)
  }
}

export const timer: TimerDriver = {
  now: () => performance.now(),
  set: (delay, fire) => new NodeAlarm(delay, fire)
}
