/**
 * Finds handles that a program leaves open. It works on every layer.
 *
 * @example
 * it.effect("closes what it opens", () => Leaks.check(program).pipe(Effect.provide(NodeUv.layer)))
 *
 * @module
 */
import * as Loop from "@effect-uv/core/Loop"
import * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import type * as Scope from "#effect/Scope"
import * as Data from "effect/Data"

/** Handles are open that should not be. */
export class LeakError extends Data.TaggedError("LeakError")<{
  readonly message: string
  readonly handles: ReadonlyArray<Loop.HandleInfo>
}> {}

const SHOWN = 50

/** The error for these handles. Its message names each, and where it was opened. */
export const makeError = (handles: ReadonlyArray<Loop.HandleInfo & { readonly host?: string }>): LeakError => {
  const lines = handles
    .slice(0, SHOWN)
    .map(
      ({ host, label, openedAt, type }) =>
        `  ${host === undefined ? "" : `${host}: `}${type} ${label}${openedAt ? `, opened at ${openedAt}` : ""}`
    )
  const more = handles.length > SHOWN ? [`  and ${handles.length - SHOWN} more`] : []
  const count = handles.length === 1 ? "1 handle is" : `${handles.length} handles are`
  return new LeakError({ handles, message: [`${count} still open:`, ...lines, ...more].join("\n") })
}

/** Fails if any handle is open. */
export const assertNone: Effect.Effect<void, LeakError, Loop.Loop> = Effect.flatMap(Loop.handles, (handles) =>
  handles.length === 0 ? Effect.void : Effect.fail(makeError(handles))
)

/**
 * Runs `effect` in a scope of its own, then fails if a handle that was opened meanwhile is still open. If `effect`
 * fails too, the cause holds both.
 */
export const check = <A, E, R>(
  effect: Effect.Effect<A, E, R>
): Effect.Effect<A, E | LeakError, Exclude<R, Scope.Scope> | Loop.Loop> =>
  Effect.gen(function* () {
    const loop = yield* Loop.Loop
    const before = new Set(loop.handles)
    const exit = yield* Effect.exit(Effect.scoped(effect))
    const leaked = [...loop.handles].filter((handle) => !before.has(handle)).map((handle) => handle.info())
    if (leaked.length === 0) return yield* exit
    const leak = Cause.fail(makeError(leaked))
    return yield* Effect.failCause(Exit.isFailure(exit) ? Cause.combine(exit.cause, leak) : leak)
  })
