/** The methods of `FileSystem` that both majors have alike, over `Fs`. Each error names the method that platform-node's does. */
import type { PlatformError } from "#effect/PlatformError"
import type * as FileSystem from "#effect/FileSystem"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import { toPlatformError } from "#major/platform/error"
import { fromFile, infoOf } from "#major/platform/file"
import * as Fs from "../Fs.ts"
import { NAMED_FLAGS } from "../internal/fs/arguments.ts"
import { openToRead } from "../internal/fs/file.ts"
import { basename, dirname, join } from "../internal/fs/path.ts"
import * as Os from "../Os.ts"
import type { UvError } from "../UvError.ts"
import * as tree from "./tree.ts"

/** A number is seconds here, as in `node:fs`. */
const timeOf = (time: Date | number): Fs.Time => (typeof time === "number" ? time * 1000 : time)

interface TempOptions {
  readonly directory?: string | undefined
  readonly prefix?: string | undefined
  readonly suffix?: string | undefined
}

interface OpenOptions {
  readonly flag?: FileSystem.OpenFlag | undefined
  readonly mode?: number | undefined
  readonly noFollow?: boolean | undefined
}

type Different = "copy" | "lstat" | "readDirectoryEntries" | "remove" | "watch"

const open = (
  path: string,
  { flag = "r", mode, noFollow }: OpenOptions
): Effect.Effect<Fs.File, UvError, Fs.Fs | Scope.Scope> => {
  if (noFollow)
    return Fs.open(path, Object.hasOwn(NAMED_FLAGS, flag) ? [...NAMED_FLAGS[flag], "O_NOFOLLOW"] : flag, mode)
  return flag === "r" && mode === undefined ? openToRead(path) : Fs.open(path, flag, mode)
}

interface Common {
  readonly methods: Omit<Parameters<typeof FileSystem.make>[0], Different>
  /** Runs an effect as a further method. */
  readonly call: <A, R>(
    method: string,
    path: string | undefined,
    effect: Effect.Effect<A, UvError, R>
  ) => Effect.Effect<A, PlatformError, Exclude<R, Fs.Fs>>
}

export const makeCommon = (fs: typeof Fs.Fs.Service, os: typeof Os.Os.Service): Common => {
  const tmpDir = Effect.provideService(Os.tmpDir, Os.Os, os)
  const call: Common["call"] = (method, path, effect) =>
    Effect.mapError(Effect.provideService(effect, Fs.Fs, fs), toPlatformError("FileSystem", method, path))

  const makeDirectory = (method: string, options?: TempOptions) =>
    Effect.flatMap(tmpDir, (usual) => {
      const prefix = join(options?.directory ?? usual, options?.prefix ?? "")
      // The template is spelt out, so that a prefix which itself ends in six X keeps them.
      return call(method, prefix, Fs.mkdtemp(`${prefix}XXXXXX`))
    })
  const makeFile = (method: string, options?: TempOptions) =>
    Effect.flatMap(makeDirectory(method, options), (directory) => {
      const path = join(directory, basename(directory).slice(-6) + (options?.suffix ?? ""))
      const create = Effect.tapError(Fs.writeFile(path, ""), () => Effect.ignore(Fs.rmdir(directory)))
      return Effect.as(call(method, path, create), path)
    }).pipe(Effect.uninterruptible)
  const removing = (
    method: string,
    made: Effect.Effect<string, PlatformError>,
    rootOf: (path: string) => string
  ): Effect.Effect<string, PlatformError, Scope.Scope> =>
    Effect.acquireRelease(made, (path) =>
      Effect.orDie(call(method, path, Fs.remove(rootOf(path), { recursive: true, force: true })))
    )

  const methods: Common["methods"] = {
    access: (path, options) =>
      call("access", path, Fs.access(path, (options?.readable ? 4 : 0) + (options?.writable ? 2 : 0))),
    chmod: (path, mode) => call("chmod", path, Fs.chmod(path, mode)),
    chown: (path, uid, gid) => call("chown", path, Fs.chown(path, uid, gid)),
    copyFile: (from, to) => call("copyFile", from, Fs.copyFile(from, to)),
    link: (existing, path) => call("link", existing, Fs.link(existing, path)),
    makeDirectory: (path, options) => call("makeDirectory", path, Fs.mkdir(path, options)),
    makeTempDirectory: (options) => makeDirectory("makeTempDirectory", options),
    makeTempDirectoryScoped: (options) =>
      removing("makeTempDirectoryScoped", makeDirectory("makeTempDirectoryScoped", options), (path) => path),
    makeTempFile: (options) => makeFile("makeTempFile", options),
    makeTempFileScoped: (options) => removing("makeTempFileScoped", makeFile("makeTempFileScoped", options), dirname),
    open: (path, options = {}) =>
      call(
        "open",
        path,
        Effect.flatMap(open(path, options), (file) =>
          Effect.map(file.fileno, (fd) => fromFile(file, fd, options.flag?.startsWith("a") ?? false))
        )
      ),
    readDirectory: (path, options) =>
      call(
        "readDirectory",
        path,
        options?.recursive ? tree.descendants(path) : Effect.map(Fs.readdir(path), (names) => [...names])
      ),
    readFile: (path) => call("readFile", path, Fs.readFile(path)),
    readLink: (path) => call("readLink", path, Fs.readlink(path)),
    realPath: (path) => call("realPath", path, Fs.realpath(path)),
    rename: (from, to) => call("rename", from, Fs.rename(from, to)),
    stat: (path) => call("stat", path, Effect.map(Fs.stat(path), infoOf)),
    symlink: (target, path) => call("symlink", target, Fs.symlink(target, path)),
    truncate: (path, length = 0) =>
      call(
        "truncate",
        path,
        Effect.scoped(Effect.flatMap(Fs.open(path, "r+"), (file) => file.truncate(Number(length))))
      ),
    utimes: (path, atime, mtime) => call("utime", path, Fs.utime(path, timeOf(atime), timeOf(mtime))),
    writeFile: (path, data, options) =>
      call("writeFile", path, Fs.writeFile(path, data, { flags: options?.flag, mode: options?.mode }))
  }
  return { call, methods }
}
