/**
 * Moves an outer TestClock. Effect 4's waits for a yield or two before it jumps, and not until every fiber waits. So it
 * is moved from one timer of the world to the next, each time that the world is idle.
 */
import * as Fibers from "@effect-uv/core/major/fibers"
import type * as Clock from "effect/Clock"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import type * as TestClock from "effect/testing/TestClock"
import type { World } from "../world/world.ts"

export const movesOf = (world: World, outer: Clock.Clock): object => {
  if (!("adjust" in outer)) return outer
  const clock = outer as TestClock.TestClock
  const idle = Fibers.wait<void>((resume) => void world.whenIdle.push(() => resume(Effect.void)))
  const advance = (millis: number): Effect.Effect<void> =>
    Effect.flatMap(idle, () => {
      const step = (world.agenda.nextTime - world.outerNow) / 1000
      return step < millis
        ? Effect.flatMap(clock.adjust(step), () => advance(millis - step))
        : Effect.andThen(clock.adjust(millis), idle)
    })
  return {
    adjust: (duration: Duration.Input) => advance(Duration.toMillis(duration)),
    setTime: (time: number) =>
      Effect.suspend(() => {
        const millis = time - clock.currentTimeMillisUnsafe()
        return Effect.andThen(millis > 0 ? advance(millis) : Effect.void, clock.setTime(time))
      })
  }
}
