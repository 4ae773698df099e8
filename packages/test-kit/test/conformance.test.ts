import { Conformance, Sim } from "@effect-uv/test-kit"
import { describe, expect, it } from "../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"

const seeds = Number(process.env.CONFORMANCE_SEEDS ?? 3)

describe("conformance on the simulator", () => {
  for (const { name, run } of Conformance.cases) {
    it.effect(name, () =>
      Effect.gen(function* () {
        for (let seed = 1; seed <= seeds; seed++) {
          const { exit, leaks } = yield* Sim.run(Effect.withSpan(run, `seed ${seed}`), { seed, trace: false })
          expect(yield* exit).toEqual({ _tag: "Passed" })
          expect(leaks).toEqual([])
        }
      })
    )
  }
})
