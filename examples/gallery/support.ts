/** What the scenarios share: a line server, its client, and patience. */
import * as Tcp from "@effect-uv/core/Tcp"
import * as Timer from "@effect-uv/core/Timer"
import * as Effect from "#effect/Effect"
import * as Stream from "#effect/Stream"
import * as Schedule from "effect/Schedule"
import type { Scope } from "effect/Scope"

const PORT = 4000

export const text = (bytes: Uint8Array): string => new TextDecoder().decode(bytes)

export const check = (holds: boolean, complaint: string): Effect.Effect<void> =>
  holds ? Effect.void : Effect.die(new Error(complaint))

/** Tries until it works. */
export const persistently = <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, never, Exclude<R, Scope>> =>
  Effect.orDie(Effect.retry(Effect.scoped(effect), Schedule.spaced("500 millis")))

export const serve = <R>(
  handler: (socket: Tcp.Socket) => Effect.Effect<unknown, unknown, R>
): Effect.Effect<never, Error, Tcp.Tcp | Scope | Exclude<R, Scope>> =>
  Effect.flatMap(Tcp.listen({ host: "0.0.0.0", port: PORT, requireNewline: true }), (server) =>
    server.serve((socket) => Effect.ignore(handler(socket)))
  )

/** Answers each line with a line. */
export const serveLines = <R>(
  answer: (line: string) => Effect.Effect<unknown, unknown, R>
): Effect.Effect<never, Error, Tcp.Tcp | Scope | Exclude<R, Scope>> =>
  serve((socket) =>
    Stream.runForEach(socket.lines, (line) => Effect.flatMap(answer(line), (reply) => socket.write(`${reply}\n`)))
  )

export const dial = (host: string): Effect.Effect<Tcp.Socket, Tcp.ConnectError, Tcp.Tcp | Scope> =>
  Tcp.connect({ host, port: PORT, requireNewline: true })

/** One question, on a connection of its own, with two seconds for the answer. */
export const ask = (host: string, line: string): Effect.Effect<string, Error, Tcp.Tcp> =>
  dial(host).pipe(
    Effect.flatMap((socket) => Effect.andThen(socket.write(`${line}\n`), socket.readLine)),
    Effect.scoped,
    Timer.deadline("2 seconds")
  )
