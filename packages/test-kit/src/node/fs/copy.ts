/** `copyFile`, and the parts of `fs.cp` that Node has had in C++ since version 22. */
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import { linuxOpenFlags as O, type Stat } from "@effect-uv/core/driver/fs"
import { check, codedError, systemError } from "./errors.ts"
import { type Files, join, resolve } from "./files.ts"
import { isWithin } from "./mounts.ts"
import type { Steps } from "./request.ts"
import { mkdir, mkdirAll, unlink } from "./trees.ts"

const COPYFILE_EXCL = 1
const COPYFILE_FICLONE_FORCE = 4
const CHUNK = 1024 * 1024

const chmod = (files: Files, path: string, mode: number): Steps<Result<undefined>> =>
  files.at(path, (disk, at, done) => disk.chmod(at, mode, done))

/** From a real file to the simulated disk. */
function* copyAcross(files: Files, from: string, to: string, isExclusive: boolean): Steps<Result<undefined>> {
  const flags = O.O_WRONLY | O.O_CREAT | O.O_TRUNC | (isExclusive ? O.O_EXCL : 0)
  let isBegun = false
  try {
    return yield* files.using(from, O.O_RDONLY, 0, function* (source) {
      const { mode, size } = yield* files.on<Stat>(source, "fstat", (file, done) => file.stat(done))
      return yield* files.using(to, flags, mode, function* (target) {
        isBegun = true
        const buffer = new Uint8Array(Math.min(size + 1, CHUNK))
        for (let count; (count = yield* files.read(source, [buffer])) > 0;) {
          yield* files.writeAll(target, buffer.subarray(0, count))
        }
        return yield* files.on<undefined>(target, "fchmod", (file, done) => file.chmod(mode, done))
      })
    })
  } catch (error) {
    if (isBegun) yield* unlink(files, to)
    return new Failure((error as NodeJS.ErrnoException).code!)
  }
}

export function* copyFile(files: Files, from: string, to: string, mode: number): Steps<undefined> {
  const isExclusive = (mode & COPYFILE_EXCL) !== 0
  let failure =
    files.realPathOf(from) !== undefined
      ? yield* copyAcross(files, from, to, isExclusive)
      : yield* files.at<undefined>(to, (disk, at, done) => disk.copyFile(from, at, isExclusive, done))
  if (failure === undefined && mode & COPYFILE_FICLONE_FORCE) {
    // ext4 shares no blocks between files, and libuv removes a copy that failed.
    yield* unlink(files, to)
    failure = new Failure("ENOTSUP")
  }
  return check(failure, "copyfile", from, to)
}

function* copyTimes(files: Files, from: string, to: string): Steps<undefined> {
  const { atimeMs, mtimeMs } = check(yield* files.stat(from, true), "stat", from)
  return check(
    yield* files.at<undefined>(to, (disk, at, done) => disk.utime(at, atimeMs, mtimeMs, true, done)),
    "utime",
    to
  )
}

const parentOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf("/")))

/** What `fs.cpSync` checks before it copies. It also makes the folder that is to hold `to`. */
export function* checkCopy(files: Files, from: string, to: string, follow: boolean, isRecursive: boolean): Steps<void> {
  const source = check(yield* files.stat(from, follow), follow ? "stat" : "lstat", from)
  const target = yield* files.stat(to, follow)
  const isDirectory = source.type === "directory"
  if (!isFailure(target)) {
    if (source.dev === target.dev && source.ino === target.ino) {
      throw codedError("ERR_FS_CP_EINVAL", `src and dest cannot be the same ${to}`)
    }
    if (isDirectory && target.type !== "directory") {
      throw codedError("ERR_FS_CP_DIR_TO_NON_DIR", `Cannot overwrite non-directory ${to} with directory ${from}`)
    }
    if (!isDirectory && target.type === "directory") {
      throw codedError("ERR_FS_CP_NON_DIR_TO_DIR", `Cannot overwrite directory ${to} with non-directory ${from}`)
    }
  }
  const { cwd } = files.node.process
  if (isDirectory && isWithin(resolve(cwd, to), resolve(cwd, from))) {
    throw codedError("ERR_FS_CP_EINVAL", `Cannot copy ${join(from, "")} to a subdirectory of self ${to}`)
  }
  if (isDirectory && !isRecursive) {
    throw codedError("ERR_FS_EISDIR", `Recursive option not enabled, cannot copy a directory: ${join(from, "")}`)
  }
  if (source.type === "socket") throw codedError("ERR_FS_CP_SOCKET", `Cannot copy a socket file: ${to}`)
  if (source.type === "fifo") throw codedError("ERR_FS_CP_FIFO_PIPE", `Cannot copy a FIFO pipe: ${to}`)
  const parent = parentOf(to)
  if (parent !== "" && isFailure(yield* files.stat(parent, true))) yield* mkdirAll(files, parent, 0o777, true)
}

export function* replaceFile(files: Files, from: string, to: string, mode: number, keepsTimes: boolean): Steps<void> {
  check(yield* unlink(files, to), "unlink", to)
  yield* copyFile(files, from, to, mode)
  if (keepsTimes) yield* copyTimes(files, from, to)
}

/** The options of `fs.cp`. */
export interface CopyOptions {
  readonly force: boolean
  readonly dereference: boolean
  readonly errorOnExist: boolean
  readonly verbatimSymlinks: boolean
  readonly preserveTimestamps: boolean
  readonly mode: number
}

function* copyLink(files: Files, from: string, to: string, { verbatimSymlinks }: CopyOptions): Steps<void> {
  const text = check(yield* files.at<string>(from, (disk, at, done) => disk.readlink(at, done)), "cp", from)
  const target = verbatimSymlinks ? text : resolve(resolve(files.node.process.cwd, parentOf(from)), text)
  const present = yield* files.stat(to, false)
  if (!isFailure(present) && present.type === "symlink") check(yield* unlink(files, to), "cp", to)
  check(yield* files.at<undefined>(to, (disk, at, done) => disk.symlink(target, at, done)), "cp", to)
}

export function* copyTree(files: Files, from: string, to: string, options: CopyOptions): Steps<undefined> {
  const { mode } = check(yield* files.stat(from, true), "cp", from)
  const failure = yield* mkdir(files, to, 0o777)
  if (failure !== undefined && failure.code !== "EEXIST") throw systemError(failure.code, "cp", to)
  for (const entry of check(yield* files.list(from), "cp", from)) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)]
    const isFollowed = entry.type === "symlink" && options.dereference
    const { type } = isFollowed ? check(yield* files.stat(source, true), "cp", source) : entry
    if (type === "directory") yield* copyTree(files, source, target, options)
    else if (type === "symlink") yield* copyLink(files, source, target, options)
    else if (type !== "file") continue
    else if (options.force || isFailure(yield* files.stat(target, false))) {
      yield* copyFile(files, source, target, options.mode)
      if (options.preserveTimestamps) yield* copyTimes(files, source, target)
    } else if (options.errorOnExist) {
      const message = `[ERR_FS_CP_EEXIST]: Target already exists: cp returned EEXIST (${target} already exists)`
      throw codedError("ERR_FS_CP_EEXIST", message)
    }
  }
  if (options.preserveTimestamps) yield* copyTimes(files, from, to)
  if (failure === undefined) check(yield* chmod(files, to, mode), "cp", to)
}
