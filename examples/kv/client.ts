import * as Tcp from "@effect-uv/core/Tcp"
import * as Timer from "@effect-uv/core/Timer"
import * as Effect from "#effect/Effect"
import * as Scope from "#effect/Scope"
import * as Schedule from "effect/Schedule"

export interface Endpoint {
  readonly host: string
  readonly port: number
}

/** Sends a line and gives the answer. One fiber may use it at a time. */
export type Ask = (line: string) => Effect.Effect<string, never, Tcp.Tcp>

/** A connection that is made again, and its line sent again, for as long as it takes to get an answer. */
export const connect = (endpoint: Endpoint): Effect.Effect<Ask, never, Scope.Scope> =>
  Effect.gen(function* () {
    const scope = yield* Effect.scope
    let current: Tcp.Socket | undefined
    const open = Tcp.connect({ ...endpoint, noDelay: true, requireNewline: true }).pipe(
      Effect.map((socket) => (current = socket)),
      Scope.provide(scope)
    )
    // After a failure the stream may still bring the old answer, so it is never used again.
    const discard = Effect.suspend(() => {
      const socket = current
      current = undefined
      return socket?.close ?? Effect.void
    })
    return (line) =>
      Effect.suspend(() => (current === undefined ? open : Effect.succeed(current))).pipe(
        Effect.flatMap((socket) => Effect.andThen(socket.write(`${line}\n`), socket.readLine)),
        Timer.deadline("2 seconds"),
        Effect.onError(() => discard),
        Effect.retry(Schedule.spaced("20 millis")),
        Effect.orDie
      )
  })
