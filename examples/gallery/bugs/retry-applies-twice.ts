/** A request that got no answer may still have been carried out. */
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import type { Bug, Program } from "../bug.ts"
import { ask, check, persistently, serveLines } from "../support.ts"

const scenario = (isNew: (id: string, seen: ReadonlySet<string>) => boolean): Program =>
  Effect.gen(function* () {
    const seen = new Set<string>()
    let charged = 0
    const charge = (id: string): string => {
      if (isNew(id, seen)) charged += 10
      seen.add(id)
      return "ok"
    }
    yield* Effect.forkScoped(serveLines((id) => Effect.sync(() => charge(id))))
    const shop = yield* Sim.host("shop", persistently(ask("main", "order-1")))
    yield* shop.exit
    yield* check(charged === 10, `one order of 10 was charged ${charged}`)
  })

export const bug: Bug = {
  faults: Faults.chaos,
  symptom: /was charged 20/,
  buggy: scenario(() => true),
  fixed: scenario((id, seen) => !seen.has(id))
}
