/** The pool's threads start, and the generator loads, on first use. */
import { availableParallelism } from "node:os"
import { MessageChannel, receiveMessageOnPort, type Worker } from "node:worker_threads"
import { type Callback, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { Job, Outcome, ThreadDriver, WorkDriver } from "@effect-uv/core/driver/work"
import { checkOwnExports, isOwnBundle, withAdvice } from "../internal/bundle.ts"
import { attempt, toFailure } from "../internal/failure.ts"
import { requireFrom } from "../internal/location.ts"
import type { Message, Request } from "./work-entry.ts"
import { borrowThread, startThread } from "./work-pool.ts"

const toJobFailure = (thrown: unknown): Failure => {
  const { code, message = String(thrown), name } = (thrown ?? {}) as NodeJS.ErrnoException
  if (name === "DataCloneError" || /^ERR_\w*TRANSFER/.test(String(code))) {
    return new Failure("EINVAL", `the input cannot be sent: ${message}`)
  }
  if (code === "ERR_WORKER_OUT_OF_MEMORY") return new Failure("ENOMEM", message)
  if (code === "ERR_WORKER_INIT_FAILED") return new Failure(message.includes("EMFILE") ? "EMFILE" : "EAGAIN", message)
  return new Failure("EIO", `the thread died: ${message}`)
}

/** This side of one job: what to send to its thread, and what to do with the messages. `done` is called once. */
const converse = ({ code, input, onNotify }: Job, threadName: string, done: Callback<Outcome>) => {
  const notified = onNotify && new Int32Array(new SharedArrayBuffer(4))
  const request: Request = { code, input, isOwnBundle: "url" in code && isOwnBundle(code.url), notified, threadName }
  let isOver = false
  const end: Callback<Outcome> = (result) => {
    if (isOver) return
    isOver = true
    done(result)
  }
  return {
    request,
    refusal: request.isOwnBundle && "name" in code ? checkOwnExports(code.name) : undefined,
    abandon: () => void (isOver = true),
    onError: (thrown: unknown) => end(toJobFailure(thrown)),
    onMessage: (message: Message) => {
      if (isOver) return
      if (message === "notify") {
        Atomics.store(notified!, 0, 0)
        return onNotify!()
      }
      if (!("failure" in message)) return end(message)
      const { code, detail, isMissing } = message.failure
      end(new Failure(code, isMissing ? withAdvice(detail) : detail))
    }
  }
}

const run = (job: Job, done: Callback<Outcome>): void => {
  const { port1, port2 } = new MessageChannel()
  let release: (() => void) | undefined
  const { onError, onMessage, refusal, request } = converse(job, "", (result) => {
    port1.close()
    release?.()
    done(result)
  })
  if (refusal !== undefined) return (port1.close(), done(refusal))
  const receive = (message: Message): void => {
    if (message !== "notify" && "failure" in message && message.failure.isLast) release = undefined
    onMessage(message)
  }
  port1.on("message", receive).on("messageerror", onError)
  borrowThread({
    onThread: (worker, giveBack) => {
      release = giveBack
      try {
        worker.postMessage({ ...request, port: port2 }, [port2, ...job.transfer])
      } catch (thrown) {
        onError(thrown)
      }
    },
    onError: (thrown) => {
      // A thread may die just after it has answered, and that news may come first.
      for (let next; (next = receiveMessageOnPort(port1));) receive(next.message as Message)
      onError(thrown)
    }
  })
}

const spawn = (job: Job, name: string, done: Callback<Outcome>): Result<ThreadDriver> => {
  let worker: Worker
  const { abandon, onError, onMessage, refusal, request } = converse(job, name, (result) => {
    void worker.terminate()
    done(result)
  })
  if (refusal !== undefined) return refusal
  try {
    worker = startThread(request, { name, transferList: [...job.transfer] })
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
  const { randomFill } = requireFrom()("node:crypto") as typeof import("node:crypto")
  const started = attempt(() =>
    randomFill(new Uint8Array(size), (error, bytes) => done(error ? toFailure(error) : bytes))
  )
  if (isFailure(started)) done(started)
}

export const work: WorkDriver = { threads: availableParallelism, run, spawn, random }
