/** What platform's `FileSystem` does to whole trees, and libuv has no call for. */
import * as Effect from "#effect/Effect"
import * as Fs from "../Fs.ts"
import { Call } from "../internal/call.ts"
import { basename, dirname, join } from "../internal/fs/path.ts"
import type { UvError } from "../UvError.ts"

type Step<A = void> = Effect.Effect<A, UvError, Fs.Fs>

export interface CopyOptions {
  readonly overwrite?: boolean | undefined
  readonly preserveTimestamps?: boolean | undefined
  /** Copy a link's text as it is. Otherwise the copy leads to the same file as the original does. */
  readonly verbatimSymlinks?: boolean | undefined
}

const copyCall = new Call("cp", ["EINVAL", "EISDIR", "ENOTDIR", "EEXIST"])
const removeCall = new Call("rm", ["EISDIR"])

const lstatIfThere = (path: string): Step<Fs.Stat | undefined> =>
  Effect.catchTag(Fs.lstat(path), "ENOENT", () => Effect.succeed(undefined))

/** The real path that `path` would have if it and its parents were made. */
const futurePath = (path: string): Step<string> =>
  Effect.catchTag(Fs.realpath(path), "ENOENT", (error) =>
    dirname(path) === path
      ? Effect.fail(error)
      : Effect.map(futurePath(dirname(path)), (parent) => join(parent, basename(path)))
  )

/** Only leading dots are dropped: `directory` has no link in it, but what follows a name in `path` may. */
const resolve = (directory: string, path: string): string => {
  const dots = /^(\.\.?)(?:\/+|$)/.exec(path)
  if (dots === null) return path === "" ? directory : join(directory, path)
  return resolve(dots[1] === ".." ? dirname(directory) : directory, path.slice(dots[0].length))
}

const copyEntry = (from: string, to: string, options: CopyOptions): Step =>
  Effect.gen(function* () {
    const refuse = (code: (typeof copyCall.codes)[number], why: string): Step<never> =>
      copyCall.fail(code, { path: from, dest: to }, why)
    const source = yield* Fs.lstat(from)
    const existing = yield* lstatIfThere(to)
    if (existing?.ino === source.ino && existing.dev === source.dev) return yield* refuse("EINVAL", "they are the same")

    if (source.type === "directory") {
      if (existing === undefined) yield* Fs.mkdir(to)
      else if (existing.type !== "directory") return yield* refuse("ENOTDIR", "a directory cannot replace a file")
      for (const name of yield* Fs.readdir(from)) yield* copyEntry(join(from, name), join(to, name), options)
      // Last, since the mode may forbid writing.
      if (existing === undefined) yield* Fs.chmod(to, source.mode)
    } else if (existing?.type === "directory") {
      return yield* refuse("EISDIR", "a file cannot replace a directory")
    } else if (source.type === "symlink") {
      const target = yield* Fs.readlink(from)
      const text =
        options.verbatimSymlinks || target.startsWith("/") ? target : resolve(yield* Fs.realpath(dirname(from)), target)
      if (existing?.type === "symlink") yield* Fs.unlink(to)
      yield* Fs.symlink(text, to)
    } else if (source.type === "socket" || source.type === "fifo") {
      return yield* refuse("EINVAL", `a ${source.type} cannot be copied`)
    } else if (existing === undefined || options.overwrite) {
      if (existing !== undefined) yield* Fs.unlink(to)
      yield* Fs.copyFile(from, to)
      if (options.preserveTimestamps) yield* Fs.utime(to, source.atimeMs, source.mtimeMs)
    }
  })

/** As `fs.cp` with `recursive`. */
export const copy = (from: string, to: string, options: CopyOptions): Step =>
  Effect.gen(function* () {
    if ((yield* Fs.lstat(from)).type === "directory") {
      const [source, parent] = [yield* Fs.realpath(from), yield* futurePath(dirname(to))]
      if (join(parent, "").startsWith(join(source, ""))) {
        return yield* copyCall.fail("EINVAL", { path: from, dest: to }, "a directory cannot be copied into itself")
      }
    }
    yield* Fs.mkdir(dirname(to), { recursive: true })
    yield* copyEntry(from, to, options)
  })

/** As `fs.rm`, which takes a directory only with `recursive`, even an empty one. */
export const remove = (path: string, { force, recursive }: Fs.RemoveOptions): Step =>
  Effect.gen(function* () {
    if (!recursive && (yield* lstatIfThere(path))?.type === "directory") {
      return yield* removeCall.fail("EISDIR", { path }, "a directory needs the option recursive")
    }
    yield* Fs.remove(path, { force, recursive })
  })

/** Every name below a directory, relative to it. No symbolic link is followed. */
export const descendants = (root: string): Step<Array<string>> =>
  Effect.gen(function* () {
    const names: Array<string> = []
    const directories = [""]
    for (const directory of directories) {
      for (const entry of yield* Fs.scandir(directory === "" ? root : join(root, directory))) {
        const name = join(directory, entry.name)
        names.push(name)
        if (entry.type === "directory") directories.push(name)
      }
    }
    return names
  })
