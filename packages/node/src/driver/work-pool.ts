/**
 * The threads behind `Work.run`. They start as they are needed, and an idle one holds no process open. Core keeps the
 * long queue: only the jobs of several loops, each of which may fill the pool, ever wait here.
 */
import { availableParallelism } from "node:os"
import { clearTimeout, setTimeout } from "node:timers"
import { Worker, type WorkerOptions } from "node:worker_threads"
import { baseFile } from "../internal/location.ts"
import { ENTRY, type Request } from "./work-entry.ts"

/** How long a thread of the pool waits for more work before it ends. */
const IDLE_MILLIS = 10_000

/** Starts a thread, for one job or for the pool. Throws what `Worker` throws. */
export const startThread = (job?: Request, options?: WorkerOptions): Worker =>
  new Worker(ENTRY, { ...options, eval: true, workerData: { effectUvBase: baseFile(), effectUvJob: job } })

/** A job that wants a thread. */
export interface Borrower {
  /** The thread is the job's until it calls `release`, or until the thread dies. */
  onThread(worker: Worker, release: () => void): void
  /** No thread could be started, or the job's thread has died. */
  onError(thrown: unknown): void
}

const waiting: Array<Borrower> = []
/** The latest to have worked is last, so that the others can run out their time. */
const idle: Array<PoolThread> = []
let count = 0

class PoolThread {
  private readonly worker = startThread()
  private borrower: Borrower | undefined = undefined
  private timer: NodeJS.Timeout | undefined = undefined
  private isGone = false

  constructor() {
    count++
    this.worker.on("error", (error) => {
      if (this.borrower === undefined) {
        process.emitWarning(`A thread of the Work pool died between tasks: ${String(error)}`)
      }
      this.leave(error)
    })
    this.worker.on("exit", (code) => this.leave(`it exited with code ${code}`))
  }

  lend(borrower: Borrower): void {
    clearTimeout(this.timer)
    this.borrower = borrower
    this.worker.ref()
    borrower.onThread(this.worker, () => this.release())
  }

  private release(): void {
    if (this.isGone) return
    this.borrower = undefined
    this.worker.unref()
    this.timer = setTimeout(() => this.leave(undefined), IDLE_MILLIS).unref()
    idle.push(this)
    dispatch()
  }

  private leave(thrown: unknown): void {
    if (this.isGone) return
    this.isGone = true
    count--
    clearTimeout(this.timer)
    if (idle.includes(this)) idle.splice(idle.indexOf(this), 1)
    void this.worker.terminate()
    this.borrower?.onError(thrown)
    dispatch()
  }
}

const dispatch = (): void => {
  while (waiting.length > 0 && (idle.length > 0 || count < availableParallelism())) {
    const borrower = waiting.shift()!
    let thread: PoolThread
    try {
      thread = idle.pop() ?? new PoolThread()
    } catch (thrown) {
      borrower.onError(thrown)
      continue
    }
    thread.lend(borrower)
  }
}

export const borrowThread = (borrower: Borrower): void => {
  waiting.push(borrower)
  dispatch()
}
