/**
 * `Os` alone, on Node.
 *
 * @module
 */
import { makeService, Os } from "@effect-uv/core/Os"
import type * as Layer from "#effect/Layer"
import { os } from "./driver/os.ts"
import { serviceLayer } from "./internal/layer.ts"

/** `Os` on the real machine. Importing it loads no other service's driver. */
export const layer: Layer.Layer<Os> = serviceLayer(Os, (base) => makeService(os, base))
