/** `pnpm mutate [glob…]`: Stryker changes core's internals, and reports each change that the conformance suite misses. */
import { spawnSync } from "node:child_process"
import { mkdirSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { ROOT } from "../modules.ts"
import { install } from "../registry.ts"

const out = join(ROOT, "out", "mutation")
const settings = {
  mutate: process.argv.length > 2 ? process.argv.slice(2) : ["packages/core/src/internal/**/*.ts"],
  mutator: { excludedMutations: ["StringLiteral"] },
  ignoreStatic: true,
  ignorePatterns: ["out", "dist"],
  plugins: [new URL("runner.js", import.meta.url).href],
  testRunner: "conformance",
  testRunnerNodeArgs: ["--conditions=effect-uv-source", "--import=tsx", "--max-old-space-size=1024"],
  // The copy needs links of its own, or its packages would import the originals.
  symlinkNodeModules: false,
  buildCommand: "pnpm install --frozen-lockfile --prefer-offline --silent",
  tsconfigFile: "none",
  concurrency: 2,
  timeoutFactor: 0.25,
  tempDirName: join(out, "copies"),
  reporters: ["progress-append-only", "html", "json"],
  htmlReporter: { fileName: join(out, "report.html") },
  jsonReporter: { fileName: join(out, "report.json") }
}

mkdirSync(out, { recursive: true })
writeFileSync(join(out, "settings.json"), JSON.stringify(settings))
const stryker = join(install("@stryker-mutator/core@9"), ".bin", "stryker")
process.exitCode = spawnSync(stryker, ["run", join(out, "settings.json")], { cwd: ROOT, stdio: "inherit" }).status ?? 1
