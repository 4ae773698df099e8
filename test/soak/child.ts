/** The process in which runs happen: `child.ts table quick|full seed name…`. It prints a line of JSON for each. */
import { mkdtempSync, writeSync } from "node:fs"
import { join } from "node:path"
import { setTimeout as sleep } from "node:timers/promises"
import { Dns, FsEvent, Loop, Pipe, Process, Signal, Tcp } from "@effect-uv/core"
import { NodeUv } from "@effect-uv/node"
import * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as ManagedRuntime from "effect/ManagedRuntime"
import { loaderIsIdle } from "../../packages/node/test/loader.ts"
import { growth, takeCensus } from "./census.ts"
import type { Outcome } from "./launch.ts"
import { type Run, seeded } from "./run.ts"
import { makeLogger, withOnlyLogger } from "../support/effects.ts"

const [table, size, seed, ...names] = process.argv.slice(2)
const { runs } = (await import(`./runs/${table}.ts`)) as { runs: ReadonlyArray<Run> }
const scratch = process.env.SOAK_SCRATCH!
const patience = size === "full" ? 1_500_000 : 20_000
const runtime = ManagedRuntime.make(NodeUv.layer)

/** Makes what Node and libuv make once and keep: their pools, the inotify instance, the spare descriptor. */
const warmUp = Effect.all([
  Dns.lookup("localhost", { family: 4 }),
  Effect.flatMap(Tcp.listen({ port: 0 }), ({ address }) => Tcp.connect(address)),
  Pipe.pair(),
  Process.run("true"),
  FsEvent.watch(scratch),
  Signal.watch("SIGUSR2")
])
await loaderIsIdle()
await runtime.runPromise(Effect.scoped(warmUp))

for (const run of runs.filter(({ name }) => names.includes(name))) {
  const directory = mkdtempSync(join(scratch, "run-"))
  const problems: Array<string> = []
  // Warnings are how a server reports a peer's reset. Errors are defects.
  const logger = makeLogger(({ cause, level, message }) => {
    if (level === "ERROR" || level === "FATAL") problems.push(`logged ${message} ${Cause.pretty(cause)}`)
  })
  const before = takeCensus(directory)
  const started = performance.now()
  const explainHang = setTimeout(() => writeSync(2, `stuck:\n${runtime.runSync(Loop.table)}\n`), patience).unref()
  const exit = await run
    .body({ size: run.sizes[size === "full" ? 1 : 0], random: seeded(Number(seed)), directory })
    .pipe(Effect.scoped, (body) => withOnlyLogger(body, logger), runtime.runPromiseExit)
  clearTimeout(explainHang)
  const seconds = (performance.now() - started) / 1000
  if (Exit.isFailure(exit)) problems.push(Cause.pretty(exit.cause))
  for (const { label, type } of await runtime.runPromise(Loop.handles)) problems.push(`left open: ${type} ${label}`)

  // A request that was abandoned in the thread pool ends in its own time, and an idle worker thread after 10 seconds.
  const left = () => growth(before, takeCensus(directory))
  for (let tries = 0; tries < 800 && left().length > 0; tries++) await sleep(25)
  problems.push(...left().map((line) => `left behind: ${line}`))

  const figures = (Exit.isSuccess(exit) && exit.value) || {}
  const outcome: Outcome = { name: run.name, problems: problems.slice(0, 10), figures, seconds }
  writeSync(1, `${JSON.stringify(outcome)}\n`)
}
// No `process.exit`: whatever still holds the loop open makes the launcher report a hang.
