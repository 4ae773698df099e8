/** The functions of Node's `fs` binding, on the simulated disk. Node's JavaScript has checked their arguments. */
import { type Callback, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { FileDriver, FsDriver, Stat, StatFs } from "@effect-uv/core/driver/fs"
import type { Callable } from "../wrap.ts"
import { checkCopy, copyFile, type CopyOptions, copyTree, replaceFile } from "./copy.ts"
import { check, errnoOf } from "./errors.ts"
import { type Files, join } from "./files.ts"
import { DirHandle, FileHandle } from "./handles.ts"
import type { Binding } from "./internals.ts"
import type { Steps } from "./request.ts"
import { listAll, mkdir, mkdirAll, mkdtemp, removeAll } from "./trees.ts"
import * as Values from "./values.ts"
import { readText } from "./whole-file.ts"

const { bytesOf, encodeName, ENTRY_TYPES, flagsFrom, numbers, pathFrom, positionFrom, statFields } = Values

export interface Call {
  /** How many arguments come before the one that tells its form: with a callback, a promise or neither. */
  readonly arity: number
  readonly steps: (files: Files, args: Parameters<Callable>) => Steps<unknown>
}

const call = (arity: number, steps: Call["steps"]): Call => ({ arity, steps })

/** One system call on a path, which is the first argument. */
const onPath = <A = undefined>(
  syscall: string,
  arity: number,
  act: (disk: FsDriver, path: string, args: Parameters<Callable>, done: Callback<A>) => void,
  encode: (value: A, args: Parameters<Callable>) => unknown = () => undefined
): Call =>
  call(arity, function* (files, [given, ...args]) {
    const path = pathFrom(given)
    return encode(check(yield* files.at<A>(path, (disk, at, done) => act(disk, at, args, done)), syscall, path), args)
  })

/** One system call on a descriptor, which is the first argument. */
const onFile = (
  syscall: string,
  arity: number,
  act: (file: FileDriver, args: Parameters<Callable>, done: Callback) => void
): Call =>
  call(arity, (files, [fd, ...args]) => files.on<undefined>(fd, syscall, (file, done) => act(file, args, done)))

const onTwoPaths = (syscall: "link" | "rename"): Call =>
  call(2, function* (files, args) {
    const [from, to] = [pathFrom(args[0]), pathFrom(args[1])]
    return check(yield* files.between(from, to, (disk, done) => disk[syscall](from, to, done)), syscall, from, to)
  })

/** A synchronous call on a file that is named by a path or a descriptor. */
const onEither = <A>(
  files: Files,
  file: unknown,
  flags: number,
  mode: number,
  use: (fd: number) => Steps<A>
): Steps<A> =>
  typeof file === "number" ? use(file) : files.using(pathFrom(file as string), flagsFrom(flags), mode, use)

/** Both -1 and its unsigned form leave an owner as it is. */
const idFrom = (id: number): number => (id === 2 ** 32 - 1 ? -1 : id)

function* open(files: Files, [given, flags, mode]: Parameters<Callable>): Steps<number> {
  const path = pathFrom(given)
  return check(yield* files.open(path, flagsFrom(flags), mode), "open", path)
}

/** From the arguments that follow the two paths in Node's calls that copy a tree. */
export const copyOptionsFrom = (args: Parameters<Callable>): CopyOptions => {
  const [force, dereference, errorOnExist, verbatimSymlinks, preserveTimestamps, mode = 0] = args
  return { force, dereference, errorOnExist, verbatimSymlinks, preserveTimestamps, mode }
}

export const fsCalls = (binding: Binding): Record<string, Call> => {
  const shared = binding as unknown as { statValues: Float64Array; statFsValues: Float64Array }
  const major = Number.parseInt(process.versions.node)

  const encodeStat = (stat: Stat, isBigInt: boolean): unknown => {
    const fields = statFields(stat)
    // Node's `realpath` looks there for the last result.
    if (!isBigInt) shared.statValues.set(fields)
    return numbers(fields, isBigInt)
  }

  const stat = (syscall: "stat" | "lstat"): Call =>
    call(2, function* (files, [given, isBigInt, , throwIfNoEntry]) {
      const path = pathFrom(given)
      const result = yield* files.stat(path, syscall === "stat")
      const absent = syscall === "stat" && major >= 22 ? ["ENOENT", "ENOTDIR"] : ["ENOENT"]
      if (throwIfNoEntry === false && isFailure(result) && absent.includes(result.code)) return undefined
      return encodeStat(check(result, syscall, path), isBigInt)
    })

  const encodeStatFs = (
    { bavail, bfree, blocks, bsize, ffree, files, type }: StatFs,
    [isBigInt]: Array<boolean>
  ): unknown => {
    // Newer versions have `frsize` after `bsize`.
    const sizes = shared.statFsValues.length > 7 ? [bsize, bsize] : [bsize]
    return numbers([type, ...sizes, blocks, bfree, bavail, files, ffree], isBigInt!)
  }

  const encodePath = (path: string, [encoding]: Array<Values.Encoding>): unknown => encodeName(path, encoding)

  const chown = (syscall: "chown" | "lchown"): Call =>
    onPath(syscall, 3, (disk, path, [uid, gid], done) =>
      disk.chown(path, idFrom(uid), idFrom(gid), syscall === "chown", done)
    )

  const utime = (syscall: "utime" | "lutime"): Call =>
    onPath(syscall, 3, (disk, path, [atime, mtime], done) =>
      disk.utime(path, atime * 1000, mtime * 1000, syscall === "utime", done)
    )

  return {
    access: onPath("access", 2, (disk, path, [mode], done) => disk.access(path, mode & 7, done)),
    chmod: onPath("chmod", 2, (disk, path, [mode], done) => disk.chmod(path, mode, done)),
    chown: chown("chown"),
    lchown: chown("lchown"),
    utimes: utime("utime"),
    lutimes: utime("lutime"),
    rmdir: onPath("rmdir", 1, (disk, path, _args, done) => disk.rmdir(path, done)),
    unlink: onPath("unlink", 1, (disk, path, _args, done) => disk.unlink(path, done)),
    readlink: onPath<string>("readlink", 2, (disk, path, _args, done) => disk.readlink(path, done), encodePath),
    realpath: onPath<string>("realpath", 2, (disk, path, _args, done) => disk.realpath(path, done), encodePath),
    statfs: onPath<StatFs>("statfs", 2, (disk, path, _args, done) => disk.statfs(path, done), encodeStatFs),
    stat: stat("stat"),
    lstat: stat("lstat"),
    link: onTwoPaths("link"),
    rename: onTwoPaths("rename"),
    symlink: call(3, function* (files, args) {
      const [target, path] = [pathFrom(args[0]), pathFrom(args[1])]
      return check(yield* files.at(path, (disk, at, done) => disk.symlink(target, at, done)), "symlink", target, path)
    }),
    existsSync: call(1, function* (files, [path]) {
      return !isFailure(yield* files.at(pathFrom(path), (disk, at, done) => disk.access(at, 0, done)))
    }),
    // Some versions pass the binding before the path.
    internalModuleStat: call(2, function* (files, args) {
      const result: Result<Stat> = yield* files.stat(pathFrom(args.at(-1)), true)
      return isFailure(result) ? errnoOf(result.code) : Number(result.type === "directory")
    }),

    open: call(3, open),
    openFileHandle: call(3, function* (files, args) {
      return new FileHandle(files, yield* open(files, args))
    }),
    close: call(1, (files, [fd]) => files.close(fd)),
    fstat: call(2, function* (files, [fd, isBigInt]) {
      return encodeStat(yield* files.on<Stat>(fd, "fstat", (file, done) => file.stat(done)), isBigInt)
    }),
    fsync: onFile("fsync", 1, (file, _args, done) => file.sync(false, done)),
    fdatasync: onFile("fdatasync", 1, (file, _args, done) => file.sync(true, done)),
    ftruncate: onFile("ftruncate", 2, (file, [size], done) => file.truncate(size, done)),
    fchmod: onFile("fchmod", 2, (file, [mode], done) => file.chmod(mode, done)),
    fchown: onFile("fchown", 3, (file, [uid, gid], done) => file.chown(idFrom(uid), idFrom(gid), done)),
    futimes: onFile("futime", 3, (file, [atime, mtime], done) => file.utime(atime * 1000, mtime * 1000, done)),
    read: call(5, (files, [fd, buffer, offset, length, position]) =>
      files.read(fd, [bytesOf(buffer).subarray(offset, offset + length)], positionFrom(Number(position)))
    ),
    readBuffers: call(3, (files, [fd, buffers, position]) =>
      files.read(fd, buffers.map(bytesOf), positionFrom(position))
    ),
    writeBuffer: call(5, (files, [fd, buffer, offset, length, position]) =>
      files.write(
        fd,
        [
          bytesOf(buffer)
            .subarray(offset ?? 0)
            .subarray(0, length ?? undefined)
        ],
        positionFrom(position)
      )
    ),
    writeBuffers: call(3, (files, [fd, buffers, position]) =>
      files.write(fd, buffers.map(bytesOf), positionFrom(position))
    ),
    writeString: call(4, (files, [fd, text, position, encoding]) =>
      files.write(fd, [Buffer.from(text, Buffer.isEncoding(encoding) ? encoding : "utf8")], positionFrom(position))
    ),
    readFileUtf8: call(2, (files, [file, flags]) => onEither(files, file, flags, 0o666, (fd) => readText(files, fd))),
    writeFileUtf8: call(4, (files, [file, text, flags, mode]) =>
      onEither(files, file, flags, mode, (fd) => files.writeAll(fd, Buffer.from(text)))
    ),

    mkdir: call(3, function* (files, [given, mode, isRecursive, form]) {
      const path = pathFrom(given)
      if (!isRecursive) return check(yield* mkdir(files, path, mode), "mkdir", path)
      const first = yield* mkdirAll(files, path, mode, form === undefined)
      return first && encodeName(first, "utf8")
    }),
    mkdtemp: call(2, function* (files, [prefix, encoding, form]) {
      return encodeName(yield* mkdtemp(files, pathFrom(prefix), form === undefined), encoding)
    }),
    readdir: call(3, function* (files, [given, encoding, withTypes]) {
      const path = pathFrom(given)
      const entries = check(yield* files.list(path), "scandir", path)
      const names = entries.map(({ name }) => encodeName(name, encoding))
      return withTypes ? [names, entries.map(({ type }) => ENTRY_TYPES[type])] : names
    }),
    readdirRecursive: call(3, function* (files, [root, encoding, withTypes]) {
      const listings = yield* listAll(files, pathFrom(root))
      const names = listings.flatMap(({ entries, path }) =>
        entries.map(({ name }) => encodeName(withTypes || path === "" ? name : join(path, name), encoding))
      )
      if (!withTypes) return names
      const types = listings.flatMap(({ entries }) => entries.map(({ type }) => ENTRY_TYPES[type]))
      const counts = listings.map(({ entries }) => entries.length)
      return [names, types, counts, listings.map(({ path }) => encodeName(path, encoding))]
    }),
    rmSync: call(4, (files, [path]) => removeAll(files, pathFrom(path))),
    copyFile: call(3, (files, [from, to, mode]) => copyFile(files, pathFrom(from), pathFrom(to), mode ?? 0)),
    cpSyncCheckPaths: call(4, (files, [from, to, follow, isRecursive]) =>
      checkCopy(files, pathFrom(from), pathFrom(to), follow, isRecursive)
    ),
    cpSyncOverrideFile: call(4, (files, [from, to, mode, keepsTimes]) =>
      replaceFile(files, pathFrom(from), pathFrom(to), mode, keepsTimes)
    ),
    cpSyncCopyDir: call(8, (files, [from, to, ...options]) =>
      copyTree(files, pathFrom(from), pathFrom(to), copyOptionsFrom(options))
    )
  }
}

const opendir = (arity: number, namesPath: boolean): Call =>
  call(arity, function* (files, [given]) {
    const path = pathFrom(given)
    return new DirHandle(files, check(yield* files.openDirectory(path), "opendir", namesPath ? path : undefined))
  })

/** The functions of the `fs_dir` binding. */
export const directoryCalls = (): Record<string, Call> => ({
  opendir: opendir(2, true),
  opendirSync: opendir(1, false)
})
