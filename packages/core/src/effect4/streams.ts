/** Streams and sinks from effects. Effect 4 moves elements in arrays, and ends a stream with `Done`. */
import type { NonEmptyReadonlyArray } from "effect/Array"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type * as Option from "effect/Option"
import type * as Scope from "effect/Scope"
import * as Sink from "effect/Sink"
import * as Stream from "effect/Stream"

export type Batch<A> = NonEmptyReadonlyArray<A>

/** `elements` must not be empty. */
export const batchOf = <A>(elements: ReadonlyArray<A>): Batch<A> => elements as Batch<A>

/** Runs `next` for each element that is pulled, until it fails with `None`. */
export const repeat = <A, E, R>(next: Effect.Effect<A, Option.Option<E>, R>): Stream.Stream<A, E, R> =>
  repeatBatch(Effect.map(next, (element) => [element] as const))

export const repeatBatch = <A, E, R>(next: Effect.Effect<Batch<A>, Option.Option<E>, R>): Stream.Stream<A, E, R> =>
  Stream.fromPull(
    Effect.succeed(Effect.mapError(next, (error) => (error._tag === "None" ? Cause.Done() : error.value)))
  ) as Stream.Stream<A, E, R>

export const unwrapScoped: <A, E, E2, R>(
  open: Effect.Effect<Stream.Stream<A, E>, E2, R>
) => Stream.Stream<A, E | E2, Exclude<R, Scope.Scope>> = Stream.unwrap

export const unwrapScopedSink: <In, E, R>(
  open: Effect.Effect<Sink.Sink<void, In, never, E>, E, R>
) => Sink.Sink<void, In, never, E, Exclude<R, Scope.Scope>> = Sink.unwrap

export const forEachBatch: <In, E>(
  write: (elements: ReadonlyArray<In>) => Effect.Effect<void, E>
) => Sink.Sink<void, In, never, E> = Sink.forEachArray
