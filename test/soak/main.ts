/** `pnpm soak [word…] [--seed 1] [--quick]`: the runs whose "table: name" contains one of the words, or all. */
import { parseArgs } from "node:util"
import { batches, launch } from "./launch.ts"
import { tables } from "./tables.ts"

const { positionals: words, values } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: "string", default: "1" }, quick: { type: "boolean", default: false } }
})
const seed = Number(values.seed)
const chosen = Object.entries(tables).map(([table, runs]) => ({
  table,
  runs: runs.filter(({ name }) => words.length === 0 || words.some((word) => `${table}: ${name}`.includes(word)))
}))
if (!Number.isInteger(seed) || chosen.every(({ runs }) => runs.length === 0)) {
  console.error(
    `Give a whole number as the seed, and a part of a run's name or one of: ${Object.keys(tables).join(", ")}`
  )
  process.exit(2)
}

const options = values.quick
  ? ({ size: "quick", maxSeconds: 60 } as const)
  : ({ size: "full", maxSeconds: 1800 } as const)
for (const { runs, table } of chosen) {
  for (const batch of values.quick ? batches(runs) : runs.map((run) => [run])) {
    if (batch[0]!.needsRoot && process.getuid!() !== 0) {
      console.log(`skip  ${table}: ${batch[0]!.name} (needs root)`)
      continue
    }
    for (const { figures, name, problems, seconds } of await launch(table, batch, { ...options, seed })) {
      const facts = Object.entries(figures).map(([key, value]) => `${key} ${value.toLocaleString("en")}`)
      console.log(
        `${problems.length === 0 ? "ok  " : "FAIL"}  ${table}: ${name} (${[...facts, `${seconds.toFixed(1)} s`].join("; ")})`
      )
      for (const problem of problems) console.log(problem.replace(/^/gm, "        "))
      if (problems.length > 0) process.exitCode = 1
    }
  }
}
