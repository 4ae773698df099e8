/**
 * Finds out that descriptors have run out. A `net.Server` never says so: libuv accepts each connection with a spare
 * descriptor, closes it, and runs no callback. That does wake the loop, so an immediate that is not referenced runs, and
 * tries to open a file. An idle loop stays asleep, and a busy one checks at a bounded rate.
 */
import { closeSync, openSync } from "node:fs"
import { devNull } from "node:os"
import { clearImmediate, clearTimeout, setImmediate, setTimeout } from "node:timers"
import { Failure, isFailure } from "@effect-uv/core/driver/failure"
import { attempt } from "./failure.ts"

/** Milliseconds from a check to the next. A shortage that begins and ends between two is missed. */
const INTERVAL = 10
const INTERVAL_WHILE_NONE_IS_FREE = 100

/** These accept without libuv. */
const IS_NODE = !("bun" in process.versions || "deno" in process.versions)

const listeners = new Set<(failure: Failure) => void>()
let immediate: NodeJS.Immediate | undefined
let timeout: NodeJS.Timeout | undefined

const findShortage = (): Failure | undefined => {
  const result = attempt(() => closeSync(openSync(devNull, "r")))
  return isFailure(result) && (result.code === "EMFILE" || result.code === "ENFILE")
    ? new Failure(result.code, "no descriptor is free, so new connections are closed")
    : undefined
}

const tell = (shortage: Failure | undefined): void => {
  if (shortage !== undefined) for (const listener of [...listeners]) listener(shortage)
}

const awaitTurn = (): void => {
  immediate = setImmediate(() => {
    const shortage = findShortage()
    const checkAgain = (): void => {
      awaitTurn()
      tell(findShortage())
    }
    timeout = setTimeout(checkAgain, shortage === undefined ? INTERVAL : INTERVAL_WHILE_NONE_IS_FREE).unref()
    tell(shortage)
  }).unref()
}

/** Calls `listener` when the loop has turned and no descriptor is free. Gives the way to stop. */
export const onNoDescriptor = (listener: (failure: Failure) => void): (() => void) => {
  if (IS_NODE && listeners.size === 0) awaitTurn()
  listeners.add(listener)
  return () => {
    if (!listeners.delete(listener) || listeners.size > 0) return
    clearImmediate(immediate)
    clearTimeout(timeout)
  }
}
