/** `FileSystem.watch` over `FsEvent`, unless a `WatchBackend` takes the path. */
import type { PlatformError } from "@effect/platform/Error"
import * as FileSystem from "@effect/platform/FileSystem"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import * as Fs from "../../Fs.ts"
import * as FsEvent from "../../FsEvent.ts"
import { join } from "../../internal/fs/path.ts"
import { EventWatcher } from "../../internal/watch/events.ts"
import type { UvError } from "../../UvError.ts"
import { toPlatformError } from "./error.ts"

/** The kernel says only that a name came or went, so look. A watched link that leads nowhere counts as gone. */
const classify = (
  watcher: FsEvent.Watcher,
  whole: string,
  { filename: path, kind }: FsEvent.Event
): Effect.Effect<FileSystem.WatchEvent, UvError, Fs.Fs> => {
  if (kind === "change") return Effect.succeed(FileSystem.WatchEventUpdate({ path }))
  const removed = (): Effect.Effect<FileSystem.WatchEvent> => Effect.succeed(FileSystem.WatchEventRemove({ path }))
  const found = ({ type }: Fs.Stat): FileSystem.WatchEvent =>
    type === "symlink" && whole === watcher.path && watcher instanceof EventWatcher && watcher.isMissing()
      ? FileSystem.WatchEventRemove({ path })
      : FileSystem.WatchEventCreate({ path })
  return Effect.catchTags(Effect.map(Fs.lstat(whole), found), {
    ELOOP: removed,
    ENOENT: removed,
    ENOTDIR: removed
  })
}

export const makeWatch = (
  stat: (path: string) => Effect.Effect<FileSystem.File.Info, PlatformError>
): Effect.Effect<FileSystem.FileSystem["watch"], never, Fs.Fs | FsEvent.FsEvent> =>
  Effect.gen(function* () {
    const [fs, events] = [yield* Fs.Fs, yield* FsEvent.FsEvent]
    const backend = yield* Effect.serviceOption(FileSystem.WatchBackend)

    const own = (
      path: string,
      isDirectory: boolean,
      recursive: boolean
    ): Stream.Stream<FileSystem.WatchEvent, PlatformError> =>
      Effect.provideService(FsEvent.watch(path, { recursive }), FsEvent.FsEvent, events).pipe(
        Effect.map((watcher) => Stream.map(watcher.events, (event) => [watcher, event] as const)),
        Stream.unwrapScoped,
        Stream.mapEffect(([watcher, event]) =>
          Effect.provideService(classify(watcher, isDirectory ? join(path, event.filename) : path, event), Fs.Fs, fs)
        ),
        Stream.mapError(toPlatformError("FileSystem", "watch", path))
      )

    return (path, options) =>
      Stream.unwrap(
        Effect.map(stat(path), (info) =>
          Option.getOrElse(
            Option.flatMap(backend, (other) => other.register(path, info, options)),
            () => own(path, info.type === "Directory", options?.recursive ?? false)
          )
        )
      )
  })
