/** @effect/platform's `FileSystem` over `Fs`. Each error names the method that platform-node's does. */
import type { PlatformError } from "@effect/platform/Error"
import * as FileSystem from "@effect/platform/FileSystem"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Fs from "../../Fs.ts"
import type { FsEvent } from "../../FsEvent.ts"
import { openToRead } from "../../internal/fs/file.ts"
import { basename, dirname, join } from "../../internal/fs/path.ts"
import * as Os from "../../Os.ts"
import type { UvError } from "../../UvError.ts"
import { toPlatformError } from "./error.ts"
import { fromFile, infoOf } from "./file.ts"
import * as tree from "../../platform/tree.ts"
import { makeWatch } from "./watch.ts"

/** A number is seconds here, as in `node:fs`. */
const timeOf = (time: Date | number): Fs.Time => (typeof time === "number" ? time * 1000 : time)

export const make: Effect.Effect<FileSystem.FileSystem, never, Fs.Fs | FsEvent | Os.Os> = Effect.gen(function* () {
  const fs = yield* Fs.Fs
  const tmpDir = Effect.provideService(Os.tmpDir, Os.Os, yield* Os.Os)
  const call = <A, R>(
    method: string,
    path: string | undefined,
    effect: Effect.Effect<A, UvError, R>
  ): Effect.Effect<A, PlatformError, Exclude<R, Fs.Fs>> =>
    Effect.mapError(Effect.provideService(effect, Fs.Fs, fs), toPlatformError("FileSystem", method, path))

  const makeDirectory = (method: string, options?: FileSystem.MakeTempDirectoryOptions) =>
    Effect.flatMap(tmpDir, (usual) => {
      const prefix = join(options?.directory ?? usual, options?.prefix ?? "")
      // The template is spelt out, so that a prefix which itself ends in six X keeps them.
      return call(method, prefix, Fs.mkdtemp(`${prefix}XXXXXX`))
    })
  const makeFile = (method: string, options?: FileSystem.MakeTempFileOptions) =>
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
  const stat = (path: string) => call("stat", path, Effect.map(Fs.stat(path), infoOf))

  return FileSystem.make({
    access: (path, options) =>
      call("access", path, Fs.access(path, (options?.readable ? 4 : 0) + (options?.writable ? 2 : 0))),
    chmod: (path, mode) => call("chmod", path, Fs.chmod(path, mode)),
    chown: (path, uid, gid) => call("chown", path, Fs.chown(path, uid, gid)),
    copy: (from, to, options) => call("copy", from, tree.copy(from, to, options ?? {})),
    copyFile: (from, to) => call("copyFile", from, Fs.copyFile(from, to)),
    link: (existing, path) => call("link", existing, Fs.link(existing, path)),
    makeDirectory: (path, options) => call("makeDirectory", path, Fs.mkdir(path, options)),
    makeTempDirectory: (options) => makeDirectory("makeTempDirectory", options),
    makeTempDirectoryScoped: (options) =>
      removing("makeTempDirectoryScoped", makeDirectory("makeTempDirectoryScoped", options), (path) => path),
    makeTempFile: (options) => makeFile("makeTempFile", options),
    makeTempFileScoped: (options) => removing("makeTempFileScoped", makeFile("makeTempFileScoped", options), dirname),
    open: (path, { flag = "r", mode } = {}) =>
      call(
        "open",
        path,
        Effect.flatMap(flag === "r" && mode === undefined ? openToRead(path) : Fs.open(path, flag, mode), (file) =>
          Effect.map(file.fileno, (fd) => fromFile(file, fd, flag.startsWith("a")))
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
    remove: (path, options) => call("remove", path, tree.remove(path, options ?? {})),
    rename: (from, to) => call("rename", from, Fs.rename(from, to)),
    stat,
    symlink: (target, path) => call("symlink", target, Fs.symlink(target, path)),
    truncate: (path, length = 0) =>
      call(
        "truncate",
        path,
        Effect.scoped(Effect.flatMap(Fs.open(path, "r+"), (file) => file.truncate(Number(length))))
      ),
    utimes: (path, atime, mtime) => call("utime", path, Fs.utime(path, timeOf(atime), timeOf(mtime))),
    watch: yield* makeWatch(stat),
    writeFile: (path, data, options) =>
      call("writeFile", path, Fs.writeFile(path, data, { flags: options?.flag, mode: options?.mode }))
  })
})
