/** What Effect 3 calls the things that tests assert on, or build. */
import * as Ndjson from "@effect/platform/Ndjson"
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import * as Metric from "effect/Metric"
import * as Schema from "effect/Schema"
import * as Stream from "effect/Stream"
import * as Tracer from "effect/Tracer"

export { isEither as isResult } from "effect/Either"
export { BigInt as BigIntFromString } from "effect/Schema"

export const SCHEMA_ERROR = "ParseError"

/** The packages of Effect, beside `effect`, that a bundle takes in. */
export const BUNDLED: ReadonlyArray<string> = ["@effect/platform"]

export const ndjsonEncoder = Ndjson.packSchema

export const isStream = (value: object): boolean => Stream.StreamTypeId in value

/** `{ a: [1] }`, as a value that is compared by its contents. */
export const structural: unknown = Data.struct({ a: Data.array([1]) })

export const metricNames: Effect.Effect<Array<string>> = Effect.map(Metric.snapshot, (metrics) =>
  metrics.map(({ metricKey }) => metricKey.name)
)

/** A number that an effect decodes. */
export const numberThrough = <R>(decode: (n: number) => Effect.Effect<number, never, R>) =>
  Schema.transformOrFail(Schema.Number, Schema.Number, { decode, encode: Effect.succeed })

/** A tracer that tells of each span which `inner` starts. */
export const tapTracer = (inner: Tracer.Tracer, onSpan: (span: Tracer.Span) => void): Tracer.Tracer =>
  Tracer.make({
    context: inner.context,
    span: (...args) => {
      const span = inner.span(...args)
      onSpan(span)
      return span
    }
  })

export const withoutForcedYields = <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.withMaxOpsBeforeYield(effect, Infinity)
