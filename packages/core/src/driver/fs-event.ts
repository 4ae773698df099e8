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

/**
 * Told once that a name on the way to a path was touched, after the other watches have been told of that change.
 * `hasMoved` says that the path now leads to another inode than at first, or to none, or to one again.
 */
export type PathListener = (hasMoved: boolean) => void

/** A watch on every link and directory on the way to a path. It does not keep the process alive. */
export interface PathWatch {
  /** Why a part of the way is not watched, such as `ENOSPC`. A part that is missing or unreadable is no failure. */
  readonly failure: Failure | undefined
  /** Whether a name on the way has been touched, though the listener may not have been told yet. */
  isTouched?(): boolean
  close(): void
}

/** What it takes to follow a path. Without it, only the directories that hold the first and the last name are watched. */
export interface PathDriver {
  cwd(): Result<string>
  /** `path` is absolute, and need not exist. */
  watch(path: string, listener: PathListener): PathWatch
}

/** Change notification on one runtime. */
export interface FsEventDriver {
  /** Follows symbolic links, and is watching when it returns. */
  watch(path: string, listener: WatchListener): Result<WatchDriver>
  readonly paths?: PathDriver
}
