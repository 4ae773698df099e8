import * as Effect from "effect/Effect"
import type { Terminal } from "effect/Terminal"

export const make: Effect.Effect<Terminal> = Effect.die("Terminal is not bridged to Effect 4 yet")
