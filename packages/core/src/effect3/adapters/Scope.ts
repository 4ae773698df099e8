import type * as Effect from "effect/Effect"
import * as ExecutionStrategy from "effect/ExecutionStrategy"
import * as Scope from "effect/Scope"

export * from "effect/Scope"
export { extend as provide } from "effect/Scope"
export type { CloseableScope as Closeable } from "effect/Scope"

export const fork = (
  scope: Scope.Scope,
  strategy: "sequential" | "parallel" = "sequential"
): Effect.Effect<Scope.CloseableScope> => Scope.fork(scope, ExecutionStrategy[strategy])
