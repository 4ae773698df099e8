/** The metrics behind `UvMetrics`. Counting a chunk needs no fiber and allocates nothing. */
import * as Metrics from "#major/metrics"
import type * as Handle from "../Handle.ts"

const TYPE = "uv.handle.type"

export const handles = (type: Handle.Type): Metrics.Instrument<Metrics.Gauge, number> =>
  Metrics.gauge("uv.handles.open", "Handles that are open", { [TYPE]: type })

export const bytes = (
  type: Handle.Type,
  direction: "receive" | "transmit"
): Metrics.Instrument<Metrics.Counter, number> =>
  Metrics.counter("uv.io", "Bytes read and written", { [TYPE]: type, "network.io.direction": direction })

export const errors: Metrics.Instrument<Metrics.Frequency, string> = Metrics.frequency(
  "uv.errors",
  "Errors that calls gave, by code"
)

type Add<In> = (value: In) => void

/** The metrics of one type of handle. Those for bytes appear with the first byte. */
export class Meter {
  /** Adds to the number of open handles. */
  readonly opened: Add<number>
  private readonly type: Handle.Type
  private received: Add<number> | undefined = undefined
  private transmitted: Add<number> | undefined = undefined

  constructor(type: Handle.Type) {
    this.type = type
    this.opened = handles(type).adder()
  }

  read(count: number): void {
    ;(this.received ??= bytes(this.type, "receive").adder())(count)
  }

  wrote(count: number): void {
    ;(this.transmitted ??= bytes(this.type, "transmit").adder())(count)
  }
}

const meters: Partial<Record<Handle.Type, Meter>> = {}

export const meterOf = (type: Handle.Type): Meter => (meters[type] ??= new Meter(type))

let addError: Add<string> | undefined

/** `EOF` and `EAGAIN` are answers, and nothing has gone wrong. */
export const countError = (code: string): void => {
  if (code !== "EOF" && code !== "EAGAIN") (addError ??= errors.adder())(code)
}
