/**
 * Starts and reaps processes without `fork`. libuv forks, which copies the page tables of the whole heap and then makes
 * each page fault on its next write; `posix_spawn` shares the memory until the exec, and so costs the same at any size.
 */
import { type Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import { constants } from "node:fs"
import { failureOfErrno, valueOrFailure } from "./errno.ts"
import { close } from "./fd.ts"
import { bindings, isNativeAvailable, koffi, type Pointer } from "./load.ts"

// The same in glibc and musl, on x64 and arm64.
const POSIX_SPAWN_SETSIGDEF = 0x04
const POSIX_SPAWN_SETSIGMASK = 0x08
const POSIX_SPAWN_SETSID = 0x80
const SYS_PIDFD_OPEN = 434
const WNOHANG = 1
/** More than a `posix_spawnattr_t` (336), a `posix_spawn_file_actions_t` (80) or a `sigset_t` (128) takes. */
const OPAQUE_BYTES = 512

type Call<A extends Array<unknown>> = (...args: A) => number

const libc = bindings((library) => {
  const attrInit = library.func<Call<[Pointer]>>("int posix_spawnattr_init(void *)")
  const setFlags = library.func<Call<[Pointer, number]>>("int posix_spawnattr_setflags(void *, short)")
  const setMask = library.func<Call<[Pointer, Pointer]>>("int posix_spawnattr_setsigmask(void *, void *)")
  const setDefault = library.func<Call<[Pointer, Pointer]>>("int posix_spawnattr_setsigdefault(void *, void *)")
  /** As with libuv, the child starts with no signal blocked or ignored. */
  const attributes = (flags: number): Uint8Array => {
    const attr = new Uint8Array(OPAQUE_BYTES)
    attrInit(attr)
    setMask(attr, new Uint8Array(OPAQUE_BYTES))
    setDefault(attr, new Uint8Array(OPAQUE_BYTES).fill(0xff))
    setFlags(attr, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK | flags)
    return attr
  }
  return {
    attached: attributes(0),
    detached: attributes(POSIX_SPAWN_SETSID),
    actions: new Uint8Array(OPAQUE_BYTES),
    init: library.func<Call<[Pointer]>>("int posix_spawn_file_actions_init(void *)"),
    destroy: library.func<Call<[Pointer]>>("int posix_spawn_file_actions_destroy(void *)"),
    addDup2: library.func<Call<[Pointer, number, number]>>("int posix_spawn_file_actions_adddup2(void *, int, int)"),
    addOpen: library.func<Call<[Pointer, number, string, number, number]>>(
      "int posix_spawn_file_actions_addopen(void *, int, const char *, int, uint32_t)"
    ),
    addChdir: library.func<Call<[Pointer, string]>>("int posix_spawn_file_actions_addchdir_np(void *, const char *)"),
    spawn: library.func<Call<[Pointer, string, Pointer, Pointer, Pointer, Pointer]>>(
      "int posix_spawn(void *, const char *, void *, void *, void *, void *)"
    ),
    access: library.func<Call<[string, number]>>("int access(const char *, int)"),
    waitpid: library.func<Call<[number, Pointer, number]>>("int waitpid(int, void *, int)"),
    syscall: library.func<Call<[number, "long", number, "long", number]>>("long syscall(long, ...)")
  }
})

/** A descriptor that becomes readable when the process has exited. */
export const pidfdOpen = (pid: number): Result<number> =>
  valueOrFailure(libc().syscall(SYS_PIDFD_OPEN, "long", pid, "long", 0))

let isSupported: boolean | undefined

const probe = (): boolean => {
  try {
    const fd = pidfdOpen(process.pid)
    if (!isFailure(fd)) close(fd)
    return !isFailure(fd)
  } catch {
    // The C library lacks one of the functions.
    return false
  }
}

/** It takes Linux 5.3, and glibc 2.29 or musl 1.1.24. */
export const canSpawn = (): boolean => isNativeAvailable() && (isSupported ??= probe())

export const isExecutable = (path: string): boolean => libc().access(path, constants.X_OK) === 0

/** A `char **`: the pointers, a NULL, and then the strings that they point to, in one piece of memory. */
const vector = (strings: ReadonlyArray<string>): Uint8Array => {
  const text = `${strings.join("\0")}\0`
  let offset = 8 * (strings.length + 1)
  const memory = Buffer.from(new ArrayBuffer(offset + Buffer.byteLength(text)))
  const base = koffi().address(memory)
  memory.write(text, offset)
  for (let i = 0; i < strings.length; i++) {
    memory.writeBigUInt64LE(base + BigInt(offset), 8 * i)
    offset = memory.indexOf(0, offset) + 1
  }
  return memory
}

export interface Launch {
  readonly path: string
  readonly argv: ReadonlyArray<string>
  /** Each as `NAME=value`. */
  readonly env: ReadonlyArray<string>
  readonly cwd: string | undefined
  /** What to copy to each of the child's descriptors. None of them may be less than their count. */
  readonly fds: ReadonlyArray<number | undefined>
  readonly detached: boolean
}

/** Gives the pid. A descriptor from 0 to 2 that has no source is opened on `/dev/null`. */
export const posixSpawn = ({ argv, cwd, detached, env, fds, path }: Launch): Result<number> => {
  const c = libc()
  const pid = new Int32Array(1)
  let errno = c.init(c.actions)
  if (errno !== 0) return failureOfErrno(errno)
  fds.forEach((source, fd) => {
    if (source !== undefined) errno ||= c.addDup2(c.actions, source, fd)
    else if (fd < 3)
      errno ||= c.addOpen(c.actions, fd, "/dev/null", fd === 0 ? constants.O_RDONLY : constants.O_RDWR, 0)
  })
  if (cwd !== undefined) errno ||= c.addChdir(c.actions, cwd)
  errno ||= c.spawn(pid, path, c.actions, detached ? c.detached : c.attached, vector(argv), vector(env))
  c.destroy(c.actions)
  return errno === 0 ? pid[0]! : failureOfErrno(errno)
}

/** The wait status of a child that has exited, or `undefined` while it runs. */
export const reap = (pid: number): number | Failure | undefined => {
  const status = new Int32Array(1)
  const result = valueOrFailure(libc().waitpid(pid, status, WNOHANG))
  return isFailure(result) ? result : result === 0 ? undefined : status[0]!
}
