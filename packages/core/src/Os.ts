/**
 * Facts about the machine and this process. Every call answers at once. In the simulator each host has its own.
 *
 * @example
 * const workers = yield* Os.availableParallelism
 * const cache = `${yield* Os.homeDir}/.cache`
 *
 * @module
 */
import * as Context from "#effect/Context"
import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Option from "#effect/Option"
import type { Result } from "./driver/failure.ts"
import type { Cpu, InterfaceAddress, Memory, OsDriver, ResourceUsage, Uname, User } from "./driver/os.ts"
import { BadArgument, integer } from "./internal/arguments.ts"
import { Call, type ErrorOf } from "./internal/call.ts"
import * as check from "./internal/fs/arguments.ts"
import type { Service } from "./internal/loop.ts"
import type { Base } from "./internal/resolve.ts"
import type * as UvError from "./UvError.ts"

export type { Cpu, InterfaceAddress, Memory, ResourceUsage, Uname, User } from "./driver/os.ts"
export { addressFamilies, priorities, socketTypes } from "./internal/os/constants.ts"
export { fromWtf8, toWtf8, type Wtf8Error } from "./internal/os/wtf8.ts"
export { signals } from "./internal/signals.ts"

/** The operating system. */
export class Os extends Context.Service<Os, Service<OsDriver>>()("@effect-uv/core/Os") {}

/** The service for a driver. */
export const makeService = (driver: OsDriver, base: Base): Service<OsDriver> => ({ ...base, driver })

const QUERY = ["EACCES", "EMFILE", "ENOENT", "ENOMEM", "ENOTSUP"] as const
const PRIORITY = ["EACCES", "EINVAL", "EPERM", "ESRCH"] as const
const chdirCall = new Call("chdir", ["EACCES", "EINVAL", "ELOOP", "ENAMETOOLONG", "ENOENT", "ENOTDIR", "ENOTSUP"])

/** What a question to the system can fail with. */
export type QueryError = UvError.UvError<(typeof QUERY)[number] | "UNKNOWN">
/** What `chdir` can fail with. */
export type ChdirError = ErrorOf<typeof chdirCall>
/** What a call on one environment variable can fail with. */
export type EnvError = UvError.UvError<"EINVAL" | "UNKNOWN">
/** What getting or setting a priority can fail with. */
export type PriorityError = UvError.UvError<(typeof PRIORITY)[number] | "UNKNOWN">

const read = <A>(get: (os: OsDriver) => A): Effect.Effect<A, never, Os> => Effect.map(Os, ({ driver }) => get(driver))

const ask = <A, C extends UvError.Code>(
  call: Call<C>,
  get: (os: OsDriver) => Result<A>,
  target?: UvError.Target
): Effect.Effect<A, UvError.UvError<C | "UNKNOWN">, Os> =>
  Effect.flatMap(Os, ({ driver }) => Effect.flatten(call.check(() => call.from<A>(get(driver), target))))

const query = <A>(syscall: string, get: (os: OsDriver) => Result<A>): Effect.Effect<A, QueryError, Os> =>
  ask(new Call(syscall, QUERY), get)

/** The machine's name. */
export const hostname: Effect.Effect<string, QueryError, Os> = query("gethostname", (os) => os.hostname())

/** The kernel's name and version, and the kind of processor. */
export const uname: Effect.Effect<Uname, QueryError, Os> = query("uname", (os) => os.uname())

/** This process's id. */
export const pid: Effect.Effect<number, never, Os> = read((os) => os.pid())

/** The parent's id. It changes if the parent dies. */
export const ppid: Effect.Effect<number, never, Os> = read((os) => os.ppid())

/** The absolute path of the running executable: on Node, `node` itself. */
export const exePath: Effect.Effect<string, never, Os> = read((os) => os.exePath())

/** The working directory. It fails with `ENOENT` if that has been removed. */
export const cwd: Effect.Effect<string, QueryError, Os> = query("cwd", (os) => os.cwd())

/** Changes the working directory of the whole process, for file calls that are still queued too. */
export const chdir = (path: string): Effect.Effect<void, ChdirError, Os> =>
  ask(chdirCall, (os) => os.chdir(check.path("path", path, os)), { path })

/** The effective user. It fails with `ENOENT` if the password database has no such id, as in some containers. */
export const user: Effect.Effect<User, QueryError, Os> = query("getpwuid", (os) => os.user())

