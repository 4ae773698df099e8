/** The simulated runs of the libraries. Run as a program, it prints their digests. */
import * as Faults from "@effect-uv/test-kit/Faults"
import { fileURLToPath } from "node:url"
import { onTwoHosts, scenarios, startDatabase } from "./libraries.ts"
import * as Redis from "./redis.ts"
import { run } from "./support.ts"

const programs = {
  ...Object.fromEntries(Object.entries(scenarios).map(([name, scenario]) => [name, onTwoHosts(scenario)])),
  ioredis: Redis.onTwoHosts
}

export const runOf = (name: string, seed: number = 7): ReturnType<typeof run> =>
  run(programs[name as keyof typeof programs], { seed, faults: Faults.lan })

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  await startDatabase()
  const digests: Record<string, string> = {}
  // Backwards, so that what a process does only once falls in other runs than it does in the tests.
  for (const name of Object.keys(programs).reverse()) digests[name] = (await runOf(name)).digest
  console.log(JSON.stringify(digests))
  await (await startDatabase()).close()
}
