/**
 * The replay string: `uv<version>.<plan>.<marks>.<checksum>`. The plan is JSON and the marks are 16-bit numbers, both in
 * base64url, so the whole is safe in a shell, a URL and a string literal. docs/formats.md has the fields.
 */
import { isCode } from "@effect-uv/core/UvError"
import { EFFECT_MAJOR } from "@effect-uv/core/major/version"
import * as Result from "#effect/Result"
import * as Schema from "#effect/Schema"
import * as Base64Url from "#effect/encoding/Base64Url"
import type { Script } from "../world/choices.ts"
import { mixText, toHex } from "../world/hash.ts"
import type { Checkpoints } from "../world/recorder.ts"
import { complaint, defaults, type Settings, stock } from "../world/settings.ts"
import { ReplayError } from "./errors.ts"
import { findReplays } from "./pasted.ts"
import type { Plan } from "./plan.ts"

const LATEST_VERSION = 2
/** The Effect that made every string of version 1. */
const VERSION_1_MAJOR = 3
const MAX_LENGTH = 1024 * 1024

/** What a run did, in enough detail to tell whether and where another differs. */
export interface Fingerprint extends Checkpoints {
  readonly events: number
  readonly digest: string
}

export interface Replay {
  readonly plan: Plan
  readonly expected: Fingerprint
}

const numberWhere = (holds: (value: number) => boolean): Schema.Codec<number> =>
  Schema.declare((value): value is number => typeof value === "number" && holds(value))

const Count = numberWhere((value) => Number.isSafeInteger(value) && value >= 0)
const Call = Schema.Struct({
  call: Schema.String,
  code: Schema.declare((code): code is string => typeof code === "string" && isCode(code)),
  nth: Count,
  host: Schema.optional(Schema.String)
})

// Short names, since people paste the result. JSON has no Infinity, so an absent limit is none.
const Stored = Schema.Struct({
  m: Schema.optional(Count),
  s: Count,
  p: Schema.Literals(Object.keys(stock) as Array<keyof typeof stock>),
  f: Schema.optional(Schema.Record(Schema.String, Schema.Union([Schema.Number, Schema.Boolean]))),
  x: Schema.optional(Schema.Array(Call)),
  c: Schema.optional(Schema.Array(Schema.Tuple([Schema.String, Schema.NullOr(Schema.Array(Count))]))),
  l: Schema.optional(Count),
  t: Schema.optional(numberWhere((value) => value >= 0)),
  i: Schema.optional(Count),
  n: Schema.optional(Schema.Boolean),
  e: Schema.Tuple([Count, numberWhere((value) => value > 0), Schema.String])
})
type Stored = typeof Stored.Type

const finite = (value: number): number | undefined => (value === Infinity ? undefined : value)

/** The stock profile that leaves the least to be said, and the rest. */
const storeSettings = ({ calls, ...settings }: Settings): Pick<Stored, "p" | "f" | "x"> => {
  const candidates = (Object.keys(stock) as Array<keyof typeof stock>).map((name) => {
    const base: Record<string, unknown> = { ...defaults, ...stock[name] }
    return { name, rest: Object.entries(settings).filter(([key, value]) => base[key] !== value) }
  })
  const { name, rest } = candidates.reduce((best, next) => (next.rest.length < best.rest.length ? next : best))
  return { p: name, f: rest.length > 0 ? Object.fromEntries(rest) : undefined, x: calls.length > 0 ? calls : undefined }
}

const storeScript = (script: Script): Stored["c"] =>
  Array.from(script, ([label, pinned]) => [label, pinned === "seed" ? null : [...pinned].flat()])

const loadScript = (stored: NonNullable<Stored["c"]>): Script => {
  const pairs = (flat: ReadonlyArray<number>): Map<number, number> =>
    new Map(Array.from({ length: flat.length >> 1 }, (_, i) => [flat[2 * i]!, flat[2 * i + 1]!]))
  return new Map(stored.map(([label, flat]) => [label, flat === null ? "seed" : pairs(flat)]))
}

