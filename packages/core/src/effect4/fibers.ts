/**
 * Fibers from the outside. Effect 4 runs a fiber inside the call that wakes or interrupts it. That would run the user's
 * code in the middle of a handle's change of state, so here it runs once the code now running is done.
 */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import { constVoid } from "effect/Function"
import * as Scheduler from "effect/Scheduler"
import * as Scope from "effect/Scope"
import * as Supervisor from "effect/Supervisor"

export type AnyFiber = Fiber.Fiber<unknown, unknown>

export const current: () => AnyFiber | undefined = Fiber.getCurrent

/** Fibers are numbered in the order in which they were made. */
export const idOf = (fiber: AnyFiber): number => fiber.id

export const contextOf = (fiber: AnyFiber): Context.Context<never> => fiber.context

/** How it ended, if it has. */
export const poll = <A, E>(fiber: Fiber.Fiber<A, E>): Exit.Exit<A, E> | undefined => fiber.pollUnsafe()

/** The steps that it may still take before Effect makes it yield. */
export const stepsLeft = (fiber: AnyFiber): number => fiber.cache.maxOpsBeforeYield - fiber.currentOpCount

/** Whether it has a tracer other than Effect's default. */
export const isTraced = (fiber: AnyFiber): boolean => fiber.cache.tracer !== undefined && fiber.cache.tracerEnabled

/** Fibers that wake each other for this many microtasks in a row then let the loop turn. */
const MAX_ROUNDS = 2048

const soon = Promise.resolve()
let ready: Array<() => void> = []
let rounds = 0

const runReady = (): void => {
  const tasks = ready
  ready = []
  rounds++
  for (let i = 0; i < tasks.length; i++) tasks[i]!()
  if (ready.length === 0) rounds = 0
}

/**
 * Runs `task` from the fiber's scheduler, once the code now running is done. The default scheduler would spend a turn
 * of the loop and an Immediate on each fiber, so its tasks share one microtask instead.
 */
export const later = (fiber: AnyFiber, task: () => void): void => {
  const { scheduler } = fiber.cache
  if (!(scheduler instanceof Scheduler.MixedScheduler) || scheduler.executionMode === "sync") {
    fiber.currentDispatcher.scheduleTask(task, 0)
  } else if (ready.push(task) === 1) {
    if (rounds < MAX_ROUNDS) void soon.then(runReady)
    else {
      rounds = 0
      scheduler.setImmediate(runReady)
    }
  }
}

/** Interrupts a fiber. None of its code runs inside this call. */
export const interrupt = (fiber: AnyFiber): void =>
  fiber === current() ? fiber.interruptUnsafe() : later(fiber, () => fiber.interruptUnsafe())

/** `Effect.callback`, where none of the fiber's code runs inside the call to `resume`. */
export const wait = <A, E = never>(
  register: (resume: (next: Effect.Effect<A, E>) => void) => void | Effect.Effect<void>
): Effect.Effect<A, E> =>
  Effect.callback((resume) => {
    let sleeper: AnyFiber | undefined = undefined
    const cancel = register((next) => (sleeper === undefined ? resume(next) : later(sleeper, () => resume(next))))
    sleeper = current()
    return cancel
  })

const UNINTERRUPTIBLE = { uninterruptible: true }

/** Forks a fiber that has no parent and `scope` as its scope, and hands it to `then`. Run it uninterruptibly: the fiber is so too. */
export const forkInScope = <A, R>(
  effect: Effect.Effect<A, never, R>,
  scope: Scope.Scope,
  then: (fiber: Fiber.Fiber<A>, parent: AnyFiber) => Effect.Effect<void>
): Effect.Effect<void, never, Exclude<R, Scope.Scope>> =>
  Effect.withFiber((parent) => {
    const context = Context.add(parent.context, Scope.Scope, scope) as Context.Context<R>
    return then(Effect.runForkWith(context)(effect, UNINTERRUPTIBLE), parent)
  })

const waiting = new WeakSet<AnyFiber>()

const waitObserver: Supervisor.Supervisor = {
  onStart: constVoid,
  onEnd: constVoid,
  onBlock: (fiber) => void waiting.add(fiber),
  onUnblock: (fiber) => void waiting.delete(fiber)
}

/** Runs a fork so that `isRunning` can answer for its fiber. */
export const observed = <A, E, R>(fork: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.updateService(fork, Supervisor.Supervisor, (outer) =>
    outer === undefined ? waitObserver : Supervisor.combine(outer, waitObserver)
  )

/** Whether a fiber has taken its first steps when `forkObserved` returns. A yield would let the loop turn. */
export const STARTS_AT_ONCE: boolean = true

/** Forks an `observed` fiber into the scope. */
export const forkObserved = <A, E, R>(
  effect: Effect.Effect<A, E, R>
): Effect.Effect<Fiber.Fiber<A, E>, never, R | Scope.Scope> =>
  observed(Effect.forkScoped(effect, { startImmediately: true }))

/** False while an `observed` fiber waits, and once it has ended. */
export const isRunning = (fiber: AnyFiber): Effect.Effect<boolean> =>
  Effect.sync(() => fiber.pollUnsafe() === undefined && !waiting.has(fiber))

/** Runs an effect that is made to yield after so many steps. */
export const withMaxSteps = <A, E, R>(effect: Effect.Effect<A, E, R>, steps: number): Effect.Effect<A, E, R> =>
  Effect.provideService(effect, Scheduler.MaxOpsBeforeYield, steps)

/** Interrupts a fiber, and gives how it ended. */
export const stop = <A, E>(fiber: Fiber.Fiber<A, E>): Effect.Effect<Exit.Exit<A, E>> =>
  Effect.andThen(Fiber.interrupt(fiber), Fiber.await(fiber))
