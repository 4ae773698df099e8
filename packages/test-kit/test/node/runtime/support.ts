import * as AsyncSim from "@effect-uv/test-kit/AsyncSim"
import { setTimeout } from "node:timers/promises"

export const sleep = setTimeout

/** What the scenario returns, from one quiet run. */
export const simulate = async (scenario: AsyncSim.Scenario<unknown>, options: AsyncSim.RunOptions = {}) =>
  (await AsyncSim.run(scenario, { quiet: true, ...options })).value

/** What a promise rejects with. */
export const rejection = (promise: Promise<unknown>) =>
  promise.then(
    (value) => Promise.reject(new Error(`It resolved with ${JSON.stringify(value)}`)),
    (error) => error
  )

/** How the scenario fails. */
export const failure = (scenario: AsyncSim.Scenario<unknown>, options: AsyncSim.RunOptions = {}) =>
  rejection(simulate(scenario, options))

/** The virtual milliseconds that `work` takes. */
export const timed = async (work: () => unknown) => {
  const start = Date.now()
  await work()
  return Date.now() - start
}
