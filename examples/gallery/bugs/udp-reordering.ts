/** The datagram that arrives last need not be the one that was sent last. */
import * as Udp from "@effect-uv/core/Udp"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import type { Bug, Program } from "../bug.ts"
import { check, text } from "../support.ts"

const scenario = (isNews: (sequence: number, shown: number) => boolean): Program =>
  Effect.gen(function* () {
    const display = yield* Udp.bind({ host: "0.0.0.0", port: 5000 })
    let shown = 0
    let newest = 0
    const show = Effect.map(display.receive, ({ data }) => {
      const sequence = Number(text(data))
      newest = Math.max(newest, sequence)
      if (isNews(sequence, shown)) shown = sequence
    })
    yield* Effect.forkScoped(Effect.forever(show))

    const sensor = Effect.flatMap(Udp.bind({ host: "0.0.0.0" }), (socket) =>
      Effect.forEach([1, 2, 3], (sequence) =>
        Effect.delay(socket.send(String(sequence), { host: "main", port: 5000 }), "10 millis")
      )
    )
    yield* (yield* Sim.host("sensor", sensor)).exit
    yield* Effect.sleep("1 second")
    yield* check(shown === newest, `reading ${shown} is shown, though ${newest} has come`)
  })

export const bug: Bug = {
  faults: Faults.lan,
  symptom: /is shown, though/,
  buggy: scenario(() => true),
  fixed: scenario((sequence, shown) => sequence > shown)
}
