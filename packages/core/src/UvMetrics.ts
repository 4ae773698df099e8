/**
 * The Effect `Metric`s that handles keep. They are always on, and in Effect's own registry, where any exporter finds
 * them. They count for the whole JavaScript process, simulated hosts included.
 *
 * @example
 * const { value } = yield* Metric.value(UvMetrics.openHandles("tcp"))
 *
 * @module
 */
import type { Counter, Frequency, Gauge } from "#major/metrics"
import type * as Handle from "./Handle.ts"
import * as metrics from "./internal/metrics.ts"

/** `uv.handles.open`: how many handles of a type are open. */
export const openHandles = (type: Handle.Type): Gauge => metrics.handles(type).metric()

/** `uv.io` in the direction `receive`: the bytes that handles of a type have taken from the kernel. */
export const bytesRead = (type: Handle.Type): Counter => metrics.bytes(type, "receive").metric()

/** `uv.io` in the direction `transmit`: the bytes that handles of a type have given to the kernel. */
export const bytesWritten = (type: Handle.Type): Counter => metrics.bytes(type, "transmit").metric()

/** `uv.errors`: how often each code has occurred, caught or not. `EOF` and `EAGAIN` do not count. */
export const errors: Frequency = metrics.errors.metric()
