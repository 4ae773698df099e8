/** Nobody sends a lost datagram again, or says that it is lost. */
import * as Udp from "@effect-uv/core/Udp"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import type { Bug, Program } from "../bug.ts"

const scenario = (query: (socket: Udp.Socket) => Effect.Effect<unknown, Error>): Program =>
  Effect.gen(function* () {
    const clock = Effect.flatMap(Udp.bind({ host: "0.0.0.0", port: 123 }), (socket) =>
      Effect.forever(Effect.flatMap(socket.receive, ({ from }) => socket.send("noon", from)))
    )
    yield* Sim.host("clock", clock)
    const socket = yield* Udp.bind({ host: "0.0.0.0" })
    yield* socket.connect({ host: "clock", port: 123 })
    yield* query(socket)
  })

export const bug: Bug = {
  faults: Faults.lan,
  symptom: /Deadlock.*main: \w*rec/s,
  buggy: scenario((socket) => Effect.andThen(socket.send("time?"), socket.receive)),
  fixed: scenario((socket) => Effect.eventually(Effect.andThen(socket.send("time?"), socket.receiveWithin("1 second"))))
}
