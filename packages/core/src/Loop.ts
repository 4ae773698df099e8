/**
 * The event loop: its time, what is open on it, and the handles that hook into its turns.
 *
 * @example
 * yield* Effect.log(yield* Loop.table)
 *
 * @module
 */
import * as Context from "#effect/Context"
import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import type * as Stream from "#effect/Stream"
import * as Fibers from "#major/fibers"
import type { LoopDriver, Phase, Readiness } from "./driver/loop.ts"
import type { Handle } from "./Handle.ts"
import { acquireOn } from "./internal/acquire.ts"
import * as Args from "./internal/arguments.ts"
import { Call, type ErrorOf } from "./internal/call.ts"
import { timersOf } from "./internal/clock.ts"
import { type HandleInfo, Loop, type LoopService, type RequestInfo } from "./internal/loop.ts"
import { AsyncHandle } from "./internal/loop/async.ts"
import { type nextCall, PhaseHandle, type startCall } from "./internal/loop/phase.ts"
import { type changeCall, pollCall, PollHandle, wanted } from "./internal/loop/poll.ts"
import { formatTable } from "./internal/loop/table.ts"
import { Pool, type Request } from "./internal/requests.ts"

export type { Readiness } from "./driver/loop.ts"
export { type HandleInfo, Loop, type LoopService as Service, type RequestInfo, type Wait } from "./internal/loop.ts"

/** The service for a driver, with no handle open. */
export const makeService = (driver: LoopDriver): LoopService => {
  const home = { driver, requests: new Set<Request>() }
  return { ...home, handles: new Set(), pool: new Pool(home, driver.threads), time: undefined }
}

const sleepCall = new Call("sleep", ["EINVAL"])
const metricsCall = new Call("metrics_info", ["ENOTSUP"])

/** What `sleepBlocking` can fail with. */
export type SleepError = ErrorOf<typeof sleepCall>
/** What `metrics` can fail with. */
export type MetricsError = ErrorOf<typeof metricsCall>
/** What waiting on one of this module's handles can fail with. */
export type NextError = ErrorOf<typeof nextCall>
/** What starting a hook can fail with. */
export type StartError = ErrorOf<typeof startCall>
/** What `poll` can fail with. */
export type PollError = ErrorOf<typeof pollCall>
/** What changing a poll handle's interest can fail with. */
export type PollStartError = ErrorOf<typeof changeCall>

/**
 * The open handles, in order of opening, as `uv_walk`.
 *
 * @example
 * for (const { type, label } of yield* Loop.handles) yield* Effect.log(`${type} ${label}`)
 */
export const handles: Effect.Effect<ReadonlyArray<HandleInfo>, never, Loop> = Effect.map(Loop, (loop) =>
  Array.from(loop.handles, (handle) => handle.info())
)

/** The requests that wait for a thread or run on one, oldest first. */
export const requests: Effect.Effect<ReadonlyArray<RequestInfo>, never, Loop> = Effect.map(Loop, (loop) =>
  Array.from(loop.requests, ({ label, state, type }) => ({ type, label, state: state as RequestInfo["state"] }))
)

/** `handles` and `requests` as text to print: who holds what, who waits on it, and where it was opened. */
export const table: Effect.Effect<string, never, Loop> = Effect.zipWith(handles, requests, formatTable)

/** Whether a request, or a handle that is active and referenced, is left. What Node has open itself does not count. */
export const isAlive: Effect.Effect<boolean, never, Loop> = Effect.zipWith(
  handles,
  Loop,
  (open, loop) => loop.requests.size > 0 || open.some(({ hasRef, isActive }) => hasRef && isActive)
)

/**
 * Whole milliseconds on the monotonic clock that timers go by, from an arbitrary start. It stands still until the fiber
 * next waits or calls `updateTime`. It follows a Clock that the program has replaced.
 */
export const now: Effect.Effect<number, never, Loop> = Effect.withFiber((fiber) => {
  const loop = Context.getUnsafe(Fibers.contextOf(fiber), Loop)
  const timers = timersOf(fiber, loop)
  if (timers !== loop.driver.timers) return Effect.succeed(Math.floor(timers.now()))
  if (loop.time === undefined) {
    loop.time = Math.floor(timers.now())
    loop.driver.defer(() => (loop.time = undefined))
  }
  return Effect.succeed(loop.time)
})

/** Brings `now` up to date, after long work that did not wait. */
export const updateTime: Effect.Effect<void, never, Loop> = Effect.map(Loop, (loop) => {
  loop.time = undefined
})

/** Monotonic nanoseconds from an arbitrary start, read afresh each time: for measuring. `TestClock` does not move it. */
export const hrtime: Effect.Effect<bigint, never, Loop> = Effect.map(Loop, (loop) => loop.driver.hrtime())

/**
 * Blocks the thread, as `uv_sleep`: no fiber, timer or callback runs meanwhile, and it cannot be interrupted. To wait,
 * use `Effect.sleep`. This is for seeing what a stall does to a program, which the simulator shows in virtual time.
 */
export const sleepBlocking = (duration: Duration.Input): Effect.Effect<void, SleepError, Loop> =>
  Effect.gen(function* () {
    const millis = yield* sleepCall.check(() => {
      const checked = Args.millis("duration", duration)
      if (checked === Infinity) throw new Args.BadArgument("duration", "finite", duration)
      return checked
    })
    const { driver } = yield* Loop
    yield* Effect.uninterruptible(Fibers.wait<void>((resume) => driver.block(millis, () => resume(Effect.void))))
  })

