import * as Either from "effect/Either"

export * from "effect/Either"
export {
  isLeft as isFailure,
  isRight as isSuccess,
  left as fail,
  mapLeft as mapError,
  right as succeed
} from "effect/Either"
export type { Either as Result } from "effect/Either"

export const match = <A, E, B, C = B>(
  self: Either.Either<A, E>,
  { onFailure, onSuccess }: { readonly onFailure: (error: E) => B; readonly onSuccess: (value: A) => C }
): B | C => (Either.isLeft(self) ? onFailure(self.left) : onSuccess(self.right))
