/** `fs.watch` and `fs.watchFile`. Node makes a real handle for each; its `start` puts a simulated one in its place. */
import { isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { Stat } from "@effect-uv/core/driver/fs"
import { makeFsEvent } from "../../driver/fs-event.ts"
import { builtin } from "../builtin.ts"
import { outside } from "../context.ts"
import { captureContext, type NodeProcess, perProcess, type Wait } from "../process.ts"
import { errorHere, siteOf } from "../site.ts"
import { type Callable, wrap } from "../wrap.ts"
import { errnoOf } from "./errors.ts"
import { filesOf } from "./files.ts"
import type { Binding } from "./internals.ts"
import { encodeName, numbers, pathFrom, statFields } from "./values.ts"

interface Handle {
  onchange: Callable
  close(): void
  hasRef(): boolean
  unref(): void
}

/** Gives `handle` the methods that Node calls later. `node` waits on it while it is open and referenced. */
const takeOver = (
  node: NodeProcess,
  handle: Handle,
  wait: Wait,
  stop: () => void,
  setRef: (on: boolean) => void
): void => {
  const site = errorHere()
  let isReferenced = true
  const describe = (): Wait | undefined => (isReferenced ? { ...wait, openedAt: siteOf(site) } : undefined)
  node.waits.add(describe)
  Object.defineProperties(handle, {
    initialized: { value: true },
    close: { value: () => void (node.waits.delete(describe) && stop()) },
    ref: { value: () => setRef((isReferenced = true)) },
    unref: { value: () => setRef((isReferenced = false)) }
  })
}

const eventsOf = perProcess((node) => makeFsEvent(node.process))

const startWatch = (
  node: NodeProcess,
  handle: Handle,
  [given, isPersistent, , encoding]: Parameters<Callable>
): number => {
  const path = pathFrom(given)
  const files = filesOf(node)
  const context = captureContext()
  const ownName = path.slice(path.lastIndexOf("/") + 1)
  const watch = outside((): Result<{ close(done: () => void): void }> => {
    if (node.isStopped) return { close: () => {} }
    if (files.realPathOf(path) !== undefined) {
      // Nothing in a run can change a real file.
      const stat = files.peek(path, true)
      return isFailure(stat) ? stat : { close: () => {} }
    }
    return eventsOf(node).watch(path, {
      onEvent: (kind, name) => node.run(() => handle.onchange(0, kind, encodeName(name ?? ownName, encoding)), context),
      // The simulated queue has no limit.
      onLoss: () => {}
    })
  })
  if (isFailure(watch)) return errnoOf(watch.code)
  takeOver(
    node,
    handle,
    { call: "fs.watch", on: path },
    () => watch.close(() => {}),
    () => {}
  )
  if (!isPersistent) handle.unref()
  return 0
}

/** What libuv compares. */
const stateOf = (result: Result<Stat>): string =>
  isFailure(result) ? result.code : String(statFields({ ...result, atimeMs: 0, nlink: 0, blocks: 0 }))

/** As libuv's `uv_fs_poll`. Its looks are no system calls, so that an idle watcher fills no trace. */
const startPoll = (node: NodeProcess, handle: Handle, [given, interval]: Parameters<Callable>): void => {
  const path = pathFrom(given)
  const look = (): Result<Stat> => outside(() => filesOf(node).peek(path, true))
  const { clearInterval, setInterval } = builtin<typeof import("node:timers")>("timers")
  const owner = Reflect.get(handle, symbolOf(handle, "owner_symbol")) as object
  const isBigInt = Boolean(Reflect.get(owner, symbolOf(owner, "kUseBigint")))
  let isOpen = true
  let last = look()
  let previous = isFailure(last) ? undefined : last
  const tell = (result: Result<Stat>): void => {
    const stat = isFailure(result) ? undefined : result
    const fields = numbers([...statFields(stat), ...statFields(previous)], isBigInt)
    previous = stat ?? previous
    if (isOpen) handle.onchange(isFailure(result) ? errnoOf(result.code) : 0, fields)
  }
  if (isFailure(last)) node.post(tell.bind(undefined, last), captureContext())
  const timer = setInterval(
    () => {
      const before = stateOf(last)
      last = look()
      if (stateOf(last) !== before) tell(last)
    },
    Math.min(interval, 2 ** 31 - 1)
  )
  const isPersistent = handle.hasRef()
  handle.close()
  const stop = (): void => {
    isOpen = false
    clearInterval(timer)
  }
  takeOver(node, handle, { call: "fs.watchFile", on: path }, stop, (on) => void (on ? timer.ref() : timer.unref()))
  if (!isPersistent) handle.unref()
}

const symbolOf = (object: object, name: string): symbol =>
  Object.getOwnPropertySymbols(object).find(({ description }) => description === name)!

const statWatchersOf = perProcess(() => new Map<string, unknown>())

/** `statWatchers` is Node's map from a path to its one poller, which hosts and runs must not share. */
export const wrapWatchers = (binding: Binding, events: Binding, statWatchers: object | undefined): void => {
  wrap(events.FSEvent!.prototype, "start", (node, args, real, handle) => {
    // Node frees the real handle only once it has been started, and closes it if that fails.
    outside(() => real.call(handle, "", false, false, "utf8"))
    return startWatch(node, handle, args)
  })
  wrap(binding.StatWatcher!.prototype, "start", (node, args, _real, handle) => {
    if (statWatchers !== undefined) return startPoll(node, handle, args)
    handle.close()
    throw node.refuse("fs.watchFile without node:inspector")
  })
  if (statWatchers === undefined) return
  for (const name of ["get", "set", "delete"] as const) {
    wrap(statWatchers, name, (node, [path, watcher]) => statWatchersOf(node)[name](path, watcher))
  }
}
