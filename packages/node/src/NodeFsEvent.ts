/**
 * `FsEvent` alone, on Node.
 *
 * @module
 */
import { makeService, FsEvent } from "@effect-uv/core/FsEvent"
import type * as Layer from "#effect/Layer"
import { fsEvent } from "./driver/fs-event.ts"
import { fs } from "./driver/fs.ts"
import { serviceLayer } from "./internal/layer.ts"

/** `FsEvent` on the real machine. */
export const layer: Layer.Layer<FsEvent> = serviceLayer(FsEvent, (base) => makeService(fsEvent, fs, base))
