import { NodeUv } from "@effect-uv/node"
import { Conformance } from "@effect-uv/test-kit"
import { describe, it } from "vitest"
import * as Effect from "#effect/Effect"

describe("conformance on Node", () => {
  for (const { name, run } of Conformance.cases) {
    it(name, async ({ signal, skip }) => {
      const outcome = await Effect.runPromise(Effect.provide(run, NodeUv.layer), { signal })
      if (outcome._tag === "Skipped") skip(outcome.reason)
    })
  }
})
