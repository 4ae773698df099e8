/** Runs one program on @effect/platform-node's layers, on ours over Node and on ours simulated, and wants one result. */
import { EFFECT_MAJOR } from "@effect-uv/core/major/version"
import * as Effect from "#effect/Effect"
import type * as Layer from "#effect/Layer"
import { describe, expect, it } from "vitest"
import { runOnNode, runSimulated } from "./support.ts"

/** What differs between the majors of Effect. */
export const byMajor = <A, B>(choices: { readonly 3: A; readonly 4: B }): A | B => choices[EFFECT_MAJOR]

/** A `PlatformError`'s fields in one shape for both majors. `kind` is the reason, or `BadArgument`. */
export const detailsOf = (error) => {
  const fields = byMajor({ 3: error, 4: error.reason })
  return { ...fields, cause: error.cause, kind: fields.reason ?? fields._tag }
}

export interface Layers {
  readonly stock: Layer.Layer<never, unknown, unknown>
  readonly ours: Layer.Layer<never, unknown, unknown>
  /** For the simulator, if it needs more than `ours`. */
  readonly simulated?: Layer.Layer<never, unknown, unknown>
}

export const parity =
  ({ ours, simulated = ours, stock }: Layers) =>
  (name: string, expected: unknown, body: () => Generator): void =>
    describe(name, () => {
      const on = (layer: Layers["ours"]) => Effect.provide(Effect.scoped(Effect.gen(body)), layer)
      it("platform-node", async ({ signal }) => expect(await runOnNode(on(stock), signal)).toEqual(expected))
      it("ours on Node", async ({ signal }) => expect(await runOnNode(on(ours), signal)).toEqual(expected))
      it("ours simulated", async () => expect(await runSimulated(on(simulated))).toEqual(expected))
    })
