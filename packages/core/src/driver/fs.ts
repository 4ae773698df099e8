/**
 * The port for files: one system call per method. Arguments arrive checked, and a call cannot be withdrawn once made.
 *
 * @module
 */
import type { Callback } from "./failure.ts"

/** What kind of thing a name refers to. */
export type FileType =
  "file" | "directory" | "symlink" | "socket" | "fifo" | "characterDevice" | "blockDevice" | "unknown"

/** The fields of `stat(2)`. Times are milliseconds since the epoch, with a fraction. */
export interface Stat {
  readonly type: FileType
  readonly dev: number
  readonly ino: number
  /** The type bits and the permission bits; `mode & 0o7777` gives the permissions. */
  readonly mode: number
  readonly nlink: number
  readonly uid: number
  readonly gid: number
  readonly rdev: number
  readonly size: number
  readonly blksize: number
  /** Room taken, in units of 512 bytes. */
  readonly blocks: number
  readonly atimeMs: number
  readonly mtimeMs: number
  readonly ctimeMs: number
  readonly birthtimeMs: number
}

/** The fields of `statfs(2)`. Block counts are in units of `bsize` bytes. */
export interface StatFs {
  /** The file system's magic number. */
  readonly type: number
  readonly bsize: number
  readonly blocks: number
  readonly bfree: number
  /** Free blocks that a user other than root may take. */
  readonly bavail: number
  readonly files: number
  readonly ffree: number
}

/** One name in a directory. A symbolic link has the type `"symlink"`, whatever it points to. */
export interface DirectoryEntry {
  readonly name: string
  readonly type: FileType
}

/** The flags of `open(2)` on x86-64 Linux. Other platforms number some differently: see `FsDriver.openFlags`. */
export const linuxOpenFlags = {
  O_RDONLY: 0,
  O_WRONLY: 0o1,
  O_RDWR: 0o2,
  O_CREAT: 0o100,
  O_EXCL: 0o200,
  O_NOCTTY: 0o400,
  O_TRUNC: 0o1000,
  O_APPEND: 0o2000,
  O_NONBLOCK: 0o4000,
  O_DSYNC: 0o10000,
  O_DIRECTORY: 0o200000,
  O_NOFOLLOW: 0o400000,
  O_SYNC: 0o4010000
} as const

/** The name of a flag of `open(2)`. */
export type OpenFlag = keyof typeof linuxOpenFlags

/** The most that `copyFile` takes from a character device, which may have no end. Past it, it fails with `EFBIG`. */
export const MAX_DEVICE_COPY = 2 ** 31

/** An open file. `close` comes last, when no other call is in progress. */
export interface FileDriver {
  readonly fd: number
  /** Fills the buffers in order; 0 means the end. Without a position it reads at the file's offset and moves it. */
  read(buffers: ReadonlyArray<Uint8Array>, position: number | undefined, done: Callback<number>): void
  /** May write less than it was given. The buffers are left alone until `done`. */
  write(buffers: ReadonlyArray<Uint8Array>, position: number | undefined, done: Callback<number>): void
  stat(done: Callback<Stat>): void
  sync(dataOnly: boolean, done: Callback): void
  truncate(size: number, done: Callback): void
  chmod(mode: number, done: Callback): void
  chown(uid: number, gid: number, done: Callback): void
  utime(atimeMs: number, mtimeMs: number, done: Callback): void
  /** Fails a read that waits for a writer with `ECANCELED`, and each later one that would. */
  cancelWaits?(): void
  /** The descriptor is released even if this fails. */
  close(done: Callback): void
}

/** An open directory listing. One call is in progress at a time. */
export interface DirectoryDriver {
  /** The next few entries, without `.` and `..`; none at the end. */
  read(done: Callback<ReadonlyArray<DirectoryEntry>>): void
  close(done: Callback): void
}

/** The file system on one runtime. */
export interface FsDriver {
  /** This platform's number for each flag. */
  readonly openFlags: Readonly<Record<OpenFlag, number>>
  /** It takes and gives paths that are not UTF-8, as `driver/fs-path` escapes them. Otherwise it is given only text. */
  readonly hasBytePaths?: boolean
  /** A regular file's size is true when `stat` gives it, and a short read is its end. On Linux neither is certain. */
  readonly hasExactSizes?: boolean
  /** Memory to read into, shared with nothing. It need not be zeroed. */
  allocate(size: number): Uint8Array
  open(path: string, flags: number, mode: number, done: Callback<FileDriver>): void
  /** `open` with `O_RDONLY`, except that for a FIFO the first read waits for a writer, where `cancelWaits` can end it. */
  openToRead?(path: string, done: Callback<FileDriver>): void
  openDirectory(path: string, done: Callback<DirectoryDriver>): void
  /** `follow`, here and below, says whether a symbolic link at the end of the path is followed. */
  stat(path: string, follow: boolean, done: Callback<Stat>): void
  statfs(path: string, done: Callback<StatFs>): void
  /** `mode` is a sum of 4 (read), 2 (write) and 1 (execute). */
  access(path: string, mode: number, done: Callback): void
  mkdir(path: string, mode: number, done: Callback): void
  rmdir(path: string, done: Callback): void
  unlink(path: string, done: Callback): void
  rename(from: string, to: string, done: Callback): void
  link(existing: string, path: string, done: Callback): void
  symlink(target: string, path: string, done: Callback): void
  readlink(path: string, done: Callback<string>): void
  realpath(path: string, done: Callback<string>): void
  chmod(path: string, mode: number, done: Callback): void
  chown(path: string, uid: number, gid: number, follow: boolean, done: Callback): void
  utime(path: string, atimeMs: number, mtimeMs: number, follow: boolean, done: Callback): void
  /**
   * Copies to the source's end, whatever its size. The copy takes the source's mode, and is removed if it cannot be
   * finished. A driver whose copy may never end gives `onStart` a way to stop it, after which it still calls `done`.
   */
  copyFile(from: string, to: string, exclusive: boolean, done: Callback, onStart?: (stop: () => void) => void): void
}
