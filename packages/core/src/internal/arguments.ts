/**
 * Argument checks. Each returns the checked value or throws a `BadArgument`, which `Call.check` turns into `EINVAL`.
 * They run in core, so every layer refuses the same input in the same words.
 */
import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import { millisOf } from "#major/durations"
import { shareClass } from "../driver/copies.ts"
import * as Address from "../Address.ts"
import { Failure } from "../driver/failure.ts"

const SHOWN_LENGTH = 60
/** The longest name that DNS can carry, with its final dot. */
const MAX_HOST_LENGTH = 254

const show = (value: unknown): string => {
  if (typeof value === "string") {
    return JSON.stringify(value.slice(0, SHOWN_LENGTH)) + (value.length > SHOWN_LENGTH ? "…" : "")
  }
  if (typeof value === "function") return "a function"
  if (typeof value !== "object" || value === null) return String(value)
  return Duration.isDuration(value) ? Duration.format(value) : Array.isArray(value) ? "an array" : "an object"
}

export class BadArgument extends Failure {
  constructor(name: string, expected: string, value: unknown) {
    super("EINVAL", `${name} must be ${expected}, got ${show(value)}`)
  }
}

shareClass("BadArgument", BadArgument)

export const record = <A>(name: string, value: A): A => {
  if (typeof value === "object" && value !== null) return value
  throw new BadArgument(name, "an object", value)
}

export const integer = (name: string, value: unknown, min: number, max: number = 2 ** 31 - 1): number => {
  // Adding zero turns -0 into 0. Some of Node's bindings abort the process at a -0.
  if (typeof value === "number" && Number.isInteger(value) && value >= min && value <= max) return value + 0
  throw new BadArgument(name, `an integer from ${min} to ${max}`, value)
}

/** A count that may also be `Infinity`. */
export const limit = (name: string, value: unknown, min: number): number =>
  value === Infinity ? value : integer(name, value, min, Number.MAX_SAFE_INTEGER)

export const port = (name: string, value: unknown, min: 0 | 1 = 0): number => integer(name, value, min, 65_535)

export const boolean = (name: string, value: unknown): boolean => {
  if (typeof value === "boolean") return value
  throw new BadArgument(name, "true or false", value)
}

export const oneOf = <const A>(name: string, value: unknown, choices: ReadonlyArray<A>): A => {
  if (choices.includes(value as A)) return value as A
  throw new BadArgument(name, `one of ${choices.map(show).join(", ")}`, value)
}

export const callback = <F>(name: string, value: F): F => {
  if (typeof value === "function") return value
  throw new BadArgument(name, "a function", value)
}

export const effect = <A>(name: string, value: A): A => {
  if (Effect.isEffect(value)) return value
  throw new BadArgument(name, "an Effect", value)
}

/** A host name or an IP address. */
export const host = (name: string, value: unknown): string => {
  if (typeof value === "string" && value.length <= MAX_HOST_LENGTH && /^[^\p{Cc}\s]+$/u.test(value)) return value
  throw new BadArgument(name, `a name or an IP address of 1 to ${MAX_HOST_LENGTH} characters, with no spaces`, value)
}

/** An IP address, in the kernel's spelling. */
export const ip = (name: string, value: unknown): { readonly host: string; readonly family: Address.Family } => {
  const host = Address.normalizeIP(value as string)
  if (host !== undefined) return { host, family: host.includes(":") ? 6 : 4 }
  throw new BadArgument(name, "an IP address", value)
}

/** An IP version, with 0 for either. */
export const family = (name: string, value: unknown): 0 | Address.Family => oneOf(name, value ?? 0, [0, 4, 6])

// Duration reads a negative number or NaN as zero, which would hide the caller's mistake.
const isNegative = (value: unknown): boolean => {
  if (typeof value === "number" || typeof value === "bigint") return !(value >= 0)
  if (typeof value === "string") return value.startsWith("-")
  return Array.isArray(value) && value.some(isNegative)
}

/** A duration, as milliseconds. It may be `Infinity`. */
export const millis = (name: string, value: unknown): number => {
  if (typeof value === "number" && value >= 0) return value
  const millis = isNegative(value) ? undefined : millisOf(value)
  if (millis !== undefined) return millis
  throw new BadArgument(name, 'a duration of zero or more, such as 250 or "2 seconds"', value)
}
