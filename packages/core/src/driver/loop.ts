/**
 * The port for the event loop: what every other service stands on.
 *
 * @module
 */
import type * as Cause from "#effect/Cause"
import type * as Effect from "#effect/Effect"
import type * as Clock from "effect/Clock"
import type { Result } from "./failure.ts"
import type { HandleDriver } from "./handle.ts"
import type { TimerDriver } from "./timer.ts"

/** The points in a turn at which a program can run. They follow each other in this order, round and round. */
export type Phase = "idle" | "prepare" | "check"

/** What the loop has done since the process began. */
export interface Counters {
  readonly iterations: number
  readonly events: number
  readonly eventsWaiting: number
  readonly idleMillis: number
}

/** The conditions of a descriptor. `disconnect` is the peer closing its writing side. */
export interface Readiness {
  readonly readable: boolean
  readonly writable: boolean
  readonly disconnect: boolean
}

/** A watch on a descriptor. It holds the open file by a reference of its own. */
export interface PollDriver extends HandleDriver {
  /**
   * Calls `onReady` once, in a later turn, when a wanted condition holds. An error or a hang-up on the descriptor counts
   * as every wanted condition. A second call replaces the first.
   */
  wait(wanted: Readiness, onReady: (ready: Readiness) => void): void
  /** Gives up the wait. */
  stop(): void
}

/** The event loop of one process. */
export interface LoopDriver {
  /** For deadlines that have to pass whatever Clock the program has installed. */
  readonly timers: TimerDriver
  /** A Clock that tells the same time as the runtime's timers, so that core may use those in its place. */
  readonly clock?: Clock.Clock
  /** How many file calls and lookups the runtime runs at once. */
  readonly threads: number
  /** Runs `task` after the code now running and before the loop next waits. */
  defer(task: () => void): void
  /**
   * Runs `task` once the loop has delivered all the I/O that is ready now, and before it next waits. A busy loop is
   * faster when it does all its reads, then all their fibers, then all their writes. Without it, a read wakes at once.
   */
  afterPoll?(task: () => void): void
  /** Hears of a defect that no fiber will see, such as one in a connection handler. Core has logged it. */
  onDefect?(cause: Cause.Cause<unknown>): void
  /** Runs a repeated log call so that only the runtime's own trace gets the line. Without it, the line is left out. */
  logToTrace?(log: Effect.Effect<void>): Effect.Effect<void>
  /** Monotonic nanoseconds. */
  hrtime(): bigint
  /** Lets nothing in the process run for `millis`, then calls `done` before anything else. */
  block(millis: number, done: () => void): void
  counters(): Result<Counters>
  /** Calls `onPass` once in each turn, and makes one turn happen now. With `"idle"` the loop no longer waits. */
  phase(phase: Phase, onPass: () => void): HandleDriver
  /** `EBADF` if the descriptor is not open, and `EPERM` if it is of a kind that is always ready, such as a file. */
  poll(fd: number): Result<PollDriver>
}
