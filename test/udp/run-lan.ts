/** Runs the cases of lan.ts on the real layer, and prints how each ended. */
import { NodeUv } from "@effect-uv/node"
import * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import { cases } from "./lan.ts"
import { assertInNamespace } from "./namespace.ts"

assertInNamespace()
const outcomes = Effect.forEach(Object.entries(cases), ([name, run]) =>
  Effect.matchCause(Effect.timeout(Effect.scoped(run), "20 seconds"), {
    onFailure: (cause) => [name, Cause.pretty(cause)],
    onSuccess: () => [name, "passed"]
  })
)
console.log(JSON.stringify(await Effect.runPromise(Effect.provide(outcomes, NodeUv.layer))))
