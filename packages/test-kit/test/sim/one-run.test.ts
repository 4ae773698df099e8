import { execFile } from "node:child_process"
import { fileURLToPath } from "node:url"
import { promisify } from "node:util"
import * as Effect from "#effect/Effect"
import { expect, it } from "vitest"
import { runsOf, SEEDS } from "./busy-program.ts"

it("one seed gives one run: in any order, beside other runs, and in a fresh process", async () => {
  const script = fileURLToPath(new URL("busy-program.ts", import.meta.url))
  const fresh = promisify(execFile)(process.execPath, [
    "--conditions=effect-uv-source",
    "--import=tsx",
    script,
    "print"
  ])
  const run = (seeds) => Effect.runPromise(runsOf(seeds))

  const first = await run(SEEDS)
  expect(new Set(first.map(({ digest }) => digest)).size).toBe(SEEDS.length)
  expect(first.map(({ notes }) => notes.length)).toEqual(SEEDS.map(() => 11))
  expect((await run([...SEEDS].reverse())).reverse()).toEqual(first)
  expect((await Promise.all(SEEDS.map((seed) => run([seed])))).flat()).toEqual(first)
  expect(JSON.parse((await fresh).stdout)).toEqual(first)
})
