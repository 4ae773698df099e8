/**
 * `Tty` alone, on Node.
 *
 * @module
 */
import { makeService, Tty } from "@effect-uv/core/Tty"
import type * as Layer from "#effect/Layer"
import { tty } from "./driver/tty.ts"
import { serviceLayer } from "./internal/layer.ts"

/** `Tty` on the real machine. Importing it loads no other service's driver. */
export const layer: Layer.Layer<Tty> = serviceLayer(Tty, (base) => makeService(tty, base))
