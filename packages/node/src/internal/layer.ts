import { Dns } from "@effect-uv/core/Dns"
import { Loop } from "@effect-uv/core/Loop"
import type { Base } from "@effect-uv/core/Uv"
import type * as Context from "#effect/Context"
import * as Effect from "#effect/Effect"
import * as Layer from "#effect/Layer"
import * as NodeDns from "../NodeDns.ts"
import * as NodeLoop from "../NodeLoop.ts"
import { noteStart } from "./bundle.ts"

/** The layer of one service. It falls back on Node's loop and resolver where the program provides none. */
export const serviceLayer = <I, S>(tag: Context.Key<I, S>, make: (base: Base) => S): Layer.Layer<I> =>
  Layer.effect(
    tag,
    Effect.map(Effect.all({ loop: Loop, dns: Dns }), (base) => (noteStart(), make(base)))
  ).pipe(Layer.provide(NodeDns.layer), Layer.provide(NodeLoop.layer))
