import { Conformance, Sim } from "@effect-uv/test-kit"
import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"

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
