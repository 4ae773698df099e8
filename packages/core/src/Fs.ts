/**
 * Files and directories.
 *
 * Every call is a request to the thread pool. One that is interrupted before it starts never runs. One that has
 * started is left to finish, and whatever it opens is closed.
 *
 * @example
 * const log = yield* Fs.open("events.log", "a")
 * yield* log.write("started\n")
 * yield* log.sync
 *
 * @module
 */
import * as Effect from "#effect/Effect"
import * as Result from "#effect/Result"
import type * as Scope from "#effect/Scope"
import * as Sink from "#effect/Sink"
import type * as Stream from "#effect/Stream"
import * as Streams from "#major/streams"
import type { Data } from "./ByteStream.ts"
import type { DirectoryEntry, FsDriver, OpenFlag, Stat, StatFs } from "./driver/fs.ts"
import { decodePath, encodePath, isEncodable } from "./driver/fs-path.ts"
import type { Descriptor, Handle } from "./Handle.ts"
import { BadArgument } from "./internal/arguments.ts"
import type { ErrorOf } from "./internal/call.ts"
import * as check from "./internal/fs/arguments.ts"
import { named } from "./internal/fs/arguments.ts"
import * as calls from "./internal/fs/calls.ts"
import * as directory from "./internal/fs/directory.ts"
import * as file from "./internal/fs/file.ts"
import * as replace from "./internal/fs/replace.ts"
import { byPath, byPaths, type Fs } from "./internal/fs/service.ts"
import * as temporary from "./internal/fs/temporary.ts"
import * as tree from "./internal/fs/tree.ts"
import * as whole from "./internal/fs/whole.ts"
import type { Service } from "./internal/loop.ts"
import type { Base } from "./internal/resolve.ts"
import * as UvError from "./UvError.ts"

export type { DirectoryEntry, FileType, OpenFlag, Stat, StatFs } from "./driver/fs.ts"
export { Fs } from "./internal/fs/service.ts"

/** The service for a driver. */
export const makeService = (driver: FsDriver, base: Base): Service<FsDriver> => ({ ...base, driver })

/** A path, as a string or as its bytes. Every path that a call gives back is a string: see `pathFromBytes`. */
export type Path = string | Uint8Array

/**
 * The string that stands for a path's bytes, in listings, events and errors too. What is UTF-8 is decoded, and each
 * other byte becomes a lone surrogate from U+DC80 to U+DCFF. Any call takes such a string, and reaches the same file.
 *
 * @example
 * Fs.pathFromBytes(Uint8Array.of(0x63, 0x61, 0x66, 0xe9)) // "caf\udce9"
 */
export const pathFromBytes = (bytes: Uint8Array): string => decodePath(bytes)

/** The bytes that a path stands for. A string that `pathFromBytes` cannot give has none, and fails with `EINVAL`. */
export const pathToBytes = (path: string): Result.Result<Uint8Array, UvError.UvError<"EINVAL">> => {
  if (typeof path === "string" && isEncodable(path)) return Result.succeed(encodePath(path))
  const { detail } = new BadArgument("path", "text or a result of Fs.pathFromBytes", path)
  return Result.fail(UvError.make("EINVAL", { syscall: "pathToBytes", detail }))
}

/** How to open a file: a name as in `fopen` (`x` refuses an existing file, `s` syncs each write), flags, or their sum. */
export type Flags = keyof typeof check.NAMED_FLAGS | ReadonlyArray<OpenFlag> | number
/** Permissions: `0o644`, `"644"` or `"rw-r--r--"`. The umask applies to those of a new file or directory. */
export type Mode = number | string
/** A `Date`, or milliseconds since the epoch. It is kept to the microsecond. */
export type Time = Date | number

