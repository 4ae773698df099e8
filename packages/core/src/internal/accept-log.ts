import * as Effect from "#effect/Effect"
import type { LoopDriver } from "../driver/loop.ts"

/** Milliseconds between two lines about one error. The interval doubles while the error goes on. */
const FIRST_INTERVAL = 1000
const MAX_INTERVAL = 60_000

interface Repeats {
  loggedAt: number
  seenAt: number
  interval: number
  skipped: number
}

/** Logs a server's failed accepts, which can come as fast as clients connect, at a bounded rate for each code. */
export const makeAcceptLog = (
  loop: LoopDriver
): ((error: { readonly code: string; readonly message: string }) => Effect.Effect<void>) => {
  const byCode = new Map<string, Repeats>()
  return ({ code, message }) => {
    const now = Number(loop.hrtime()) / 1e6
    const last = byCode.get(code)
    if (last !== undefined && now - last.loggedAt < last.interval) {
      last.seenAt = now
      last.skipped++
      return loop.logToTrace?.(Effect.logWarning(message)) ?? Effect.void
    }
    const goesOn = last !== undefined && now - last.seenAt < MAX_INTERVAL
    const interval = goesOn ? Math.min(2 * last.interval, MAX_INTERVAL) : FIRST_INTERVAL
    byCode.set(code, { loggedAt: now, seenAt: now, interval, skipped: 0 })
    return Effect.logWarning(last?.skipped ? `${message}; ${last.skipped} more since the last such line` : message)
  }
}
