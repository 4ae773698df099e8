import type { Uv } from "@effect-uv/core/Uv"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import * as Data from "effect/Data"
import type { Yielded } from "#major/generators"

/** One behaviour that holds on every layer. */
export interface Case {
  readonly name: string
  readonly test: Effect.Effect<void, unknown, Uv | Scope.Scope>
}

/** The machine or the runtime lacks what a case needs. */
export class Skipped extends Data.TaggedError("Skipped")<{ readonly reason: string }> {}

export const test = (name: string, body: () => Generator<Yielded<Uv | Scope.Scope>, void, never>): Case => ({
  name,
  test: Effect.gen(body)
})

export const skip = (reason: string): Effect.Effect<never, Skipped> => Effect.fail(new Skipped({ reason }))

/** Skips the case if `effect` fails with one of the codes. Use it only on the first call that needs the feature. */
export const needing =
  (feature: string, ...codes: ReadonlyArray<string>) =>
  <A, E extends { readonly _tag: string }, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E | Skipped, R> =>
    Effect.catch(effect, (error): Effect.Effect<never, E | Skipped> =>
      codes.includes(error._tag) ? skip(`needs ${feature} (${error._tag})`) : Effect.fail(error)
    )
