/** `pnpm bench [id…] [--rounds 5] [--seconds 1] [--scale 1] [--only contender] [--node path]` */
import { readdirSync } from "node:fs"
import { parseArgs } from "node:util"
import { measure, type Settings } from "./harness/measure.ts"
import { describe } from "./harness/text.ts"
import type { Workload } from "./workload.ts"

const { positionals: ids, values } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: "string", default: "5" },
    seconds: { type: "string", default: "1" },
    scale: { type: "string", default: "1" },
    only: { type: "string", multiple: true, default: [] },
    node: { type: "string" }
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
  node: values.node
}

const folder = new URL("./workloads/", import.meta.url)
const all: Array<readonly [string, Workload]> = []
for (const name of readdirSync(folder)
  .filter((name) => name.endsWith(".ts"))
  .sort()) {
  const file = new URL(name, folder).href
  const { workloads } = (await import(file)) as { workloads: ReadonlyArray<Workload> }
  all.push(...workloads.map((workload) => [file, workload] as const))
}

const known = all.map(([, { id }]) => id)
const unknown = ids.find((id) => !known.includes(id))
if (unknown !== undefined) throw new Error(`No workload is named ${unknown}. There are: ${known.join(", ")}`)

for (const [file, workload] of all.filter(([, { id }]) => ids.length === 0 || ids.includes(id))) {
  const reason = workload.skip?.()
  console.log(
    reason === undefined ? describe(await measure(file, workload, settings)) : `${workload.title}\n  skipped: ${reason}`
  )
}
