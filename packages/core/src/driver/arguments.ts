/**
 * Core's argument checks, for a runtime that has calls of its own and wants to refuse bad input in the same words.
 *
 * @example
 * const timeout = yield* Args.check("connect", () => Args.millis("timeout", options.timeout))
 *
 * @module
 */
import type * as Effect from "#effect/Effect"
import { Call } from "../internal/call.ts"
import type { UvError } from "../UvError.ts"

export { BadArgument, boolean, callback, host, integer, limit, millis, oneOf, record } from "../internal/arguments.ts"

/** Runs the checks, and fails with `EINVAL` for the first that throws a `BadArgument`. */
export const check = <A>(syscall: string, checks: () => A): Effect.Effect<A, UvError<"EINVAL">> =>
  new Call(syscall, ["EINVAL"]).check(checks) as Effect.Effect<A, UvError<"EINVAL">>
