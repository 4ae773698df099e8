import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import { expect, it } from "#test/vitest"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { addThree } from "./simulated.ts"

const options = { runs: 20, seed: 1, faults: Faults.lan }

it.live("a retried POST adds a note twice, and the replay string repeats that", () =>
  Effect.gen(function* () {
    const program = addThree({ withIds: false })
    const { replay, report } = yield* Effect.flip(Sim.explore(program, options))
    expect(report).toMatch(/the server has .*(\w+), \1/)
    expect(Exit.isFailure((yield* Sim.run(program, { replay, quiet: true })).exit)).toBe(true)
  })
)

it.live("with ids it does not", () =>
  Effect.map(Sim.explore(addThree({ withIds: true }), options), ({ runs }) => expect(runs).toBe(20))
)
