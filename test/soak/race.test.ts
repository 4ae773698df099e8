import { firstOf } from "@effect-uv/core/driver/race"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import { expect, it } from "vitest"
import { interruptAtStep } from "./interrupt.ts"

it("a race that is interrupted at any step ends, and leaves no runner behind", async () => {
  let running = 0
  const runner = (work) =>
    Effect.acquireUseRelease(
      Effect.sync(() => running++),
      () => work,
      () => Effect.sync(() => running--)
    )
  const race = firstOf([runner(Effect.never), runner(Effect.as(Effect.yieldNow, "won"))])
  const { exit, steps } = await Effect.runPromise(interruptAtStep(race, Infinity, 0))
  expect([exit, running]).toEqual([Exit.succeed("won"), 0])
  for (let at = 1; at <= steps; at++) {
    await Effect.runPromise(interruptAtStep(race, at, 0))
    expect(running, `after step ${at}`).toBe(0)
  }
})
