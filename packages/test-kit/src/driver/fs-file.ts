import { type Callback, type Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { DirectoryDriver, DirectoryEntry, FileDriver, Stat } from "@effect-uv/core/driver/fs"
import type { OpenFile } from "../world/disk/open-file.ts"
import type { Operation } from "../world/disk/trouble.ts"
import type { Process } from "../world/process.ts"
import { call, injected, ioError, rawCall } from "./fs-call.ts"

/** Entries in one read of a directory. */
const BATCH = 128

/** Moves buffers one by one until one falls short. A failure shows only if nothing has moved. */
const transfer = (
  buffers: ReadonlyArray<Uint8Array>,
  position: number | undefined,
  move: (buffer: Uint8Array, position: number | undefined) => Result<number>
): Result<number> => {
  let total = 0
  for (const buffer of buffers) {
    const count = move(buffer, position === undefined ? undefined : position + total)
    if (isFailure(count)) return total > 0 ? total : count
    total += count
    if (count < buffer.length) break
  }
  return total
}

abstract class Opened {
  readonly fd: number
  protected readonly process: Process
  protected readonly path: string
  protected readonly file: OpenFile

  constructor(process: Process, fd: number, path: string, file: OpenFile) {
    this.process = process
    this.fd = fd
    this.path = path
    this.file = file
  }

  close(done: Callback): void {
    const release = (planned: Failure | undefined): Result<undefined> => {
      this.process.fds.close(this.fd)
      return planned
    }
    rawCall(this.process, "close", this.path, release, done)
  }

  protected call<A>(name: string, act: () => Result<A>, done: Callback<A>): void {
    call<A>(this.process, name, this.path, act, done)
  }
}

export class SimDirectory extends Opened implements DirectoryDriver {
  private unread: Result<Array<DirectoryEntry>> | undefined = undefined

  read(done: Callback<ReadonlyArray<DirectoryEntry>>): void {
    const next = (): Result<Array<DirectoryEntry>> => {
      this.unread ??= this.file.list()
      return isFailure(this.unread) ? this.unread : this.unread.splice(-BATCH)
    }
    this.call<ReadonlyArray<DirectoryEntry>>("readdir", next, done)
  }
}

export class SimFile extends Opened implements FileDriver {
  /** The disk filled in the midst of the last write, and the next one finds that out. */
  private isCutShort = false

  read(buffers: ReadonlyArray<Uint8Array>, position: number | undefined, done: Callback<number>): void {
    const act = (): Result<number> =>
      (this.file.isOnDisk && this.file.readable ? this.ioError("read") : undefined) ??
      transfer(buffers, position, (buffer, at) => this.file.read(buffer, at))
    this.call("read", act, done)
  }

  write(buffers: ReadonlyArray<Uint8Array>, position: number | undefined, done: Callback<number>): void {
    this.call("write", () => this.writeNow(buffers, position), done)
  }

  stat(done: Callback<Stat>): void {
    this.call("fstat", () => this.file.stat(), done)
  }

  sync(dataOnly: boolean, done: Callback): void {
    const name = dataOnly ? "fdatasync" : "fsync"
    const act = (planned: Failure | undefined): Result<undefined> => {
      const failure = planned ?? (this.file.isOnDisk ? this.ioError("sync", name) : undefined)
      if (failure === undefined) return this.file.sync()
      this.file.failSync()
      return failure
    }
    rawCall(this.process, name, this.path, act, done)
  }

  truncate(size: number, done: Callback): void {
    this.call("ftruncate", () => this.file.truncate(size), done)
  }

  chmod(mode: number, done: Callback): void {
    this.call("fchmod", () => this.file.chmod(mode), done)
  }

  chown(uid: number, gid: number, done: Callback): void {
    this.call("fchown", () => this.file.chown(uid, gid), done)
  }

  utime(atimeMs: number, mtimeMs: number, done: Callback): void {
    this.call("futime", () => this.file.utime(atimeMs, mtimeMs), done)
  }

  private ioError(operation: Operation, name: string = operation): Failure | undefined {
    return ioError(this.process, operation, () => `${name} of ${this.path} fails`)
  }

  private writeNow(buffers: ReadonlyArray<Uint8Array>, position: number | undefined): Result<number> {
    const { file } = this
    const { host, world } = this.process
    let room = Infinity
    if (this.isCutShort) {
      this.isCutShort = false
      return injected("ENOSPC")
    }
    if (file.isOnDisk && file.writable) {
      const error = this.ioError("write")
      if (error !== undefined) return error
      const way = world.dice.pick("diskFull", host, 2)
      if (way > 0) {
        world.dice.report(
          "diskFull",
          host,
          `the disk is full ${way === 1 ? "before" : "during"} a write to ${this.path}`
        )
        room = way === 1 ? 0 : buffers.reduce((sum, buffer) => sum + buffer.length, 0) >> 1
        if (room === 0) return injected("ENOSPC")
      }
    }
    const count = transfer(buffers, position, (buffer, at) => {
      const part = buffer.subarray(0, room)
      room -= part.length
      return file.write(part, at)
    })
    this.isCutShort = room === 0 && !isFailure(count)
    return count
  }
}
