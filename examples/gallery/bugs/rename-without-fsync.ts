/** The disk may save a rename before the contents of the renamed file. */
import * as Fs from "@effect-uv/core/Fs"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import type { Bug, Program } from "../bug.ts"
import { check, persistently, text } from "../support.ts"

const PATH = "/tmp/settings.json"

const scenario = (save: (contents: string) => Effect.Effect<void, Error, Fs.Fs>): Program =>
  Effect.gen(function* () {
    const editor = Effect.gen(function* () {
      const found = yield* Fs.readFile(PATH).pipe(
        Effect.map(text),
        Effect.catchTag("ENOENT", () => Effect.succeed('{"version":0}'))
      )
      yield* check(/^{"version":\d}$/.test(found), `the settings are now ${JSON.stringify(found)}`)
      for (const version of [1, 2, 3]) yield* save(JSON.stringify({ version }))
    })
    yield* (yield* Sim.host("laptop", persistently(editor))).exit
  })

export const bug: Bug = {
  faults: Faults.chaos,
  symptom: /the settings are now/,
  buggy: scenario((contents) => Effect.andThen(Fs.writeFile(`${PATH}.new`, contents), Fs.rename(`${PATH}.new`, PATH))),
  fixed: scenario((contents) => Fs.replaceFile(PATH, contents))
}
