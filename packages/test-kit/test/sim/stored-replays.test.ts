import { readFileSync } from "node:fs"
import { EFFECT_MAJOR } from "@effect-uv/core/major/version"
import * as Sim from "@effect-uv/test-kit/Sim"
import { describe, expect, it } from "../../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import * as Result from "#effect/Result"
import { decodeReplay } from "../../src/internal/replay.ts"
import { chatter } from "./support.ts"

// Users keep such strings. Add to the file, and never change what it holds.
const stored = [1, 2].flatMap((format) =>
  JSON.parse(readFileSync(new URL(`./fixtures/replays-${format}.json`, import.meta.url), "utf8")).map((each) => ({
    format,
    effect: 3,
    ...each
  }))
)

const plain = (value) =>
  JSON.parse(
    JSON.stringify(value, (_, each) => (each instanceof Map ? [...each] : each === Infinity ? "Infinity" : each))
  )

describe.each(stored)("a replay string of format $format, $name", ({ digest, effect, plan, replay }) => {
  it("opens whole, with the settings that its stock profile had", () => {
    expect(plain(Result.getOrThrow(decodeReplay(replay)).plan)).toMatchObject(plan)
  })

  const run = Sim.run(chatter, { replay, quiet: true })
  if (effect === EFFECT_MAJOR) {
    it.effect("repeats its run", () =>
      Effect.map(run, (run) => expect([run.digest, run.replay]).toEqual([digest, replay]))
    )
  } else {
    it.effect("says that another Effect made it", () =>
      Effect.map(Effect.flip(run), (error) => {
        expect(error).toMatchObject({ _tag: "ReplayError", reason: "Version" })
        expect(error.message).toContain(`made on Effect ${effect}, and this is Effect ${EFFECT_MAJOR}`)
      })
    )
  }
})
