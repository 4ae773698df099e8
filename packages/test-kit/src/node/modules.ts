/**
 * Lets a simulated process load modules. A module's own code runs as part of the process. The reading and compiling
 * happen only in the first run that needs it, so they stop the world and leave no mark on it.
 */
import type { AsyncHook } from "node:async_hooks"
import type { MessagePort } from "node:worker_threads"
import { builtin } from "./builtin.ts"
import { current, outside, whileActive } from "./context.ts"
import type { NodeProcess } from "./process.ts"
import { errorHere } from "./site.ts"
import { stall, stallOn } from "./stall.ts"
import type { Callable } from "./wrap.ts"

/** The ends of the stalls for requests that are under way, by async id. */
const requests = new Map<number, () => void>()
let hook: AsyncHook

const after = (id: number): void => {
  requests.get(id)?.()
  if (requests.delete(id) && requests.size === 0) hook.disable()
}

/** For a request to the real disk, such as Node's loader makes. */
export const adoptFileRequest = (_node: NodeProcess, _resource: object, _type: string, id: number): void => {
  requests.set(id, stall("A request to the real disk"))
  hook.enable()
}

/** For a `MessagePort`. Node's loader asks its hooks, such as tsx's, through a channel that it closes afterwards. */
export const adoptPort = (node: NodeProcess, resource: object): void => {
  const port = resource as MessagePort
  const stack = String(errorHere().stack)
  // The port is still being constructed, and the process may have stopped already.
  const onStop = (free: () => void): void => node.onStop(() => queueMicrotask(free))
  if (/new BroadcastChannel \(node:/.test(stack)) return onStop(() => port.close())
  // A module may keep its channel for later runs, so that stays open. It must not keep the real process alive.
  if (!/makeAsyncRequest.*node:internal\/modules/.test(stack)) return onStop(() => port.unref())
  const end = stall("Loading a module")
  // It is no event target yet.
  outside(() => queueMicrotask(() => port.once("close", end)))
}

const proxies = new WeakSet<object>()

/** vitest loads modules by calling its main process, with a time limit that has to stay real. */
const wrapVitest = (): void => {
  const worker = (globalThis as { __vitest_worker__?: { rpc?: Record<PropertyKey, unknown> } }).__vitest_worker__
  if (worker?.rpc === undefined || proxies.has(worker.rpc)) return
  worker.rpc = new Proxy(worker.rpc, {
    get: (rpc, name) => {
      const method = rpc[name]
      if (typeof method !== "function" || current() === undefined) return method
      const call: Callable = (...args) =>
        outside(() => stallOn(`vitest's ${String(name)}`, Promise.resolve(method(...args))))
      return Object.assign(call, method)
    }
  })
  proxies.add(worker.rpc)
}

export const installModules = (): void => {
  hook = builtin<typeof import("node:async_hooks")>("async_hooks").createHook({ after })
  whileActive(wrapVitest)
}
