/**
 * `Tcp` alone, on Node.
 *
 * @module
 */
import { makeService, Tcp } from "@effect-uv/core/Tcp"
import type * as Layer from "#effect/Layer"
import { tcp } from "./driver/tcp.ts"
import { serviceLayer } from "./internal/layer.ts"

/** `Tcp` on the real machine. Importing it loads no other service's driver. */
export const layer: Layer.Layer<Tcp> = serviceLayer(Tcp, (base) => makeService(tcp, base))
