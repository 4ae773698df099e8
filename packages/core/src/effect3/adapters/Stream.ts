import * as Chunk from "effect/Chunk"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import type { Scope } from "effect/Scope"
import * as Stream from "effect/Stream"

export * from "effect/Stream"
export { repeatEffect as fromEffectRepeat } from "effect/Stream"

export const runCollect = <A, E, R>(stream: Stream.Stream<A, E, R>): Effect.Effect<Array<A>, E, R> =>
  Effect.map(Stream.runCollect(stream), (chunk) => Chunk.toArray(chunk))

export const runFoldEffect = <A, E, R, Z, E2, R2>(
  stream: Stream.Stream<A, E, R>,
  initial: () => Z,
  step: (state: Z, element: A) => Effect.Effect<Z, E2, R2>
): Effect.Effect<Z, E | E2, Exclude<R | R2, Scope>> =>
  Effect.suspend(() => Stream.runFoldEffect(stream, initial(), step))

export const runFold = <A, E, R, Z>(
  stream: Stream.Stream<A, E, R>,
  initial: () => Z,
  step: (state: Z, element: A) => Z
): Effect.Effect<Z, E, R> => Effect.suspend(() => Stream.runFold(stream, initial(), step))

export const filterMap = <A, E, R, B>(
  stream: Stream.Stream<A, E, R>,
  filter: (element: A) => Either.Either<B, unknown>
): Stream.Stream<B, E, R> => Stream.filterMap(stream, (element) => Either.getRight(filter(element)))
