/** Fibers from the outside. Effect 3 itself runs a fiber that is woken or interrupted from the fiber's scheduler. */
import * as Context from "effect/Context"
import * as DefaultServices from "effect/DefaultServices"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as FiberId from "effect/FiberId"
import * as FiberRef from "effect/FiberRef"
import * as FiberStatus from "effect/FiberStatus"
import * as Option from "effect/Option"
import * as Runtime from "effect/Runtime"
import * as Scope from "effect/Scope"
import * as Tracer from "effect/Tracer"

export type AnyFiber = Fiber.RuntimeFiber<unknown, unknown>

export const current = (): AnyFiber | undefined => Option.getOrUndefined(Fiber.getCurrentFiber())

/** Fibers are numbered in the order in which they were made. */
export const idOf = (fiber: AnyFiber): number => fiber.id().id

export const contextOf = (fiber: AnyFiber): Context.Context<never> => fiber.currentContext

/** How it ended, if it has. */
export const poll = <A, E>(fiber: Fiber.RuntimeFiber<A, E>): Exit.Exit<A, E> | undefined =>
  fiber.unsafePoll() ?? undefined

/** The steps that it may still take before Effect makes it yield. */
export const stepsLeft = (fiber: AnyFiber): number =>
  fiber.getFiberRef(FiberRef.currentMaxOpsBeforeYield) - fiber.currentOpCount

const defaultTracer = Context.get(DefaultServices.liveServices, Tracer.Tracer)

/** Whether it has a tracer other than Effect's default. */
export const isTraced = (fiber: AnyFiber): boolean => fiber.currentTracer !== defaultTracer

/** Runs `task` from the fiber's scheduler, once the code now running is done. */
export const later = (fiber: AnyFiber, task: () => void): void =>
  fiber.currentScheduler.scheduleTask(task, fiber.getFiberRef(FiberRef.currentSchedulingPriority))

/** Interrupts a fiber. None of its code runs inside this call. */
export const interrupt = (fiber: AnyFiber): void => fiber.unsafeInterruptAsFork(FiberId.none)

/** `Effect.callback`, where none of the fiber's code runs inside the call to `resume`. */
export const wait: <A, E = never>(
  register: (resume: (next: Effect.Effect<A, E>) => void) => void | Effect.Effect<void>
) => Effect.Effect<A, E> = Effect.async

/** Forks a fiber that has no parent and `scope` as its scope, and hands it to `then`. Run it uninterruptibly: the fiber is so too. */
export const forkInScope = <A, R>(
  effect: Effect.Effect<A, never, R>,
  scope: Scope.Scope,
  then: (fiber: Fiber.RuntimeFiber<A>, parent: AnyFiber) => Effect.Effect<void>
): Effect.Effect<void, never, Exclude<R, Scope.Scope>> =>
  Effect.withFiberRuntime((parent, { runtimeFlags }) => {
    const context = Context.add(parent.currentContext, Scope.Scope, scope) as Context.Context<R>
    const runtime = Runtime.make({ context, runtimeFlags, fiberRefs: parent.getFiberRefs() })
    return then(Runtime.runFork(runtime, effect, { immediate: false }), parent)
  })

/** Runs a fork so that `isRunning` can answer for its fiber. */
export const observed = <A, E, R>(fork: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> => fork

/** Whether a fiber has taken its first steps when `forkObserved` returns. */
export const STARTS_AT_ONCE: boolean = false

/** Forks an `observed` fiber into the scope. */
export const forkObserved: <A, E, R>(
  effect: Effect.Effect<A, E, R>
) => Effect.Effect<Fiber.RuntimeFiber<A, E>, never, R | Scope.Scope> = Effect.forkScoped

/** False while an `observed` fiber waits, and once it has ended. */
export const isRunning = (fiber: AnyFiber): Effect.Effect<boolean> =>
  Effect.map(Fiber.status(fiber), FiberStatus.isRunning)

/** Runs an effect that is made to yield after so many steps. */
export const withMaxSteps: <A, E, R>(effect: Effect.Effect<A, E, R>, steps: number) => Effect.Effect<A, E, R> =
  Effect.withMaxOpsBeforeYield

/** Interrupts a fiber, and gives how it ended. */
export const stop: <A, E>(fiber: Fiber.RuntimeFiber<A, E>) => Effect.Effect<Exit.Exit<A, E>> = Fiber.interrupt
