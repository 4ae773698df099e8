/** Effect's `FileSystem`. Effect itself builds `glob`, `stream` and `sink` on these methods. */
import * as Effect from "effect/Effect"
import * as FileSystem from "effect/FileSystem"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import * as Fs from "../../Fs.ts"
import { FsEvent } from "../../FsEvent.ts"
import { Os } from "../../Os.ts"
import { makeCommon } from "../../platform/file-system.ts"
import { TYPES } from "../../platform/file.ts"
import * as tree from "../../platform/tree.ts"
import { makeWatch } from "../../platform/watch.ts"
import { infoOf } from "./file.ts"

const entryOf = ({ name, type }: Fs.DirectoryEntry): FileSystem.DirectoryEntry => ({ name, type: TYPES[type] })

export const make: Effect.Effect<FileSystem.FileSystem, never, Fs.Fs | FsEvent | Os> = Effect.gen(function* () {
  const fs = yield* Fs.Fs
  const { call, methods } = makeCommon(fs, yield* Os)
  const watch = makeWatch(fs, yield* FsEvent, (_tag, path) => ({ _tag, path }))
  const findBackend = Effect.serviceOption(FileSystem.WatchBackend)
  const ofLayer = yield* findBackend

  return FileSystem.make({
    ...methods,
    copy: (from, to, options) => call("copy", from, tree.copy(from, to, { ...options, verbatimSymlinks: true })),
    lstat: (path) => call("lstat", path, Effect.map(Fs.lstat(path), infoOf)),
    readDirectoryEntries: (path) =>
      call(
        "readDirectoryEntries",
        path,
        Effect.map(Fs.scandir(path), (entries) => entries.map(entryOf))
      ),
    remove: (path, options) => call("remove", path, Fs.remove(path, options)),
    watch: (path, options) =>
      Stream.unwrap(
        Effect.zipWith(methods.stat(path), findBackend, (info, ofCaller) =>
          Option.orElse(ofCaller, () => ofLayer).pipe(
            Option.flatMap((backend) => backend.register(path, info, options)),
            Option.getOrElse(() => watch(path, info, options))
          )
        )
      )
  })
})
