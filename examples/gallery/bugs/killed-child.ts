/** A child that a signal kills has no exit code, and `null` is no more true than 0. */
import * as Process from "@effect-uv/core/Process"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import type { Bug, Program } from "../bug.ts"
import { check, persistently, text } from "../support.ts"

const scenario = (hasFailed: (code: number | null) => boolean): Program =>
  Effect.gen(function* () {
    yield* Sim.program("dump", ({ stdout }) =>
      Effect.forEach(["users,", "orders,", "end"], (table) => Effect.delay(stdout.write(table), "1 second"))
    )
    const backUp = Effect.gen(function* () {
      const { code, stdout } = yield* Process.run("dump")
      if (hasFailed(code)) return yield* Effect.fail("try again")
      return yield* check(text(stdout).endsWith("end"), `the backup is only ${JSON.stringify(text(stdout))}`)
    })
    yield* (yield* Sim.host("db", persistently(backUp))).exit
  })

export const bug: Bug = {
  faults: Faults.chaos,
  symptom: /the backup is only/,
  buggy: scenario((code) => Boolean(code)),
  fixed: scenario((code) => code !== 0)
}
