/**
 * `Loop` alone, on Node.
 *
 * @module
 */
import * as Loop from "@effect-uv/core/Loop"
import * as Layer from "#effect/Layer"
import { loop } from "./driver/loop.ts"

/** Node's event loop. The other layers share it when they are built together. */
export const layer: Layer.Layer<Loop.Loop> = Layer.sync(Loop.Loop, () => Loop.makeService(loop))
