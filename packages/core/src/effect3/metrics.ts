/** Metrics that plain code can update. Effect 3 keeps them in one global registry. */
import * as Metric from "effect/Metric"
import * as MetricKey from "effect/MetricKey"
import * as MetricLabel from "effect/MetricLabel"

export type Counter = Metric.Metric.Counter<number>
export type Gauge = Metric.Metric.Gauge<number>
export type Frequency = Metric.Metric.Frequency<string>

/** A metric, which enters the registry when it is first read or updated. */
export interface Instrument<M, In> {
  readonly metric: () => M
  /** A function that adds to the metric, with no fiber. */
  readonly adder: () => (value: In) => void
}

type Attributes = Readonly<Record<string, string>>

const labelsOf = (attributes: Attributes): Array<MetricLabel.MetricLabel> =>
  Object.entries(attributes).map(([key, value]) => MetricLabel.make(key, value))

export const counter = (name: string, description: string, attributes: Attributes): Instrument<Counter, number> => {
  const key = MetricKey.taggedWithLabels(
    MetricKey.counter(name, { description, incremental: true }),
    labelsOf(attributes)
  )
  return { metric: () => Metric.fromMetricKey(key), adder: () => Metric.globalMetricRegistry.getCounter(key).update }
}

export const gauge = (name: string, description: string, attributes: Attributes): Instrument<Gauge, number> => {
  const key = MetricKey.taggedWithLabels(MetricKey.gauge(name, { description }), labelsOf(attributes))
  return { metric: () => Metric.fromMetricKey(key), adder: () => Metric.globalMetricRegistry.getGauge(key).modify }
}

export const frequency = (name: string, description: string): Instrument<Frequency, string> => {
  const key = MetricKey.frequency(name, { description })
  return { metric: () => Metric.fromMetricKey(key), adder: () => Metric.globalMetricRegistry.getFrequency(key).update }
}
