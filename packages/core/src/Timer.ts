/**
 * Timers that can be stopped, restarted and unreferenced. They follow a Clock that the program has replaced, such as
 * `TestClock` or the simulator's.
 *
 * @example
 * const timer = yield* Timer.start({ timeout: 0, repeat: "1 second" })
 * yield* Stream.runForEach(timer.ticks, () => socket.write("ping\n"))
 *
 * @module
 */
import * as Context from "#effect/Context"
import type * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import type * as Stream from "#effect/Stream"
import { dual } from "effect/Function"
import type { TimerDriver } from "./driver/timer.ts"
import type { Handle } from "./Handle.ts"
import { acquire } from "./internal/acquire.ts"
import type { ErrorOf } from "./internal/call.ts"
import { timersOf } from "./internal/clock.ts"
import * as internalDeadline from "./internal/deadline.ts"
import type { Service } from "./internal/loop.ts"
import type { Base } from "./internal/resolve.ts"
import { type nextCall, startCall, TimerHandle, times } from "./internal/timer.ts"

/** Timers on some runtime. */
export class Timers extends Context.Service<Timers, Service<TimerDriver>>()("@effect-uv/core/Timers") {}

/** The service for a driver. */
export const makeService = (driver: TimerDriver, base: Base): Service<TimerDriver> => ({ ...base, driver })

/** What starting or changing a timer can fail with. */
export type StartError = ErrorOf<typeof startCall>
/** What waiting for a tick can fail with. */
export type NextError = ErrorOf<typeof nextCall>

/** When a timer fires. A duration may be of any length. */
export interface StartOptions {
  /** The time to the first tick. */
  readonly timeout: Duration.Input
  /** The time from each tick to the next, however long the work between takes. The default, 0, is no repeat. */
  readonly repeat?: Duration.Input | undefined
}

/** A timer. It is active from `start` until it is stopped or, with no repeat, until it fires. */
export interface Timer extends Handle {
  /** Starts it, or starts it afresh. Fails with `EINVAL` once the timer is closed. */
  start(options: StartOptions): Effect.Effect<void, StartError>
  /** Stops it, and drops a tick that nobody has taken. Fibers in `next` go on waiting. */
  readonly stop: Effect.Effect<void>
  /** Restarts a repeating timer with its repeat as the timeout. Fails with `EINVAL` if it was never started. */
  readonly again: Effect.Effect<void, StartError>
  /** Changes the repeat. The tick that is already due keeps its time. */
  setRepeat(repeat: Duration.Input): Effect.Effect<void, StartError>
  readonly repeat: Effect.Effect<Duration.Duration>
  /** The time to the next tick, or zero if it is not active. */
  readonly dueIn: Effect.Effect<Duration.Duration>
  /**
   * Waits for a tick. Every waiting fiber gets it. Ticks that came while nobody waited count as one, which is taken at
   * once. Interrupting it takes none.
   */
  readonly next: Effect.Effect<void, NextError>
  /** `next`, repeated until the timer is closed. */
  readonly ticks: Stream.Stream<void>
}

/** A timer that is not yet started. */
export const make: Effect.Effect<Timer, never, Timers | Scope.Scope> = acquire(
  Timers,
  "Timer.make",
  ({ driver }, { fiber, origin }) => Effect.sync(() => new TimerHandle(origin, timersOf(fiber, origin.loop, driver)))
)

/**
 * A running timer.
 *
 * @example
 * const timer = yield* Timer.start({ timeout: "30 days" })
 * yield* timer.next
 */
export const start = (options: StartOptions): Effect.Effect<Timer, StartError, Timers | Scope.Scope> =>
  acquire(Timers, "Timer.start", ({ driver }, { fiber, origin }) =>
    startCall.check(() => {
      const checked = times(options)
      const timer = new TimerHandle(origin, timersOf(fiber, origin.loop, driver))
      timer.unsafeStart(checked)
      return timer
    })
  )

/** What `deadline` adds to an effect's errors. */
export type DeadlineError = ErrorOf<typeof internalDeadline.deadlineCall>

/**
 * Fails with `ETIMEDOUT` if `effect` takes longer than `duration`, and never discards its result.
 *
 * `Effect.timeout` can: when a read finishes just as the time runs out, its bytes are gone. This one interrupts the
 * effect, waits for it, and gives its result if it had one. Use it wherever you read again after a timeout.
 *
 * @example
 * const line = yield* socket.readLine.pipe(Timer.deadline("2 seconds"))
 */
export const deadline: {
  (duration: Duration.Input): <A, E, R>(effect: Effect.Effect<A, E, R>) => Effect.Effect<A, E | DeadlineError, R>
  <A, E, R>(effect: Effect.Effect<A, E, R>, duration: Duration.Input): Effect.Effect<A, E | DeadlineError, R>
} = dual(2, internalDeadline.deadline)
