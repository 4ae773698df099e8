/** Work that runs on Node's thread pool and has to finish: zlib, crypto and compiling WebAssembly. */
import { builtin } from "./builtin.ts"
import { current, outside } from "./context.ts"
import { captureContext, type NodeProcess, perProcess } from "./process.ts"
import { onRandomJob } from "./random.ts"
import { stall } from "./stall.ts"
import { type Callable, wrap } from "./wrap.ts"

/** `node.hold`, for a result that is to be heard in the caller's async context. */
const hold = (node: NodeProcess, name: string): ((deliver: () => void) => void) => {
  const context = captureContext()
  const finish = node.hold(name)
  return (deliver) => finish(() => context.runInAsyncScope(deliver))
}

interface Job {
  run: Callable
  ondone?: Callable
}

/** For one of crypto's jobs. Only one that runs on the thread pool has `ondone`. */
export const adoptJob = (node: NodeProcess, resource: object, type: string): void => {
  if (type === "RANDOMBYTESREQUEST") onRandomJob(node)
  const job = resource as Job
  const { run } = job
  job.run = (...args) => {
    const { ondone } = job
    const result: unknown = run.apply(job, args)
    if (ondone !== undefined) {
      const finish = hold(node, `crypto's ${type}`)
      job.ondone = (...results) => finish(() => ondone.apply(job, results))
    }
    return result
  }
}

interface ZlibHandle {
  init: Callable
  write: Callable
}

/** For the handle of a zlib stream. Each `write` ends in the callback that `init` was given, or in `onerror`. */
export const adoptZlib = (_node: NodeProcess, resource: object): void => {
  const handle = resource as ZlibHandle
  const { init, write } = handle
  let finish: ((deliver: () => void) => void) | undefined
  let onerror: Callable | undefined
  const held =
    (callback: Callable): Callable =>
    (...args) => {
      const pending = finish
      finish = undefined
      return pending === undefined ? callback.apply(handle, args) : pending(() => callback.apply(handle, args))
    }
  handle.init = (...args) =>
    init.apply(
      handle,
      args.map((arg) => (typeof arg === "function" ? held(arg) : arg))
    )
  handle.write = (...args) => {
    write.apply(handle, args)
    const node = current()
    finish = node && hold(node, "zlib")
  }
  Object.defineProperty(handle, "onerror", {
    get: () => onerror,
    set: (callback: Callable) => void (onerror = held(callback))
  })
}

const compilingOf = perProcess(() => ({ unfinished: 0, results: [] as Array<() => void> }))

/**
 * Libraries compile once and keep the promise at module level. So this stops every world, and settles even if its
 * process has died: a later run would otherwise wait for it for ever.
 */
const compile = (node: NodeProcess, start: () => Promise<unknown>): Promise<unknown> =>
  new Promise((resolve, reject) => {
    const real = outside(start)
    const compiling = compilingOf(node)
    const end = stall("Compiling WebAssembly")
    const finish = (deliver: () => void): void => {
      results[place] = deliver
      if (--compiling.unfinished === 0) {
        const order = node.world.choices.source("real work")
        while (results.length > 0) results.splice(order.below(results.length), 1)[0]!()
      }
      end()
    }
    const { results } = compiling
    const place = results.length++
    compiling.unfinished++
    real.then(
      (value) => finish(() => resolve(value)),
      (error) => finish(() => reject(error))
    )
  })

export const installRealWork = (): void => {
  const subtle = Object.getPrototypeOf(builtin<typeof import("node:crypto")>("crypto").webcrypto.subtle) as object
  for (const name of Object.getOwnPropertyNames(subtle).filter((name) => name !== "constructor")) {
    wrap(subtle, name, (node, args, real, self) => node.holdOn(`crypto.subtle.${name}`, () => real.apply(self, args)))
  }

  // `node --jitless` has none.
  if (typeof WebAssembly === "undefined") return
  wrap(WebAssembly, "compile", (node, args, real) => compile(node, () => real(...args)))
  // Instantiating runs the module's start function and its imports, which belong to the process.
  wrap(WebAssembly, "instantiate", async (_node, [source, imports]) => {
    if (source instanceof WebAssembly.Module) return new WebAssembly.Instance(source, imports)
    const module = await WebAssembly.compile(source)
    return { module, instance: new WebAssembly.Instance(module, imports) }
  })
  // The body may come over the simulated network, so the clock is held only once it is here.
  wrap(WebAssembly, "compileStreaming", async (node, [source], real) => {
    const response = (await source) as Response
    const whole = response instanceof Response ? new Response(await response.arrayBuffer(), response) : response
    return compile(node, () => real(whole))
  })
  wrap(WebAssembly, "instantiateStreaming", async (_node, [source, imports]) => {
    const module = await WebAssembly.compileStreaming(source)
    return { module, instance: new WebAssembly.Instance(module, imports) }
  })
}
