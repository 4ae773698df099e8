import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import { chatter } from "./support.ts"

/** The digests of seeds 1 to 1,000. */
export const digests = (trace: boolean) =>
  Effect.forEach(
    Array.from({ length: 1000 }, (_, i) => i + 1),
    (seed) => Effect.map(Sim.run(chatter, { seed, trace, faults: Faults.chaos, quiet: true }), ({ digest }) => digest)
  )
