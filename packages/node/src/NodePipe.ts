/**
 * `Pipe` alone, on Node.
 *
 * @module
 */
import { makeService, Pipe } from "@effect-uv/core/Pipe"
import type * as Layer from "#effect/Layer"
import { pipe } from "./driver/pipe.ts"
import { serviceLayer } from "./internal/layer.ts"

/** `Pipe` on the real machine. Importing it loads no other service's driver. */
export const layer: Layer.Layer<Pipe> = serviceLayer(Pipe, (base) => makeService(pipe, base))
