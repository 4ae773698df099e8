/**
 * `Udp` alone, on Node.
 *
 * @module
 */
import { makeService, Udp } from "@effect-uv/core/Udp"
import type * as Layer from "#effect/Layer"
import { udp } from "./driver/udp.ts"
import { serviceLayer } from "./internal/layer.ts"

/** `Udp` on the real machine. Importing it loads no other service's driver. */
export const layer: Layer.Layer<Udp> = serviceLayer(Udp, (base) => makeService(udp, base))
