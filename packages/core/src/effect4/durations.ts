import * as Duration from "effect/Duration"
import * as Option from "effect/Option"

const UNITS = ["weeks", "days", "hours", "minutes", "seconds", "milliseconds", "microseconds", "nanoseconds"]

/** Effect reads any other object, such as a Date or `{ second: 1 }`, as zero. */
const hasOnlyUnits = (value: object): boolean => {
  const parts = Object.entries(value).filter(([, count]) => count !== undefined)
  return (
    parts.length > 0 && parts.every(([unit, count]) => UNITS.includes(unit) && typeof count === "number" && count >= 0)
  )
}

/** A duration as milliseconds, or `undefined` if it is none or is negative. */
export const millisOf = (value: unknown): number | undefined => {
  const isParts = typeof value === "object" && value !== null && !Array.isArray(value) && !Duration.isDuration(value)
  if (isParts && !hasOnlyUnits(value)) return undefined
  const millis = Option.getOrUndefined(Option.map(Duration.fromInput(value as Duration.Input), Duration.toMillis))
  return millis !== undefined && millis >= 0 ? millis : undefined
}
