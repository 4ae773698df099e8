/**
 * The Effect `Metric`s that handles keep. They are always on, and in Effect's own registry, where any exporter finds
 * them. They count for the whole JavaScript process, simulated hosts included.
 *
 * @example
 * const { value } = yield* Metric.value(UvMetrics.openHandles("tcp"))
 *
 * @module
 */
import * as Metric from "effect/Metric"
import type * as Handle from "./Handle.ts"
import { bytesKey, errorsKey, handlesKey } from "./internal/metrics.ts"

/** `uv.handles.open`: how many handles of a type are open. */
export const openHandles = (type: Handle.Type): Metric.Metric.Gauge<number> => Metric.fromMetricKey(handlesKey(type))

/** `uv.io` in the direction `receive`: the bytes that handles of a type have taken from the kernel. */
export const bytesRead = (type: Handle.Type): Metric.Metric.Counter<number> =>
  Metric.fromMetricKey(bytesKey(type, "receive"))

/** `uv.io` in the direction `transmit`: the bytes that handles of a type have given to the kernel. */
export const bytesWritten = (type: Handle.Type): Metric.Metric.Counter<number> =>
  Metric.fromMetricKey(bytesKey(type, "transmit"))

/** `uv.errors`: how often each code has occurred, caught or not. `EOF` and `EAGAIN` do not count. */
export const errors: Metric.Metric.Frequency<string> = Metric.fromMetricKey(errorsKey)
