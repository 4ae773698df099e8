/** @effect/platform's `SocketServer` over a `Server`. */
import * as Socket from "@effect/platform/Socket"
import * as SocketServer from "@effect/platform/SocketServer"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type { ByteStream } from "../../ByteStream.ts"
import { listenCall, type Settings, settingsOf } from "../../platform/socket.ts"
import type { HandlerOptions, Listener } from "../../UvPlatform.ts"
import { closed, fromOpen } from "./socket.ts"

const failure =
  (reason: SocketServer.SocketServerError["reason"]) =>
  (cause: unknown): SocketServer.SocketServerError =>
    new SocketServer.SocketServerError({ reason, cause })

const addressOf = ({ address }: Listener): SocketServer.Address =>
  "path" in address
    ? { _tag: "UnixAddress", path: address.path }
    : { _tag: "TcpAddress", hostname: address.host, port: address.port }

/** An accepted connection cannot be dialled again, so its first run closes it. */
const accepted = (stream: ByteStream, settings: Settings): Socket.Socket =>
  fromOpen(
    Effect.flatMap(stream.isClosing, (isClosing) =>
      isClosing ? Effect.fail(closed()) : Effect.acquireRelease(Effect.succeed(stream), () => stream.close)
    ),
    settings
  )

/** @effect/rpc dies of a peer's reset. That is no fault of the program's, and must not fail a simulated run. */
const excuseSocketErrors = <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E | Socket.SocketError, R> =>
  Effect.catchSomeCause(effect, (cause) => {
    const defects = [...Cause.defects(cause)]
    return defects.length > 0 && defects.every(Socket.isSocketError)
      ? Option.some(Effect.fail(defects[0]!))
      : Option.none()
  })

export const make = <E, R>(
  listen: Effect.Effect<Listener, E, R>,
  options: HandlerOptions
): Effect.Effect<SocketServer.SocketServer["Type"], SocketServer.SocketServerError, R> =>
  Effect.gen(function* () {
    const settings = yield* listenCall.check(() => settingsOf(options))
    const server = yield* listen
    return SocketServer.SocketServer.of({
      address: addressOf(server),
      run: (handler) =>
        Effect.mapError(
          server.serve((stream) => excuseSocketErrors(handler(accepted(stream, settings)))),
          failure("Unknown")
        )
    })
  }).pipe(Effect.mapError(failure("Open")))
