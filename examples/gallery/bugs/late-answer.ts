/** An answer that timed out is still on its way, and the next question will get it. */
import type * as Tcp from "@effect-uv/core/Tcp"
import * as Timer from "@effect-uv/core/Timer"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import type { Bug, Program } from "../bug.ts"
import { check, dial, serveLines } from "../support.ts"

const scenario = (answerTo: (socket: Tcp.Socket, user: string) => Effect.Effect<string, Error>): Program =>
  Effect.gen(function* () {
    yield* Sim.host(
      "mail",
      serveLines((user) => Effect.succeed(`${user}: 3 letters`))
    )
    const socket = yield* dial("mail")
    for (const user of ["red", "green", "blue"]) {
      yield* socket.write(`${user}\n`)
      const answer = yield* Effect.option(Timer.deadline(answerTo(socket, user), "50 millis"))
      if (answer._tag === "Some") yield* check(answer.value.startsWith(user), `${user} is shown "${answer.value}"`)
    }
  })

export const bug: Bug = {
  faults: Faults.lan,
  symptom: /is shown/,
  buggy: scenario((socket) => socket.readLine),
  fixed: scenario((socket, user) => Effect.repeat(socket.readLine, { until: (line) => line.startsWith(`${user}:`) }))
}
