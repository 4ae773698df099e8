import * as Effect from "effect/Effect"
import type { ChildProcessSpawner } from "effect/process/ChildProcessSpawner"

export const make: Effect.Effect<ChildProcessSpawner["Service"]> = Effect.die(
  "ChildProcessSpawner is not bridged to Effect 4 yet"
)
