/**
 * `Dns` alone, on Node.
 *
 * @module
 */
import * as Dns from "@effect-uv/core/Dns"
import * as Loop from "@effect-uv/core/Loop"
import * as Effect from "#effect/Effect"
import * as Layer from "#effect/Layer"
import { dns } from "./driver/dns.ts"
import * as NodeLoop from "./NodeLoop.ts"

/** The system's resolver. */
export const layer: Layer.Layer<Dns.Dns> = Layer.provide(
  Layer.effect(
    Dns.Dns,
    Effect.map(Loop.Loop, (loop) => Dns.makeService(dns, loop))
  ),
  NodeLoop.layer
)
