/** `pnpm valgrind [filter…]`: the native path's tests and the conformance suite under memcheck. Logs go to out/valgrind. */
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { startVitest } from "vitest/node"
import { ROOT } from "./modules.ts"

const out = join(ROOT, "out", "valgrind")
rmSync(out, { recursive: true, force: true })
mkdirSync(out, { recursive: true })

// V8 rewrites its own code, and its threads starve without fair scheduling.
const flags = "--smc-check=all-non-file --fair-sched=yes --child-silent-after-fork=yes --num-callers=20"
const wrapper = join(out, "node")
const files = `--suppressions="$ROOT/scripts/valgrind.supp" --log-file="$ROOT/out/valgrind/%p.log"`
writeFileSync(wrapper, `#!/bin/sh\nexec valgrind ${flags} ${files} "$REAL_NODE" "$@"\n`, { mode: 0o755 })
// vitest forks its workers from this path, so its own process and the compiler stay at full speed.
Object.assign(process.env, { ROOT, REAL_NODE: process.execPath })
process.execPath = wrapper

const filters = process.argv.length > 2 ? process.argv.slice(2) : ["test/native", "test/conformance.test"]
const options = { root: ROOT, run: true, project: ["node"], testTimeout: 600_000, teardownTimeout: 120_000 }
// Left out: a flush that must end in 5 s, and posix_spawn's errors, which are lost since valgrind turns vfork into fork.
const testNamePattern = /^(?!.*(a scope that succeeds flushes first|E2BIG))/
await (await startVitest("test", filters, { ...options, testNamePattern })).close()

// Each error is a heading with a stack under it. So is the SIGTERM with which vitest ends a worker.
const logs = readdirSync(out).filter((name) => name.endsWith(".log"))
const errors = logs.flatMap((name) =>
  Array.from(
    readFileSync(join(out, name), "utf8").matchAll(/^==\d+== (?!.*\(SIGTERM\))(\S.*)\n==\d+== +at (.*)$/gm),
    ([, heading, frame]) => `${name}: ${heading}, at ${frame}`
  )
)
for (const error of errors) console.log(error)
console.log(`${logs.length} processes ran under memcheck, with ${errors.length} errors`)
if (logs.length === 0 || errors.length > 0) process.exitCode = 1
