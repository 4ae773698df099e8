/**
 * `FsPoll` alone, on Node.
 *
 * @module
 */
import { makeService, FsPoll } from "@effect-uv/core/FsPoll"
import type * as Layer from "#effect/Layer"
import { fs } from "./driver/fs.ts"
import { serviceLayer } from "./internal/layer.ts"

/** `FsPoll` on the real machine. Importing it loads no other service's driver. */
export const layer: Layer.Layer<FsPoll> = serviceLayer(FsPoll, (base) => makeService(fs, base))
