import * as Tcp from "@effect-uv/core/Tcp"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Clock from "effect/Clock"

export const PORT = 7

export const echoServer = Effect.flatMap(Tcp.listen({ host: "::", port: PORT }), (server) =>
  server.serve((socket) => Effect.ignore(socket.pipeTo(socket)))
)

export const ping = (socket: Tcp.Socket, line = "ping") => Effect.andThen(socket.write(`${line}\n`), socket.readLine)

/** Starts an echo server on a new host and connects to it. */
export const dial = (name: string, options = {}) =>
  Effect.gen(function* () {
    const host = yield* Sim.host(name, echoServer)
    const socket = yield* Tcp.connect({ host: name, port: PORT, noDelay: true, ...options })
    return { host, socket }
  })

/** A program with some of everything that is drawn: fiber order, latency, splits and Random. */
export const chatter = Effect.gen(function* () {
  yield* Sim.host("echo", echoServer)
  const talk = (name: string) =>
    Effect.flatMap(Tcp.connect({ host: "echo", port: PORT }), (socket) =>
      Effect.forEach([1, 2, 3], (n) => ping(socket, `${name} ${n}`))
    ).pipe(Effect.timeout("1 minute"), Effect.option)
  return yield* Effect.forEach(["a", "b"], talk, { concurrency: "unbounded" })
})

/** The program's result, from one quiet run. */
export const simulate = (program, options = {}) =>
  Effect.flatMap(Sim.run(program, { quiet: true, ...options }), (run) => run.exit)

export const codeOf = (effect) => Effect.map(Effect.flip(effect), (error) => error._tag)

/** The effect's result and the virtual milliseconds that it took. */
export const timed = (effect) =>
  Effect.gen(function* () {
    const start = yield* Clock.currentTimeMillis
    const result = yield* effect
    return [result, (yield* Clock.currentTimeMillis) - start]
  })

export const defectOf = (exit) => (Exit.isFailure(exit) ? Cause.squash(exit.cause) : undefined)
