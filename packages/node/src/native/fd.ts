/** Calls on file descriptors of any kind. */
import { type Failure, isFailure } from "@effect-uv/core/driver/failure"
import { constants } from "node:os"
import { C } from "./abi.ts"
import { failureOf, lastErrno, lastFailure, valueOrFailure } from "./errno.ts"
import { bindings, type Pointer } from "./load.ts"

const libc = bindings((library) => ({
  close: library.func<(fd: number) => number>("int close(int)"),
  dup2: library.func<(from: number, to: number) => number>("int dup2(int, int)"),
  pipe2: library.func<(fds: Pointer, flags: number) => number>("int pipe2(void *, int)"),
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

/** Makes `to` name the same open file as `from`, and closes what it named before. */
export const dup2 = (from: number, to: number): Failure | undefined => failureOf(libc().dup2(from, to))

/** The reading and the writing end of a new pipe, both non-blocking and closed on exec. */
export const pipe2 = (): readonly [number, number] | Failure => {
  const fds = new Int32Array(2)
  return failureOf(libc().pipe2(fds, C.O_NONBLOCK | C.O_CLOEXEC)) ?? [fds[0]!, fds[1]!]
}

/** Runs the steps that make something of a new descriptor, and closes it if they fail. */
export const orClose = <A>(fd: number | Failure, make: (fd: number) => A | Failure): A | Failure => {
  if (isFailure(fd)) return fd
  const made = make(fd)
  if (isFailure(made)) close(fd)
  return made
}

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
