/**
 * The port for child processes. Core has checked every argument before a driver sees it.
 *
 * @module
 */
import type { Callback, Result } from "./failure.ts"
import type { HandleDriver } from "./handle.ts"
import type { ChannelDriver, Serialization } from "./process-channel.ts"
import type { SignalName } from "./signal.ts"
import type { StreamDriver } from "./stream.ts"

/** How a process ended. One of the two is `null`. A real-time signal has no name, and gives the code 128 plus its number. */
export interface ExitStatus {
  readonly code: number | null
  readonly signal: SignalName | null
}

/** What the child finds under one descriptor. A pipe's directions are the child's. */
export type Slot =
  | { readonly type: "ignore" | "inherit" | "ipc" }
  | { readonly type: "fd"; readonly fd: number }
  | { readonly type: "pipe"; readonly readable: boolean; readonly writable: boolean }

/** What to start. */
export interface SpawnRequest {
  readonly file: string
  readonly args: ReadonlyArray<string>
  readonly argv0: string | undefined
  readonly cwd: string | undefined
  /** The whole environment, or `undefined` for this process's own. */
  readonly env: Readonly<Record<string, string>> | undefined
  /** Three at least. Only those three may be `inherit`, and at most one is `ipc`. */
  readonly stdio: ReadonlyArray<Slot>
  /** Whether it leads a new session, and so a new process group. */
  readonly detached: boolean
  readonly uid: number | undefined
  readonly gid: number | undefined
  readonly serialization: Serialization
  readonly windowsHide: boolean
  readonly windowsVerbatimArguments: boolean
}

/** What to fork. `file` is the module's URL, and one slot is `ipc`. */
export interface ForkRequest extends SpawnRequest {
  readonly exportName: string
  /** The runtime's own options, or `undefined` for those of this process. */
  readonly execArgv: ReadonlyArray<string> | undefined
}

/** A child that has started. Closing it sends no signal, and leaves its streams and its channel open. */
export interface ChildDriver extends HandleDriver {
  readonly pid: number
  /** Our end of each slot that is a pipe. Core closes them. */
  readonly streams: ReadonlyArray<StreamDriver | undefined>
  readonly channel: ChannelDriver | undefined
  /** Called once, in the turn of the spawn. `onExit` is called once the child has been reaped. */
  attach(onExit: (status: ExitStatus) => void): void
  /** Never called after the exit. */
  kill(signal: SignalName | 0): Result<void>
  /** Signals the group of a detached child, also after its exit. `ESRCH` if the number may now be another's. */
  killGroup(signal: SignalName | 0): Result<void>
  /** Whether the group of a detached child has a member that is not a zombie. */
  isGroupAlive(): boolean
}

/** The two descriptors of a pipe that is to join two children. */
export interface Link {
  readonly read: number
  readonly write: number
  /** Closes our copies of both. */
  close(): void
}

/** Processes on one runtime. */
export interface ProcessDriver {
  /** This process's variables. */
  environment(): Readonly<Record<string, string | undefined>>
  spawn(request: SpawnRequest, done: Callback<ChildDriver>): void
  /** Starts a process that runs a module's export, with every service and by the rules of `process-main`. */
  fork(request: ForkRequest, done: Callback<ChildDriver>): void
  /** The channel that this process was started with. Core asks no more once it has one. */
  parent(): ChannelDriver | undefined
  /** Why a child could not enter this directory, if it could not. Asked only after a spawn has failed. */
  checkDirectory(path: string): Result<void>
  /** After `ENOTSUP`, core joins the children with a `pipe` slot. */
  link(): Result<Link>
  /** A negative `pid` names a group. It is never 0 or -1. */
  kill(pid: number, signal: SignalName | 0): Result<void>
  disableStdioInheritance(): void
}
