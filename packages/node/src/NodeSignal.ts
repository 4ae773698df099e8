/**
 * `Signal` alone, on Node.
 *
 * @module
 */
import { makeService, Signal } from "@effect-uv/core/Signal"
import type * as Layer from "#effect/Layer"
import { signal } from "./driver/signal.ts"
import { serviceLayer } from "./internal/layer.ts"

/** `Signal` on the real machine. Importing it loads no other service's driver. */
export const layer: Layer.Layer<Signal> = serviceLayer(Signal, (base) => makeService(signal, base))
