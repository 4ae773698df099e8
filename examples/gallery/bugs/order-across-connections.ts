/** Each connection keeps its own order. Between two there is none. */
import type * as Tcp from "@effect-uv/core/Tcp"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import type { Bug, Program } from "../bug.ts"
import { check, dial, serveLines } from "../support.ts"

const scenario = (settle: (socket: Tcp.Socket) => Effect.Effect<unknown, Error>): Program =>
  Effect.gen(function* () {
    let value = "old"
    yield* Sim.host(
      "store",
      serveLines((line) => Effect.sync(() => (line === "get" ? value : (value = line))))
    )
    const [first, second] = yield* Effect.all([dial("store"), dial("store")])
    yield* first.write("new\n")
    yield* settle(first)
    yield* second.write("get\n")
    yield* check((yield* second.readLine) === "new", "a client does not see its own write")
  })

export const bug: Bug = {
  faults: Faults.lan,
  symptom: /does not see its own write/,
  buggy: scenario((socket) => socket.flush),
  fixed: scenario((socket) => socket.readLine)
}
