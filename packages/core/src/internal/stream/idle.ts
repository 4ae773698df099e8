import * as Effect from "#effect/Effect"
import type { Alarm, TimerDriver } from "../../driver/timer.ts"
import type { ErrorOf } from "../call.ts"
import { timersOf } from "../clock.ts"
import type { HandleBase } from "../handle.ts"
import { until } from "../wait-queue.ts"
import * as calls from "./calls.ts"

/** One fiber's wait for silence. Traffic only notes the time; the alarm is moved when it fires too early. */
export class IdleWatch {
  isIdle = false
  private readonly timers: TimerDriver
  private alarm: Alarm
  /** The time of the last traffic since the alarm was set. */
  private touched: number | undefined = undefined

  constructor(timers: TimerDriver, duration: number, onIdle: () => void) {
    const fire = (): void => {
      const left = this.touched === undefined ? 0 : this.touched + duration - timers.now()
      this.touched = undefined
      if (left > 0) this.alarm = timers.set(left, fire)
      else {
        this.isIdle = true
        onIdle()
      }
    }
    this.timers = timers
    this.alarm = timers.set(duration, fire)
  }

  touch(): void {
    this.touched = this.timers.now()
  }

  stop(): void {
    this.alarm.cancel()
  }
}

interface Watched extends HandleBase {
  idleWatches: ReadonlyArray<IdleWatch>
}

export const whenIdle = (stream: Watched, duration: number): Effect.Effect<void, ErrorOf<typeof calls.idle>> =>
  Effect.uninterruptibleMask((restore) =>
    Effect.withFiber<void, ErrorOf<typeof calls.idle>>((fiber) => {
      const queue = stream.makeQueue(calls.idle)
      const watch = new IdleWatch(timersOf(fiber, stream.origin.loop), duration, () => queue.signal())
      stream.idleWatches = [...stream.idleWatches, watch]
      const stop = Effect.sync(() => {
        watch.stop()
        stream.idleWatches = stream.idleWatches.filter((other) => other !== watch)
        stream.removeQueue(queue)
      })
      return Effect.ensuring(restore(queue.run(until(() => watch.isIdle))), stop)
    })
  )
