/**
 * Real work that no run may notice, such as loading a module. Every world stands still until it is done, with no event
 * and no choice, so a run that has to do it equals one that finds it done. It stops them all because they share modules.
 */
import { outside } from "./context.ts"

/** Real milliseconds after which the worlds that wait for one piece of real work fail. */
export const REAL_WORK_LIMIT = 120_000

const { clearTimeout, setTimeout } = globalThis

/** A world that waits. */
export interface Stalled {
  resume(): void
  giveUp(name: string): void
}

const waiting = new Set<Stalled>()
let stalls = 0

/** Whether `world` has to wait. If so it is resumed later. */
export const isStalled = (world: Stalled): boolean => {
  if (stalls > 0) waiting.add(world)
  return stalls > 0
}

/** Calls `giveUp` unless the function that it returns is called within the limit. */
export const withinLimit = (giveUp: () => void): (() => void) => {
  const timer = outside(() => setTimeout(giveUp, REAL_WORK_LIMIT))
  return () => clearTimeout(timer)
}

/** Stops every world until the function that it returns is called. */
export const stall = (name: string): (() => void) => {
  let isOver = false
  const end = (): void => {
    if (isOver) return
    isOver = true
    cancel()
    if (--stalls > 0) return
    for (const world of waiting) world.resume()
    waiting.clear()
  }
  const cancel = withinLimit(() => {
    for (const world of waiting) world.giveUp(name)
    end()
  })
  stalls++
  return end
}

/** Stops every world until `promise` has settled and its callbacks have run. */
export const stallOn = <A>(name: string, promise: Promise<A>): Promise<A> => promise.finally(stall(name))