/** `$HOME`, or else the user's home in the password database. */
export const homeDir: Effect.Effect<string, QueryError, Os> = Effect.flatMap(
  read((os) => os.getEnv("HOME")),
  (home) => (home ? Effect.succeed(home) : Effect.map(user, (found) => found.homeDir))
)

/** The first that is set of `$TMPDIR`, `$TMP`, `$TEMP` and `$TEMPDIR`, or else `/tmp`. It has no final slash. */
export const tmpDir: Effect.Effect<string, never, Os> = read((os) => {
  const path = ["TMPDIR", "TMP", "TEMP", "TEMPDIR"].map((name) => os.getEnv(name)).find(Boolean) ?? "/tmp"
  return path.replace(/(?<=[^/])\/+$/, "")
})

/** A copy of the environment. */
export const env: Effect.Effect<Record<string, string>, never, Os> = read((os) => os.environment())

const variable = (name: unknown): string => {
  if (/^[^=]+$/.test(check.path("name", name))) return name as string
  throw new BadArgument("name", 'one or more characters other than "="', name)
}

const envCall = (syscall: string): Call<"EINVAL"> => new Call(syscall, ["EINVAL"])

/** One environment variable. */
export const getEnv = (name: string): Effect.Effect<Option.Option<string>, EnvError, Os> =>
  ask(envCall("getenv"), (os) => Option.fromNullishOr(os.getEnv(variable(name))))

/** Sets a variable for this process, and for the children that it starts from now on. */
export const setEnv = (name: string, value: string): Effect.Effect<void, EnvError, Os> =>
  ask(envCall("setenv"), (os) => os.setEnv(variable(name), check.path("value", value)))

/** Removes a variable. It succeeds if there was none. */
export const unsetEnv = (name: string): Effect.Effect<void, EnvError, Os> =>
  ask(envCall("unsetenv"), (os) => os.setEnv(variable(name), undefined))

/** How long the machine has been up. */
export const uptime: Effect.Effect<Duration.Duration, QueryError, Os> = Effect.map(
  query("uptime", (os) => os.uptime()),
  Duration.millis
)

/** The load over the last 1, 5 and 15 minutes. */
export const loadAverage: Effect.Effect<readonly [number, number, number], never, Os> = read((os) => os.loadAverage())

/** The machine's memory and this process's share. */
export const memory: Effect.Effect<Memory, QueryError, Os> = query("memory", (os) => os.memory())

/** Each logical processor. To size a pool, use `availableParallelism`. */
export const cpus: Effect.Effect<ReadonlyArray<Cpu>, never, Os> = read((os) => os.cpus())

/** How many threads of this process can run at once: at least 1. */
export const availableParallelism: Effect.Effect<number, never, Os> = read((os) => os.availableParallelism())

/** What this process has used, all its threads together. */
export const resourceUsage: Effect.Effect<ResourceUsage, QueryError, Os> = query("getrusage", (os) =>
  os.resourceUsage("process")
)

/** What the thread that runs the fibers has used. On Node it needs koffi, or fails with `ENOTSUP`. */
export const threadResourceUsage: Effect.Effect<ResourceUsage, QueryError, Os> = query("getrusage", (os) =>
  os.resourceUsage("thread")
)

/** Each address of each interface that is up. */
export const interfaces: Effect.Effect<ReadonlyArray<InterfaceAddress>, QueryError, Os> = query("getifaddrs", (os) =>
  os.interfaces()
)

/** A process's niceness, from -20 (first) to 19 (last). The default `pid`, 0, is this process. */
export const getPriority = (pid: number = 0): Effect.Effect<number, PriorityError, Os> =>
  ask(new Call("getpriority", PRIORITY), (os) => os.getPriority(integer("pid", pid, 0)))

/**
 * Sets a process's niceness. Only root may lower it (`EACCES`), or change that of another user's process (`EPERM`).
 *
 * @example
 * yield* Os.setPriority(Os.priorities.low, child.pid)
 */
export const setPriority = (priority: number, pid: number = 0): Effect.Effect<void, PriorityError, Os> =>
  ask(new Call("setpriority", PRIORITY), (os) =>
    os.setPriority(integer("pid", pid, 0), integer("priority", priority, -20, 19))
  )

/** The numbers of the flags of `open(2)`. They differ between processors, so they are the layer's to tell. */
export const openFlags: Effect.Effect<OsDriver["openFlags"], never, Os> = read((os) => os.openFlags)
