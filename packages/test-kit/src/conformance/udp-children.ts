/** The programs that the cases of Udp fork. */
import * as Udp from "@effect-uv/core/Udp"
import * as Effect from "#effect/Effect"
import { fails } from "./assert.ts"

export const url: string = import.meta.url

/** Echoes one datagram on descriptor 3, and one on 4. Descriptor 5 is a socket of another kind. */
const echo: Effect.Effect<unknown, unknown, unknown> = Effect.gen(function* () {
  yield* fails(Udp.open(5), "EINVAL")
  for (const fd of [3, 4]) {
    const socket = yield* Udp.open(fd)
    const { data, from } = yield* socket.receive
    yield* socket.send(data, from)
  }
})

export default echo

export const idle: Effect.Effect<void> = Effect.sleep("1 hour")
