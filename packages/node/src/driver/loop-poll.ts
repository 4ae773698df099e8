import { isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { PollDriver, Readiness } from "@effect-uv/core/driver/loop"
import { close, dup } from "../native/fd.ts"
import { requireNative } from "../native/load.ts"
import { watchOwned } from "../native/owner.ts"

/** It watches a copy: libuv takes one watcher for each descriptor, and aborts if that is closed under it. */
export const poll = (fd: number): Result<PollDriver> => {
  const copy = requireNative("Loop.poll") ?? dup(fd)
  if (isFailure(copy)) return copy
  let pending: { readonly wanted: Readiness; readonly onReady: (ready: Readiness) => void } | undefined

  const stop = (): void => {
    pending = undefined
    if (!isFailure(watcher)) watcher.set({})
  }
  const watcher = watchOwned(copy, (found) => {
    if (pending === undefined) return
    const { onReady, wanted } = pending
    const ready = {
      readable: wanted.readable && found.readable,
      writable: wanted.writable && found.writable,
      disconnect: wanted.disconnect && found.disconnect
    }
    stop()
    onReady(ready.readable || ready.writable || ready.disconnect ? ready : wanted)
  })
  if (isFailure(watcher)) {
    close(copy)
    return watcher
  }
  return {
    wait: (wanted, onReady) => {
      pending = { wanted, onReady }
      watcher.set(wanted)
    },
    stop,
    setRef: (on) => (on ? watcher.ref() : watcher.unref()),
    close: (done) => {
      watcher.close()
      done()
    }
  }
}
