/**
 * The port for running code on other threads. Values cross as structured clones.
 *
 * @module
 */
import type { Callback, Result } from "./failure.ts"
import type { HandleDriver } from "./handle.ts"

/** Where a thread finds its function: in the text of an expression, or among a module's exports. */
export type Code = { readonly source: string } | { readonly url: string; readonly name: string }

/** The second argument of a task's function. */
export interface TaskContext {
  /** The name that `Work.spawn` was given. It is empty in the pool. */
  readonly threadName: string
  /** Moves these buffers with the result, in place of copying them. */
  transfer(...buffers: ReadonlyArray<ArrayBufferLike>): void
  /** Has the caller's `onNotify` called on its own thread. Calls that come before that count as one. */
  notify(): void
}

/** One call of a function. */
export interface Job {
  readonly code: Code
  /** What it is, in a few words. */
  readonly label: string
  readonly input: unknown
  /** Buffers of the input to move. */
  readonly transfer: ReadonlyArray<ArrayBuffer>
  /** The milliseconds that it takes where time is virtual. */
  readonly cost: number
  readonly onNotify: (() => void) | undefined
}

/** An `Error` in a form that loses neither its name nor its own fields to a clone. */
export interface ErrorData {
  readonly name: string
  readonly message: string
  readonly stack: string | undefined
  readonly fields: object
}

/**
 * How the function ended. In its place a driver gives `ENOENT` for a module that is not there, `EINVAL` for code that
 * is no function or a value that cannot be cloned, `ENOMEM` for a full heap, and `EIO` for a thread that died otherwise.
 */
export type Outcome = { readonly returned: unknown } | { readonly threw: unknown } | { readonly error: ErrorData }

/** A thread of its own. Closing it stops it wherever it is, and is done once it has stopped. */
export interface ThreadDriver extends HandleDriver {
  readonly id: number
}

/** Threads on one runtime. */
export interface WorkDriver {
  /** How many jobs the pool runs at once. */
  threads(): number
  run(job: Job, done: Callback<Outcome>): void
  /** `done` is called later, unless the thread is closed first. The thread ends with its job. */
  spawn(job: Job, name: string, done: Callback<Outcome>): Result<ThreadDriver>
  random(size: number, done: Callback<Uint8Array>): void
}
