/** The places in a call's arguments where a wrong value can be put, and the values to put there. */
import * as Duration from "#effect/Duration"

/** An argument that names something outside the process, or that could block it. It gets only invalid values. */
export class Guarded {
  readonly valid: unknown
  readonly invalid: ReadonlyArray<unknown>

  constructor(valid: unknown, invalid: ReadonlyArray<unknown>) {
    this.valid = valid
    this.invalid = invalid
  }
}

/** No checked argument takes it. */
export const NONSENSE = Symbol("nonsense")

const NO_NUMBER = [NONSENSE, NaN, 1.5, Infinity, 2 ** 53, -(2 ** 53), 10n, "a\0b", true, {}, () => 1]
const NO_TEXT = [NONSENSE, NaN, 1, 10n, "a\0b", true, {}, () => 1, new Uint8Array(1)]
const NO_OBJECT = [NONSENSE, 1.5, true, "a\0b"]

const guard =
  (invalid: ReadonlyArray<unknown>) =>
  <A>(valid: A): A =>
    new Guarded(valid, invalid) as A

/** A pid, descriptor, user, priority or size. */
export const id = guard(NO_NUMBER)
export const port = guard([...NO_NUMBER, -1, 65_536, "80"])
export const signal = guard([...NO_NUMBER, -1, 4096, "SIGNOPE", "", "constructor"])
export const host = guard([...NO_TEXT, "", "a b", "x".repeat(300)])
/** A path, a program, or what is passed to one. */
export const text = guard(NO_TEXT)
/** Should a call take a number for a descriptor, it must not be given one that could be open. */
export const handle = guard([...NO_OBJECT, -1, {}, [], () => 1])
export const task = guard([...NO_OBJECT, {}, null, { _tag: "Task" }])
export const pause = guard([
  NONSENSE,
  NaN,
  -1,
  Infinity,
  "soon",
  {},
  "-1 second",
  [-1, 0],
  { seconds: -1 },
  { second: 1 }
])

/** Wrong or extreme for most arguments, and right for some. */
const ANYTHING: ReadonlyArray<unknown> = [
  ...[NONSENSE, undefined, null, true, 0, -0, 1, -1, 1.5, NaN, Infinity, -Infinity, 1e-9, 1e300, 10n, -10n, 10n ** 30n],
  ...[255, 65_536, 2 ** 31 - 1, 2 ** 31, 2 ** 32, 2 ** 53 - 1],
  ...["", "1", "a\0b", "\ud800", "constructor", "__proto__", "x".repeat(100_000), "1e400 seconds"],
  ...[{}, Object.create(null), [], [null], [[]], new Array(2), [NaN, 1], () => 1, new Date(NaN), new Uint16Array(2)],
  // Effect 4 reads each of these as a duration, and Effect 3 does not, or not as a negative one.
  ...[
    { milliseconds: 1 },
    { seconds: -1 },
    { weeks: NaN },
    { second: 1 },
    "-1 second",
    "-Infinity",
    Duration.millis(-1)
  ]
]

export interface Slot {
  readonly path: ReadonlyArray<string>
  readonly isGuarded: boolean
  readonly values: ReadonlyArray<unknown>
}

const isContainer = (value: unknown): value is Record<string, unknown> =>
  Array.isArray(value) ||
  (typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype)

const slotsAt = (value: unknown, path: ReadonlyArray<string>): Array<Slot> => {
  if (value instanceof Guarded) return [{ path, isGuarded: true, values: value.invalid }]
  const inner = isContainer(value) ? Object.entries(value).flatMap(([key, each]) => slotsAt(each, [...path, key])) : []
  // Another object in its place would let a default stand in for the guarded argument.
  const isGuarded = inner.some((slot) => slot.isGuarded)
  return [{ path, isGuarded, values: isGuarded ? NO_OBJECT : ANYTHING }, ...inner]
}

export const slotsOf = (args: ReadonlyArray<unknown>): Array<Slot> => slotsAt(args, []).slice(1)

/** The valid arguments, but with `odd` at `path`. */
export const fill = (value: unknown, path: ReadonlyArray<string> | undefined, odd: unknown): unknown => {
  if (path?.length === 0) return odd
  if (value instanceof Guarded) return value.valid
  if (!isContainer(value)) return value
  const entries = Object.entries(value).map(([key, each]) => [
    key,
    fill(each, path?.[0] === key ? path.slice(1) : undefined, odd)
  ])
  return Array.isArray(value) ? entries.map(([, each]) => each) : Object.fromEntries(entries)
}
