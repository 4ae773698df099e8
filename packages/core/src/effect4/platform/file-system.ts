import * as Effect from "effect/Effect"
import type { FileSystem } from "effect/FileSystem"

export const make: Effect.Effect<FileSystem> = Effect.die("FileSystem is not bridged to Effect 4 yet")
