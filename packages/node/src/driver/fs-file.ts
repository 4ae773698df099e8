/** Open files and directories, and the shapes of Node's answers. */
import * as fs from "node:fs"
import { type Callback, isFailure } from "@effect-uv/core/driver/failure"
import type { DirectoryDriver, DirectoryEntry, FileDriver, FileType, Stat } from "@effect-uv/core/driver/fs"
import { attempt, toFailure } from "../internal/failure.ts"
import { fromNode } from "./fs-path.ts"
import { WaitingReader } from "./fs-wait.ts"

/** Entries in one read of a directory. */
export const BATCH = 128

type Answer<B> = (error: Error | null | undefined, value: B) => void

/** Makes a call with a Node callback, which may also fail by throwing. */
export const ask = <B, A>(start: (answer: Answer<B>) => void, convert: (value: B) => A, done: Callback<A>): void => {
  const thrown = attempt(() => start((error, value) => done(error ? toFailure(error) : convert(value))))
  if (isFailure(thrown)) done(thrown)
}

/** `ask` for a call with no result. */
export const tell = (start: (answer: (error?: Error | null) => void) => void, done: Callback): void =>
  ask<void, undefined>(start, () => undefined, done)

const same = <A>(value: A): A => value

const typeOf = (entry: fs.Dirent | fs.Stats): FileType => {
  if (entry.isFile()) return "file"
  if (entry.isDirectory()) return "directory"
  if (entry.isSymbolicLink()) return "symlink"
  if (entry.isSocket()) return "socket"
  if (entry.isFIFO()) return "fifo"
  if (entry.isCharacterDevice()) return "characterDevice"
  return entry.isBlockDevice() ? "blockDevice" : "unknown"
}

export const toEntry = (entry: fs.Dirent): DirectoryEntry => ({ name: fromNode(entry.name), type: typeOf(entry) })

/** Cuts off what `toSeconds` adds, where libuv has kept it. The quarter makes up for a double that is just too low. */
const toMicrosecond = (millis: number): number => {
  const whole = Math.trunc(millis)
  return whole + Math.trunc((millis - whole) * 1000 + Math.sign(millis) / 4) / 1000
}

export const toStat = (stats: fs.Stats): Stat => ({
  type: typeOf(stats),
  dev: stats.dev,
  ino: stats.ino,
  mode: stats.mode,
  nlink: stats.nlink,
  uid: stats.uid,
  gid: stats.gid,
  rdev: stats.rdev,
  size: stats.size,
  blksize: stats.blksize,
  blocks: stats.blocks,
  atimeMs: toMicrosecond(stats.atimeMs),
  mtimeMs: toMicrosecond(stats.mtimeMs),
  ctimeMs: toMicrosecond(stats.ctimeMs),
  birthtimeMs: toMicrosecond(stats.birthtimeMs)
})

/**
 * A time in seconds, as text, since Node takes a negative number for "now". Older libuvs cut it down to the microsecond,
 * so a quarter of one is added: without it, a time that a double holds just too low would lose a whole one.
 */
export const toSeconds = (millis: number): string => String(millis / 1000 + Math.sign(millis) * 2.5e-7)

/** When a read waits on the loop. `"always"` is for a descriptor that was given `O_NONBLOCK` for that purpose. */
type Waits = "always" | "ifFifo" | "never"

export class NodeFile implements FileDriver {
  readonly fd: number
  private waits: Waits
  private type: FileType | undefined = undefined
  private reader: WaitingReader | undefined = undefined
  private isCancelled = false

  constructor(fd: number, waits: Waits) {
    this.fd = fd
    this.waits = waits
  }

  read(buffers: ReadonlyArray<Uint8Array>, position: number | undefined, done: Callback<number>): void {
    if (position !== undefined || this.waits === "never") {
      ask<number, number>((answer) => fs.readv(this.fd, buffers, position ?? null, answer), same, done)
    } else if (this.reader !== undefined) {
      this.reader.read(buffers, done)
    } else if (this.type === undefined) {
      this.stat((stat) => (isFailure(stat) ? done(stat) : this.read(buffers, undefined, done)))
    } else {
      this.reader = this.makeReader(this.type === "fifo")
      if (this.reader === undefined) this.waits = "never"
      else if (this.isCancelled) this.reader.cancel()
      this.read(buffers, undefined, done)
    }
  }

  cancelWaits(): void {
    this.isCancelled = true
    this.reader?.cancel()
  }

  write(buffers: ReadonlyArray<Uint8Array>, position: number | undefined, done: Callback<number>): void {
    ask<number, number>((answer) => fs.writev(this.fd, buffers, position ?? null, answer), same, done)
  }

  stat(done: Callback<Stat>): void {
    const remember = (stats: fs.Stats): Stat => {
      this.type = typeOf(stats)
      return toStat(stats)
    }
    ask((answer) => fs.fstat(this.fd, answer), remember, done)
  }

  sync(dataOnly: boolean, done: Callback): void {
    tell((answer) => (dataOnly ? fs.fdatasync : fs.fsync)(this.fd, answer), done)
  }

  truncate(size: number, done: Callback): void {
    tell((answer) => fs.ftruncate(this.fd, size, answer), done)
  }

  chmod(mode: number, done: Callback): void {
    tell((answer) => fs.fchmod(this.fd, mode, answer), done)
  }

  chown(uid: number, gid: number, done: Callback): void {
    tell((answer) => fs.fchown(this.fd, uid, gid, answer), done)
  }

  utime(atimeMs: number, mtimeMs: number, done: Callback): void {
    tell((answer) => fs.futimes(this.fd, toSeconds(atimeMs), toSeconds(mtimeMs), answer), done)
  }

  close(done: Callback): void {
    const closeOwn = (): void => tell((answer) => fs.close(this.fd, answer), done)
    if (this.reader === undefined) closeOwn()
    else this.reader.close(this.waits === "always" ? done : closeOwn)
  }

  private makeReader(isFifo: boolean): WaitingReader | undefined {
    if (this.waits === "always") return new WaitingReader(this.fd, { awaitsWriter: isFifo, isFifo })
    if (!isFifo) return undefined
    // The FIFO is opened again, so that the user's descriptor, which a child may share, keeps its flags.
    const fd = attempt(() => fs.openSync(`/proc/self/fd/${this.fd}`, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK))
    return isFailure(fd) ? undefined : new WaitingReader(fd, { awaitsWriter: false, isFifo })
  }
}

export const toDirectory = (directory: fs.Dir): DirectoryDriver => ({
  read: (done) => {
    const entries: Array<DirectoryEntry> = []
    const next = (): void =>
      ask<fs.Dirent | null, fs.Dirent | null>(
        (answer) => directory.read(answer),
        same,
        (entry) => {
          if (isFailure(entry)) done(entry)
          else if (entry !== null && entries.push(toEntry(entry)) < BATCH) next()
          else done(entries)
        }
      )
    next()
  },
  close: (done) => tell((answer) => directory.close(answer), done)
})
