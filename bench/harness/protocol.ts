/** How the runner talks to the processes that it starts. */
import { fork } from "node:child_process"
import { fileURLToPath } from "node:url"

/** What one process has to do: be a contender, or with `load` the load generator. */
export interface Job {
  readonly file: string
  readonly id: string
  readonly size: number
  readonly seconds: number
  readonly contender?: string
  readonly load?: unknown
}

export interface Sample {
  /** Operations a second, or the cost. */
  readonly value: number
  readonly isCost: boolean
  /** Microseconds of the contender's CPU time for each operation. */
  readonly cpu?: number
  /** The contender's peak resident memory, in bytes. */
  readonly rss?: number
}

export type Message =
  | { readonly _tag: "Begin" }
  | { readonly _tag: "End"; readonly operations: number; readonly seconds: number }
  | { readonly _tag: "Sample"; readonly sample: Sample }
  | { readonly _tag: "Unavailable"; readonly reason: string }

const TIME_LIMIT = 300_000

/** Runs a job to its end. `node` is the executable. */
export const runJob = (job: Job, onMessage: (message: Message) => void, node?: string): Promise<void> =>
  new Promise((resolve, reject) => {
    const child = fork(fileURLToPath(new URL("../harness/child.ts", job.file)), [JSON.stringify(job)], {
      execPath: node ?? process.execPath,
      execArgv: [...process.execArgv.filter((arg) => arg !== "--expose-gc"), "--expose-gc"],
      timeout: TIME_LIMIT,
      killSignal: "SIGKILL"
    })
    child.on("message", (message) => onMessage(message as Message))
    child.on("error", reject)
    child.on("close", (code, signal) =>
      code === 0
        ? resolve()
        : reject(new Error(`${job.id}: ${job.contender ?? "the load"} ended with ${signal ?? code}`))
    )
  })
