/**
 * What every open resource has in common.
 *
 * A handle belongs to the `Scope` in which it was opened, and is released when that scope closes. Facts that never
 * change are plain properties; anything that can change is an Effect.
 *
 * @module
 */
import type * as Effect from "#effect/Effect"
import * as abort from "./internal/abort.ts"
import type { UvError } from "./UvError.ts"

/** The kinds of handle, named as `uv_handle_type_name` names them, and a few that libuv leaves to the caller. */
export type Type =
  | "async"
  | "check"
  | "dir"
  | "file"
  | "fs_event"
  | "fs_poll"
  | "idle"
  | "pipe"
  | "poll"
  | "prepare"
  | "process"
  | "signal"
  | "stream"
  | "tcp"
  | "thread"
  | "timer"
  | "tty"
  | "udp"

/** An open resource. */
export interface Handle {
  readonly type: Type
  /**
   * Releases the handle now, without waiting for a peer. Fibers that wait on it fail with `ECANCELED`, and later calls
   * with `EBADF`. Closing again does nothing. It cannot be interrupted.
   */
  readonly close: Effect.Effect<void>
  /** Waits until the handle has been released, by anyone. */
  readonly closed: Effect.Effect<void>
  /** Whether it is at work: a server listening, a timer running, a stream reading or writing. */
  readonly isActive: Effect.Effect<boolean>
  /** Whether it is closing or closed. */
  readonly isClosing: Effect.Effect<boolean>
  /** Lets the handle keep the process alive while it is active. This is the default. */
  readonly ref: Effect.Effect<void>
  /** Lets the process exit although the handle is active. */
  readonly unref: Effect.Effect<void>
  readonly hasRef: Effect.Effect<boolean>
}

/** What `fileno` can fail with. */
export type FilenoError = UvError<"EBADF" | "ENOTSUP" | "UNKNOWN">

/** A handle that stands on a file descriptor. */
export interface Descriptor extends Handle {
  /**
   * The descriptor, which the handle still owns: do not close it. A runtime may give it up early, and answer `EBADF`,
   * once a connection has broken or both its directions have ended.
   */
  readonly fileno: Effect.Effect<number, FilenoError>
}

/**
 * Closes the handle when the signal aborts, or at once if it has. Fibers that wait on it then fail with `ECANCELED`.
 * The listener is removed when the handle closes, so one long-lived signal can serve any number of handles.
 *
 * @example
 * const server = yield* Tcp.listen({ port: 8080 })
 * yield* Handle.closeOnAbort(server, controller.signal)
 */
export const closeOnAbort = (handle: Handle, signal: AbortSignal): Effect.Effect<void, UvError<"EINVAL" | "UNKNOWN">> =>
  abort.closeOnAbort(handle, signal)
