/** `pnpm differential [family…] [--count 10000] [--from 1]` */
import { parseArgs } from "node:util"
import * as Effect from "#effect/Effect"
import { compare, families } from "./compare.ts"

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { count: { type: "string", default: "10000" }, from: { type: "string", default: "1" } }
})
const names = positionals.length > 0 ? positionals : Object.keys(families)
const [count, from] = [Number(values.count), Number(values.from)]
if (names.some((name) => !Object.hasOwn(families, name)) || !(count > 0) || !Number.isInteger(count + from)) {
  console.error(`Give whole numbers, and any of: ${Object.keys(families).join(", ")}`)
  process.exit(2)
}

for (const name of names) {
  const share = Math.ceil(count / names.length)
  let differing = 0
  for (let seed = from; seed < from + share; seed++) {
    const { difference } = await Effect.runPromise(compare(families[name]!, seed))
    if (difference === undefined) continue
    console.log(`${name}, sequence ${seed}:\n${difference}\n`)
    process.exitCode = 1
    differing++
  }
  console.log(`${name}: ${share} sequences, ${differing} differ`)
}
