/** What `node:child_process` lacks. */
import { readdirSync } from "node:fs"
import { isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { Link } from "@effect-uv/core/driver/process"
import { attempt } from "../internal/failure.ts"
import { C } from "./abi.ts"
import { lastFailure } from "./errno.ts"
import { close, fcntl } from "./fd.ts"
import { bindings, isNativeAvailable, type Pointer, requireNative } from "./load.ts"

const libc = bindings((library) => ({
  pipe2: library.func<(fds: Pointer, flags: number) => number>("int pipe2(void *, int)"),
  disableInheritance: library.func<() => void>("void uv_disable_stdio_inheritance(void)")
}))

/** A true pipe, whose writer gets SIGPIPE when the reader has gone. That of a socket may get ECONNRESET. */
export const link = (): Result<Link> => {
  const fds = new Int32Array(2)
  const failure = requireNative("a pipe") ?? (libc().pipe2(fds, C.O_CLOEXEC) < 0 ? lastFailure() : undefined)
  return failure ?? { read: fds[0]!, write: fds[1]!, close: () => fds.forEach((fd) => close(fd)) }
}

/**
 * libuv's call stops at the first unused number past 15, so the kernel's own list finds the rest. Node makes that call
 * as it starts, which is all that is done without the native path.
 */
export const disableStdioInheritance = (): void => {
  if (!isNativeAvailable()) return
  libc().disableInheritance()
  const names = attempt(() => readdirSync("/proc/self/fd"))
  if (!isFailure(names)) for (const name of names) fcntl(Number(name), C.F_SETFD, C.FD_CLOEXEC)
}
