/** `pnpm test:runtimes [spec…]`: the conformance suite on the built packages, under runtimes from npm. */
import { spawn } from "node:child_process"
import { text } from "node:stream/consumers"
import { ROOT } from "./modules.ts"
import { runtime } from "./registry.ts"

const specs = process.argv.length > 2 ? process.argv.slice(2) : ["bun@1", "deno@2"]

/** What the process prints. Its whole group ends with it, since a case that died may have left a child holding the pipe. */
const outputOf = (executable: string, args: ReadonlyArray<string>): Promise<string> => {
  const child = spawn(executable, args, {
    stdio: ["ignore", "pipe", "ignore"],
    detached: true,
    timeout: 600_000,
    killSignal: "SIGKILL"
  })
  child.on("exit", () => {
    try {
      process.kill(-child.pid!, "SIGKILL")
    } catch {
      // The group is empty.
    }
  })
  return text(child.stdout)
}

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
      const stdout = await outputOf(executable, args)
      let running: string | undefined
      for (const [, word, detail] of stdout.matchAll(/^conformance (\w+) ?(.*)$/gm)) {
        if (word === "failed") console.log(`  ${running}\n      ${detail}`)
        if (word! in counts) counts[word as keyof typeof counts]++
        running = word === "runs" ? detail : undefined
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
