/**
 * Notices changes to a path by calling `stat` at an interval. It works on any file system, and on a path that does not
 * exist yet. It follows a Clock that the program has replaced.
 *
 * @example
 * const watcher = yield* FsPoll.watch("/mnt/share/report.csv", { interval: "2 seconds" })
 * const { current, previous } = yield* watcher.next
 *
 * @module
 */
import * as Context from "#effect/Context"
import type * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import type * as Stream from "#effect/Stream"
import type { FsDriver, Stat } from "./driver/fs.ts"
import type { Path, PathError } from "./Fs.ts"
import type { Handle } from "./Handle.ts"
import { acquire } from "./internal/acquire.ts"
import { record } from "./internal/arguments.ts"
import type { ErrorOf } from "./internal/call.ts"
import { timersOf } from "./internal/clock.ts"
import * as check from "./internal/fs/arguments.ts"
import * as calls from "./internal/fs/calls.ts"
import type { Service } from "./internal/loop.ts"
import type { Base } from "./internal/resolve.ts"
import * as poll from "./internal/watch/poll.ts"
import { interval } from "./internal/watch/ticker.ts"

/** Polling on some runtime. */
export class FsPoll extends Context.Service<FsPoll, Service<FsDriver>>()("@effect-uv/core/FsPoll") {}

/** The service for a driver. */
export const makeService = (driver: FsDriver, base: Base): Service<FsDriver> => ({ ...base, driver })

/** What `watch` can fail with. A missing file is not among it. */
export type WatchError = ErrorOf<typeof calls.poll>
/** What waiting for a change can fail with. */
export type NextError = ErrorOf<typeof calls.nextPoll> | PathError

/** What stands for a file that could not be found: every number is zero. */
export const absent: Stat = poll.absent

/** The path at two looks between which it changed. `previous` is `absent` if the file has just appeared. */
export interface Change {
  readonly previous: Stat
  readonly current: Stat
}

/** A change, which may be that `stat` now fails. `current` is then `absent`. */
export interface Report extends Change {
  readonly error?: PathError
}

/** Options of `watch`. */
export interface WatchOptions {
  /** The time between looks: a millisecond or more. Default 1 second. */
  readonly interval?: Duration.Input | undefined
}

/** A poller. It is active until it is closed, whatever becomes of the file. */
export interface Watcher extends Handle {
  /** As it was given, or the string for the bytes that were. */
  readonly path: string
  /**
   * The oldest change, once there is one. If that is a `stat` that fails, it fails with that error, once until the
   * state changes again. Interrupting it takes none.
   */
  readonly next: Effect.Effect<Change, NextError>
  /** Each report until the watcher is closed. An error is a field here, so a missing file does not end the stream. */
  readonly events: Stream.Stream<Report>
}

/** Polls a path until the scope closes. The first look is over when it returns, so any later change is noticed. */
export const watch = (
  path: Path,
  options: WatchOptions = {}
): Effect.Effect<Watcher, WatchError, FsPoll | Scope.Scope> =>
  acquire(FsPoll, "FsPoll.watch", ({ driver }, { fiber, origin, restore }) =>
    Effect.flatMap(
      calls.poll.check(
        () => [check.path("path", check.named(path), driver), interval(record("options", options).interval)] as const
      ),
      ([checked, every]) =>
        new poll.PollWatcher(origin, driver, checked).start(restore, timersOf(fiber, origin.loop), every)
    )
  )
