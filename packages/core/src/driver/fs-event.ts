/**
 * The port for change notification: one watch on one inode, as inotify gives it. Core builds the rest on that.
 *
 * @module
 */
import type { Failure, Result } from "./failure.ts"
import type { HandleDriver } from "./handle.ts"

/** `"rename"`: a name came, went or moved. `"change"`: data or attributes changed. */
export type Kind = "rename" | "change"

/** Hears from a watch, never before `watch` has returned. */
export interface WatchListener {
  /** `name` is that of an entry of the watched directory, or `undefined` for the watched inode itself. */
  onEvent(kind: Kind, name: string | undefined): void
  /** Events may have been lost. `ENOBUFS` says that the kernel's queue was full. */
  onLoss(failure: Failure): void
}

/** A watch. It follows its inode, and falls silent once that is gone. It closes before `close` returns. */
export interface WatchDriver extends HandleDriver {
  readonly isDirectory: boolean
}

/** Change notification on one runtime. */
export interface FsEventDriver {
  /** Follows symbolic links, and is watching when it returns. */
  watch(path: string, listener: WatchListener): Result<WatchDriver>
}
