/** Runs effects from plain code, with all that a fiber had. In Effect 3 that is a Runtime. */
import * as Effect from "effect/Effect"
import type * as Context from "effect/Context"
import type * as Exit from "effect/Exit"
import type * as Fiber from "effect/Fiber"
import * as Runtimes from "effect/Runtime"
import type { AnyFiber } from "./fibers.ts"

export type Runtime<R = never> = Runtimes.Runtime<R>

export const empty: Runtime = Runtimes.defaultRuntime

export const capture: Effect.Effect<Runtime> = Effect.runtime()

/** For effects that need no service, but the fiber's Clock and scheduler. */
export const of = (fiber: AnyFiber): Runtime => Runtimes.make({ ...empty, fiberRefs: fiber.getFiberRefs() })

export const provideService = <R, I, S>(runtime: Runtime<R>, key: Context.Tag<I, S>, service: S): Runtime<R | I> =>
  Runtimes.provideService(runtime, key, service)

/** The fiber starts inside this call. */
export const runFork = <A, E, R>(runtime: Runtime<R>, effect: Effect.Effect<A, E, R>): Fiber.RuntimeFiber<A, E> =>
  Runtimes.runFork(runtime, effect)

export const runPromiseExit = <A, E, R>(
  runtime: Runtime<R>,
  effect: Effect.Effect<A, E, R>,
  options?: { readonly signal?: AbortSignal }
): Promise<Exit.Exit<A, E>> => Runtimes.runPromiseExit(runtime, effect, options)
