/** `pnpm bench [id…] [--rounds 5] [--seconds 2] [--scale 1] [--only contender] [--node 24] [--growth] [--write section]` */
import { readdirSync, writeFileSync } from "node:fs"
import { parseArgs } from "node:util"
import { pathOf, writeSection } from "../scripts/page.ts"
import { nodeVersion } from "../scripts/registry.ts"
import { chart } from "./harness/chart.ts"
import { withEffect3 } from "./harness/effect3.ts"
import { describeGrowth, grow, type Growth } from "./harness/growth.ts"
import { measure, type Measurement, type Settings } from "./harness/measure.ts"
import { growthTable, resultsTable } from "./harness/page.ts"
import { describe } from "./harness/text.ts"
import type { Workload } from "./workload.ts"

const { positionals: ids, values } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: "string", default: "5" },
    seconds: { type: "string", default: "2" },
    scale: { type: "string", default: "1" },
    only: { type: "string", multiple: true, default: [] },
    node: { type: "string" },
    growth: { type: "boolean", default: false },
    write: { type: "string" }
  }
})

const positive = (name: "rounds" | "seconds" | "scale"): number => {
  if (Number(values[name]) > 0) return Number(values[name])
  throw new Error(`--${name} must be a positive number, got ${values[name]}`)
}

const settings: Settings = {
  rounds: positive("rounds"),
  seconds: positive("seconds"),
  scale: positive("scale"),
  only: values.only,
  node: values.node === undefined ? undefined : nodeVersion(values.node)
}

const folder = new URL("./workloads/", import.meta.url)
const all: Array<readonly [string, Workload]> = []
for (const name of readdirSync(folder)
  .filter((name) => name.endsWith(".ts"))
  .sort()) {
  const file = new URL(name, folder).href
  const { workloads } = (await import(file)) as { workloads: ReadonlyArray<Workload> }
  all.push(...workloads.map((workload) => [file, withEffect3(workload)] as const))
}

const known = all.map(([, { id }]) => id)
const unknown = ids.find((id) => !known.includes(id))
if (unknown !== undefined) throw new Error(`No workload is named ${unknown}. There are: ${known.join(", ")}`)

const measurements: Array<Measurement> = []
const growths: Array<Growth> = []
for (const [file, workload] of ids.length === 0 ? all : ids.map((id) => all[known.indexOf(id)]!)) {
  const reason = workload.skip?.()
  if (reason !== undefined) {
    console.log(`${workload.title}\n  skipped: ${reason}`)
  } else if (values.growth) {
    const growth = await grow(file, workload, settings)
    if (growth === undefined) continue
    growths.push(growth)
    console.log(`${workload.title}\n  ${describeGrowth(growth).join("   ")}`)
  } else {
    measurements.push(await measure(file, workload, settings))
    console.log(describe(measurements.at(-1)!))
  }
}

if (values.write !== undefined) {
  await writeSection("performance.md", values.write, values.growth ? growthTable(growths) : resultsTable(measurements))
  if (values.write === "results") writeFileSync(pathOf("performance.svg"), chart(measurements))
}
