/** Looks inside a Cause, which is a tree in Effect 3. */
import * as Cause from "effect/Cause"

export const isEmpty: (cause: Cause.Cause<unknown>) => boolean = Cause.isEmpty

/** The cause without its typed errors. */
export const withoutErrors: (cause: Cause.Cause<unknown>) => Cause.Cause<never> = Cause.stripFailures

/** The typed error, if the cause is nothing else. */
export const soleError = <E>(cause: Cause.Cause<E>): { readonly error: E } | undefined =>
  Cause.isFailType(cause) ? cause : undefined

/** The defect, if the cause is nothing else. */
export const soleDefect = (cause: Cause.Cause<unknown>): unknown => (Cause.isDieType(cause) ? cause.defect : undefined)

/** Its typed errors, then its defects. */
export const errorsOf = (cause: Cause.Cause<unknown>): Array<unknown> => [
  ...Cause.failures(cause),
  ...Cause.defects(cause)
]

/** As text, with the `cause` of each error. */
export const pretty = (cause: Cause.Cause<unknown>): string => Cause.pretty(cause, { renderErrorCause: true })
