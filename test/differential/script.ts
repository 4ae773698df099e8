/** What a family of operations has to supply. */
import type { Uv } from "@effect-uv/core/Uv"
import * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import type { Scope } from "effect/Scope"
import * as Fibers from "@effect-uv/core/major/fibers"

/** Picks one of its arguments, as the seed says. */
export type Pick = <const A>(...choices: ReadonlyArray<A>) => A

/** Waits until all that the last operation set going has happened. */
export type Settle = Effect.Effect<void>

/** Runs a sequence, and gives a line for each operation with its outcome. */
export type Script = (pick: Pick, settle: Settle) => Effect.Effect<ReadonlyArray<string>, unknown, Uv | Scope>

export const BLOCKED = "blocked"

/** The result of a call, its error's code, or `BLOCKED` if it would wait. */
export const attempt = <A, R>(
  call: Effect.Effect<A, { readonly code: string }, R>,
  settle: Settle
): Effect.Effect<{ readonly value: A } | string, never, R> =>
  Effect.gen(function* () {
    const fiber = yield* Effect.forkChild(call)
    yield* settle
    const exit = yield* Fibers.stop(fiber)
    if (Exit.isSuccess(exit)) return { value: exit.value }
    if (Cause.hasInterruptsOnly(exit.cause)) return BLOCKED
    return yield* Effect.catch(Effect.failCause(exit.cause), ({ code }) => Effect.succeed(code))
  })

export const show = (outcome: { readonly value: unknown } | string): string =>
  typeof outcome === "string" ? outcome : typeof outcome.value === "object" ? "ok" : String(outcome.value ?? "ok")
