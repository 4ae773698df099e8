/**
 * `FsEvent` alone, on Node.
 *
 * @module
 */
import { makeService, FsEvent } from "@effect-uv/core/FsEvent"
import type * as Layer from "effect/Layer"
import { fsEvent } from "./driver/fs-event.ts"
import { serviceLayer } from "./internal/layer.ts"

/** `FsEvent` on the real machine. Importing it loads no other service's driver. */
export const layer: Layer.Layer<FsEvent> = serviceLayer(FsEvent, (base) => makeService(fsEvent, base))
