/** Runs one call of Node's binding, which may be many system calls, in any of its three forms. */
import type { Callback, Result } from "@effect-uv/core/driver/failure"
import { blocking } from "../../driver/fs-call.ts"
import { outside } from "../context.ts"
import { captureContext, Exited, type NodeProcess, perProcess, type Wait } from "../process.ts"

// Taken now, so that fake timers which a test installs later do not stop the simulator.
const { setImmediate } = globalThis

/** A series of calls to a driver. It runs outside the process, and throws the error that Node code is to get. */
export type Steps<A> = Generator<(done: Callback<unknown>) => void, A, unknown>

type Outcome<A> = { readonly value: A } | { readonly error: unknown }

/** What a call with a callback passes to the binding. */
export interface Request {
  oncomplete(error: unknown, value?: unknown): void
  readonly context?: object
}

/** One call to a driver. */
export function* step<A>(begin: (done: Callback<A>) => void): Steps<Result<A>> {
  return (yield begin) as Result<A>
}

/** It never calls `finish` once the process has stopped. */
const drive = <A>(node: NodeProcess, steps: Steps<A>, finish: (outcome: Outcome<A>) => void): void => {
  let answer: unknown
  let isAnswered = true
  let isRunning = false
  const next = (result: unknown): void => {
    answer = result
    isAnswered = true
    if (isRunning) return
    isRunning = true
    // A loop, so that a long series of calls that answer at once takes no stack.
    while (isAnswered && !node.isStopped) {
      isAnswered = false
      let state: ReturnType<Steps<A>["next"]>
      try {
        state = steps.next(answer)
      } catch (error) {
        return finish({ error })
      }
      if (state.done) return finish({ value: state.value })
      state.value(next)
    }
    isRunning = false
  }
  outside(() => next(undefined))
}

const blockOf = perProcess(() => ({ until: 0 }))

/** The clock cannot move under running code, so a slow synchronous call holds back the process's next events. */
const holdBack = (node: NodeProcess, micros: number): void => {
  const { process, world } = node
  const block = blockOf(node)
  const until = (block.until = Math.max(block.until, world.now) + Math.ceil(micros))
  process.isBlocked = true
  world.after(until - world.now, () => {
    if (block.until !== until) return
    process.isBlocked = false
    process.unpark()
  })
}

export const runSync = <A>(node: NodeProcess, steps: Steps<A>): A => {
  let outcome: Outcome<A> | undefined
  const late = blocking(node.process, () => drive(node, steps, (result) => (outcome = result)))
  // Its host crashed before the call, or in it.
  if (outcome === undefined) throw new Exited("node:fs")
  if (late > 0) holdBack(node, late)
  if ("error" in outcome) throw outcome.error
  return outcome.value
}

const runAsync = <A>(node: NodeProcess, steps: Steps<A>, deliver: (outcome: Outcome<A>) => void): void => {
  const context = captureContext()
  const wait = (): Wait => ({ call: "node:fs", on: "the disk" })
  let hasReturned = false
  node.waits.add(wait)
  drive(node, steps, (outcome) => {
    const run = (): void => {
      node.waits.delete(wait)
      node.run(() => deliver(outcome), context)
    }
    if (hasReturned) return run()
    // The simulated disk had no part in it. A package may read its own file only in the first run, so it takes no time.
    const go = node.loop.suspend()
    setImmediate(() => {
      run()
      go()
    })
  })
  hasReturned = true
}

export const runPromise = <A>(node: NodeProcess, steps: Steps<A>): Promise<A> =>
  new Promise((resolve, reject) =>
    runAsync(node, steps, (outcome) => ("error" in outcome ? reject(outcome.error) : resolve(outcome.value)))
  )

export const runCallback = <A>(node: NodeProcess, steps: Steps<A>, request: Request): void =>
  runAsync(node, steps, (outcome) => {
    if ("error" in outcome) request.oncomplete(outcome.error)
    else if (outcome.value === undefined) request.oncomplete(null)
    else request.oncomplete(null, outcome.value)
  })

/**
 * Runs `steps` in the form that a binding's last arguments ask for: a `Request`, a symbol for a promise, or neither. Some
 * synchronous calls bring an object, `report`, in which they expect to find their error.
 */
export const perform = (node: NodeProcess, steps: Steps<unknown>, form: unknown, report?: unknown): unknown => {
  if (typeof form === "symbol") return runPromise(node, steps)
  if (typeof form === "object" && form !== null) return runCallback(node, steps, form as Request)
  try {
    return runSync(node, steps)
  } catch (error) {
    const { code, errno, syscall } = error as NodeJS.ErrnoException
    if (typeof report !== "object" || report === null || errno === undefined) throw error
    return void Object.assign(report, { errno, code, syscall })
  }
}
