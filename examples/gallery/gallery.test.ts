import { Faults, Sim } from "@effect-uv/test-kit"
import * as sim from "@effect-uv/test-kit/Vitest"
import { describe, expect, it } from "#test/vitest"
import * as Effect from "#effect/Effect"
import { bugs } from "./bugs.ts"

describe.each([...bugs])("%s", (_, { buggy, faults, fixed, symptom }) => {
  const options = { runs: 1000, faults, checkLeaks: true, onProgress: () => Effect.void }

  it.live("is found with stock faults, and replays", () =>
    Effect.gen(function* () {
      expect([Faults.none, Faults.lan, Faults.chaos]).toContain(faults)
      const { replay, report } = yield* Effect.flip(Sim.explore(buggy, options))
      expect(report).toMatch(symptom)
      expect((yield* Effect.flip(Sim.explore(buggy, { ...options, replay }))).report).toMatch(symptom)
    })
  )

  sim.explore("is gone once fixed", fixed, options)
})
