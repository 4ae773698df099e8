/** Looks inside a Cause, which is a list of reasons in Effect 4. */
import * as Cause from "effect/Cause"

export const isEmpty = (cause: Cause.Cause<unknown>): boolean => cause.reasons.length === 0

/** The cause without its typed errors. */
export const withoutErrors = (cause: Cause.Cause<unknown>): Cause.Cause<never> =>
  Cause.fromReasons(cause.reasons.filter((reason) => reason._tag !== "Fail"))

/** The typed error, if the cause is nothing else. */
export const soleError = <E>({ reasons }: Cause.Cause<E>): { readonly error: E } | undefined =>
  reasons.length === 1 && reasons[0]?._tag === "Fail" ? reasons[0] : undefined

/** The defect, if the cause is nothing else. */
export const soleDefect = ({ reasons }: Cause.Cause<unknown>): unknown =>
  reasons.length === 1 && reasons[0]?._tag === "Die" ? reasons[0].defect : undefined

/** Its typed errors, then its defects. */
export const errorsOf = ({ reasons }: Cause.Cause<unknown>): Array<unknown> => [
  ...reasons.filter(Cause.isFailReason).map(({ error }) => error),
  ...reasons.filter(Cause.isDieReason).map(({ defect }) => defect)
]

/** As text, with the `cause` of each error. */
export const pretty: (cause: Cause.Cause<unknown>) => string = Cause.pretty