/** What any call that looks up a path can fail with. */
export type PathError = ErrorOf<typeof calls.stat>
/** What `access` can fail with. */
export type AccessError = ErrorOf<typeof calls.access>
/** What changing a mode, an owner or times by path can fail with. */
export type ChangeError = ErrorOf<typeof calls.chmod>
/** What opening or copying a file can fail with. */
export type OpenError = ErrorOf<typeof calls.open>
/** What making a directory can fail with. */
export type MkdirError = ErrorOf<typeof calls.mkdir>
/** What `rmdir` can fail with. */
export type RmdirError = ErrorOf<typeof calls.rmdir>
/** What `unlink` can fail with. */
export type UnlinkError = ErrorOf<typeof calls.unlink>
/** What `rename` can fail with. */
export type RenameError = ErrorOf<typeof calls.rename>
/** What `link` and `symlink` can fail with. */
export type LinkError = ErrorOf<typeof calls.link>
/** What `opendir` can fail with. */
export type OpenDirectoryError = ErrorOf<typeof calls.opendir>
/** What reading an open directory can fail with. */
export type ListError = ErrorOf<typeof calls.readdir>
/** What `remove` can fail with. */
export type RemoveError = UnlinkError | RmdirError | OpenDirectoryError | ListError
/** What reading an open file can fail with. */
export type ReadError = ErrorOf<typeof calls.read>
/** What writing an open file can fail with. */
export type WriteError = ErrorOf<typeof calls.write>
/** What `stat` of an open file can fail with. */
export type FileStatError = ErrorOf<typeof calls.fstat>
/** What syncing an open file, or changing its mode, owner or times, can fail with. */
export type FileChangeError = ErrorOf<typeof calls.fsync>
/** What `truncate` of an open file can fail with. */
export type TruncateError = ErrorOf<typeof calls.ftruncate>
/** What `readFile` can fail with. */
export type ReadFileError = OpenError | ReadError
/** What `writeFile` can fail with. */
export type WriteFileError = OpenError | WriteError
/** What `replaceFile` can fail with. */
export type ReplaceError = WriteFileError | RenameError

/** Which bytes of a file to read, and in what pieces. */
export interface StreamOptions {
  /** Where to start, leaving the file's offset alone. The default is to read from the offset, and move it. */
  readonly position?: number | undefined
  /** The most to read. The default is everything. */
  readonly length?: number | undefined
  /** Default 256 KiB. */
  readonly chunkSize?: number | undefined
}

/**
 * An open file. Its calls take effect in the order in which they were made; only reads with a position overlap. `close`
 * waits for a call that has started, and fails the rest, and a read that waits for a FIFO's writer, with `ECANCELED`.
 * Nothing written is buffered in the process.
 */
export interface File extends Descriptor {
  /** The path that it was opened by. */
  readonly path: string
  /**
   * Up to `length` bytes (default 64 KiB), and none at the end of the file. With a `position` the file's offset is left
   * alone. Without one, the bytes of an interrupted read go to the next.
   */
  read(length?: number, position?: number): Effect.Effect<Uint8Array, ReadError>
  /** `read` into the caller's buffers, in order. Gives the count. Once it is interrupted, they are left alone. */
  readInto(buffers: Uint8Array | ReadonlyArray<Uint8Array>, position?: number): Effect.Effect<number, ReadError>
  /**
   * Writes all of `data`, an array as one vectored write. In append mode `position` is ignored. If it fails part-way,
   * the error's `detail` says after how many bytes. Interrupted, it writes nothing or, if it has started, everything.
   */
  write(data: Data, position?: number): Effect.Effect<void, WriteError>
  /** `read`, repeated until the end. */
  readonly stream: Stream.Stream<Uint8Array, ReadError>
  /** `stream` for a part of the file, or with another size of chunk. */
  streamWith(options: StreamOptions): Stream.Stream<Uint8Array, ReadError>
  /** Writes each element. It neither syncs nor closes the file. */
  readonly sink: Sink.Sink<void, Data, never, WriteError>
  readonly stat: Effect.Effect<Stat, FileStatError>
  /**
   * Waits until the file, or a directory's entries, would survive a power cut. After a failure the unsynced data may
   * be lost even though a second `sync` succeeds: write it again.
   */
  readonly sync: Effect.Effect<void, FileChangeError>
  /** `sync`, leaving out attributes that are not needed to read the data back. */
  readonly datasync: Effect.Effect<void, FileChangeError>
  /** Cuts the file to `size` (default 0), or extends it with zeros. The offset stays where it is. */
  truncate(size?: number): Effect.Effect<void, TruncateError>
  chmod(mode: Mode): Effect.Effect<void, FileChangeError>
  /** An id of -1 stays as it is. */
  chown(uid: number, gid: number): Effect.Effect<void, FileChangeError>
  utime(atime: Time, mtime: Time): Effect.Effect<void, FileChangeError>
}

