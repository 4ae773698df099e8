/**
 * The port for the event loop: what every other service stands on.
 *
 * @module
 */
import type * as Cause from "effect/Cause"
import type * as Clock from "effect/Clock"
import type { TimerDriver } from "./timer.ts"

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
  /** Hears of a defect that no fiber will see, such as one in a connection handler. Core has logged it. */
  onDefect?(cause: Cause.Cause<unknown>): void
}
