import * as AsyncSim from "@effect-uv/test-kit/AsyncSim"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import { expectTypeOf, it } from "vitest"

it("Sim.promise has the type of Effect.tryPromise", () => {
  expectTypeOf(Sim.promise).toEqualTypeOf(Effect.tryPromise)
})

it("a scenario's value keeps its type", async () => {
  expectTypeOf(
    (await AsyncSim.run(async (sim) => (await sim.host("a", () => {})).isUp())).value
  ).toEqualTypeOf<boolean>()
})