/** An open directory listing. Entries come in no particular order, without `.` and `..`. */
export interface Directory extends Handle {
  readonly path: string
  /** The next few entries, and none at the end. Interrupting it takes none. */
  readonly read: Effect.Effect<ReadonlyArray<DirectoryEntry>, ListError>
  /** `read`, repeated until the end. */
  readonly entries: Stream.Stream<DirectoryEntry, ListError>
}

/**
 * Opens a file until the scope closes. `mode` (default `0o666`) is for a file that this creates.
 *
 * @example
 * const file = yield* Fs.open("archive.tar", "r")
 * const header = yield* file.read(512, 0)
 */
export const open = (path: Path, flags: Flags = "r", mode?: Mode): Effect.Effect<File, OpenError, Fs | Scope.Scope> =>
  file.open(named(path), flags, mode)

/** Options of `readFile`. */
export interface ReadFileOptions {
  /** A longer file fails with `ENOBUFS`. Default 2 GiB, at most 4 GiB. */
  readonly maxBytes?: number | undefined
}

/**
 * A file's bytes up to its end, whatever size `stat` gives.
 *
 * @example
 * const config = JSON.parse(new TextDecoder().decode(yield* Fs.readFile("config.json")))
 */
export const readFile = (path: Path, options: ReadFileOptions = {}): Effect.Effect<Uint8Array, ReadFileError, Fs> =>
  whole.readFile(named(path), options)

/** Options of `writeFile` and `appendFile`. */
export interface WriteFileOptions {
  /** Default `"w"`, and `"a"` for `appendFile`. */
  readonly flags?: Flags | undefined
  /** For a new file. Default `0o666`. */
  readonly mode?: Mode | undefined
  /** Sync the file before closing it. Default false. */
  readonly sync?: boolean | undefined
}

/** Creates or empties a file, then writes it. A failure, an interruption or a crash can leave a part: see `replaceFile`. */
export const writeFile = (
  path: Path,
  data: Data,
  options: WriteFileOptions = {}
): Effect.Effect<void, WriteFileError, Fs> => whole.writeFile(named(path), data, options, "w")

/** Adds to the end of a file, creating it if need be. */
export const appendFile = (
  path: Path,
  data: Data,
  options: WriteFileOptions = {}
): Effect.Effect<void, WriteFileError, Fs> => whole.writeFile(named(path), data, options, "a")

/** Options of `replaceFile`. */
export interface ReplaceOptions {
  /** The exact permissions. The default is the old file's, or `0o666` less the umask. */
  readonly mode?: Mode | undefined
}

/**
 * Creates or replaces a file atomically and durably: readers see all of the old contents or all of the new, and once
 * it returns the new ones survive a crash. It writes through a symbolic link, and keeps the owner where it may. A
 * failure or an interruption leaves no temporary file.
 *
 * @example
 * yield* Fs.replaceFile("state.json", JSON.stringify(state))
 */
export const replaceFile = (
  path: Path,
  data: Data,
  options: ReplaceOptions = {}
): Effect.Effect<void, ReplaceError, Fs> => replace.replaceFile(named(path), data, options)

/** A file's bytes as a stream, which holds the file open while it runs. It reads a regular file one chunk ahead. */
export const stream = (path: Path, options: StreamOptions = {}): Stream.Stream<Uint8Array, OpenError | ReadError, Fs> =>
  Streams.unwrapScoped(Effect.flatMap(file.openToRead(named(path)), (opened) => opened.streamAlone(options)))

/** A sink into a file, which holds the file open while it runs. */
export const sink = (path: Path, flags: Flags = "w", mode?: Mode): Sink.Sink<void, Data, never, WriteFileError, Fs> =>
  Streams.unwrapScopedSink<Data, WriteFileError, Fs | Scope.Scope>(
    Effect.map(file.open(named(path), flags, mode), (opened) => Sink.mapEffect(opened.sink, () => opened.closeOrFail))
  )

