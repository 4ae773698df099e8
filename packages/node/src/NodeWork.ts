/**
 * `Work` alone, on Node.
 *
 * @module
 */
import { makeService, Work } from "@effect-uv/core/Work"
import type * as Layer from "#effect/Layer"
import { work } from "./driver/work.ts"
import { serviceLayer } from "./internal/layer.ts"

/** `Work` on the real machine. Importing it loads no other service's driver. */
export const layer: Layer.Layer<Work> = serviceLayer(Work, (base) => makeService(work, base))
