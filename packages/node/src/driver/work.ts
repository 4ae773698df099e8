/** The pool, the threads and the generator each load on first use. */
import { createRequire } from "node:module"
import { availableParallelism } from "node:os"
import type * as Threads from "node:worker_threads"
import { type Callback, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { Job, Outcome, ThreadDriver, WorkDriver } from "@effect-uv/core/driver/work"
import type { Piscina } from "piscina"
import { attempt, toFailure } from "../internal/failure.ts"

/** How long a thread of the pool waits for more work before it ends. */
const IDLE_MILLIS = 10_000

const require = createRequire(import.meta.url)
const threads = (): typeof Threads => require("node:worker_threads") as typeof Threads

/** The package ships `src` beside `dist`, so this holds from either. */
const entry = new URL("../../src/driver/work-entry.js", import.meta.url)

/** A thread inherits Node's options, and would refuse to load a file under this one. */
const inherited = (): { execArgv?: Array<string> } =>
  process.execArgv.some((option) => option.startsWith("--input-type")) ? { execArgv: [] } : {}

let pool: Piscina | undefined

const makePool = (): Piscina => {
  const { Piscina: Pool } = require("piscina") as { Piscina: typeof Piscina }
  return new Pool({
    ...inherited(),
    filename: entry.href,
    minThreads: 0,
    maxThreads: availableParallelism(),
    idleTimeout: IDLE_MILLIS,
    // With them, a thread stands still between tasks, and so do its timers and its output.
    atomics: "disabled",
    recordTiming: false
  }).on("error", (error) => process.emitWarning(`A thread of the Work pool died between tasks: ${String(error)}`))
}

const toJobFailure = (thrown: unknown): Failure => {
  const { code, message = String(thrown), name } = (thrown ?? {}) as NodeJS.ErrnoException
  if (name === "DataCloneError" || /^ERR_\w*TRANSFER/.test(String(code))) {
    return new Failure("EINVAL", `the input cannot be sent: ${message}`)
  }
  if (code === "ERR_WORKER_OUT_OF_MEMORY") return new Failure("ENOMEM", message)
  if (code === "ERR_WORKER_INIT_FAILED") return new Failure(message.includes("EMFILE") ? "EMFILE" : "EAGAIN", message)
  return new Failure("EIO", `the thread died: ${message}`)
}

type Message = "notify" | Outcome | { readonly failure: { readonly code: string; readonly detail: string } }

/** This side of one job: what to send to work-entry.js, and what to do with its messages. `done` is called once. */
const converse = ({ code, input, onNotify }: Job, threadName: string, done: Callback<Outcome>) => {
  const notified = onNotify && new Int32Array(new SharedArrayBuffer(4))
  let isOver = false
  const end: Callback<Outcome> = (result) => {
    if (isOver) return
    isOver = true
    done(result)
  }
  return {
    request: { code, input, notified, threadName },
    abandon: () => void (isOver = true),
    onError: (thrown: unknown) => end(toJobFailure(thrown)),
    onMessage: (message: Message) => {
      if (isOver) return
      if (message !== "notify") {
        return end("failure" in message ? new Failure(message.failure.code, message.failure.detail) : message)
      }
      Atomics.store(notified!, 0, 0)
      onNotify!()
    }
  }
}

const run = (job: Job, done: Callback<Outcome>): void => {
  const { port1, port2 } = new (threads().MessageChannel)()
  const { onError, onMessage, request } = converse(job, "", (result) => {
    port1.close()
    done(result)
  })
  port1.on("message", onMessage).on("messageerror", onError)
  try {
    pool ??= makePool()
    pool.run({ ...request, port: port2 }, { transferList: [port2, ...job.transfer] as never }).catch(onError)
  } catch (thrown) {
    onError(thrown)
  }
}

const spawn = (job: Job, name: string, done: Callback<Outcome>): Result<ThreadDriver> => {
  let worker: Threads.Worker
  const { abandon, onError, onMessage, request } = converse(job, name, (result) => {
    void worker.terminate()
    done(result)
  })
  try {
    const options = { ...inherited(), name, workerData: { effectUvJob: request }, transferList: [...job.transfer] }
    worker = new (threads().Worker)(entry, options)
  } catch (thrown) {
    return toJobFailure(thrown)
  }
  worker.on("message", onMessage).on("messageerror", onError).on("error", onError)
  const exited = new Promise<number>((resolve) => worker.once("exit", resolve))
  void exited.then((code) => onError(`it exited with code ${code}`))
  return {
    id: worker.threadId,
    setRef: (on) => (on ? worker.ref() : worker.unref()),
    close: (closed) => {
      abandon()
      void worker.terminate()
      void exited.then(closed)
    }
  }
}

const random = (size: number, done: Callback<Uint8Array>): void => {
  const { randomFill } = require("node:crypto") as typeof import("node:crypto")
  const started = attempt(() =>
    randomFill(new Uint8Array(size), (error, bytes) => done(error ? toFailure(error) : bytes))
  )
  if (isFailure(started)) done(started)
}

export const work: WorkDriver = { threads: availableParallelism, run, spawn, random }
