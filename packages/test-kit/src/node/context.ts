/** Which simulated process is calling. */
import type { AsyncLocalStorage } from "node:async_hooks"
import { builtin } from "./builtin.ts"
import type { NodeProcess } from "./process.ts"

let storage: AsyncLocalStorage<NodeProcess | undefined> | undefined
/** How many worlds now run Node code. While there is none, nothing follows promises and a wrapper costs one comparison. */
let worlds = 0
const starters: Array<() => (() => void) | void> = []
let stoppers: Array<(() => void) | void> = []

/** Whether any world now runs Node code. */
export const isActive = (): boolean => worlds > 0

/** The simulated process that the running code belongs to. It may be dead. */
export const current = (): NodeProcess | undefined => (worlds === 0 ? undefined : storage!.getStore())

/** Runs `task`, and whatever it starts, as no simulated process. */
export const outside = <A>(task: () => A): A => (worlds === 0 ? task() : storage!.run(undefined, task))

/** Runs `task`, and whatever it starts, as `node`. Events go through `NodeProcess.run` instead. */
export const inside = <A>(node: NodeProcess, task: () => A): A => storage!.run(node, task)

/** Calls `start` whenever a world begins to run Node code while no other does, and its result once the last has ended. */
export const whileActive = (start: () => (() => void) | void): void => void starters.push(start)

/** Counts a world in. Returns the way to count it out. */
export const activate = (): (() => void) => {
  storage ??= new (builtin<typeof import("node:async_hooks")>("async_hooks").AsyncLocalStorage)()
  if (worlds++ === 0) stoppers = outside(() => starters.map((start) => start()))
  return () => {
    if (--worlds > 0) return
    for (const stop of stoppers) stop?.()
    storage!.disable()
  }
}