/** What the loop has done since the process began. */
export interface Metrics {
  /** Turns of the loop. */
  readonly iterations: number
  /** Events that it has handled. */
  readonly events: number
  /** Those of them that were already waiting when it looked. */
  readonly eventsWaiting: number
  /** The time that it has spent waiting for events. */
  readonly idleTime: Duration.Duration
}

/** The loop's counters. Node has them from 20.18 and 22.8 on; before that it fails with `ENOTSUP`. */
export const metrics: Effect.Effect<Metrics, MetricsError, Loop> = Effect.flatMap(Loop, ({ driver }) =>
  Effect.map(metricsCall.from(driver.counters()), ({ idleMillis, ...counts }) => ({
    ...counts,
    idleTime: Duration.millis(idleMillis)
  }))
)

/** A handle that wakes fibers at one point of each turn. It is active from its opening, or `start`, until `stop`. */
export interface Hook extends Handle {
  readonly start: Effect.Effect<void, StartError>
  /** Fibers in `next` go on waiting. */
  readonly stop: Effect.Effect<void>
  /** Waits for the loop's next pass of that point. Every waiting fiber goes on. Passes that nobody awaited are gone. */
  readonly next: Effect.Effect<void, NextError>
  /** `next`, repeated until the handle is closed. */
  readonly ticks: Stream.Stream<void>
}

const loopIn = (context: Context.Context<never>): LoopService => Context.getUnsafe(context, Loop)

const hook = (phase: Phase): Effect.Effect<Hook, never, Loop | Scope.Scope> =>
  acquireOn(`Loop.${phase}`, loopIn, ({ origin }) => Effect.sync(() => new PhaseHandle(origin, phase)), {})

/**
 * Runs in every turn, and keeps the loop from waiting while it is active: for long work in slices that let I/O through.
 *
 * @example
 * const idle = yield* Loop.idle
 * for (const slice of slices) yield* Effect.andThen(idle.next, crunch(slice))
 */
export const idle: Effect.Effect<Hook, never, Loop | Scope.Scope> = hook("idle")

/** Runs in every turn, after `idle` and before the loop waits for I/O. */
export const prepare: Effect.Effect<Hook, never, Loop | Scope.Scope> = hook("prepare")

/** Runs in every turn, after the loop has handled I/O. */
export const check: Effect.Effect<Hook, never, Loop | Scope.Scope> = hook("check")

/** A wake-up that code outside Effect can give. It is active until it is closed. */
export interface Async extends Handle {
  /** A plain function, which needs no `this`. It never throws, and does nothing once the handle is closed. */
  readonly send: () => void
  /** Waits for a `send`. Those that came since the last was taken count as one. Interrupting it takes none. */
  readonly next: Effect.Effect<void, NextError>
  /** `next`, repeated until the handle is closed. */
  readonly ticks: Stream.Stream<void>
}

/**
 * A wake-up, until the scope closes.
 *
 * @example
 * const wakeUp = yield* Loop.async
 * emitter.on("dirty", wakeUp.send)
 * yield* Stream.runForEach(wakeUp.ticks, () => redraw)
 */
export const async: Effect.Effect<Async, never, Loop | Scope.Scope> = acquireOn(
  "Loop.async",
  loopIn,
  ({ origin }) => Effect.sync(() => new AsyncHandle(origin)),
  {}
)

/** The conditions to wait for: at least one. */
export interface Interest {
  readonly readable?: boolean | undefined
  readonly writable?: boolean | undefined
  /** The peer has closed its writing side. */
  readonly disconnect?: boolean | undefined
}

/** A watch on a descriptor that somebody else reads and writes. */
export interface Poll extends Handle {
  readonly fd: number
  /** Replaces the interest, for fibers that already wait too. */
  start(interest: Interest): Effect.Effect<void, PollStartError>
  /** Fibers in `next` go on waiting. */
  readonly stop: Effect.Effect<void>
  /**
   * Waits until a wanted condition holds, and says which do. It consumes nothing, so it returns again for as long as one
   * holds. An error on the descriptor counts as ready: the next read or write tells which.
   */
  readonly next: Effect.Effect<Readiness, NextError>
  /** `next`, repeated until the handle is closed. */
  readonly events: Stream.Stream<Readiness>
}

/**
 * Watches a socket, pipe, terminal or other pollable descriptor until the scope closes, and makes it non-blocking. The
 * descriptor stays the caller's, though what it names stays open until this handle has closed too. A regular file gives
 * `EPERM`. On Node it needs koffi, or fails with `ENOTSUP`.
 *
 * @example
 * const poll = yield* Loop.poll(library.fd(), { readable: true })
 * yield* Stream.runForEach(poll.events, () => Effect.sync(() => library.process()))
 */
export const poll = (
  fd: number,
  interest: Interest = { readable: true }
): Effect.Effect<Poll, PollError, Loop | Scope.Scope> =>
  acquireOn("Loop.poll", loopIn, ({ origin }) =>
    Effect.flatMap(
      pollCall.check(() => [Args.integer("fd", fd, 0), wanted(interest)] as const),
      ([checked, conditions]) =>
        Effect.map(
          pollCall.from(origin.loop.driver.poll(checked)),
          (driver) => new PollHandle(origin, checked, driver, conditions)
        )
    )
  )
