/**
 * The port for signals. They go by name, since their numbers differ between systems.
 *
 * @module
 */
import type { SignalName } from "../internal/signals.ts"
import type { Result } from "./failure.ts"

export type { SignalName }

/** One listener for one signal. While a signal has any, its default action is off. */
export interface Subscription {
  /** Whether it keeps the process alive. It starts as true. */
  setRef(on: boolean): void
  /** Called once. Nothing is delivered afterwards. */
  cancel(): void
}

/** Signals on one runtime. Core gives the usual name, never an alias. */
export interface SignalDriver {
  /** Never asked for SIGKILL or SIGSTOP. `onSignal` may not be called from inside this call. */
  subscribe(signal: SignalName, onSignal: () => void): Result<Subscription>
  /** Sends the signal to this process. */
  raise(signal: SignalName): Result<void>
}
