/** A module for threads and children. It imports no driver, as such a module need not. */
import { Fs, Process, Tcp } from "@effect-uv/core"
import * as Effect from "effect/Effect"

export const double = (n) => n * 2

/** Answers through the connection that it is sent, and then sends a listener back. */
export default (args) =>
  Effect.gen(function* () {
    const parent = yield* Process.parent
    const { handle } = yield* parent.receive
    const missing = yield* Effect.flip(Fs.readFile("/effect-uv/none"))
    yield* handle.write(`${args} ${process.argv.slice(2)} ${missing._tag}\n`)
    yield* handle.flush
    yield* parent.send("listener", yield* Tcp.listen({ port: 0 }))
    return 7
  })
