/** How a simulated process ends: `process.exit`, signals, and the listeners for those and for errors. */
import { isFailure } from "@effect-uv/core/driver/failure"
import type { SignalName } from "@effect-uv/core/driver/signal"
import type { EventEmitter } from "node:events"
import { kill } from "../world/process/kill.ts"
import { builtin } from "./builtin.ts"
import { outside, whileActive } from "./context.ts"
import { Exited, type NodeProcess, perProcess } from "./process.ts"
import { hasReferencedTimer } from "./timers.ts"
import { type Callable, wrap } from "./wrap.ts"

/** How long a program has from SIGTERM to end, and how often to look whether it has anything left to do. */
const GRACE_MICROS = 10_000_000
const LOOK_MICROS = 10_000

const METHODS = [
  ...["on", "addListener", "once", "prependListener", "prependOnceListener", "off", "removeListener"],
  ...["removeAllListeners", "listeners", "rawListeners", "listenerCount"]
]
const OWN_EVENT =
  /^(SIG[A-Z\d]+|exit|beforeExit|uncaughtException(Monitor)?|unhandledRejection|rejectionHandled|warning|message|disconnect)$/

const isOwnEvent = (event: unknown): event is string => typeof event === "string" && OWN_EVENT.test(event)

/** The listeners that a process has put on `process`. On the real one they would outlive the run. */
const emitterOf = perProcess((node) => {
  const emitter = new (builtin<typeof EventEmitter>("events"))()
  const handlers = new Map<string, () => void>()
  emitter.on("newListener", (event: string) => {
    if (!event.startsWith("SIG") || handlers.has(event)) return
    const number = builtin<typeof import("node:os")>("os").constants.signals[event as NodeJS.Signals]
    const handle = (): void => node.run(() => emitter.emit(event, event, number))
    handlers.set(event, node.process.signals.handle(event as SignalName, handle))
  })
  emitter.on("removeListener", (event: string) => {
    if (emitter.listenerCount(event) > 0) return
    handlers.get(event)?.()
    handlers.delete(event)
  })
  node.onUncaught = (error, promise) => {
    if (promise !== undefined && emitter.emit("unhandledRejection", error, promise)) return true
    const origin = promise === undefined ? "uncaughtException" : "unhandledRejection"
    emitter.emit("uncaughtExceptionMonitor", error, origin)
    return emitter.emit("uncaughtException", error, origin)
  }
  return emitter
})

/** Ends the process, and leaves the caller's stack. */
const end = (node: NodeProcess, call: string, code: number): never => {
  const { host, onExit, process, world } = node
  if (!node.isStopped) {
    node.stop()
    world.trace.note(host, "host", `calls ${call}`)
    const error = new Error(`The main program called ${call}.`)
    outside(() => {
      if (onExit !== undefined) onExit(code)
      else if (host.isMain && process.parent === undefined) world.die(error)
      else process.exit({ code, signal: null })
    })
  }
  throw new Exited(call)
}

const exit = (node: NodeProcess, [given]: Array<unknown>): never => {
  const code = Number(given ?? process.exitCode ?? 0)
  if (!Number.isInteger(code)) throw new TypeError(`The exit code must be an integer, but is ${String(given)}.`)
  const emitter = emitterOf(node)
  const listeners = node.isStopped ? [] : emitter.listeners("exit")
  // One of them may call `process.exit` again.
  emitter.removeAllListeners("exit")
  for (const listener of listeners) listener.call(process, code)
  return end(node, `process.exit(${code})`, code & 255)
}

/** Stops a process as a service manager does: SIGTERM, and the end once it has exited, is idle or is out of time. */
export const terminate = (node: NodeProcess): void => {
  const { world } = node
  if (world.isOver || node.isStopped || emitterOf(node).listenerCount("SIGTERM") === 0) return node.stop()
  const deadline = world.now + GRACE_MICROS
  const look = (): void => {
    if (world.now >= deadline || world.isOver) node.stop()
    else if (hasReferencedTimer(node) || node.waiters().length > 0) node.after(LOOK_MICROS, look)
    else exit(node, [0])
  }
  node.process.signals.send("SIGTERM")
  node.after(LOOK_MICROS, look)
}

export const installLifecycle = (): void => {
  for (const name of METHODS) {
    wrap(process, name, (node, args, real, self) => {
      if (!isOwnEvent(args[0])) return real.apply(self, args)
      const emitter = emitterOf(node)
      const result: unknown = (Reflect.get(emitter, name) as Callable).apply(emitter, args)
      return result === emitter ? self : result
    })
  }
  // Node emits these in the context of the code that failed. That they were heard tells it to go on.
  wrap(process, "emit", (node, args, real, self) => {
    const [event, error, promise] = args
    if (event === "unhandledRejection") node.uncaught(error, promise)
    else if (event === "uncaughtException") node.uncaught(error)
    else if (!isOwnEvent(event)) return outside(() => real.apply(self, args))
    else if (/^(SIG|message|disconnect)/.test(event)) return emitterOf(node).emit(event, ...args.slice(1))
    else if (event === "warning") {
      // The real process's listener prints it.
      outside(() => real.apply(self, args))
      emitterOf(node).emit(event, error)
    }
    return true
  })
  // The real process has these if a test runner has forked it. What a program tells its process manager is dropped.
  wrap(process, "send", (_node, args) => {
    if (typeof args.at(-1) === "function") process.nextTick(args.at(-1), null)
    return true
  })
  wrap(process, "disconnect", () => undefined)
  // A test runner may put its own in place for each file.
  whileActive(() => wrap(process, "exit", exit))
  wrap(process, "abort", (node) => end(node, "process.abort()", 134))
  wrap(process, "kill", (node, [pid, signal = "SIGTERM"]) => {
    const { errno, signals } = builtin<typeof import("node:os")>("os").constants
    const name = Object.entries(signals).find((entry) => entry.includes(signal))?.[0] as SignalName | undefined
    if (name === undefined && signal !== 0) throw new TypeError(`Unknown signal: ${String(signal)}`)
    const result = kill(node.process, Number(pid) === process.pid ? node.process.pid : Number(pid), name ?? 0)
    if (node.isStopped) throw new Exited("process.kill")
    if (!isFailure(result)) return true
    const { code } = result
    throw Object.assign(new Error(`kill ${code}`), { errno: -errno[code as "ESRCH"], code, syscall: "kill" })
  })
}
