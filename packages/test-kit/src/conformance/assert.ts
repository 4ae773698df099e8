/** Assertions of our own, so that the suite runs under any test runner, or none. */
import * as Loop from "@effect-uv/core/Loop"
import { type Code, isUvError, type UvError } from "@effect-uv/core/UvError"
import * as Effect from "#effect/Effect"
import type * as Fiber from "#effect/Fiber"
import * as Result from "#effect/Result"
import * as Fibers from "@effect-uv/core/major/fibers"
import { makeLogger, withOnlyLogger } from "#major/logging"
import * as Inspectable from "effect/Inspectable"

class AssertionError extends Error {
  override readonly name = "AssertionError"
}

const show = (value: unknown): string =>
  value instanceof Uint8Array
    ? `${value.length} bytes [${value.subarray(0, 16).join(" ")}]`
    : (JSON.stringify(value, (_, inner) => (typeof inner === "bigint" ? `${inner}n` : inner)) ?? "undefined").slice(
        0,
        400
      )

const isSame = (a: unknown, b: unknown): boolean => {
  if (Object.is(a, b)) return true
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false
  if (a instanceof Uint8Array && b instanceof Uint8Array) return a.length === b.length && a.every((x, i) => x === b[i])
  if (Object.prototype.toString.call(a) !== Object.prototype.toString.call(b)) return false
  if (a instanceof Date) return isSame(a.getTime(), (b as Date).getTime())
  if (a instanceof Map || a instanceof Set) return isSame([...a], [...(b as Set<unknown>)])
  const keys = Object.keys(a)
  return keys.length === Object.keys(b).length && keys.every((key) => isSame(Reflect.get(a, key), Reflect.get(b, key)))
}

export function ok(condition: unknown, claim: string): asserts condition {
  if (!condition) throw new AssertionError(`expected that ${claim}`)
}

/** Deep equality. */
export const equal = (actual: unknown, expected: unknown, what: string = "a value"): void => {
  if (!isSame(actual, expected)) ok(false, `${what} is ${show(expected)}, but it is ${show(actual)}`)
}

export const matches = (text: string, pattern: RegExp): void =>
  ok(pattern.test(text), `${show(text)} matches ${pattern}`)

/** Runs an effect that has to fail with one of the codes, and gives the error. */
export const fails = <R>(
  effect: Effect.Effect<unknown, unknown, R>,
  ...codes: ReadonlyArray<Code>
): Effect.Effect<UvError, never, R> =>
  Effect.map(Effect.result(effect), (result) => {
    const error = Result.match(result, { onFailure: (error) => error, onSuccess: () => undefined })
    const got = Result.match(result, { onFailure: String, onSuccess: (value) => `it gives ${show(value)}` })
    ok(
      isUvError(error) && codes.some((code) => code === error._tag),
      `a call fails with ${codes.join(" or ")}, but ${got}`
    )
    return error
  })

export const bytes = (text: string): Uint8Array => new TextEncoder().encode(text)
export const text = (data: Uint8Array): string => new TextDecoder().decode(data)

/** Bytes in which any loss, repeat or swap shows. */
export const pattern = (length: number, offset: number = 0): Uint8Array => {
  const data = new Uint8Array(length)
  for (let i = 0; i < length; i++) data[i] = Math.imul(i + offset, 0x9e3779b1) >>> 24
  return data
}

/** Forks an effect, and returns once it waits or has ended. */
export const started = <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<Fiber.Fiber<A, E>, never, R> =>
  Effect.tap(Fibers.observed(Effect.forkChild(effect)), (fiber) =>
    Effect.repeat(Effect.andThen(Effect.yieldNow, Fibers.isRunning(fiber)), { while: (isRunning) => isRunning })
  )

/** Asks each millisecond until the answer is yes: for a state that no event announces. */
export const eventually = <E, R>(question: Effect.Effect<boolean, E, R>): Effect.Effect<void, E, R> =>
  Effect.flatMap(question, (isSo) => (isSo ? Effect.void : Effect.andThen(Effect.sleep(1), eventually(question))))

/** Runs an effect with its log lines going into `lines`, and nowhere else. */
export const logInto =
  (lines: Array<string>) =>
  <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> => {
    const logger = makeLogger(
      ({ message }) =>
        void lines.push(
          [message]
            .flat()
            .map((part) => Inspectable.toStringUnknown(part))
            .join(" ")
        )
    )
    return withOnlyLogger(effect, logger)
  }

export const openHandles: Effect.Effect<number, never, Loop.Loop> = Effect.map(Loop.handles, (all) => all.length)
