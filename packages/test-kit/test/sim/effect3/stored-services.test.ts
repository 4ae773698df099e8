import { readFileSync } from "node:fs"
import * as Sim from "@effect-uv/test-kit/Sim"
import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { programs } from "./stored-programs.ts"

// Version 0.1.0 made these strings, and users keep such strings. Add to the file, and never change what it holds.
const stored = JSON.parse(readFileSync(new URL("./fixtures/replays-1-services.json", import.meta.url), "utf8"))

it("each stored program has a replay string", () => {
  expect([...new Set(stored.map(({ program }) => program))]).toEqual(Object.keys(programs))
})

it.effect.each(stored)(
  "a replay string of format 1 repeats its run: $program, $faults",
  ({ digest, program, replay }) =>
    Effect.map(Sim.run(programs[program], { replay, quiet: true }), (run) => expect(run.digest).toBe(digest))
)
