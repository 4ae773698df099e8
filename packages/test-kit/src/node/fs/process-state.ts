/** What a process knows of its place on the disk: its working directory, its mask and its user. */
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import { diskOf } from "../../world/disk/host-disk.ts"
import { builtin } from "../builtin.ts"
import { current, outside } from "../context.ts"
import { Exited, type NodeProcess } from "../process.ts"
import { type Callable, wrap } from "../wrap.ts"
import { callerOf } from "./caller.ts"
import { check, codedError } from "./errors.ts"
import { filesOf, resolve } from "./files.ts"
import { pathFrom } from "./values.ts"

/**
 * As `wrap`, but the loader gets the real function, and what is later put in its place is wrapped too. graceful-fs puts
 * a cache around `process.cwd`, which would give one process's answer to all.
 */
const wrapAlways = (
  key: string,
  simulated: (node: NodeProcess, args: Array<unknown>, real: Callable) => unknown
): void => {
  const wrappers = new WeakSet<Callable>()
  const around = (real: Callable): Callable => {
    if (typeof real !== "function" || wrappers.has(real)) return real
    const wrapper: Callable = function (...args) {
      const node = current()
      if (node === undefined) return real.apply(this, args)
      return callerOf() === "loader" ? outside(() => real.apply(this, args)) : simulated(node, args, real)
    }
    wrappers.add(wrapper)
    // So that a mock's own methods stay in reach.
    return Object.setPrototypeOf(wrapper, real)
  }
  let value = around(Reflect.get(process, key))
  const set = (next: Callable): void => void (value = around(next))
  Object.defineProperty(process, key, { get: () => value, set, enumerable: true, configurable: true })
}

const enter = (node: NodeProcess, path: string): Result<string> => {
  const { host, process } = node
  const files = filesOf(node)
  if (files.realPathOf(path) === undefined) return process.syscall("chdir") ?? diskOf(host).enter(process, path)
  const stat = files.peek(path, true)
  return isFailure(stat) ? stat : stat.type === "directory" ? resolve(process.cwd, path) : new Failure("ENOTDIR")
}

const chdir = (node: NodeProcess, [given]: Array<unknown>, real: Callable): void => {
  // Node throws for what is no string.
  if (typeof given !== "string") return outside(() => real(given))
  const entered = outside(() => enter(node, pathFrom(given)))
  if (node.isStopped) throw new Exited("process.chdir")
  node.process.cwd = check(entered, "chdir", node.process.cwd, given)
}

const umask = ({ process }: NodeProcess, [given]: Array<unknown>): number => {
  const previous = process.umask
  if (given === undefined) return previous
  const mask = typeof given === "string" && /^[0-7]+$/.test(given) ? Number.parseInt(given, 8) : given
  if (typeof mask !== "number" || mask !== mask >>> 0) {
    const message = `The argument 'mask' must be a 32-bit unsigned integer or an octal string. Received ${String(given)}`
    throw codedError("ERR_INVALID_ARG_VALUE", message, TypeError)
  }
  process.umask = mask & 0o777
  return previous
}

export const wrapProcessState = (): void => {
  wrapAlways("cwd", (node) => node.process.cwd)
  wrapAlways("chdir", chdir)
  wrap(process, "umask", umask)
  for (const name of ["getuid", "geteuid"]) wrap(process, name, (node) => node.process.uid)
  for (const name of ["getgid", "getegid"]) wrap(process, name, (node) => node.process.gid)
  wrap(process, "loadEnvFile", (node) => {
    throw node.refuse("process.loadEnvFile", "Call it before the simulation.")
  })
  const os = builtin<typeof import("node:os")>("os")
  wrap(os, "tmpdir", ({ process: { env } }, _args, real) => {
    if (callerOf() === "loader") return real()
    return (env.get("TMPDIR") || env.get("TMP") || env.get("TEMP") || "/tmp").replace(/(?<=.)\/$/, "")
  })
  wrap(os, "homedir", (node, _args, real) =>
    callerOf() === "loader" ? real() : (node.process.env.get("HOME") ?? "/root")
  )
}
