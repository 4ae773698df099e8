/** A release that is the last step of the work never runs if the work is interrupted. */
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Scope from "#effect/Scope"
import type { Bug, Program } from "../bug.ts"
import { dial, serveLines } from "../support.ts"

type Use = <A, R>(work: Effect.Effect<A, Error, R>) => Effect.Effect<A, Error, Exclude<R, Scope.Scope>>

const scenario = (use: Use): Program =>
  Effect.gen(function* () {
    yield* Sim.host(
      "cache",
      serveLines(() => Effect.succeed("miss"))
    )
    const lookup = Effect.flatMap(dial("cache"), (socket) => Effect.andThen(socket.write("key\n"), socket.readLine))
    for (let i = 0; i < 3; i++) yield* Effect.ignore(Effect.timeout(use(Effect.result(lookup)), "50 millis"))
  })

export const bug: Bug = {
  faults: Faults.lan,
  symptom: /1 handle is still open/,
  buggy: scenario((work) =>
    Effect.flatMap(Scope.make(), (scope) => Effect.tap(Scope.provide(work, scope), Scope.close(scope, Exit.void)))
  ),
  fixed: scenario(Effect.scoped)
}
