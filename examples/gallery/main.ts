/** `pnpm example examples/gallery/main.ts [name]`: finds every bug, or prints the whole report of one. */
import * as Sim from "@effect-uv/test-kit/Sim"
import { log } from "effect/Console"
import * as Effect from "#effect/Effect"
import { bugs } from "./bugs.ts"

const [wanted] = process.argv.slice(2)
if (wanted !== undefined && !bugs.has(wanted)) {
  console.error(`No bug is named ${wanted}. There are:\n${[...bugs.keys()].join("\n")}`)
  process.exit(2)
}

for (const [name, { buggy, faults }] of bugs) {
  if (wanted !== undefined && name !== wanted) continue
  await Effect.flip(Sim.explore(buggy, { runs: 1000, faults, checkLeaks: true })).pipe(
    Effect.flatMap(({ report }) => log(wanted === undefined ? `${name.padEnd(28)}${report.split("\n")[0]}` : report)),
    Effect.runPromise
  )
}
