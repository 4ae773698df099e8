/** Starts runs in a child process, under caps on memory and time, and judges how that process ends. */
import { spawn } from "node:child_process"
import { once } from "node:events"
import { mkdtempSync, readFileSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { text } from "node:stream/consumers"
import { fileURLToPath } from "node:url"
import type { Figures, Run } from "./run.ts"

export interface Outcome {
  readonly name: string
  /** Empty if the run passed. */
  readonly problems: ReadonlyArray<string>
  readonly figures: Figures
  readonly seconds: number
}

export interface Launch {
  readonly size: "quick" | "full"
  readonly seed: number
  readonly maxSeconds: number
}

const MAX_HEAP_MIB = 512
const MAX_RESIDENT_MIB = 1024

/** Node's arguments for running this repository's sources. */
export const fromSource = ["--conditions=effect-uv-source", "--import", "tsx"]

const residentMib = (pid: number): number => {
  try {
    return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "latin1"))?.[1] ?? 0) / 1024
  } catch {
    return 0
  }
}

/** The runs share one process, so they must have the same `under`. */
export const launch = async (table: string, runs: ReadonlyArray<Run>, options: Launch): Promise<Array<Outcome>> => {
  const scratch = mkdtempSync(join(tmpdir(), "uv-soak-"))
  const [file, ...args] = [
    ...(runs[0]!.under ?? []),
    process.execPath,
    ...[...fromSource, "--expose-gc", `--max-old-space-size=${MAX_HEAP_MIB}`],
    fileURLToPath(new URL("child.ts", import.meta.url)),
    ...[table, options.size, String(options.seed), ...runs.map(({ name }) => name)]
  ]
  const env = { ...process.env, SOAK_SCRATCH: scratch }
  // In a group of its own, so that a run which is stopped takes its children with it.
  const child = spawn(file!, args, { detached: true, env, stdio: ["ignore", "pipe", "pipe"] })
  const problems: Array<string> = []
  const stop = (why: string): void => {
    problems.push(why)
    clearInterval(watch)
    process.kill(-child.pid!, "SIGKILL")
  }
  const deadline = performance.now() + options.maxSeconds * 1000
  const watch = setInterval(() => {
    if (residentMib(child.pid!) > MAX_RESIDENT_MIB) stop(`the process took more than ${MAX_RESIDENT_MIB} MiB`)
    else if (performance.now() > deadline) stop(`the process did not exit within ${options.maxSeconds} s`)
  }, 100)
  const onInterrupt = (): void => {
    stop("interrupted")
    process.exit(130)
  }
  process.once("SIGINT", onInterrupt)
  const ended = once(child, "exit").finally(() => {
    clearInterval(watch)
    process.off("SIGINT", onInterrupt)
  })
  const [[code, signal], stdout, stderr] = await Promise.all([ended, text(child.stdout), text(child.stderr)])
  rmSync(scratch, { recursive: true, force: true })

  if (code !== 0) problems.push(`the process ended with ${signal ?? `code ${code}`}`)
  // Node prints uncaught exceptions, unhandled rejections and warnings there.
  if (stderr !== "") problems.push(`the process printed: ${stderr.slice(0, 4000)}`)
  const outcomes = stdout.split("\n").flatMap((line) => (line === "" ? [] : [JSON.parse(line) as Outcome]))
  // What befell the process is laid to the first run that did not finish, or else to all of them.
  return runs.map(({ name }, index) => {
    const outcome = outcomes[index]
    if (outcome === undefined) {
      return {
        name,
        figures: {},
        seconds: 0,
        problems: index === outcomes.length ? [...problems, "did not finish"] : ["did not start"]
      }
    }
    return outcomes.length < runs.length ? outcome : { ...outcome, problems: [...outcome.problems, ...problems] }
  })
}

/** Groups the runs that can share a process. */
export const batches = (runs: ReadonlyArray<Run>): Array<Array<Run>> =>
  [runs.filter((run) => !run.under), ...runs.filter((run) => run.under).map((run) => [run])].filter(
    (batch) => batch.length > 0
  )
