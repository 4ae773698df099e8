/** Checks of the simulator's own arguments. Each returns the value or throws a `Refusal`. */
import { millisOf } from "@effect-uv/core/major/durations"
import * as Inspectable from "effect/Inspectable"
import { Refusal } from "./service.ts"

export const refusal = (name: string, expected: string, value: unknown): Refusal =>
  new Refusal(`${name} must be ${expected}, got ${Inspectable.toStringUnknown(value, 0).slice(0, 60)}`)

export const integer = (name: string, value: unknown, min: number): number => {
  if (Number.isSafeInteger(value) && (value as number) >= min) return value as number
  throw refusal(name, `an integer of ${min} or more`, value)
}

/** A count that may also be `Infinity`. */
export const limit = (name: string, value: unknown): number => (value === Infinity ? value : integer(name, value, 1))

/** A duration, as milliseconds. */
export const millis = (name: string, value: unknown): number => {
  // Duration reads a negative number or NaN as zero.
  const isBad = typeof value === "number" ? !(value >= 0) : String(value).startsWith("-")
  const millis = isBad ? undefined : millisOf(value)
  if (millis !== undefined) return millis
  throw refusal(name, 'a duration of zero or more, such as 250 or "2 seconds"', value)
}

/** A variable of the real process, where there is one. Empty counts as unset. */
export const variable = (name: string): string | undefined =>
  (globalThis as { process?: { env?: Record<string, string | undefined> } }).process?.env?.[name]?.trim() || undefined

/** The seed that EFFECT_UV_SEED names. */
export const seedFromEnvironment = (): number | undefined => {
  const text = variable("EFFECT_UV_SEED")
  return text === undefined ? undefined : integer("EFFECT_UV_SEED", /^\d+$/.test(text) ? Number(text) : text, 0)
}
