/** Metrics that plain code can update. Effect 4 finds its registry in a context: these are in the default one. */
import * as Context from "effect/Context"
import * as Metric from "effect/Metric"

export type Counter = Metric.Counter<number>
export type Gauge = Metric.Gauge<number>
export type Frequency = Metric.Frequency

/** A metric, which enters the registry when it is first read or updated. */
export interface Instrument<M, In> {
  readonly metric: () => M
  /** A function that adds to the metric, with no fiber. */
  readonly adder: () => (value: In) => void
}

type Attributes = Readonly<Record<string, string>>

const defaults = Context.empty()

const instrument = <M extends Metric.Metric<In, unknown>, In>(metric: M): Instrument<M, In> => ({
  metric: () => metric,
  adder: () => (value) => metric.modifyUnsafe(value, defaults)
})

export const counter = (name: string, description: string, attributes: Attributes): Instrument<Counter, number> =>
  instrument(Metric.counter(name, { description, attributes, incremental: true }))

export const gauge = (name: string, description: string, attributes: Attributes): Instrument<Gauge, number> =>
  instrument(Metric.gauge(name, { description, attributes }))

export const frequency = (name: string, description: string): Instrument<Frequency, string> =>
  instrument(Metric.frequency(name, { description }))
