/**
 * The port for time.
 *
 * @module
 */

/** One pending callback. */
export interface Alarm {
  /** Harmless after the alarm has fired. */
  cancel(): void
  /** Whether the alarm keeps the process alive. It starts as true. */
  setRef(on: boolean): void
}

/** A monotonic clock with alarms. */
export interface TimerDriver {
  /** Milliseconds, with a fraction, since some fixed moment. */
  now(): number
  /**
   * Calls `fire` once, in a later turn and no sooner than `delay` milliseconds from now. `delay` may be of any size,
   * `Infinity` included. Alarms with the same delay fire in the order in which they were set.
   */
  set(delay: number, fire: () => void): Alarm
}
