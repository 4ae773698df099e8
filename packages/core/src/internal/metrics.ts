/**
 * The metrics behind `UvMetrics`. A handle holds the registry's own cells, so counting a chunk is one addition: no
 * lookup, no allocation and no fiber.
 */
import * as Metric from "effect/Metric"
import type * as MetricHook from "effect/MetricHook"
import * as MetricKey from "effect/MetricKey"
import type * as Handle from "../Handle.ts"

type Counter = MetricKey.MetricKey.Counter<number>

const TYPE = "uv.handle.type"

export const handlesKey = (type: Handle.Type): MetricKey.MetricKey.Gauge<number> =>
  MetricKey.tagged(MetricKey.gauge("uv.handles.open", { description: "Handles that are open" }), TYPE, type)

export const bytesKey = (type: Handle.Type, direction: "receive" | "transmit"): Counter =>
  MetricKey.counter("uv.io", { description: "Bytes read and written", incremental: true }).pipe(
    MetricKey.tagged(TYPE, type),
    MetricKey.tagged("network.io.direction", direction)
  )

export const errorsKey: MetricKey.MetricKey.Frequency = MetricKey.frequency("uv.errors", {
  description: "Errors that calls gave, by code"
})

/** The cells of one type of handle. Those for bytes appear with the first byte. */
export class Meter {
  readonly open: MetricHook.MetricHook.Gauge<number>
  private readonly type: Handle.Type
  private received: MetricHook.MetricHook.Counter<number> | undefined = undefined
  private transmitted: MetricHook.MetricHook.Counter<number> | undefined = undefined

  constructor(type: Handle.Type) {
    this.type = type
    this.open = Metric.globalMetricRegistry.getGauge(handlesKey(type))
  }

  read(count: number): void {
    ;(this.received ??= Metric.globalMetricRegistry.getCounter(bytesKey(this.type, "receive"))).update(count)
  }

  wrote(count: number): void {
    ;(this.transmitted ??= Metric.globalMetricRegistry.getCounter(bytesKey(this.type, "transmit"))).update(count)
  }
}

const meters: Partial<Record<Handle.Type, Meter>> = {}

export const meterOf = (type: Handle.Type): Meter => (meters[type] ??= new Meter(type))

let errors: MetricHook.MetricHook.Frequency | undefined

/** `EOF` and `EAGAIN` are answers, and nothing has gone wrong. */
export const countError = (code: string): void => {
  if (code !== "EOF" && code !== "EAGAIN") (errors ??= Metric.globalMetricRegistry.getFrequency(errorsKey)).update(code)
}
