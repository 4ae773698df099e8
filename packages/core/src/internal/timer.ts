import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Option from "#effect/Option"
import type * as Stream from "#effect/Stream"
import * as Streams from "#major/streams"
import { Failure } from "../driver/failure.ts"
import type { HandleDriver } from "../driver/handle.ts"
import type { Alarm, TimerDriver } from "../driver/timer.ts"
import type { NextError, StartError, StartOptions, Timer } from "../Timer.ts"
import * as Args from "./arguments.ts"
import { Call } from "./call.ts"
import { HandleBase, type Origin } from "./handle.ts"
import type { WaitQueue } from "./wait-queue.ts"

export const startCall = new Call("timer_start", ["EINVAL"])
const againCall = new Call("timer_again", ["EINVAL"])
const repeatCall = new Call("timer_set_repeat", ["EINVAL"])
export const nextCall = new Call("timer_next", ["EBADF", "ECANCELED"])

const CLOSED = new Failure("EINVAL", "the timer is closed")

/** A tick up to this late is only the clock's grain, and must not add up to a drift. */
const GRAIN = 2

export interface Times {
  readonly timeout: number
  readonly repeat: number
}

/** Throws a `BadArgument`. */
export const times = (options: StartOptions): Times => ({
  timeout: Args.millis("timeout", Args.record("options", options).timeout),
  repeat: Args.millis("repeat", options.repeat ?? 0)
})

export class TimerHandle extends HandleBase implements Timer {
  protected readonly driver: HandleDriver
  private readonly timers: TimerDriver
  private waiters: WaitQueue<NextError> | undefined = undefined
  private alarm: Alarm | undefined = undefined
  /** The start and the length of the running interval. Their sum would lose precision for a huge timeout. */
  private since = 0
  private delay = 0
  private period = 0
  private wasStarted = false
  private tickCount = 0
  /** Whether a tick came that no fiber has taken. Several of those count as one, as in libuv. */
  private isPending = false

  constructor(origin: Origin, timers: TimerDriver) {
    super("timer", origin)
    this.timers = timers
    this.driver = {
      setRef: (on) => this.alarm?.setRef(on),
      close: (done) => {
        this.disarm()
        done()
      }
    }
  }

  get label(): string {
    if (this.alarm === undefined) return "stopped"
    const show = (millis: number): string => Duration.format(Duration.millis(millis))
    return this.period > 0 ? `every ${show(this.period)}` : `once, after ${show(this.delay)}`
  }

  unsafeStart({ repeat, timeout }: Times): void {
    this.disarm()
    this.wasStarted = true
    this.period = repeat
    this.arm(timeout, 0)
  }

  start(options: StartOptions): Effect.Effect<void, StartError> {
    return this.change(startCall, () => this.unsafeStart(times(options)))
  }

  get stop(): Effect.Effect<void> {
    return Effect.sync(() => this.disarm())
  }

  get again(): Effect.Effect<void, StartError> {
    return this.change(againCall, () => {
      if (!this.wasStarted) return new Failure("EINVAL", "the timer was never started")
      return this.period > 0 ? this.unsafeStart({ timeout: this.period, repeat: this.period }) : undefined
    })
  }

  setRepeat(repeat: Duration.Input): Effect.Effect<void, StartError> {
    return this.change(repeatCall, () => {
      this.period = Args.millis("repeat", repeat)
    })
  }

  get repeat(): Effect.Effect<Duration.Duration> {
    return Effect.sync(() => Duration.millis(this.period))
  }

  get dueIn(): Effect.Effect<Duration.Duration> {
    return Effect.sync(() =>
      this.alarm === undefined
        ? Duration.zero
        : Duration.millis(Math.max(0, this.delay - Math.floor(this.timers.now() - this.since)))
    )
  }

  get next(): Effect.Effect<void, NextError> {
    return Effect.suspend(() => {
      const seen = this.tickCount
      this.waiters ??= this.makeQueue(nextCall)
      return this.waiters.run({
        poll: () => this.isPending || this.tickCount > seen,
        take: () => {
          this.isPending = false
        }
      })
    })
  }

  get ticks(): Stream.Stream<void> {
    return Streams.repeat(Effect.mapError(this.next, () => Option.none()))
  }

  protected get active(): boolean {
    return this.alarm !== undefined
  }

  /** libuv answers EINVAL, not EBADF, to starting a timer that is closed. */
  private change(call: Call<"EINVAL">, body: () => Failure | void): Effect.Effect<void, StartError> {
    return Effect.flatten(call.check(() => call.from(this.closing ? CLOSED : body())))
  }

  private arm(delay: number, late: number): void {
    this.since = this.timers.now() - late
    this.delay = delay
    this.alarm = this.timers.set(Math.max(0, delay - late), () => this.fire())
    if (!this.referenced) this.alarm.setRef(false)
  }

  private disarm(): void {
    this.alarm?.cancel()
    this.alarm = undefined
    this.isPending = false
  }

  private fire(): void {
    this.alarm = undefined
    // Armed before any fiber runs, so that the work a tick starts does not delay the next one.
    if (this.period > 0) {
      const late = this.timers.now() - this.since - this.delay
      this.arm(this.period, late > 0 && late <= GRAIN && late < this.period ? late : 0)
    }
    this.tickCount++
    this.isPending = true
    this.waiters?.signal()
  }
}
