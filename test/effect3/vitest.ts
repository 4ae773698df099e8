/** `@effect/vitest` as Effect 4 has it, where `it.effect` and `it.live` give each test a scope. */
import { it as base, type Vitest } from "@effect/vitest"
import type { Scope } from "effect/Scope"
import type { TestServices } from "effect/TestServices"

export * from "@effect/vitest"

const scoped: { readonly effect: Vitest.Tester<TestServices | Scope>; readonly live: Vitest.Tester<Scope> } = {
  effect: base.scoped,
  live: base.scopedLive
}

export const it = new Proxy(base, {
  get: (target, name) => Reflect.get(name === "effect" || name === "live" ? scoped : target, name)
}) as typeof scoped & typeof base
