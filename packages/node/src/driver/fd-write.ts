/** A write that waits for room in a shared descriptor. libuv's own would block if the descriptor did. */
import { clearImmediate, clearTimeout, setImmediate, setTimeout } from "node:timers"
import { type Callback, type Cancel, isFailure } from "@effect-uv/core/driver/failure"
import { watchRoom } from "../native/epoll.ts"
import { isNativeAvailable } from "../native/load.ts"
import type { SharedIo } from "./fd-shared.ts"

/** Node cannot tell when there is room. So the write is tried in each of this many turns, and then after delays. */
const EAGER_TRIES = 16
/** Milliseconds. The delays double up to this. */
const LONGEST_DELAY = 32

/** Writes all of `bytes`, and answers in a later turn. It keeps the process alive meanwhile. */
export const writeAll = (fd: number, io: SharedIo, bytes: Uint8Array, done: Callback): Cancel => {
  let rest = bytes
  let fruitless = 0
  let cancel: Cancel

  const step = (): void => {
    const count = io.write(rest) ?? 0
    if (isFailure(count) || count === rest.length) {
      cancel()
      return done(isFailure(count) ? count : undefined)
    }
    rest = rest.subarray(count)
    fruitless = count > 0 ? 0 : fruitless + 1
    wait()
  }
  const watcher = isNativeAvailable() ? watchRoom(fd, step) : undefined
  const wait = (): void => {
    if (watcher !== undefined && !isFailure(watcher)) {
      watcher.set({ readable: true })
      cancel = watcher.close
    } else if (fruitless < EAGER_TRIES) {
      const immediate = setImmediate(step)
      cancel = () => clearImmediate(immediate)
    } else {
      const timer = setTimeout(step, Math.min(2 ** (fruitless - EAGER_TRIES), LONGEST_DELAY))
      cancel = () => clearTimeout(timer)
    }
  }
  wait()
  return () => cancel()
}