const checksum = (body: string): string => toHex(mixText(0, body))

export const encodeReplay = ({ expected, plan }: Replay): string => {
  // The oldest version that can hold the run, so that the most releases can read it.
  const isVersion1 = EFFECT_MAJOR === VERSION_1_MAJOR && !plan.node
  const stored: Stored = {
    m: isVersion1 ? undefined : EFFECT_MAJOR,
    s: plan.seed,
    ...storeSettings(plan.settings),
    c: plan.script && storeScript(plan.script),
    l: finite(plan.maxSteps),
    t: finite(plan.maxTime),
    i: plan.interruptAt,
    n: plan.node || undefined,
    e: [expected.events, expected.stride, expected.digest]
  }
  const marks = Uint8Array.from(expected.marks.flatMap((mark) => [mark >> 8, mark & 255]))
  const body = [
    `uv${isVersion1 ? 1 : LATEST_VERSION}`,
    Base64Url.encode(JSON.stringify(stored)),
    Base64Url.encode(marks)
  ].join(".")
  return `${body}.${checksum(body)}`
}

const isWhole = (text: string): boolean => {
  const parts = text.split(".")
  return parts.length === 4 && checksum(parts.slice(0, 3).join(".")) === parts[3]
}

const damaged = (why: string): ReplayError =>
  new ReplayError({ reason: "Damaged", message: `The replay string is damaged: ${why}.` })

/** Reads a string of any Effect. `major` says which. */
export const decodeReplay = (input: unknown): Result.Result<Replay & { readonly major: number }, ReplayError> =>
  Result.gen(function* () {
    if (typeof input !== "string") return yield* Result.fail(damaged("it is not a string"))
    if (input.length > MAX_LENGTH) return yield* Result.fail(damaged(`it is longer than ${MAX_LENGTH} characters`))
    const found = findReplays(input)
    const whole = found.filter(isWhole)
    if (whole.length > 1)
      return yield* Result.fail(damaged(`the text has ${whole.length} different ones, so pass just one`))
    const text = whole[0] ?? found[0] ?? ""
    const version = /^uv(\d{1,9})\./.exec(text)?.[1]
    if (version === undefined) return yield* Result.fail(damaged('it does not begin with "uv" and a version'))
    if (Number(version) < 1 || Number(version) > LATEST_VERSION) {
      const message = `The replay string has format ${version}, and this test-kit reads up to ${LATEST_VERSION}: upgrade it.`
      return yield* Result.fail(new ReplayError({ reason: "Version", message }))
    }
    const parts = text.split(".")
    if (!isWhole(text)) {
      return yield* Result.fail(damaged("its checksum is wrong, so part of it is missing or changed"))
    }
    const unreadable = (): ReplayError => damaged("its contents are not a run")
    const json = yield* Result.mapError(Base64Url.decodeString(parts[1]!), unreadable)
    const stored = yield* Result.mapError(Schema.decodeUnknownResult(Schema.fromJsonString(Stored))(json), unreadable)
    const bytes = yield* Result.mapError(Base64Url.decode(parts[2]!), unreadable)
    for (const [key, value] of Object.entries(stored.f ?? {})) {
      const wrong = complaint(key, value)
      if (wrong !== undefined) return yield* Result.fail(damaged(`its setting ${JSON.stringify(key)} ${wrong}`))
    }
    const [events, stride, digest] = stored.e
    const marks = Array.from({ length: bytes.length >> 1 }, (_, i) => (bytes[2 * i]! << 8) | bytes[2 * i + 1]!)
    const plan: Plan = {
      seed: stored.s,
      settings: { ...defaults, ...stock[stored.p], ...stored.f, calls: stored.x ?? [] },
      script: stored.c && loadScript(stored.c),
      node: stored.n ?? false,
      maxSteps: stored.l ?? Infinity,
      maxTime: stored.t ?? Infinity,
      interruptAt: stored.i
    }
    return { major: stored.m ?? VERSION_1_MAJOR, plan, expected: { events, stride, digest, marks } }
  })
