import type * as Effect from "effect/Effect"

export { makeLatch as make, unsafeMakeLatch as makeUnsafe } from "effect/Effect"
export type { Latch } from "effect/Effect"

export const openUnsafe = (latch: Effect.Latch): void => latch.unsafeOpen()
export const closeUnsafe = (latch: Effect.Latch): void => latch.unsafeClose()
