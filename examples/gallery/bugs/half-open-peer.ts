/** A peer that loses power says no goodbye, and a socket that only reads never finds out. */
import type * as Tcp from "@effect-uv/core/Tcp"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import type { Bug, Program } from "../bug.ts"
import { dial, persistently, serve } from "../support.ts"

const scenario = (prepare: (socket: Tcp.Socket) => Effect.Effect<void, Error>): Program =>
  Effect.gen(function* () {
    yield* Sim.host(
      "feed",
      serve((socket) => Effect.delay(socket.write("the news\n"), "1 minute"))
    )
    yield* persistently(Effect.flatMap(dial("feed"), (socket) => Effect.andThen(prepare(socket), socket.readLine)))
  })

export const bug: Bug = {
  faults: Faults.chaos,
  symptom: /Deadlock.*readLine/s,
  buggy: scenario(() => Effect.void),
  fixed: scenario((socket) => socket.setKeepAlive("30 seconds"))
}
