/** The real disk as a read-only file system. Each call answers before it returns, and has to be made outside a process. */
import { type Callback, Failure, type Result } from "@effect-uv/core/driver/failure"
import {
  type DirectoryEntry,
  type FileDriver,
  type FileType,
  type FsDriver,
  linuxOpenFlags as O,
  type Stat
} from "@effect-uv/core/driver/fs"
import { decodePath } from "@effect-uv/core/driver/fs-path"
import type { Dirent, Stats } from "node:fs"
import { builtin } from "../builtin.ts"
import { bytesOfPath } from "./values.ts"

const READ_ONLY = new Failure("EROFS")
const WRITE = 2

const attempt = <A>(call: () => A): Result<A> => {
  try {
    return call()
  } catch (error) {
    return new Failure((error as NodeJS.ErrnoException).code ?? "UNKNOWN")
  }
}

const TYPES = [
  ["isFile", "file"],
  ["isDirectory", "directory"],
  ["isSymbolicLink", "symlink"],
  ["isSocket", "socket"],
  ["isFIFO", "fifo"],
  ["isCharacterDevice", "characterDevice"],
  ["isBlockDevice", "blockDevice"]
] as const

const typeOf = (it: Stats | Dirent): FileType => TYPES.find(([test]) => it[test]())?.[1] ?? "unknown"

const statOf = (stats: Stats): Stat => ({ ...stats, type: typeOf(stats) })

/** For a call that would change something. Its callback comes last. */
const refuse = (...args: Array<unknown>): void => (args.at(-1) as Callback)(READ_ONLY)

export const makeRealDisk = (): FsDriver => {
  const fs = builtin<typeof import("node:fs")>("fs")

  const fileOf = (fd: number): FileDriver => ({
    fd,
    read: (buffers, position, done) => done(attempt(() => fs.readvSync(fd, buffers, position))),
    write: (_buffers, _position, done) => done(new Failure("EBADF")),
    stat: (done) => done(attempt(() => statOf(fs.fstatSync(fd)))),
    sync: (_dataOnly, done) => done(undefined),
    truncate: (_size, done) => done(new Failure("EINVAL")),
    chmod: refuse,
    chown: refuse,
    utime: refuse,
    close: (done) => done(attempt(() => void fs.closeSync(fd)))
  })

  const list = (path: string): Array<DirectoryEntry> =>
    fs
      .readdirSync(bytesOfPath(path), { encoding: "latin1", withFileTypes: true })
      .map((entry) => ({ name: decodePath(Buffer.from(entry.name, "latin1")), type: typeOf(entry) }))

  return {
    openFlags: O,
    allocate: (size) => new Uint8Array(size),
    open: (path, flags, _mode, done) => {
      if (flags & (O.O_WRONLY | O.O_RDWR | O.O_CREAT | O.O_TRUNC)) return done(READ_ONLY)
      const { O_DIRECTORY, O_NOFOLLOW } = fs.constants
      const own = (flags & O.O_DIRECTORY ? O_DIRECTORY : 0) | (flags & O.O_NOFOLLOW ? O_NOFOLLOW : 0)
      done(attempt(() => fileOf(fs.openSync(bytesOfPath(path), own))))
    },
    openDirectory: (path, done) =>
      done(
        attempt(() => {
          const unread = list(path)
          return { read: (next) => next(unread.splice(0)), close: (next) => next(undefined) }
        })
      ),
    stat: (path, follow, done) => done(attempt(() => statOf((follow ? fs.statSync : fs.lstatSync)(bytesOfPath(path))))),
    statfs: (path, done) => done(attempt(() => fs.statfsSync(bytesOfPath(path)))),
    access: (path, mode, done) =>
      done(
        attempt(() => void fs.accessSync(bytesOfPath(path), mode & ~WRITE)) ?? (mode & WRITE ? READ_ONLY : undefined)
      ),
    readlink: (path, done) => done(attempt(() => decodePath(fs.readlinkSync(bytesOfPath(path), "buffer")))),
    realpath: (path, done) => done(attempt(() => decodePath(fs.realpathSync.native(bytesOfPath(path), "buffer")))),
    mkdir: (path, _mode, done) => done(fs.existsSync(bytesOfPath(path)) ? new Failure("EEXIST") : READ_ONLY),
    rmdir: refuse,
    unlink: refuse,
    rename: refuse,
    link: refuse,
    symlink: refuse,
    chmod: refuse,
    chown: refuse,
    utime: refuse,
    copyFile: refuse
  }
}
