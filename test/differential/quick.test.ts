import { Sim } from "@effect-uv/test-kit"
import { describe, expect, it } from "#test/vitest"
import * as Effect from "#effect/Effect"
import { compare, families } from "./compare.ts"

describe("the kernel's outcome is one that the simulator gives", () => {
  it.live.each(Object.keys(families))("%s", (name) =>
    Effect.gen(function* () {
      const codes = new Set()
      for (let seed = 1; seed <= 60; seed++) {
        const { difference, real } = yield* compare(families[name], seed)
        expect(difference, `sequence ${seed}`).toBeUndefined()
        for (const line of real) codes.add(/E[A-Z]+$|blocked$/.exec(line)?.[0])
      }
      expect(codes.size, "the sequences reach waits and errors").toBeGreaterThan(4)
    })
  )

  it.live("a difference is reported", () =>
    Effect.gen(function* () {
      const script = () => Effect.map(Effect.serviceOption(Sim.Sim), (sim) => ["same", sim._tag])
      expect((yield* compare(script, 1)).difference).toBe("  same\n! None, but simulated: Some")
    })
  )
})