/** Options of `copyFile`. */
export interface CopyOptions {
  /** Fail with `EEXIST` in place of replacing a file. Default false. */
  readonly exclusive?: boolean | undefined
}

/**
 * Copies a file's mode, and its bytes up to the end, whatever size `stat` gives. A copy that cannot be finished is
 * removed. One that is interrupted goes on up to the source's size, but waits for no writer and goes no further.
 */
export const copyFile = (from: Path, to: Path, options: CopyOptions = {}): Effect.Effect<void, OpenError, Fs> =>
  whole.copyFile(named(from), named(to), options)

/** Where `sendfile` can write: a `File` or a `ByteStream`. */
export interface Writable<E> {
  write(data: Data): Effect.Effect<void, E>
}

/**
 * Copies from an open file to a socket, a pipe or another file at the target's pace, and gives the count. It neither
 * flushes nor ends the target.
 *
 * @example
 * yield* Fs.sendfile(socket, file, { position: 1024, length: 4096 })
 */
export const sendfile = <E>(
  target: Writable<E>,
  source: File,
  options: StreamOptions = {}
): Effect.Effect<number, E | ReadError> => whole.sendfile(target, source, options)

/** What a path leads to. */
export const stat = (path: Path): Effect.Effect<Stat, PathError, Fs> =>
  byPath(calls.stat, path, (fs, name) => fs.stat.bind(fs, name, true))

/** `stat`, except that it tells of a symbolic link itself. */
export const lstat = (path: Path): Effect.Effect<Stat, PathError, Fs> =>
  byPath(calls.lstat, path, (fs, name) => fs.stat.bind(fs, name, false))

/** The size and free room of the file system that holds a path. */
export const statfs = (path: Path): Effect.Effect<StatFs, PathError, Fs> =>
  byPath(calls.statfs, path, (fs, name) => fs.statfs.bind(fs, name))

/** Succeeds if the path exists and allows `mode`: some of the letters `"rwx"`, or the sum of 4, 2 and 1. */
export const access = (path: Path, mode: string | number = 0): Effect.Effect<void, AccessError, Fs> =>
  byPath(calls.access, path, (fs, name) => fs.access.bind(fs, name, check.accessMode(mode)))

/** Options of `mkdir`. */
export interface MkdirOptions {
  /** Default `0o777`. */
  readonly mode?: Mode | undefined
  /** Make missing parents too, and accept a directory that exists. Default false. */
  readonly recursive?: boolean | undefined
}

/** Makes a directory. */
export const mkdir = (path: Path, options: MkdirOptions = {}): Effect.Effect<void, MkdirError, Fs> =>
  tree.mkdir(named(path), options)

/**
 * Makes a directory that only its owner can use, and gives its path: `prefix` and six random characters, which replace
 * a final `XXXXXX`. The caller removes it. It cannot be interrupted.
 */
export const mkdtemp = (prefix: Path): Effect.Effect<string, MkdirError, Fs> => temporary.mkdtemp(named(prefix))

/**
 * `mkdtemp`, removed with all that it holds when the scope closes. A failure to remove it is logged.
 *
 * @example
 * const work = yield* Fs.mkdtempScoped("/tmp/build-")
 */
export const mkdtempScoped = (prefix: Path): Effect.Effect<string, MkdirError, Fs | Scope.Scope> =>
  Effect.acquireRelease(mkdtemp(prefix), (path) =>
    Effect.catch(remove(path, { recursive: true, force: true }), (error) => Effect.logWarning(error.message))
  )

/** A new file, named as by `mkdtemp` and open to read and write. The scope closes it, and the caller removes it. */
export const mkstemp = (prefix: Path): Effect.Effect<File, OpenError, Fs | Scope.Scope> =>
  temporary.mkstemp(named(prefix))

/** Opens a directory until the scope closes, to list one of any size in bounded memory. */
export const opendir = (path: Path): Effect.Effect<Directory, OpenDirectoryError, Fs | Scope.Scope> =>
  directory.openDirectory(named(path))

