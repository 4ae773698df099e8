/** A job waits out its cost, then runs in one piece while time stands still. So a crash in its midst finds it not done. */
import { type Callback, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { Job, Outcome, WorkDriver } from "@effect-uv/core/driver/work"
import { mix } from "../world/hash.ts"
import type { Process } from "../world/process.ts"
import { accountOf, systemOf } from "../world/system.ts"
import { callTask, send } from "./work-call.ts"

/** Microseconds that a request for random bytes takes. */
const RANDOM_TIME = 20

export const makeWork = (process: Process): WorkDriver => {
  const { host, world } = process
  let lastThread = 0
  let draws = 0

  /** Holds the clock until `promise` settles. The delivery is queued now, so real time cannot change its place. */
  const hold = <A>(label: string, promise: Promise<A>, done: (value: A) => void): void => {
    let settled: { readonly value: A } | undefined
    let isDue = false
    world.foreign.push(label)
    process.after(0, () => ((isDue = true), settled && done(settled.value)))
    void promise.then((value) => {
      settled = { value }
      // Only the end of the run lets time go on without it.
      if (isDue) process.post(() => done(value))
      else world.foreign.pop()
      world.wake()
    })
  }

  /** Returns the way to stop it. */
  const start = (call: string, job: Job, threadName: string, done: Callback<Outcome>): Result<() => void> => {
    const sent = process.syscall(call) ?? send("input", { input: job.input }, job.transfer)
    if (isFailure(sent)) return sent
    world.trace.note(host, call, job.label)
    const micros = Math.round(job.cost * 1000)
    let isNotified = false
    let isStopped = false
    const cancel = process.after(world.cost(micros), () => {
      const outcome = callTask(job.code, sent.input, { threadName, notify: () => void (isNotified = true) })
      hold(job.label, outcome, (result) => {
        if (isStopped) return
        accountOf(process).workMicros += micros
        if (isNotified) job.onNotify?.()
        done(result)
      })
    })
    return () => {
      isStopped = true
      cancel()
    }
  }

  return {
    threads: () => systemOf(host).cpus,
    run: (job, done) => {
      const started = start("queue_work", job, "", done)
      if (isFailure(started)) process.post(() => done(started))
    },
    spawn: (job, name, done) => {
      const stop = start("thread_create", job, name, done)
      if (isFailure(stop)) return stop
      return {
        id: ++lastThread,
        setRef: () => {},
        close: (closed) => {
          stop()
          closed()
        }
      }
    },
    random: (size, done) => {
      const planned = process.syscall("random")
      if (planned !== undefined) return process.post(() => done(planned))
      const label = `random bytes of ${process.pid} on ${host.name}`
      const [low, high] = [world.choices.entropy(label, draws++), world.choices.entropy(label, draws++)]
      const bytes = new Uint8Array(size)
      for (let i = 0; i < size; i++) bytes[i] = mix(mix(low, i), high) >>> 24
      process.after(world.cost(RANDOM_TIME), () => done(bytes))
    }
  }
}
