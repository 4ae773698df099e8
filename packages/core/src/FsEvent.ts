/**
 * Hears of changes to a file or a directory from the kernel.
 *
 * An event says that something happened to a name, not what is there now: look with `Fs.stat`. One save can give
 * several events, and equal events in a row count as one.
 *
 * @example
 * const watcher = yield* FsEvent.watch("src", { recursive: true })
 * yield* Stream.runForEach(watcher.events, ({ filename, kind }) => Effect.log(`${kind} ${filename}`))
 *
 * @module
 */
import * as Context from "#effect/Context"
import type * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import type * as Stream from "#effect/Stream"
import type { FsEventDriver, Kind } from "./driver/fs-event.ts"
import type { FsDriver } from "./driver/fs.ts"
import type { Path } from "./Fs.ts"
import type { Handle } from "./Handle.ts"
import { acquire } from "./internal/acquire.ts"
import type { ErrorOf } from "./internal/call.ts"
import { timersOf } from "./internal/clock.ts"
import * as calls from "./internal/fs/calls.ts"
import type { Service } from "./internal/loop.ts"
import type { Base } from "./internal/resolve.ts"
import { type Drivers, EventWatcher, settings } from "./internal/watch/events.ts"

export type { Kind } from "./driver/fs-event.ts"

/** Change notification on some runtime. */
export class FsEvent extends Context.Service<FsEvent, Service<Drivers>>()("@effect-uv/core/FsEvent") {}

/** The service for a driver, and the file system that it watches. */
export const makeService = (events: FsEventDriver, fs: FsDriver, base: Base): Service<Drivers> => ({
  ...base,
  driver: { events, fs }
})

/** What `watch` can fail with. `ENOSPC` means that the system's limit on watches is reached. */
export type WatchError = ErrorOf<typeof calls.watch>
/** What waiting for an event can fail with. */
export type NextError = ErrorOf<typeof calls.nextEvent>

/** Something that happened to a name. */
export interface Event {
  readonly kind: Kind
  /**
   * Relative to a watched directory, which is `"."` itself. For a watched file, and with `watchEntry`, it is the last
   * name of the path.
   */
  readonly filename: string
}

/** Options of `watch`. */
export interface WatchOptions {
  /** Watch every directory below too, later ones included. Symbolic links in them are not followed. Default false. */
  readonly recursive?: boolean | undefined
  /** Watch a directory itself, and not what it holds. Default false. */
  readonly watchEntry?: boolean | undefined
  /** Find changes by `stat`, for file systems that announce none, such as NFS. Default false. */
  readonly stat?: boolean | undefined
  /** With `stat`, the time between looks. Default 1 second. */
  readonly interval?: Duration.Input | undefined
  /** Names to leave out, as an event would have them. A directory that is left out is not entered. */
  readonly ignore?: ((filename: string) => boolean) | undefined
  /** The most events to keep while nobody takes them. Default 16,384. */
  readonly maxPendingEvents?: number | undefined
}

/** A watch on a path. It is active until it is closed. */
export interface Watcher extends Handle {
  /** As it was given, or the string for the bytes that were. */
  readonly path: string
  /**
   * The oldest event, once there is one. Interrupting it takes none. Where events were lost it fails once, with
   * `ENOBUFS` if a queue was full, and the watcher goes on: look at the files afresh, then call it again.
   */
  readonly next: Effect.Effect<Event, NextError>
  /** `next`, repeated until the watcher is closed. It may be run again after a failure. */
  readonly events: Stream.Stream<Event, NextError>
}

/**
 * Watches a path that exists, until the scope closes. It is watching by the time it returns. It follows the path and
 * not the inode, so it outlasts a save by rename, and the replacement or removal of any link or directory on the way.
 *
 * @example
 * const watcher = yield* FsEvent.watch("config.json")
 * yield* Effect.forever(Effect.andThen(watcher.next, reload))
 */
export const watch = (
  path: Path,
  options: WatchOptions = {}
): Effect.Effect<Watcher, WatchError, FsEvent | Scope.Scope> =>
  acquire(FsEvent, "FsEvent.watch", ({ driver }, { fiber, origin, restore }) =>
    Effect.flatMap(
      calls.watch.check(() => settings(path, options, driver.fs)),
      (checked) => new EventWatcher(origin, driver, checked).start(restore, timersOf(fiber, origin.loop))
    )
  )
