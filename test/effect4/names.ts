/** What Effect 4 calls the things that tests assert on, or build. */
import * as Effect from "effect/Effect"
import * as Ndjson from "effect/encoding/Ndjson"
import * as Metric from "effect/Metric"
import * as Scheduler from "effect/Scheduler"
import * as Schema from "effect/Schema"
import * as SchemaGetter from "effect/SchemaGetter"
import * as Stream from "effect/Stream"
import * as Tracer from "effect/Tracer"

export { isResult } from "effect/Result"
export { BigIntFromString } from "effect/Schema"

export const SCHEMA_ERROR = "SchemaError"

/** The packages of Effect, beside `effect`, that a bundle takes in. */
export const BUNDLED: ReadonlyArray<string> = []

export const ndjsonEncoder = Ndjson.encodeSchema

export const isStream = (value: object): boolean => Stream.isStream(value)

/** `{ a: [1] }`, as a value that is compared by its contents. */
export const structural: unknown = { a: [1] }

export const metricNames: Effect.Effect<Array<string>> = Effect.map(Metric.snapshot, (metrics) =>
  metrics.map(({ id }) => id)
)

/** A number that an effect decodes. */
export const numberThrough = <R>(decode: (n: number) => Effect.Effect<number, never, R>) =>
  Schema.Number.pipe(
    Schema.decode({ decode: SchemaGetter.transformEffect(decode), encode: SchemaGetter.passthrough() })
  )

/** A tracer that tells of each span which `inner` starts. */
export const tapTracer = (inner: Tracer.Tracer, onSpan: (span: Tracer.Span) => void): Tracer.Tracer =>
  Tracer.make({
    span: (options) => {
      const span = inner.span(options)
      onSpan(span)
      return span
    }
  })

export const withoutForcedYields = <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.provideService(effect, Scheduler.PreventSchedulerYield, true)
