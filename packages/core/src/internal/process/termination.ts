/** Ends a child that has outlived its scope: asks, then kills, and waits until it is gone. */
import { isFailure } from "../../driver/failure.ts"
import type { ChildDriver } from "../../driver/process.ts"
import type { Alarm, TimerDriver } from "../../driver/timer.ts"
import type { SignalName } from "../signals.ts"
import type { Ending } from "./options.ts"

/** Milliseconds to wait after SIGKILL, for a process that is stuck in the kernel or that we may not signal. */
const PATIENCE = 5_000
/** Nothing announces the end of a group, so it is looked at: soon at first, then at this interval. */
const LONGEST_POLL = 100

export class Termination {
  private readonly driver: ChildDriver
  private readonly timers: TimerDriver
  private readonly ending: Ending
  private readonly done: (isGone: boolean) => void
  private hasExited: boolean
  private deadline: Alarm | undefined = undefined
  private poll: Alarm | undefined = undefined

  constructor(
    driver: ChildDriver,
    timers: TimerDriver,
    ending: Ending,
    hasExited: boolean,
    done: (isGone: boolean) => void
  ) {
    this.driver = driver
    this.timers = timers
    this.ending = ending
    this.hasExited = hasExited
    this.done = done
  }

  start(): void {
    if (this.isGone) return this.done(true)
    this.send(this.ending.killSignal)
    this.deadline = this.timers.set(this.ending.killAfter, () => {
      this.send("SIGKILL")
      this.deadline = this.timers.set(PATIENCE, () => this.finish(this.isGone))
    })
    if (this.hasExited) this.look(1)
  }

  onExit(): void {
    this.hasExited = true
    this.look(1)
  }

  private get isGone(): boolean {
    return this.hasExited && !(this.ending.group && this.driver.isGroupAlive())
  }

  private send(signal: SignalName): void {
    const isSent = this.ending.group && !isFailure(this.driver.killGroup(signal))
    if (!isSent && !this.hasExited) this.driver.kill(signal)
  }

  private look(delay: number): void {
    if (this.isGone) return this.finish(true)
    this.poll = this.timers.set(delay, () => this.look(Math.min(2 * delay, LONGEST_POLL)))
  }

  private finish(isGone: boolean): void {
    this.deadline?.cancel()
    this.poll?.cancel()
    this.done(isGone)
  }
}
