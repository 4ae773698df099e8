/**
 * The port for facts about the machine and this process. Every call answers at once.
 *
 * @module
 */
import type { Family } from "../Address.ts"
import type { Result } from "./failure.ts"
import type { OpenFlag } from "./fs.ts"

/** The fields of `uname(2)`. */
export interface Uname {
  readonly sysname: string
  readonly release: string
  readonly version: string
  readonly machine: string
}

/** An entry of the password database. */
export interface User {
  readonly name: string
  readonly uid: number
  readonly gid: number
  readonly homeDir: string
  readonly shell: string | undefined
}

/** Amounts of memory, in bytes. */
export interface Memory {
  readonly total: number
  /** What the machine could give out without swapping. */
  readonly free: number
  /** What this process could still get, under its limit. */
  readonly available: number
  /** The limit on this process's control group, if it has one. */
  readonly constrained: number | undefined
  /** What this process has in RAM. */
  readonly resident: number
}

/** One logical processor. */
export interface Cpu {
  readonly model: string
  /** In MHz, or 0 if it is not known. */
  readonly speed: number
  /** Milliseconds in each state since the machine started. */
  readonly times: Readonly<Record<"user" | "nice" | "sys" | "idle" | "irq", number>>
}

/** The fields of `getrusage(2)` that Linux keeps. */
export interface ResourceUsage {
  /** Microseconds on a processor. */
  readonly userMicros: number
  readonly systemMicros: number
  /** The most bytes that the process has had in RAM. */
  readonly maxResident: number
  /** Page faults that needed no I/O, and those that did. */
  readonly minorFaults: number
  readonly majorFaults: number
  /** In units of 512 bytes. */
  readonly blocksRead: number
  readonly blocksWritten: number
  /** Context switches. */
  readonly voluntarySwitches: number
  readonly involuntarySwitches: number
}

/** One address of a network interface that is up. */
export interface InterfaceAddress {
  /** The interface's name, such as `lo`. */
  readonly name: string
  readonly host: string
  readonly family: Family
  readonly netmask: string
  readonly prefixLength: number
  readonly mac: string
  /** Whether it is a loopback interface. */
  readonly isInternal: boolean
}

/** The operating system under one runtime. */
export interface OsDriver {
  readonly openFlags: Readonly<Record<OpenFlag, number>>
  hostname(): Result<string>
  uname(): Result<Uname>
  pid(): number
  ppid(): number
  exePath(): string
  /** The arguments after the program's name. Without it there are none. */
  args?(): ReadonlyArray<string>
  /** As that of `FsDriver`, for `cwd` and `chdir`. */
  readonly hasBytePaths?: boolean
  cwd(): Result<string>
  chdir(path: string): Result<void>
  /** The effective user. */
  user(): Result<User>
  environment(): Record<string, string>
  getEnv(name: string): string | undefined
  /** `undefined` removes it. */
  setEnv(name: string, value: string | undefined): void
  /** The machine's, in milliseconds. */
  uptime(): Result<number>
  loadAverage(): readonly [number, number, number]
  memory(): Result<Memory>
  cpus(): ReadonlyArray<Cpu>
  availableParallelism(): number
  resourceUsage(of: "process" | "thread"): Result<ResourceUsage>
  interfaces(): Result<ReadonlyArray<InterfaceAddress>>
  /** The index of each interface that an IPv6 zone can name. Without it zones are numbers only. */
  scopeIds?(): Result<ReadonlyMap<string, number>>
  /** A `pid` of 0 is this process. */
  getPriority(pid: number): Result<number>
  setPriority(pid: number, priority: number): Result<void>
}
