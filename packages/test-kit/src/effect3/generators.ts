import type * as Effect from "effect/Effect"
import type { YieldWrap } from "effect/Utils"

/** What the body of `Effect.gen` yields. */
export type Yielded<R> = YieldWrap<Effect.Effect<unknown, unknown, R>>
