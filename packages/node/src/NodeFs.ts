/**
 * `Fs` alone, on Node.
 *
 * @module
 */
import { makeService, Fs } from "@effect-uv/core/Fs"
import type * as Layer from "#effect/Layer"
import { fs } from "./driver/fs.ts"
import { serviceLayer } from "./internal/layer.ts"

/** `Fs` on the real machine. Importing it loads no other service's driver. */
export const layer: Layer.Layer<Fs> = serviceLayer(Fs, (base) => makeService(fs, base))
