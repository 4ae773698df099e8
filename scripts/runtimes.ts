/** `pnpm test:runtimes [spec…]`: the conformance suite on the built packages, under runtimes from npm. */
import { spawnSync } from "node:child_process"
import { ROOT } from "./modules.ts"
import { runtime } from "./registry.ts"

const specs = process.argv.length > 2 ? process.argv.slice(2) : ["bun@1", "deno@2"]

for (const spec of specs) {
  const executable = runtime(spec)
  const flags = spec.startsWith("deno") ? ["run", "--allow-all", "--no-lock"] : []
  for (const layer of ["simulator", "machine"]) {
    console.log(`${spec}, ${layer}`)
    // A case that takes the runtime down or hangs it must not hide the others, so the run goes on after it.
    const counts = { passed: 0, failed: 0, skipped: 0 }
    for (let isDone = false; !isDone;) {
      const from = counts.passed + counts.failed + counts.skipped
      const args = [...flags, `${ROOT}scripts/conformance.js`, layer, String(from)]
      const options = { encoding: "utf8", timeout: 600_000, killSignal: "SIGKILL", input: "" } as const
      const { stdout } = spawnSync(executable, args, options)
      let running: string | undefined
      for (const [, word, text] of stdout.matchAll(/^conformance (\w+) ?(.*)$/gm)) {
        if (word === "failed") console.log(`  ${running}\n      ${text}`)
        if (word! in counts) counts[word as keyof typeof counts]++
        running = word === "runs" ? text : undefined
        isDone = word === "ends"
      }
      if (running === undefined && !isDone && counts.passed + counts.failed + counts.skipped === from) {
        throw new Error(`${spec} cannot start the suite`)
      }
      if (running === undefined) continue
      console.log(`  ${running}\n      the process ended`)
      counts.failed++
    }
    console.log(`  ${counts.passed} pass, ${counts.failed} fail, ${counts.skipped} are skipped`)
    if (counts.failed > 0) process.exitCode = 1
  }
}
