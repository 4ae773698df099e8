import * as Timer from "@effect-uv/core/Timer"
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as Effect from "#effect/Effect"
import * as Clock from "effect/Clock"
import { expect, it } from "vitest"

it("a deadline runs on its caller's Clock, whatever Clock its effect provides to itself", async () => {
  const sleeps = []
  const stopped = Effect.clockWith((clock) => {
    const never = Object.assign(Object.create(clock), { sleep: (duration) => (sleeps.push(duration), Effect.never) })
    return Effect.provideService(Effect.never, Clock.Clock, never)
  })
  const late = Effect.timeout(Effect.flip(Timer.deadline(stopped, 1)), "10 seconds")
  expect((await Effect.runPromise(Effect.provide(late, NodeUv.layer)))._tag).toBe("ETIMEDOUT")
  expect(sleeps).toEqual([])
})
