/**
 * Watches a descriptor on Node's event loop.
 *
 * koffi's poll handle has four traps, which end here: it aborts the process when libuv refuses the descriptor, it
 * crashes when used after `close`, it swallows what its callback throws, and it runs no microtask after its callback.
 * It is the only way in which native code calls this package's JavaScript.
 */
import { Failure } from "@effect-uv/core/driver/failure"
import { setImmediate } from "node:timers"
import { failureOfErrno } from "./errno.ts"
import { bindings, koffi, type Pointer, type PollEvents } from "./load.ts"

/** What to wait for. `disconnect` is the peer closing its writing side. */
export type Interest = PollEvents

/** What a descriptor is ready for. A hang-up shows as readable and writable, whichever were asked for. */
export interface Readiness extends Required<PollEvents> {
  /**
   * An error is pending on the descriptor, and the next call on it will tell which. The other fields are false, and
   * the watcher has stopped, because the condition may last: deal with it, then call `set` again.
   */
  readonly error: boolean
}

/** A level-triggered watcher: it reports on every turn of the loop for as long as a wanted condition holds. */
export interface Watcher {
  /** Replaces the interest; `{}` stops watching. It costs nothing if the interest is the same. */
  set(interest: Interest): void
  /** Lets the watcher keep the process alive while it has an interest, as it does at first. */
  ref(): void
  unref(): void
  /** Stops for good, and leaves the descriptor open: close that afterwards, never before. Later calls do nothing. */
  close(): void
}

/** libuv's `uv_handle_type` for a `uv_poll_t`. */
const UV_POLL = 8

const uv = bindings((library, koffi) => {
  const loop = new BigUint64Array(1)
  library.func<(env: unknown, out: Pointer) => number>("int napi_get_uv_event_loop(void *, void *)")(
    koffi.node.env,
    loop
  )
  return {
    loop: loop[0]!,
    pollSize: Number(library.func<(type: number) => number>("size_t uv_handle_size(int)")(UV_POLL)),
    pollInit: library.func<(loop: Pointer, handle: Pointer, fd: number) => number>(
      "int uv_poll_init(void *, void *, int)"
    ),
    close: library.func<(handle: Pointer, callback: Pointer) => void>("void uv_close(void *, void *)"),
    calloc: library.func<(count: number, size: number) => bigint | null>("void *calloc(size_t, size_t)"),
    free: library.func<(memory: Pointer) => void>("void free(void *)"),
    freeAddress: library.symbol("free"),
    // libuv knows only of started watchers, yet stopping one would silence another on the same descriptor.
    watched: new Set<number>()
  }
})

/** Asks libuv whether it would watch the descriptor, with a handle of our own that is closed at once. */
const probe = (fd: number): Failure | undefined => {
  const { calloc, close, free, freeAddress, loop, pollInit, pollSize } = uv()
  const handle = calloc(1, pollSize)
  if (handle === null) return new Failure("ENOMEM")
  const status = pollInit(loop, handle, fd)
  if (status < 0) {
    free(handle)
    return failureOfErrno(-status)
  }
  close(handle, freeAddress)
  return undefined
}

let isDrainScheduled = false

const onDrain = (): void => {
  isDrainScheduled = false
}

/**
 * Node runs `nextTick` callbacks and microtasks, and so fibers, when a callback scope closes, and koffi calls back
 * without one. Up to Node 24 the check phase opens one in every turn; Node 26 does so only when it has work. One
 * immediate for all the callbacks of a turn gives it that work, before the loop can wait again.
 */
const scheduleDrain = (): void => {
  if (isDrainScheduled) return
  isDrainScheduled = true
  setImmediate(onDrain)
}

const FAULT: Readiness = { readable: false, writable: false, disconnect: false, error: true }

const maskOf = (interest: Interest): number =>
  (interest.readable ? 1 : 0) | (interest.writable ? 2 : 0) | (interest.disconnect ? 4 : 0)

/**
 * Makes a watcher with no interest yet, and puts the descriptor in non-blocking mode. Fails with EBADF, with EPERM for
 * what epoll cannot watch (a regular file), and with EEXIST if this loop already watches the descriptor.
 */
export const watch = (fd: number, onReady: (ready: Readiness) => void): Watcher | Failure => {
  if (!Number.isInteger(fd) || fd < 0 || fd > 0x7fffffff) return new Failure("EBADF")
  const { watched } = uv()
  const refusal = watched.has(fd) ? new Failure("EEXIST", "the descriptor is already being watched") : probe(fd)
  if (refusal !== undefined) return refusal

  const handle = koffi().node.poll(fd, {}, () => {})
  watched.add(fd)
  let closed = false
  let mask = 0

  const report = (status: number, events: Required<PollEvents>): void => {
    scheduleDrain()
    if (status < 0) mask = 0
    try {
      const { disconnect, readable, writable } = events
      onReady(status < 0 ? FAULT : { readable, writable, disconnect, error: false })
    } catch (error) {
      process.nextTick(() => {
        throw error
      })
    }
  }

  return {
    set(interest) {
      const wanted = maskOf(interest)
      if (closed || wanted === mask) return
      mask = wanted
      if (wanted === 0) return handle.stop()
      try {
        handle.start(interest, report)
      } catch {
        // Another libuv handle took the descriptor while this one was stopped.
        mask = 0
        setImmediate(() => closed || onReady(FAULT))
      }
    },
    ref() {
      if (!closed) handle.ref()
    },
    unref() {
      if (!closed) handle.unref()
    },
    close() {
      if (closed) return
      closed = true
      watched.delete(fd)
      handle.close()
    }
  }
}
