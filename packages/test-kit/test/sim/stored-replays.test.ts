import { readFileSync } from "node:fs"
import * as Sim from "@effect-uv/test-kit/Sim"
import { describe, expect, it } from "../../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import * as Result from "#effect/Result"
import { decodeReplay } from "../../src/internal/replay.ts"
import { chatter } from "./support.ts"

// Users keep such strings. Add to the file, and never change what it holds.
const stored = JSON.parse(readFileSync(new URL("./fixtures/replays-1.json", import.meta.url), "utf8"))

const plain = (value) =>
  JSON.parse(
    JSON.stringify(value, (_, each) => (each instanceof Map ? [...each] : each === Infinity ? "Infinity" : each))
  )

describe.each(stored)("a replay string of format 1, $name", ({ digest, plan, replay }) => {
  it("opens whole, with the settings that its stock profile had", () => {
    expect(plain(Result.getOrThrow(decodeReplay(replay)).plan)).toMatchObject(plan)
  })

  it.effect("repeats its run", () =>
    Effect.map(Sim.run(chatter, { replay, quiet: true }), (run) => expect(run.digest).toBe(digest))
  )
})
