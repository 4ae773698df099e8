/**
 * What runs on a worker thread, in the pool or alone. It is JavaScript with no imports of ours, since a thread has
 * none of the loaders that its parent may have.
 */
import { writeFileSync } from "node:fs"
import { parentPort, workerData } from "node:worker_threads"

const compiled = new Map()

const failure = (code, detail) => ({ failure: { code, detail } })

/** esbuild, and so tsx, wraps inner functions in calls to a helper of this name. */
const compile = (source) => new Function("__name", `"use strict"; return (${source})`)((inner) => inner)

const find = async ({ name, source, url }) => {
  if (source === undefined) return (await import(url))[name]
  if (!compiled.has(source)) compiled.set(source, compile(source))
  return compiled.get(source)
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

const call = async ({ code, input }, context) => {
  let run
  try {
    run = await find(code)
  } catch (thrown) {
    if (code.source !== undefined)
      return failure("EINVAL", "a method, or a bound or built-in function, has no text to send")
    return thrown?.code === "ERR_MODULE_NOT_FOUND" ? failure("ENOENT", thrown.message) : describe(thrown)
  }
  if (typeof run !== "function") return failure("EINVAL", `the module exports no function named ${code.name}`)
  try {
    return { returned: await run(input, context) }
  } catch (thrown) {
    return describe(thrown)
  }
}

/** A thread's output goes through its parent, which may exit as soon as it has the result. */
const flush = (stream) => stream.writableLength > 0 && new Promise((resolve) => stream.write("", resolve))

// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- JavaScript has no annotations
export default async function serve(job) {
  const { notified, port = parentPort, threadName } = job
  const moved = new Set()
  const outcome = await call(job, {
    threadName,
    transfer: (...buffers) => buffers.forEach((buffer) => moved.add(buffer)),
    notify: () => void (notified !== undefined && Atomics.exchange(notified, 0, 1) === 0 && port.postMessage("notify"))
  })
  await Promise.all([flush(process.stdout), flush(process.stderr)])
  try {
    port.postMessage(outcome, [...moved])
  } catch (thrown) {
    port.postMessage(failure("EINVAL", `the result cannot be sent: ${thrown.message}`))
  }
}

if (workerData?.effectUvJob !== undefined) {
  const job = workerData.effectUvJob
  try {
    if (job.threadName !== "") writeFileSync("/proc/thread-self/comm", job.threadName)
  } catch {
    // Only tools show that name, and only Linux has the file.
  }
  // Without a listener, a task that waits for nothing real would end the thread.
  parentPort.on("message", () => {})
  void serve(job)
}
