import * as NodeUv from "@effect-uv/node/NodeUv"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Leaks from "@effect-uv/test-kit/Leaks"
import * as Sim from "@effect-uv/test-kit/Sim"
import { describe, expect, it } from "#test/vitest"
import * as Effect from "#effect/Effect"
import { expectRecovery } from "./expect.ts"
import { real } from "./real.ts"
import { simulated } from "./simulated.ts"

describe("a crashed runner's carts answer from another", { timeout: 180_000 }, () => {
  it.live("on simulated hosts, with one digest for each seed", () =>
    Effect.gen(function* () {
      for (const seed of [1, 2, 3]) {
        const run = Sim.run(simulated, { seed, faults: Faults.lan, quiet: true, trace: false })
        const first = yield* run
        expectRecovery(yield* first.exit)
        expect(first.leaks).toEqual([])
        expect((yield* run).digest).toBe(first.digest)
      }
    })
  )

  it.live("in processes that share an SQLite file", () =>
    Effect.provide(Effect.map(Leaks.check(real()), expectRecovery), NodeUv.layer)
  )
})
