/**
 * Signals that are sent to this process. To send one to another, see `Process.kill`.
 *
 * @example
 * const shutdown = yield* Signal.watch(["SIGINT", "SIGTERM"])
 * yield* Effect.race(server.serve(handler), shutdown.next)
 *
 * @module
 */
import * as Context from "#effect/Context"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import type * as Stream from "#effect/Stream"
import type { SignalDriver } from "./driver/signal.ts"
import type { Handle } from "./Handle.ts"
import { acquire } from "./internal/acquire.ts"
import type { ErrorOf } from "./internal/call.ts"
import type { Base } from "./internal/resolve.ts"
import * as internal from "./internal/signal.ts"
import { type SignalName, signalName, signals } from "./internal/signals.ts"

/** The state behind the `Signal` service. */
export interface Service extends Base {
  readonly driver: SignalDriver
}

/** Signals on some runtime. */
export class Signal extends Context.Service<Signal, Service>()("@effect-uv/core/Signal") {}

/** The service for a driver. */
export const makeService = (driver: SignalDriver, base: Base): Service => ({ ...base, driver })

/** The name of a signal. */
export type Name = SignalName

/** A signal by its name, or by its number on Linux. */
export type Input = Name | number

/** Each signal's number on Linux. */
export const numbers: Readonly<Record<Name, number>> = signals

/** The usual name for a number, an alias or a name in lower case, if there is such a signal. */
export const nameOf: (signal: string | number) => Name | undefined = signalName

/** What `watch` can fail with. `ENOTSUP` means a worker thread, or a signal that this system lacks. */
export type WatchError = ErrorOf<typeof internal.watchCall>
/** What `start` can fail with. */
export type StartError = ErrorOf<typeof internal.startCall>
/** What `next` can fail with, once the watcher is closed. */
export type NextError = ErrorOf<typeof internal.nextCall>
/** What `raise` can fail with. */
export type RaiseError = ErrorOf<typeof internal.raiseCall>

/** Catches signals. While it is active, their default action is off. */
export interface Watcher extends Handle {
  readonly signals: ReadonlyArray<Name>
  /**
   * The oldest signal that was caught and not yet taken. Takers queue in order, and an interrupted one takes nothing.
   * Up to 1,024 are kept; past that, a signal merges with one of its kind.
   */
  readonly next: Effect.Effect<Name, NextError>
  /** `next`, again and again. It ends when the watcher closes, or after the first signal if it is one-shot. */
  readonly events: Stream.Stream<Name>
  /** Catches no more until `start`. What was caught can still be taken. */
  readonly stop: Effect.Effect<void>
  /** Catches again, after `stop` or after a one-shot watcher has fired. An active watcher stays as it is. */
  readonly start: Effect.Effect<void, StartError>
}

/** Options of `watch`. */
export interface WatchOptions {
  /** Stop at the first signal, so that a second one has its default action. Default false. */
  readonly once?: boolean | undefined
}

/**
 * Catches one signal, or several, until the scope closes. Every watcher of a signal gets each delivery, and the last
 * to close restores the default action. SIGKILL and SIGSTOP are `EINVAL`.
 *
 * @example
 * const hangups = yield* Signal.watch("SIGHUP")
 * yield* Stream.runForEach(hangups.events, () => reloadConfiguration)
 */
export const watch = (
  signal: Input | ReadonlyArray<Input>,
  options: WatchOptions = {}
): Effect.Effect<Watcher, WatchError, Signal | Scope.Scope> =>
  acquire(Signal, "Signal.watch", ({ driver }, { origin }) => internal.watch(driver, origin, signal, options))

/**
 * Waits for one signal. It is caught only while this waits: interrupting the wait restores the default action.
 *
 * @example
 * yield* Effect.race(work, Signal.once("SIGTERM"))
 */
export const once = (signal: Input | ReadonlyArray<Input>): Effect.Effect<Name, WatchError, Signal> =>
  Effect.scoped(Effect.flatMap(watch(signal, { once: true }), (watcher) => Effect.orDie(watcher.next)))

/** Sends a signal to this process. With no watcher it has its default action, which mostly ends the process. */
export const raise = (signal: Input): Effect.Effect<void, RaiseError, Signal> =>
  Effect.flatMap(Signal, ({ driver }) =>
    Effect.flatten(
      internal.raiseCall.check(() => internal.raiseCall.from(driver.raise(internal.checkSignal("signal", signal))))
    )
  )
