import * as fs from "node:fs"
import { setImmediate } from "node:timers"
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { FsEventDriver, WatchDriver, WatchListener } from "@effect-uv/core/driver/fs-event"
import { attempt, toFailure } from "../internal/failure.ts"

/** All watches of a thread share one queue in the kernel. */
const listeners = new Set<WatchListener>()
let queueSize: number | undefined
let eventsThisTurn = 0

const readQueueSize = (): number =>
  Number(attempt(() => fs.readFileSync("/proc/sys/fs/inotify/max_queued_events", "utf8"))) || Infinity

/** libuv drops the kernel's notice of an overflow. It empties the queue in one turn, so a full one shows in the count. */
const countEvent = (): void => {
  if (eventsThisTurn++ > 0) return
  setImmediate(() => {
    const wasFull = eventsThisTurn >= (queueSize ??= readQueueSize())
    eventsThisTurn = 0
    if (!wasFull) return
    const failure = new Failure("ENOBUFS", "the kernel's queue was full: see fs.inotify.max_queued_events")
    for (const listener of [...listeners]) if (listeners.has(listener)) listener.onLoss(failure)
  })
}

const start = (path: string, isDirectory: boolean, listener: WatchListener): Result<WatchDriver> => {
  // libuv gives an event on the directory itself the path's last name. No entry can be called ".".
  const watcher = attempt(() => fs.watch(isDirectory ? `${path}/.` : path))
  if (isFailure(watcher)) {
    return watcher.code === "ENOSPC" ? new Failure("ENOSPC", "see fs.inotify.max_user_watches") : watcher
  }
  listeners.add(listener)
  watcher.on("error", (error) => listener.onLoss(toFailure(error)))
  watcher.on("change", (kind, name) => {
    if (!listeners.has(listener)) return
    countEvent()
    const isEntry = isDirectory && typeof name === "string" && name !== "."
    listener.onEvent(kind === "rename" ? "rename" : "change", isEntry ? name : undefined)
  })
  return {
    isDirectory,
    setRef: (on) => void (on ? watcher.ref() : watcher.unref()),
    close: (done) => {
      listeners.delete(listener)
      watcher.close()
      done()
    }
  }
}

export const fsEvent: FsEventDriver = {
  watch: (path, listener) => {
    const watch = start(path, true, listener)
    return isFailure(watch) && watch.code === "ENOTDIR" ? start(path, false, listener) : watch
  }
}
