/** The quick way to start a child, on the native path. Whatever it cannot start is left to Node, which says why. */
import { isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { ExitStatus, SpawnRequest } from "@effect-uv/core/driver/process"
import { clearInterval, setInterval } from "node:timers"
import { C } from "../native/abi.ts"
import { close, fcntl, orClose, setNonBlocking } from "../native/fd.ts"
import { socketpair } from "../native/socket.ts"
import { canSpawn, isExecutable, pidfdOpen, posixSpawn, reap } from "../native/spawn.ts"
import { watch, type Watcher } from "../native/watcher.ts"
import { FdStream } from "./fd-stream.ts"
import { asPipe, ChildBase, toExitStatus } from "./process-child.ts"

/** Milliseconds between looks at a child for which no descriptor was free. */
const POLL_INTERVAL = 10

class ChildStream extends FdStream {
  override tryWrite(bytes: Uint8Array): Result<number> {
    return asPipe(super.tryWrite(bytes))
  }
}

export type ExitWatcher = Pick<Watcher, "close" | "ref" | "unref">

/** Calls `look` when the process may have exited. */
const watchExit = (pid: number, look: () => void): ExitWatcher => {
  const watching = orClose(pidfdOpen(pid), (fd): Result<ExitWatcher> => {
    const watcher = watch(fd, look)
    if (isFailure(watcher)) return watcher
    watcher.set({ readable: true })
    const end = (): void => {
      watcher.close()
      close(fd)
    }
    return { ref: watcher.ref, unref: watcher.unref, close: end }
  })
  if (!isFailure(watching)) return watching
  const timer = setInterval(look, POLL_INTERVAL)
  return { ref: () => timer.ref(), unref: () => timer.unref(), close: () => clearInterval(timer) }
}

/** Reaps a child when it exits. */
export const reapOnExit = (pid: number, onExit: (status: ExitStatus) => void): ExitWatcher => {
  const watcher = watchExit(pid, () => {
    const status = reap(pid)
    if (status === undefined) return
    watcher.close()
    // After a failure, other code in this process has reaped it, and the status is lost.
    onExit(isFailure(status) ? { code: 255, signal: null } : toExitStatus(status))
  })
  return watcher
}

class NativeChild extends ChildBase {
  readonly streams: ReadonlyArray<ChildStream | undefined>
  readonly channel = undefined
  private readonly exitWatcher: ExitWatcher

  constructor(pid: number, detached: boolean, streams: ReadonlyArray<ChildStream | undefined>) {
    super(pid, detached)
    this.streams = streams
    this.exitWatcher = reapOnExit(pid, (status) => this.exited(status))
  }

  setRef(on: boolean): void {
    this.exitWatcher[on ? "ref" : "unref"]()
  }
}

/** A relative result is relative to `cwd`, where the child will be. */
const locate = (file: string, path: string | undefined, cwd = "."): string | undefined => {
  if (file.includes("/")) return file
  for (const folder of path?.split(":") ?? []) {
    const candidate = `${folder || "."}/${file}`
    if (isExecutable(folder.startsWith("/") ? candidate : `${cwd}/${candidate}`)) return candidate
  }
  return undefined
}

/** The descriptors of a child that is about to start. */
class Wiring {
  readonly theirs: Array<number | undefined> = []
  readonly ours: Array<ChildStream | undefined> = []

  /** Says whether it could fill every slot. */
  fill(stdio: SpawnRequest["stdio"]): boolean {
    return stdio.every((slot, index) => {
      if (slot.type === "ignore") return this.theirs.push(undefined)
      if (slot.type !== "pipe") return this.give(slot.type === "fd" ? slot.fd : index, stdio.length, index < 3)
      const pair = socketpair(C.SOCK_STREAM)
      if (isFailure(pair)) return false
      const access = { readable: slot.writable, writable: slot.readable, isSocket: true }
      const stream = orClose(pair[0], (fd) => new ChildStream(fd, access).open())
      if (!isFailure(stream)) this.ours[index] = stream
      const isGiven = !isFailure(stream) && this.give(pair[1], stdio.length, true)
      close(pair[1])
      return isGiven
    })
  }

  /** Copies it to above all the slots, so that filling one cannot overwrite the source of another. */
  private give(fd: number, slots: number, isBlocking: boolean): boolean {
    const copy = fcntl(fd, C.F_DUPFD_CLOEXEC, slots)
    if (isFailure(copy)) return false
    this.theirs.push(copy)
    // As libuv does: few programs can deal with a stream that does not block.
    return !isBlocking || setNonBlocking(copy, false) === undefined
  }
}

/** `undefined` if no child was started. */
export const spawnNatively = (request: SpawnRequest): NativeChild | undefined => {
  const { args, argv0, cwd, detached, env = process.env, file, gid, stdio, uid } = request
  if (uid !== undefined || gid !== undefined || stdio.some((slot) => slot.type === "ipc") || !canSpawn())
    return undefined
  const path = locate(file, env["PATH"], cwd)
  if (path === undefined) return undefined
  const wiring = new Wiring()
  const launch = { path, cwd, detached, argv: [argv0 ?? file, ...args], fds: wiring.theirs }
  const pid = wiring.fill(stdio)
    ? posixSpawn({ ...launch, env: Object.keys(env).map((name) => `${name}=${env[name]}`) })
    : undefined
  for (const fd of wiring.theirs) if (fd !== undefined) close(fd)
  const streams = stdio.map((_, fd) => wiring.ours[fd])
  if (typeof pid === "number") return new NativeChild(pid, detached, streams)
  for (const stream of streams) stream?.close(() => {})
  return undefined
}
