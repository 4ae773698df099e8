/**
 * Reads and writes that never block, on a descriptor that other processes may hold too.
 *
 * `O_NONBLOCK` belongs to the open file description, which all copies of a descriptor share. Any holder may clear it at
 * any time, as libuv does at each spawn, and most programs fail with `EAGAIN` if it is set. So this neither relies on
 * the flag nor leaves it changed.
 */
import { closeSync, constants, fstatSync, openSync, readFileSync, readSync, writeSync } from "node:fs"
import { isatty } from "node:tty"
import { isFailure } from "@effect-uv/core/driver/failure"
import { attempt } from "../internal/failure.ts"
import { C } from "../native/abi.ts"
import { fcntl, setNonBlocking } from "../native/fd.ts"
import { requireNative } from "../native/load.ts"
import { type Moved, readNoWait, receive, send, writeNoWait } from "../native/stream-io.ts"

/** Linux's device number of /dev/ptmx. Opening a master again would make a new pair. */
export const MASTER = 0x502

/** Whether this runtime lets a stream do its own system calls on a shared descriptor. */
export const CAN_SHARE = process.platform === "linux" && !("bun" in process.versions || "deno" in process.versions)

/** Sets or clears `O_NONBLOCK` without the native path, through a handle of Node's on the descriptor. */
export type SetBlocking = (on: boolean) => void

const hasLibc = (): boolean => requireNative("fcntl", { watches: false }) === undefined

/** The flags of a descriptor's open file description, where Linux tells them. */
export const flagsOf = (fd: number, isNative = hasLibc()): number | undefined => {
  const flags = isNative
    ? fcntl(fd, C.F_GETFL)
    : attempt(() => parseInt(/^flags:\s*(\d+)/m.exec(readFileSync(`/proc/self/fdinfo/${fd}`, "latin1"))![1]!, 8))
  return isFailure(flags) ? undefined : flags
}

export const isBlocking = (fd: number, isNative = hasLibc()): boolean =>
  ((flagsOf(fd, isNative) ?? C.O_NONBLOCK) & C.O_NONBLOCK) === 0

const moved = (call: () => number): Moved => {
  const count = attempt(call)
  return isFailure(count) && count.code === "EAGAIN" ? undefined : count
}

/** It borrows the descriptor. Of the ways below, it takes the first that works for it. */
export class SharedIo {
  private readonly fd: number
  private readonly setBlocking: SetBlocking
  private readonly isNative = hasLibc()
  private way: "MSG_DONTWAIT" | "RWF_NOWAIT" | "reopen" | "O_NONBLOCK"
  /** A description of our own for the same pipe or terminal. */
  private reopened: number | undefined = undefined

  constructor(fd: number, isSocket: boolean, setBlocking: SetBlocking = () => {}) {
    this.fd = fd
    this.setBlocking = this.isNative ? (on) => setNonBlocking(fd, !on) : setBlocking
    if (isSocket) this.way = this.isNative ? "MSG_DONTWAIT" : "O_NONBLOCK"
    else this.way = this.isNative ? "RWF_NOWAIT" : "reopen"
  }

  read(into: Uint8Array): Moved {
    if (this.way === "MSG_DONTWAIT") return receive(this.fd, into)
    const count = this.way === "RWF_NOWAIT" ? readNoWait(this.fd, into) : undefined
    return this.isFinal(count) ? count : this.plainly((fd) => readSync(fd, into, 0, into.length, null))
  }

  write(bytes: Uint8Array): Moved {
    if (this.way === "MSG_DONTWAIT") return send(this.fd, bytes)
    const count = this.way === "RWF_NOWAIT" ? writeNoWait(this.fd, bytes) : undefined
    return this.isFinal(count) ? count : this.plainly((fd) => writeSync(fd, bytes, 0, Math.min(bytes.length, 2 ** 30)))
  }

  /** Closes what it has opened. A later call opens that again. */
  release(): void {
    if (this.reopened !== undefined) closeSync(this.reopened)
    this.reopened = undefined
  }

  /** Terminals, named pipes and, before Linux 6.4, all pipes refuse `RWF_NOWAIT`. */
  private isFinal(count: Moved): boolean {
    if (this.way === "RWF_NOWAIT" && isFailure(count) && ["ENOTSUP", "ENOSYS", "EPERM"].includes(count.code)) {
      this.way = "reopen"
    }
    return this.way === "RWF_NOWAIT"
  }

  private plainly(call: (fd: number) => number): Moved {
    if (this.way === "reopen") this.reopened ??= this.reopen()
    const { fd, reopened } = this
    if (reopened !== undefined) return moved(() => call(reopened))
    // The last resort: the flag is set for this one call.
    const wasBlocking = isBlocking(fd, this.isNative)
    this.setBlocking(false)
    const count = moved(() => call(fd))
    if (wasBlocking) this.setBlocking(true)
    return count
  }

  private reopen(): number | undefined {
    const stat = attempt(() => fstatSync(this.fd))
    const flags = flagsOf(this.fd, this.isNative)
    const fits = !isFailure(stat) && (stat.isFIFO() || (isatty(this.fd) && stat.rdev !== MASTER))
    const fd =
      fits && flags !== undefined
        ? attempt(() => openSync(`/proc/self/fd/${this.fd}`, (flags & C.O_ACCMODE) | C.O_NONBLOCK | constants.O_NOCTTY))
        : undefined
    if (typeof fd === "number") return fd
    // Another user's pipe stays so. A free descriptor, or a reader for a named pipe, may yet come.
    if (fd === undefined || !["EMFILE", "ENFILE", "ENXIO"].includes(fd.code)) this.way = "O_NONBLOCK"
    return undefined
  }
}
