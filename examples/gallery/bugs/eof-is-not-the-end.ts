/** A sender that fails half-way also closes its socket. Only the protocol can say that a message is whole. */
import type * as Tcp from "@effect-uv/core/Tcp"
import * as Fs from "@effect-uv/core/Fs"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import type { Bug, Program } from "../bug.ts"
import { check, dial, persistently, serve } from "../support.ts"

const SIZE = 3000

const scenario = (body: (socket: Tcp.Socket, length: number) => Effect.Effect<Uint8Array, Error>): Program =>
  Effect.gen(function* () {
    // It notes each part in a log, which a bad disk can refuse.
    const send = (socket: Tcp.Socket) =>
      Effect.gen(function* () {
        yield* socket.write(`${SIZE}\n`)
        for (const part of [1, 2, 3]) {
          yield* socket.write(new Uint8Array(SIZE / 3))
          yield* Fs.appendFile("/tmp/access.log", `part ${part}\n`)
        }
      })
    yield* Sim.host("mirror", serve(send))
    const download = Effect.gen(function* () {
      const socket = yield* dial("mirror")
      yield* socket.setKeepAlive("10 seconds")
      return yield* body(socket, Number(yield* socket.readLine))
    })
    const { length } = yield* persistently(download)
    yield* check(length === SIZE, `a download of ${SIZE} bytes succeeded with ${length}`)
  })

export const bug: Bug = {
  faults: Faults.chaos,
  symptom: /succeeded with [12]000/,
  buggy: scenario((socket) => socket.readAll()),
  fixed: scenario((socket, length) => socket.readExactly(length))
}
