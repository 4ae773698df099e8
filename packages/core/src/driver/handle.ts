/**
 * What the driver's side of every handle offers.
 *
 * @module
 */
import type { Result } from "./failure.ts"

/** The driver's side of a handle. Core closes it exactly once and calls nothing on it afterwards. */
export interface HandleDriver {
  /** Whether the handle keeps the process alive. It starts as true. */
  setRef(on: boolean): void
  /** Releases the handle without waiting for any peer. No event or pending callback is delivered after this call. */
  close(done: () => void): void
}

/** A handle that stands on a file descriptor. */
export interface DescriptorDriver extends HandleDriver {
  fileno(): Result<number>
  /** Another process may hold the descriptor from now on, and change its flags. That must not make a call block. */
  share?(): void
}
