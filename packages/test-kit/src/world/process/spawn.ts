/** `fork` and `exec` in one: a new entry in a host's process table, with its descriptors. */
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import { linuxOpenFlags } from "@effect-uv/core/driver/fs"
import type { Slot, SpawnRequest } from "@effect-uv/core/driver/process"
import type { Description } from "../descriptors.ts"
import { superuser } from "../disk/environment.ts"
import { diskOf, FileDescription } from "../disk/host-disk.ts"
import { EXECUTE } from "../disk/permissions.ts"
import { makeSocketPair, type PipeEnd } from "../pipe/end.ts"
import type { Process } from "../process.ts"
import { type Executable, programsOf } from "./programs.ts"

/** From the spawn until the program's first step. */
const START_MICROS = 1000
/** Linux's limits with 4 KiB pages and an 8 MiB stack: on one string, and on all with their pointers. */
const MAX_STRING_BYTES = 128 * 1024
const MAX_TOTAL_BYTES = 2 * 1024 * 1024

const encoder = new TextEncoder()

/** The parent's side of a pipe or of the channel. */
export interface OurEnd {
  readonly fd: number
  readonly end: PipeEnd
}

export interface Started {
  readonly child: Process
  readonly ends: ReadonlyArray<OurEnd | undefined>
}

/** The real path of a directory that the process may enter. */
export const enter = (process: Process, path: string): Result<string> => {
  const disk = diskOf(process.host)
  return disk.access(process, `${path}/.`, EXECUTE) ?? disk.realpath(process, path)
}

export const nullDevice = ({ host }: Process): Result<FileDescription> => {
  const file = diskOf(host).open(superuser, "/dev/null", linuxOpenFlags.O_RDWR)
  return isFailure(file) ? file : new FileDescription(file)
}

const checkSize = (strings: ReadonlyArray<string>): Failure | undefined => {
  const sizes = strings.map((text) => encoder.encode(text).length + 1)
  const total = sizes.reduce((sum, size) => sum + size + 8, 0)
  return total > MAX_TOTAL_BYTES || sizes.some((size) => size > MAX_STRING_BYTES) ? new Failure("E2BIG") : undefined
}

/** What the child gets under a descriptor, and what the parent keeps. */
const fill = (
  parent: Process,
  slot: Slot,
  index: number
): Result<{ readonly theirs?: Description | undefined; readonly ours?: OurEnd }> => {
  if (slot.type === "inherit") return { theirs: parent.fds.get(index) }
  if (slot.type === "fd") {
    const theirs = parent.fds.get(slot.fd)
    // A standard descriptor that the simulator was given nothing for is open all the same.
    return theirs || slot.fd < 3 ? { theirs } : new Failure("EBADF", `stdio[${index}] is not an open descriptor`)
  }
  if (slot.type === "ignore") {
    const theirs = index < 3 ? nullDevice(parent) : undefined
    return isFailure(theirs) ? theirs : { theirs }
  }
  // As libuv's are, a child's pipes are sockets.
  const [end, theirs] = makeSocketPair(parent.host)
  const fd = parent.open(end)
  return isFailure(fd) ? fd : { theirs, ours: { fd, end } }
}

/** `find` gives the program's key and the program, once the child's directory and variables are known. */
export const spawn = (
  parent: Process,
  request: SpawnRequest,
  find: (cwd: string, env: ReadonlyMap<string, string>) => Result<readonly [string, Executable]>
): Result<Started> => {
  const { host, world } = parent
  const { args, file, gid = parent.gid, uid = parent.uid } = request
  const cwd = parent.syscall("spawn") ?? (request.cwd === undefined ? parent.cwd : enter(parent, request.cwd))
  if (isFailure(cwd)) return cwd
  if (parent.uid !== 0 && (uid !== parent.uid || gid !== parent.gid)) return new Failure("EPERM")
  const env = new Map(request.env === undefined ? parent.env : Object.entries(request.env))
  const found = find(cwd, env)
  if (isFailure(found)) return found
  const tooBig = checkSize([request.argv0 ?? file, ...args, ...Array.from(env, (pair) => pair.join("="))])
  if (tooBig !== undefined) return tooBig

  const slots = request.stdio.map((slot, index) => fill(parent, slot, index))
  const filled = slots.filter((slot): slot is Exclude<typeof slot, Failure> => !isFailure(slot))
  if (filled.length < slots.length) {
    for (const { ours, theirs } of filled) {
      theirs?.retain().release()
      if (ours !== undefined) parent.fds.close(ours.fd)
    }
    return slots.find(isFailure)!
  }

  const [key, executable] = found
  const child = host.addProcess(key.slice(key.lastIndexOf("/") + 1), parent)
  Object.assign(child, {
    args,
    cwd,
    env,
    executable: key,
    gid,
    uid,
    group: request.detached ? child.pid : parent.group
  })
  filled.forEach(({ theirs }, fd) => theirs && child.fds.set(fd, theirs))
  const channelFd = request.stdio.findIndex((slot) => slot.type === "ipc")
  if (channelFd >= 0)
    child.channel = { fd: channelFd, serialization: request.serialization, isForked: "exportName" in request }
  record(child, request)

  const late = world.dice.delay("slowStart", "startDelay", host, () => `${child.name} (pid ${child.pid}) starts late`)
  const delay = world.cost(START_MICROS) + late + (programsOf(world).delays.get(key) ?? 0)
  child.after(delay, () => child.isDead || executable(child, request))
  return { child, ends: filled.map(({ ours }) => ours) }
}

const record = (child: Process, { args, file }: SpawnRequest): void => {
  const { cwd, host, name, parent, pid, world } = child
  const { history } = programsOf(world)
  const env = Object.fromEntries(child.env)
  const entry: (typeof history)[number] = {
    host: host.name,
    pid,
    parentPid: parent!.pid,
    file,
    args,
    cwd,
    env,
    signals: [],
    exit: undefined
  }
  history.push(entry)
  world.trace.note(host, "spawn", () => `${[name, ...args].join(" ").slice(0, 200)} (pid ${pid})`)
  child.signals.onSignal = (signal) => (entry.signals = [...entry.signals, signal])
  child.onDeath(() => {
    const { code, signal } = (entry.exit = child.status)
    world.trace.note(
      host,
      "exit",
      () => `${name} (pid ${pid}) ${signal ? `is killed by ${signal}` : `exits with ${code}`}`
    )
  })
}
