/** Calls on file descriptors of any kind. */
import { type Failure, isFailure } from "@effect-uv/core/driver/failure"
import { constants } from "node:os"
import { C } from "./abi.ts"
import { failureOf, lastErrno, lastFailure, valueOrFailure } from "./errno.ts"
import { bindings } from "./load.ts"

const libc = bindings((library) => ({
  close: library.func<(fd: number) => number>("int close(int)"),
  fcntl:
    library.func<(fd: number, command: number, type: "int", argument: number) => number>("int fcntl(int, int, ...)")
}))

/** `fcntl` for the commands that take an integer or nothing. */
export const fcntl = (fd: number, command: number, argument = 0): number | Failure =>
  valueOrFailure(libc().fcntl(fd, command, "int", argument))

/** Closes a descriptor. Close its watcher first. */
export const close = (fd: number): Failure | undefined =>
  // Linux has released the descriptor even when it reports an interruption.
  libc().close(fd) < 0 && lastErrno() !== constants.errno.EINTR ? lastFailure() : undefined

/** A new descriptor for the same open file, closed on exec, and never one of the three standard ones. */
export const dup = (fd: number): number | Failure => fcntl(fd, C.F_DUPFD_CLOEXEC, 3)

const setFlag = (fd: number, get: number, set: number, flag: number, on: boolean): Failure | undefined => {
  const flags = fcntl(fd, get)
  return isFailure(flags) ? flags : failureOf(libc().fcntl(fd, set, "int", on ? flags | flag : flags & ~flag))
}

/** Sets or clears `O_NONBLOCK`, which every descriptor of the same open file shares. */
export const setNonBlocking = (fd: number, on: boolean): Failure | undefined =>
  setFlag(fd, C.F_GETFL, C.F_SETFL, C.O_NONBLOCK, on)

/** Sets or clears `FD_CLOEXEC`. */
export const setCloseOnExec = (fd: number, on: boolean): Failure | undefined =>
  setFlag(fd, C.F_GETFD, C.F_SETFD, C.FD_CLOEXEC, on)
