export { makeSemaphore as make, unsafeMakeSemaphore as makeUnsafe } from "effect/Effect"
export type { Semaphore } from "effect/Effect"
