/** Open files and directories, and the shapes of Node's answers. */
import * as fs from "node:fs"
import { type Callback, isFailure } from "@effect-uv/core/driver/failure"
import type { DirectoryDriver, DirectoryEntry, FileDriver, FileType, Stat } from "@effect-uv/core/driver/fs"
import { attempt, toFailure } from "../internal/failure.ts"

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

export const same = <A>(value: A): A => value

const typeOf = (entry: fs.Dirent | fs.Stats): FileType => {
  if (entry.isFile()) return "file"
  if (entry.isDirectory()) return "directory"
  if (entry.isSymbolicLink()) return "symlink"
  if (entry.isSocket()) return "socket"
  if (entry.isFIFO()) return "fifo"
  if (entry.isCharacterDevice()) return "characterDevice"
  return entry.isBlockDevice() ? "blockDevice" : "unknown"
}

export const toEntry = (entry: fs.Dirent): DirectoryEntry => ({ name: entry.name, type: typeOf(entry) })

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

export class NodeFile implements FileDriver {
  readonly fd: number

  constructor(fd: number) {
    this.fd = fd
  }

  read(buffers: ReadonlyArray<Uint8Array>, position: number | undefined, done: Callback<number>): void {
    ask<number, number>((answer) => fs.readv(this.fd, buffers, position ?? null, answer), same, done)
  }

  write(buffers: ReadonlyArray<Uint8Array>, position: number | undefined, done: Callback<number>): void {
    ask<number, number>((answer) => fs.writev(this.fd, buffers, position ?? null, answer), same, done)
  }

  stat(done: Callback<Stat>): void {
    ask((answer) => fs.fstat(this.fd, answer), toStat, done)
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
    tell((answer) => fs.close(this.fd, answer), done)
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
