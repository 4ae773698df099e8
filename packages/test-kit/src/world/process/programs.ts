/** The fake executables of a world, the way a spawn finds one, and the record of what was started. */
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { ExitStatus, SpawnRequest } from "@effect-uv/core/driver/process"
import type { SignalName } from "@effect-uv/core/driver/signal"
import type { Caller } from "../disk/environment.ts"
import { diskOf } from "../disk/host-disk.ts"
import { EXECUTE } from "../disk/permissions.ts"
import { type Host, perHost } from "../host.ts"
import type { Process } from "../process.ts"
import type { World } from "../world.ts"

/** Gives a new process its first fiber. */
export type Executable = (process: Process, request: SpawnRequest) => void

/** A child that was started. */
export interface Spawned {
  readonly host: string
  readonly pid: number
  readonly parentPid: number
  /** As it was asked for. For a fork, the module's URL. */
  readonly file: string
  readonly args: ReadonlyArray<string>
  readonly cwd: string
  readonly env: Readonly<Record<string, string>>
  /** Each signal that it was sent, in order. */
  readonly signals: ReadonlyArray<SignalName>
  /** `undefined` while it runs. */
  readonly exit: ExitStatus | undefined
}

/** Where a program that is registered by its name alone is installed. */
const BIN = "/usr/bin"
/** libuv's, for an environment without PATH. */
const DEFAULT_PATH = "/usr/local/bin:/bin:/usr/bin"

/** An absolute path without `.` and `..`. As on today's distributions, `/bin` is `/usr/bin`. */
const normalize = (path: string): string => {
  const names: Array<string> = []
  for (const name of path.split("/")) {
    if (name === "..") names.pop()
    else if (name !== "" && name !== ".") names.push(name)
  }
  return `${names[0] === "bin" ? "/usr/" : "/"}${names.join("/")}`
}

/** The one name for a program that is given by its name, its path, or a module's URL. */
export const keyOf = (file: string): string => {
  if (file.startsWith("file:") && URL.canParse(file)) return normalize(decodeURIComponent(new URL(file).pathname))
  return normalize(file.includes("/") ? file : `${BIN}/${file}`)
}

export class Programs {
  readonly installed = new Map<string, Executable>()
  /** Microseconds that a program takes to start, by script. */
  readonly delays = new Map<string, number>()
  readonly history: Array<{ -readonly [K in keyof Spawned]: Spawned[K] }> = []

  /** The key of the program that `execvp` would run. */
  find(host: Host, caller: Caller, file: string, path: string = DEFAULT_PATH): Result<string> {
    let failure = new Failure("ENOENT")
    for (const candidate of file.includes("/") ? [file] : path.split(":").map((folder) => `${folder || "."}/${file}`)) {
      const key = normalize(candidate.startsWith("/") ? candidate : `${caller.cwd}/${candidate}`)
      if (this.installed.has(key)) return key
      const refusal = whyNot(host, caller, candidate)
      if (refusal.code === "ENOEXEC" || file.includes("/")) return refusal
      if (refusal.code === "EACCES") failure = refusal
    }
    return failure
  }
}

/** Why a path at which no program is registered cannot be run. */
const whyNot = (host: Host, caller: Caller, path: string): Failure => {
  const disk = diskOf(host)
  const stat = disk.stat(caller, path)
  if (isFailure(stat)) return stat
  if (stat.type !== "file") return new Failure("EACCES")
  return (
    disk.access(caller, path, EXECUTE) ?? new Failure("ENOEXEC", "the simulator runs only what Sim.program gave it")
  )
}

const onMain = perHost(() => new Programs())

/** Every host has the same programs. */
export const programsOf = (world: World): Programs => onMain(world.main)
