/**
 * For a runtime that starts a forked module: what the new process runs, the same on every layer.
 *
 * @module
 */
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import * as Causes from "#major/causes"
import * as Console from "effect/Console"
import { exportOf } from "./code.ts"
import type { ForkRequest } from "./process.ts"

/** The Effect that a module exports, or that its exported function gives. If there is none, one that says so. */
export const entryOf = (
  module: Readonly<Record<string, unknown>>,
  { args, exportName, file }: Pick<ForkRequest, "args" | "exportName" | "file">
): Effect.Effect<unknown, unknown, unknown> =>
  Effect.suspend(() => {
    const entry = exportOf(module, exportName)
    const main: unknown = !Effect.isEffect(entry) && typeof entry === "function" ? entry(args) : entry
    return Effect.isEffect(main)
      ? main
      : Effect.fail(`The export "${exportName}" of ${file} is neither an Effect nor a function that gives one.`)
  })

/** Runs a program in a scope. A result from 0 to 255 is its exit code. A failure is printed, and gives 1. */
export const exitCodeOf = <R>(
  main: Effect.Effect<unknown, unknown, R>
): Effect.Effect<number, never, Exclude<R, Scope.Scope>> =>
  Effect.matchCauseEffect(Effect.scoped(main), {
    onSuccess: (result) => Effect.succeed(typeof result === "number" && (result & 0xff) === result ? result : 0),
    onFailure: (cause) => Effect.as(Console.error(Causes.pretty(cause)), 1)
  })
