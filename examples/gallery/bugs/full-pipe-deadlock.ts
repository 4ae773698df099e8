/** A child whose output nobody reads stops once the pipe is full, and so never exits. */
import * as Process from "@effect-uv/core/Process"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import * as Random from "effect/Random"
import type { Bug, Program } from "../bug.ts"
import { check } from "../support.ts"

const scenario = (capture: (file: string) => Effect.Effect<Uint8Array, Error, Effect.Services<Program>>): Program =>
  Effect.gen(function* () {
    // Most builds say little, and a few a lot.
    const size = Math.floor(2 ** (19 * (yield* Random.next)))
    yield* Sim.program("make", { stdout: new Uint8Array(size) })
    yield* check((yield* capture("make")).length === size, "some output is lost")
  })

export const bug: Bug = {
  faults: Faults.none,
  symptom: /Deadlock.*exit/s,
  buggy: scenario((file) =>
    Effect.flatMap(Process.spawn(file), (child) => Effect.andThen(child.exit, child.stdout.readAll()))
  ),
  fixed: scenario((file) => Effect.map(Process.run(file), ({ stdout }) => stdout))
}
