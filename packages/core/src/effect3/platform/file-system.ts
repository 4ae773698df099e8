/** @effect/platform's `FileSystem`. */
import * as FileSystem from "@effect/platform/FileSystem"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import { Fs } from "../../Fs.ts"
import { FsEvent } from "../../FsEvent.ts"
import { Os } from "../../Os.ts"
import { makeCommon } from "../../platform/file-system.ts"
import * as tree from "../../platform/tree.ts"
import { makeWatch } from "../../platform/watch.ts"

const EVENTS = {
  Create: FileSystem.WatchEventCreate,
  Remove: FileSystem.WatchEventRemove,
  Update: FileSystem.WatchEventUpdate
}

export const make: Effect.Effect<FileSystem.FileSystem, never, Fs | FsEvent | Os> = Effect.gen(function* () {
  const fs = yield* Fs
  const { call, methods } = makeCommon(fs, yield* Os)
  const watch = makeWatch(fs, yield* FsEvent, (tag, path) => EVENTS[tag]({ path }))
  const backend = yield* Effect.serviceOption(FileSystem.WatchBackend)

  return FileSystem.make({
    ...methods,
    copy: (from, to, options) => call("copy", from, tree.copy(from, to, options ?? {})),
    remove: (path, options) => call("remove", path, tree.remove(path, options ?? {})),
    watch: (path, options) =>
      Stream.unwrap(
        Effect.map(methods.stat(path), (info) =>
          Option.getOrElse(
            Option.flatMap(backend, (other) => other.register(path, info, options)),
            () => watch(path, info, options)
          )
        )
      )
  })
})
