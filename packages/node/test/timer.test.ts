import { afterEach, beforeEach, expect, it, vi } from "vitest"
import { timer } from "../src/driver/timer.ts"

// The driver imports its timers from the module, and vitest fakes only the globals.
vi.mock("node:timers", () => ({
  setTimeout: (task, delay) => setTimeout(task, delay),
  clearTimeout: (timeout) => clearTimeout(timeout)
}))

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

it.each([2 ** 31 - 2, 2 ** 31 - 1, 2 ** 31, 2 ** 33 + 0.5])("an alarm after %d ms fires once, on time", (delay) => {
  const start = Date.now()
  const lateness: Array<number> = []
  timer.set(delay, () => lateness.push(Date.now() - start - delay))
  vi.runAllTimers()
  expect(lateness).toHaveLength(1)
  expect(lateness[0]).toBeGreaterThan(0)
  expect(lateness[0]).toBeLessThan(10)
})

it("a long alarm stays unreferenced, and can be cancelled, past its first leg", () => {
  const legs = vi.spyOn(globalThis, "setTimeout")
  const alarm = timer.set(2 ** 33, () => {})
  alarm.setRef(false)
  vi.advanceTimersByTime(2 ** 31)
  expect(legs.mock.results.map(({ value }) => value.hasRef())).toEqual([false, false])
  alarm.cancel()
  expect(vi.getTimerCount()).toBe(0)
})
