/** Descriptors that a handle owns, and Node does not know of. */
import { type Failure, isFailure } from "@effect-uv/core/driver/failure"
import { isMainThread } from "node:worker_threads"
import { close } from "./fd.ts"
import { bindings, type Pointer } from "./load.ts"
import { type Readiness, watch, type Watcher } from "./watcher.ts"

type Hook = (env: unknown, call: Pointer, argument: number) => number

const napi = bindings((library, koffi) => {
  const call = library.symbol("close")
  const hook = (name: string) => {
    const func = library.func<Hook>(`int ${name}(void *, void *, intptr_t)`)
    return (fd: number): void => void func(koffi.node.env, call, fd)
  }
  return { closeWithThread: hook("napi_add_env_cleanup_hook"), forget: hook("napi_remove_env_cleanup_hook") }
})

/**
 * Takes over a descriptor, and gives the way to close it, once. A worker thread that is terminated runs no finalizer, so
 * there the descriptor also closes with the thread, as Node's own do.
 *
 * As in libuv, the standard descriptors stay open: the next file to be opened would take their place.
 */
export const own = (fd: number): (() => void) => {
  if (fd <= 2) return () => {}
  if (!isMainThread) napi().closeWithThread(fd)
  let isOpen = true
  return () => {
    if (!isOpen) return
    isOpen = false
    if (!isMainThread) napi().forget(fd)
    close(fd)
  }
}

/** `watch` and `own`: closing the watcher closes the descriptor. After a failure it is still the caller's. */
export const watchOwned = (fd: number, onReady: (ready: Readiness) => void): Watcher | Failure => {
  const watcher = watch(fd, onReady)
  if (isFailure(watcher)) return watcher
  const release = own(fd)
  return {
    ...watcher,
    close: () => {
      watcher.close()
      release()
    }
  }
}
