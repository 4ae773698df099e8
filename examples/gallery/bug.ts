import type { Uv } from "@effect-uv/core/Uv"
import type { Faults } from "@effect-uv/test-kit/Faults"
import type { Sim } from "@effect-uv/test-kit/Sim"
import type * as Effect from "#effect/Effect"
import type { Scope } from "effect/Scope"

export type Program = Effect.Effect<unknown, unknown, Uv | Sim | Scope>

/** One scenario, with and without a mistake. */
export interface Bug {
  /** A stock profile. */
  readonly faults: Faults
  /** What the report of the mistake has to say. */
  readonly symptom: RegExp
  readonly buggy: Program
  readonly fixed: Program
}
