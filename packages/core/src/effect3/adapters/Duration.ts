export * from "effect/Duration"
export { decodeUnknown as fromInput, greaterThan as isGreaterThan } from "effect/Duration"
export type { DurationInput as Input } from "effect/Duration"
