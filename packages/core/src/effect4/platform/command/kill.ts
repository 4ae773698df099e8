/** A handle's `kill`. Its waits use the loop's timers, as platform-node's do, so a `TestClock` does not hold them up. */
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import type { KillOptions } from "effect/process/ChildProcess"
import { firstOf } from "../../../driver/race.ts"
import type { TimerDriver } from "../../../driver/timer.ts"
import type * as Process from "../../../Process.ts"
import type * as Signal from "../../../Signal.ts"
import type { UvError } from "../../../UvError.ts"
import * as Fibers from "../../fibers.ts"

/** Milliseconds that the rest of the group has once the child has exited, or after SIGKILL. */
const GRACE = 1_000
/** Nothing announces the end of a group, so it is looked at. */
const POLL = 10

export const kill = Effect.fnUntraced(function* (
  child: Process.Child<Process.AnyStreams>,
  timers: TimerDriver,
  { forceKillAfter, killSignal }: KillOptions = {}
): Effect.fn.Return<void, UvError> {
  const pause = (millis: number): Effect.Effect<void> =>
    Fibers.wait((resume) => {
      const alarm = timers.set(millis, () => resume(Effect.void))
      return Effect.sync(() => alarm.cancel())
    })
  const gone = Effect.gen(function* () {
    yield* child.exit
    while (yield* Effect.isSuccess(child.kill(0))) yield* pause(POLL)
    return true
  })
  const isGoneWithin = (millis: number) =>
    millis === Infinity ? gone : firstOf([gone, Effect.as(pause(millis), false)])

  yield* child.kill(killSignal as Signal.Input | undefined)
  if (forceKillAfter !== undefined) {
    if (yield* isGoneWithin(Math.max(0, Duration.toMillis(forceKillAfter)))) return
    yield* Effect.catchTag(child.kill("SIGKILL"), "ESRCH", () => Effect.void)
  }
  yield* child.exit
  yield* isGoneWithin(GRACE)
})
