import type { TimerDriver } from "@effect-uv/core/driver/timer"

interface Running {
  readonly delay: number
  readonly fire: () => void
  readonly timer: { cancel(): void }
}

/** One-shot timers by name. They wake no fiber unless they fire. */
export class Timers<Name> {
  private readonly driver: TimerDriver
  private readonly running = new Map<Name, Running>()
  private isStopped = false

  constructor(driver: TimerDriver) {
    this.driver = driver
  }

  has(name: Name): boolean {
    return this.running.has(name)
  }

  /** Replaces the timer of that name. With `Infinity` there is none. */
  set(name: Name, delay: number, fire: () => void): void {
    this.cancel(name)
    if (this.isStopped || delay === Infinity) return
    const timer = this.driver.set(delay, () => {
      this.running.delete(name)
      fire()
    })
    this.running.set(name, { delay, fire, timer })
  }

  /** Gives a running timer its whole delay again. */
  restart(name: Name): void {
    const running = this.running.get(name)
    if (running) this.set(name, running.delay, running.fire)
  }

  cancel(name: Name): void {
    this.running.get(name)?.timer.cancel()
    this.running.delete(name)
  }

  /** Cancels all, and any that are set later. */
  stop(): void {
    this.isStopped = true
    for (const name of this.running.keys()) this.cancel(name)
  }
}
