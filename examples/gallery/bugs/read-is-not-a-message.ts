/** TCP keeps bytes in order, and not the boundaries between writes. */
import type * as Tcp from "@effect-uv/core/Tcp"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import type { Bug, Program } from "../bug.ts"
import { check, dial, persistently, serve, text } from "../support.ts"

const scenario = (receive: (socket: Tcp.Socket) => Effect.Effect<string, Error>): Program =>
  Effect.gen(function* () {
    yield* Sim.host(
      "server",
      serve((socket) => socket.write("220 ready\n"))
    )
    const greeting = yield* persistently(Effect.flatMap(dial("server"), receive))
    yield* check(greeting === "220 ready", `the greeting is ${JSON.stringify(greeting)}`)
  })

export const bug: Bug = {
  faults: Faults.none,
  symptom: /the greeting is "2/,
  buggy: scenario((socket) => Effect.map(socket.read, (bytes) => text(bytes).trim())),
  fixed: scenario((socket) => socket.readLine)
}
