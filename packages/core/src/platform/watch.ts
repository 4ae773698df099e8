/** `FileSystem.watch` over `FsEvent`. */
import type { PlatformError } from "#effect/PlatformError"
import type * as FileSystem from "#effect/FileSystem"
import * as Effect from "#effect/Effect"
import * as Stream from "#effect/Stream"
import { toPlatformError } from "#major/platform/error"
import * as Streams from "#major/streams"
import * as Fs from "../Fs.ts"
import * as FsEvent from "../FsEvent.ts"
import { join } from "../internal/fs/path.ts"
import { EventWatcher } from "../internal/watch/events.ts"
import type { UvError } from "../UvError.ts"

type MakeEvent = (tag: FileSystem.WatchEvent["_tag"], path: string) => FileSystem.WatchEvent

interface Options {
  readonly recursive?: boolean | undefined
  readonly onReady?: (() => void) | undefined
}

/** The kernel says only that a name came or went, so look. A watched link that leads nowhere counts as gone. */
const classify = (
  eventOf: MakeEvent,
  watcher: FsEvent.Watcher,
  whole: string,
  { filename: path, kind }: FsEvent.Event
): Effect.Effect<FileSystem.WatchEvent, UvError, Fs.Fs> => {
  if (kind === "change") return Effect.succeed(eventOf("Update", path))
  const removed = (): Effect.Effect<FileSystem.WatchEvent> => Effect.succeed(eventOf("Remove", path))
  const found = ({ type }: Fs.Stat): FileSystem.WatchEvent =>
    type === "symlink" && whole === watcher.path && watcher instanceof EventWatcher && watcher.isMissing()
      ? eventOf("Remove", path)
      : eventOf("Create", path)
  return Effect.catchTags(Effect.map(Fs.lstat(whole), found), {
    ELOOP: removed,
    ENOENT: removed,
    ENOTDIR: removed
  })
}

/** Gives the function that watches a path, of which the caller has the `stat`. */
export const makeWatch =
  (fs: typeof Fs.Fs.Service, events: typeof FsEvent.FsEvent.Service, eventOf: MakeEvent) =>
  (
    path: string,
    { type }: FileSystem.File.Info,
    options?: Options
  ): Stream.Stream<FileSystem.WatchEvent, PlatformError> =>
    Effect.provideService(
      FsEvent.watch(path, { recursive: options?.recursive ?? false }),
      FsEvent.FsEvent,
      events
    ).pipe(
      Effect.map((watcher) => {
        options?.onReady?.()
        return Stream.map(watcher.events, (event) => [watcher, event] as const)
      }),
      Streams.unwrapScoped,
      Stream.mapEffect(([watcher, event]) => {
        const whole = type === "Directory" ? join(path, event.filename) : path
        return Effect.provideService(classify(eventOf, watcher, whole, event), Fs.Fs, fs)
      }),
      Stream.mapError(toPlatformError("FileSystem", "watch", path))
    )
