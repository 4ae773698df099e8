/** The file calls that a watcher makes for itself, outside any fiber. */
import { type Callback, isFailure, type Result } from "../../driver/failure.ts"
import type { DirectoryEntry, FsDriver, Stat } from "../../driver/fs.ts"
import type { Start } from "../fs/service.ts"
import type { LoopService } from "../loop.ts"
import type { Withdraw } from "../requests.ts"

export class Probe {
  private readonly fs: FsDriver
  private readonly loop: LoopService
  private readonly pending = new Set<{ withdraw?: Withdraw }>()
  private onIdle: (() => void) | undefined = undefined

  constructor(fs: FsDriver, loop: LoopService) {
    this.fs = fs
    this.loop = loop
  }

  stat(path: string, follow: boolean, done: Callback<Stat>): void {
    this.ask<Stat>(`stat ${path}`, (answer) => this.fs.stat(path, follow, answer), done)
  }

  realpath(path: string, done: Callback<string>): void {
    this.ask<string>(`realpath ${path}`, (answer) => this.fs.realpath(path, answer), done)
  }

  list(path: string, done: Callback<ReadonlyArray<DirectoryEntry>>): void {
    const start: Start<ReadonlyArray<DirectoryEntry>> = (answer) =>
      this.fs.openDirectory(path, (directory) => {
        if (isFailure(directory)) return answer(directory)
        const entries: Array<DirectoryEntry> = []
        const onBatch = (batch: Result<ReadonlyArray<DirectoryEntry>>): void => {
          if (isFailure(batch)) return directory.close(() => answer(batch))
          if (batch.length === 0 || this.onIdle !== undefined) return directory.close(() => answer(entries))
          entries.push(...batch)
          directory.read(onBatch)
        }
        directory.read(onBatch)
      })
    this.ask(`scandir ${path}`, start, done)
  }

  /** Nothing is answered after this. `done` waits for the calls that have started, which may hold a descriptor. */
  close(done: () => void): void {
    this.onIdle = done
    for (const call of this.pending) if (call.withdraw?.()) this.pending.delete(call)
    if (this.pending.size === 0) done()
  }

  private ask<A>(label: string, start: Start<A>, done: Callback<A>): void {
    if (this.onIdle !== undefined) return
    const call: { withdraw?: Withdraw } = {}
    this.pending.add(call)
    call.withdraw = this.loop.pool.submit<A>("fs", label, start, (result) => {
      this.pending.delete(call)
      if (this.onIdle === undefined) done(result)
      else if (this.pending.size === 0) this.onIdle()
    })
  }
}

/** Whether a failure only says that there is nothing at a path, or nothing that this user may see. */
export const isAbsence = ({ code }: { readonly code: string }): boolean =>
  code === "ENOENT" || code === "ENOTDIR" || code === "EACCES" || code === "ELOOP"

const COMPARED = ["ctimeMs", "mtimeMs", "birthtimeMs", "size", "mode", "uid", "gid", "ino", "dev"] as const

/** Whether nothing has happened to a file between two looks. Being read does not count. */
export const isUnchanged = (before: Stat, after: Stat): boolean => COMPARED.every((key) => before[key] === after[key])
