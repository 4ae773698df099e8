/** Streams and sinks from effects. Effect 3 moves elements in Chunks. */
import * as Chunk from "effect/Chunk"
import type * as Effect from "effect/Effect"
import type * as Option from "effect/Option"
import type * as Scope from "effect/Scope"
import * as Sink from "effect/Sink"
import * as Stream from "effect/Stream"

export type Batch<A> = Chunk.Chunk<A>

/** `elements` must not be empty. */
export const batchOf: <A>(elements: ReadonlyArray<A>) => Batch<A> = Chunk.unsafeFromArray

/** Runs `next` for each element that is pulled, until it fails with `None`. */
export const repeat: <A, E, R>(next: Effect.Effect<A, Option.Option<E>, R>) => Stream.Stream<A, E, R> =
  Stream.repeatEffectOption

export const repeatBatch: <A, E, R>(next: Effect.Effect<Batch<A>, Option.Option<E>, R>) => Stream.Stream<A, E, R> =
  Stream.repeatEffectChunkOption

export const unwrapScoped: <A, E, E2, R>(
  open: Effect.Effect<Stream.Stream<A, E>, E2, R>
) => Stream.Stream<A, E | E2, Exclude<R, Scope.Scope>> = Stream.unwrapScoped

export const unwrapScopedSink: <In, E, R>(
  open: Effect.Effect<Sink.Sink<void, In, never, E>, E, R>
) => Sink.Sink<void, In, never, E, Exclude<R, Scope.Scope>> = Sink.unwrapScoped

export const forEachBatch = <In, E>(
  write: (elements: ReadonlyArray<In>) => Effect.Effect<void, E>
): Sink.Sink<void, In, never, E> => Sink.forEachChunk((chunk: Batch<In>) => write(Chunk.toReadonlyArray(chunk)))
