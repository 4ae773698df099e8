import type * as Effect from "effect/Effect"

/** What the body of `Effect.gen` yields. */
export type Yielded<R> = Effect.Effect<unknown, unknown, R>