/** A directory's entries with their types, sorted by name. */
export const scandir = (path: Path): Effect.Effect<ReadonlyArray<DirectoryEntry>, OpenDirectoryError | ListError, Fs> =>
  directory.scan(named(path))

/** A directory's names, sorted. */
export const readdir = (path: Path): Effect.Effect<ReadonlyArray<string>, OpenDirectoryError | ListError, Fs> =>
  Effect.map(scandir(path), (entries) => entries.map((entry) => entry.name))

/** Removes an empty directory. */
export const rmdir = (path: Path): Effect.Effect<void, RmdirError, Fs> =>
  byPath(calls.rmdir, path, (fs, name) => fs.rmdir.bind(fs, name))

/** Removes a name that is not a directory's. The file lives on while it has another name or is open. */
export const unlink = (path: Path): Effect.Effect<void, UnlinkError, Fs> =>
  byPath(calls.unlink, path, (fs, name) => fs.unlink.bind(fs, name))

/** Options of `remove`. */
export interface RemoveOptions {
  /** Remove what a directory holds too. Default false. */
  readonly recursive?: boolean | undefined
  /** Succeed if nothing is there. Default false. */
  readonly force?: boolean | undefined
}

/** Removes a file or a directory. It follows no symbolic link that it meets, and refuses `/`, `.` and `..`. */
export const remove = (path: Path, options: RemoveOptions = {}): Effect.Effect<void, RemoveError, Fs> =>
  tree.remove(named(path), options)

/** Moves a name, atomically replacing what is at `to`. It survives a crash once the directory is synced. */
export const rename = (from: Path, to: Path): Effect.Effect<void, RenameError, Fs> =>
  byPaths(calls.rename, "rename", from, to)

/** Gives an existing file a second name. */
export const link = (existing: Path, path: Path): Effect.Effect<void, LinkError, Fs> =>
  byPaths(calls.link, "link", existing, path)

/** Makes a symbolic link at `path`. A relative `target` counts from the link's directory, and need not exist. */
export const symlink = (target: Path, path: Path): Effect.Effect<void, LinkError, Fs> =>
  byPaths(calls.symlink, "symlink", target, path)

/** A symbolic link's target. Anything else fails with `EINVAL`. */
export const readlink = (path: Path): Effect.Effect<string, PathError, Fs> =>
  byPath(calls.readlink, path, (fs, name) => fs.readlink.bind(fs, name))

/** The absolute path of an existing file, with no link, `.` or `..` in it. */
export const realpath = (path: Path): Effect.Effect<string, PathError, Fs> =>
  byPath(calls.realpath, path, (fs, name) => fs.realpath.bind(fs, name))

/** Sets permissions exactly. */
export const chmod = (path: Path, mode: Mode): Effect.Effect<void, ChangeError, Fs> =>
  byPath(calls.chmod, path, (fs, name) => fs.chmod.bind(fs, name, check.mode(mode)))

/** Sets the owner and the group. An id of -1 stays as it is. */
export const chown = (path: Path, uid: number, gid: number): Effect.Effect<void, ChangeError, Fs> =>
  byPath(calls.chown, path, (fs, name) => fs.chown.bind(fs, name, check.id("uid", uid), check.id("gid", gid), true))

/** `chown`, except that it changes a symbolic link itself. */
export const lchown = (path: Path, uid: number, gid: number): Effect.Effect<void, ChangeError, Fs> =>
  byPath(calls.lchown, path, (fs, name) => fs.chown.bind(fs, name, check.id("uid", uid), check.id("gid", gid), false))

/** Sets the times of the last access and the last change to the data. */
export const utime = (path: Path, atime: Time, mtime: Time): Effect.Effect<void, ChangeError, Fs> =>
  byPath(calls.utime, path, (fs, name) =>
    fs.utime.bind(fs, name, check.time("atime", atime), check.time("mtime", mtime), true)
  )

/** `utime`, except that it changes a symbolic link itself. */
export const lutime = (path: Path, atime: Time, mtime: Time): Effect.Effect<void, ChangeError, Fs> =>
  byPath(calls.lutime, path, (fs, name) =>
    fs.utime.bind(fs, name, check.time("atime", atime), check.time("mtime", mtime), false)
  )
