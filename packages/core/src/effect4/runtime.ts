/** Runs effects from plain code, with all that a fiber had. In Effect 4 that is a Context. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import type * as Fiber from "effect/Fiber"
import type { AnyFiber } from "./fibers.ts"

export type Runtime<R = never> = Context.Context<R>

export const empty: Runtime = Context.empty()

export const capture: Effect.Effect<Runtime> = Effect.context()

/** For effects that need no service, but the fiber's Clock and scheduler. */
export const of = (fiber: AnyFiber): Runtime => fiber.context

export const provideService = <R, I, S>(runtime: Runtime<R>, key: Context.Key<I, S>, service: S): Runtime<R | I> =>
  Context.add(runtime, key, service)

/** The fiber starts inside this call. */
export const runFork = <A, E, R>(runtime: Runtime<R>, effect: Effect.Effect<A, E, R>): Fiber.Fiber<A, E> =>
  Effect.runForkWith(runtime)(effect)

export const runPromiseExit = <A, E, R>(
  runtime: Runtime<R>,
  effect: Effect.Effect<A, E, R>,
  options?: { readonly signal?: AbortSignal }
): Promise<Exit.Exit<A, E>> => Effect.runPromiseExitWith(runtime)(effect, options)
