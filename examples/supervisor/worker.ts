/** A worker: it answers each line of the connections that it is given, and ends once it has none and will get no more. */
import type { ByteStream } from "@effect-uv/core/ByteStream"
import * as Process from "@effect-uv/core/Process"
import * as Transfer from "@effect-uv/core/Transfer"
import * as Effect from "#effect/Effect"
import * as Stream from "#effect/Stream"
import * as FiberSet from "effect/FiberSet"

const converse = (name: string, socket: ByteStream) =>
  Stream.runForEach(socket.lines, (line) => socket.write(`${name}: ${line.toUpperCase()}\n`)).pipe(
    Effect.andThen(socket.flush),
    Effect.catch((error) => Effect.logWarning(`${name} lost a client: ${error.message}`)),
    Effect.ensuring(socket.close)
  )

export default ([name = "worker"]: ReadonlyArray<string>) =>
  Effect.gen(function* () {
    const supervisor = yield* Process.parent
    const conversations = yield* FiberSet.make()
    yield* supervisor.send("ready")
    // The messages end when the supervisor disconnects, or dies.
    yield* Stream.runForEach(supervisor.messages, ({ handle }) =>
      Transfer.is(handle, "tcp") ? FiberSet.run(conversations, converse(name, handle)) : Effect.void
    )
    yield* FiberSet.awaitEmpty(conversations)
  })
