import * as Duration from "effect/Duration"
import * as Option from "effect/Option"

/** A duration as milliseconds, or `undefined` if it is none. A negative one comes out as zero. */
export const millisOf = (value: unknown): number | undefined =>
  Option.getOrUndefined(Option.map(Duration.decodeUnknown(value), Duration.toMillis))
