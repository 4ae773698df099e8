/**
 * What runs on a worker thread, in the pool or alone. It is text, so that it needs no file, no bundler rewrites it, and
 * it needs none of the loaders that its parent may have. It is valid both as a script and as an ES module.
 */
import type { MessagePort } from "node:worker_threads"
import type { Code, Outcome } from "@effect-uv/core/driver/work"
import { ON_START, STARTS_AGAIN } from "../internal/bundle.ts"

/** One job, as a thread gets it: in `workerData` for a thread of its own, and in a message for one of the pool. */
export interface Request {
  readonly code: Code
  readonly input: unknown
  /** Whether `code` names the bundle that the parent runs from. */
  readonly isOwnBundle: boolean
  /** 1 while a `notify` is on its way. */
  readonly notified: Int32Array | undefined
  readonly threadName: string
  /** For the messages about this job, in place of the thread's own port. */
  readonly port?: MessagePort
}

/** A job that could not be done. `isMissing` is for a module or an export, and `isLast` for a thread that now ends. */
interface Refusal {
  readonly code: string
  readonly detail: string
  readonly isMissing?: boolean
  readonly isLast?: boolean
}

export type Message = "notify" | Outcome | { readonly failure: Refusal }

export const ENTRY = `Promise.all([
  import("node:fs"), import("node:module"), import("node:worker_threads")
]).then(([{ writeFileSync }, { Module }, { parentPort, workerData }]) => {
  // Node gives these globals to a thread that starts from text. A task would have them here and nowhere else.
  for (const name of ["require", "module", "exports", "__filename", "__dirname"]) delete globalThis[name]

  const failure = (code, detail, more) => ({ failure: { code, detail, ...more } })

  // Made inside a module at that path, a function's import() finds the packages that are installed there.
  const { effectUvBase: base, effectUvJob: ownJob } = workerData
  const makeIn = () => new Module(base)._compile("return (...parts) => new Function(...parts)", base)
  const make = (process.versions.bun ?? process.versions.deno) === undefined ? makeIn() : Function

  // esbuild, and so tsx, wraps inner functions in calls to a helper of this name.
  const compile = (source) => make("__name", '"use strict"; return (' + source + ")")((inner) => inner)
  const compiled = new Map()

  const load = async (url, isOwnBundle, port) => {
    if (!isOwnBundle) return import(url)
    const key = Symbol.for(${JSON.stringify(ON_START)})
    globalThis[key] = () => {
      port.postMessage(failure("EINVAL", ${JSON.stringify(STARTS_AGAIN)}, { isLast: true }))
      process.exit(1)
    }
    try {
      return await import(url)
    } finally {
      await new Promise(setImmediate)
      delete globalThis[key]
    }
  }

  const find = async ({ code: { name, source, url }, isOwnBundle }, port) => {
    if (source !== undefined) {
      if (!compiled.has(source)) compiled.set(source, compile(source))
      return compiled.get(source)
    }
    // As exportOf in core.
    const loaded = await load(url, isOwnBundle, port)
    const inner = Object(loaded.default)
    return Object.hasOwn(inner, name) && (inner.__esModule === true || !(name in loaded)) ? inner[name] : loaded[name]
  }

  const isCloneable = (value) => {
    try {
      structuredClone(value)
      return true
    } catch {
      return false
    }
  }

  const describe = (thrown) => {
    if (!(thrown instanceof Error)) return { threw: thrown }
    const { cause, message, name, stack } = thrown
    const own = Object.entries(cause === undefined ? thrown : { ...thrown, cause })
    return { error: { name, message, stack, fields: Object.fromEntries(own.filter(([, value]) => isCloneable(value))) } }
  }

  const call = async (job, port, context) => {
    const { name, source } = job.code
    let run
    try {
      run = await find(job, port)
    } catch (thrown) {
      if (source !== undefined) return failure("EINVAL", "a method, or a bound or built-in function, has no text to send")
      const isMissing = thrown?.code === "ERR_MODULE_NOT_FOUND" || thrown?.code === "MODULE_NOT_FOUND"
      return isMissing ? failure("ENOENT", thrown.message, { isMissing }) : describe(thrown)
    }
    if (typeof run !== "function") {
      return failure("EINVAL", "the module exports no function named " + name, { isMissing: true })
    }
    try {
      return { returned: await run(job.input, context) }
    } catch (thrown) {
      return describe(thrown)
    }
  }

  // A thread's output goes through its parent, which may exit as soon as it has the result.
  const flush = (stream) => stream.writableLength > 0 && new Promise((resolve) => stream.write("", resolve))

  const serve = async (job) => {
    const { notified, port = parentPort, threadName } = job
    const moved = new Set()
    const outcome = await call(job, port, {
      threadName,
      transfer: (...buffers) => buffers.forEach((buffer) => moved.add(buffer)),
      notify: () => void (notified !== undefined && Atomics.exchange(notified, 0, 1) === 0 && port.postMessage("notify"))
    })
    await Promise.all([flush(process.stdout), flush(process.stderr)])
    try {
      port.postMessage(outcome, [...moved])
    } catch (thrown) {
      port.postMessage(failure("EINVAL", "the result cannot be sent: " + thrown.message))
    }
  }

  // The listener also keeps the thread alive for a task that waits for nothing real.
  parentPort.on("message", serve).on("messageerror", (error) => {
    throw error
  })
  if (ownJob === undefined) return
  try {
    if (ownJob.threadName !== "") writeFileSync("/proc/thread-self/comm", ownJob.threadName)
  } catch {
    // Only tools show that name, and only Linux has the file.
  }
  return serve(ownJob)
})`
