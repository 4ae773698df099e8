/** What tests need of Effect and its two majors spell differently. */
import * as Effect from "#effect/Effect"
import * as Result from "#effect/Result"

export * from "#test/logging"
export * from "#test/names"
export { interruptNow } from "#test/steps"

/** The error of a Result, or `undefined` if it is a success. */
export const failureOf = <A, E>(result: Result.Result<A, E>): E | undefined =>
  Result.match(result, { onFailure: (error) => error, onSuccess: () => undefined })

/** Gives the effect's value or its error. */
export const valueOrError = <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A | E, never, R> =>
  Effect.catch(effect, Effect.succeed)

/** Runs the effect once, and then `count` more times, with a yield before each of those. */
export const repeatN = <E, R>(effect: Effect.Effect<unknown, E, R>, count: number): Effect.Effect<void, E, R> =>
  Effect.andThen(effect, Effect.replicateEffect(Effect.andThen(Effect.yieldNow, effect), count, { discard: true }))
