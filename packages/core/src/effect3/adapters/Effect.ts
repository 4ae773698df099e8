import * as Effect from "effect/Effect"
import type * as Either from "effect/Either"
import type { RuntimeFiber } from "effect/Fiber"
import type { YieldWrap } from "effect/Utils"

export * from "effect/Effect"
export {
  async as callback,
  catchAll as catch,
  catchAllCause as catchCause,
  catchAllDefect as catchDefect,
  contextWithEffect as contextWith,
  either as result,
  forkDaemon as forkDetach,
  tapErrorCause as tapCause,
  whenEffect as when,
  withFiberRuntime as withFiber
} from "effect/Effect"

/**
 * Effect 3 always starts the fiber later. Its fibers inherit whether they can be interrupted, here and in every other
 * fork, while Effect 4's always can be: so where it matters, wrap the effect in `Effect.interruptible`.
 */
export const forkChild: <A, E, R>(
  effect: Effect.Effect<A, E, R>,
  options?: { readonly startImmediately?: boolean }
) => Effect.Effect<RuntimeFiber<A, E>, never, R> = Effect.fork

export const yieldNow: Effect.Effect<void> = Effect.yieldNow()

export const fromResult = <A, E>(result: Either.Either<A, E>): Effect.Effect<A, E> => result

export type Success<T extends Effect.Effect<unknown, unknown, unknown>> = Effect.Effect.Success<T>
export type Services<T extends Effect.Effect<unknown, unknown, unknown>> = Effect.Effect.Context<T>

type Yielded = YieldWrap<Effect.Effect<unknown, unknown, unknown>>
type Generated<Y extends Yielded, A> = ReturnType<typeof Effect.gen<Y, A>>

export const gen = ((first: { readonly self: unknown }, body?: () => Generator<Yielded, unknown, never>) =>
  body === undefined ? Effect.gen(first as never) : Effect.gen(first.self, body)) as {
  <Y extends Yielded, A>(body: () => Generator<Y, A, never>): Generated<Y, A>
  <Self, Y extends Yielded, A>(
    options: { readonly self: Self },
    body: (this: Self) => Generator<Y, A, never>
  ): Generated<Y, A>
}
