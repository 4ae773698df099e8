import * as Data from "effect/Data"

/** A fiber that waits, in a `Deadlock`. */
export interface Waiter {
  readonly host: string
  /** The call that it is in. */
  readonly call: string
  /** What it waits on. */
  readonly on: string
  /** Where that was opened. */
  readonly openedAt: string | undefined
}

/** The defect with which a run ends when no fiber can go on and nothing is due. */
export class Deadlock extends Data.TaggedError("Deadlock")<{
  readonly message: string
  readonly waiters: ReadonlyArray<Waiter>
}> {}

/** The defect with which a run ends when it passes `maxSteps` or `maxTime`. */
export class Livelock extends Data.TaggedError("Livelock")<{ readonly message: string }> {}

/** The defect with which a run ends when a `Sim.invariant` does not hold. */
export class BrokenInvariant extends Data.TaggedError("BrokenInvariant")<{ readonly message: string }> {}

/** A replay string cannot be used. */
export class ReplayError extends Data.TaggedError("ReplayError")<{
  readonly message: string
  /**
   * `Version` means that a later release made it, or another major version of Effect. `Diverged` means that the string
   * is sound, but the program no longer does what it did.
   */
  readonly reason: "Damaged" | "Version" | "Diverged"
}> {}
