/**
 * Idle, prepare and check handles, from `setImmediate`, which is the only one of those points that Node opens to
 * JavaScript. An unreferenced immediate runs in each turn without keeping the loop from waiting.
 */
import { clearInterval, setImmediate, setInterval } from "node:timers"
import type { HandleDriver } from "@effect-uv/core/driver/handle"
import type { Phase } from "@effect-uv/core/driver/loop"

interface Hook {
  readonly phase: Phase
  readonly onPass: () => void
  /** Holds the process open, and keeps the loop turning for an idle handle that may not. */
  readonly keeper: NodeJS.Timeout
}

const hooks = new Set<Hook>()
let isScheduled = false

const ignore = (): void => {}

const pass = (phase: Phase): void => {
  for (const hook of [...hooks]) if (hook.phase === phase && hooks.has(hook)) hook.onPass()
}

const endOfTurn = (): void => {
  isScheduled = false
  if (hooks.size > 0) schedule()
}

// An immediate each, since Node runs promise callbacks, and so fibers, between two of them.
const schedule = (): void => {
  isScheduled = true
  // On Node 26 the fibers that a native watcher woke run only after the turn's first immediate.
  setImmediate(ignore).unref()
  for (const phase of ["check", "idle", "prepare"] as const) setImmediate(pass, phase).unref()
  const last = setImmediate(endOfTurn)
  if (![...hooks].some(({ keeper, phase }) => phase === "idle" && keeper.hasRef())) last.unref()
}

export const phase = (phase: Phase, onPass: () => void): HandleDriver => {
  const hook = { phase, onPass, keeper: setInterval(ignore, phase === "idle" ? 1 : 2 ** 31 - 1) }
  hooks.add(hook)
  if (!isScheduled) schedule()
  setImmediate(ignore)
  return {
    setRef: (on) => void (on ? hook.keeper.ref() : hook.keeper.unref()),
    close: (done) => {
      hooks.delete(hook)
      clearInterval(hook.keeper)
      done()
    }
  }
}
