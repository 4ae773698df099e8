import * as fs from "node:fs"
import { setImmediate } from "node:timers"
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { FsEventDriver, WatchDriver, WatchListener } from "@effect-uv/core/driver/fs-event"
import { attempt, toFailure } from "../internal/failure.ts"
import { AS_BYTES, cwd, fromNode, toNode } from "./fs-path.ts"
import { inodeAt, watchRoute } from "./fs-route.ts"

/** All watches of a thread share one queue in the kernel. */
const listeners = new Set<WatchListener>()
/** The watches on each inode. The kernel queues one event for them all, so only the oldest counts it. */
const sharers = new Map<string | undefined, Set<WatchListener>>()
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
  const watcher = attempt(() => fs.watch(toNode(isDirectory ? `${path}/.` : path), AS_BYTES))
  if (isFailure(watcher)) {
    return watcher.code === "ENOSPC" ? new Failure("ENOSPC", "see fs.inotify.max_user_watches") : watcher
  }
  listeners.add(listener)
  const inode = inodeAt(path)
  const sharing = (sharers.get(inode) ?? new Set()).add(listener)
  sharers.set(inode, sharing)
  watcher.on("error", (error) => listener.onLoss(toFailure(error)))
  watcher.on("change", (kind, bytes: string | Buffer | null) => {
    if (!listeners.has(listener)) return
    if (inode === undefined || sharing.values().next().value === listener) countEvent()
    const name = isDirectory && bytes ? fromNode(bytes) : "."
    listener.onEvent(kind === "rename" ? "rename" : "change", name === "." ? undefined : name)
  })
  return {
    isDirectory,
    setRef: (on) => void (on ? watcher.ref() : watcher.unref()),
    close: (done) => {
      listeners.delete(listener)
      if (sharing.delete(listener) && sharing.size === 0) sharers.delete(inode)
      watcher.close()
      done()
    }
  }
}

const watch: FsEventDriver["watch"] = (path, listener) => {
  const started = start(path, true, listener)
  return isFailure(started) && started.code === "ENOTDIR" ? start(path, false, listener) : started
}

export const fsEvent: FsEventDriver = {
  watch,
  paths: { cwd: () => attempt(cwd), watch: (path, listener) => watchRoute(watch, path, listener) }
}
