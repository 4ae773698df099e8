export * from "effect/Fiber"
export type { RuntimeFiber as Fiber } from "effect/Fiber"
