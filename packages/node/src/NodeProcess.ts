/**
 * `Process` alone, on Node.
 *
 * @module
 */
import { makeService, Process } from "@effect-uv/core/Process"
import type * as Layer from "#effect/Layer"
import { process } from "./driver/process.ts"
import { serviceLayer } from "./internal/layer.ts"

/** `Process` on the real machine. Importing it loads no other service's driver. */
export const layer: Layer.Layer<Process> = serviceLayer(Process, (base) => makeService(process, base))
