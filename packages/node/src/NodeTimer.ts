/**
 * `Timer` alone, on Node.
 *
 * @module
 */
import { makeService, Timers } from "@effect-uv/core/Timer"
import type * as Layer from "#effect/Layer"
import { timer } from "./driver/timer.ts"
import { serviceLayer } from "./internal/layer.ts"

/** `Timer` on the real machine. Importing it loads no other service's driver. */
export const layer: Layer.Layer<Timers> = serviceLayer(Timers, (base) => makeService(timer, base))
