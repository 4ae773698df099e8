/** Effect's `SocketServer` over a `Server`. */
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as NetAddress from "effect/net/NetAddress"
import * as Option from "effect/Option"
import * as Socket from "effect/socket/Socket"
import * as SocketServer from "effect/socket/SocketServer"
import { TlsUpgrade } from "../../driver/tls-upgrade.ts"
import { listenCall, NORMAL_CLOSURE, settingsOf } from "../../platform/socket.ts"
import type { HandlerOptions, Listener } from "../../UvPlatform.ts"
import { accepted } from "./socket.ts"

const openFailure = (cause: unknown): SocketServer.SocketServerError =>
  new SocketServer.SocketServerError({ reason: new SocketServer.SocketServerOpenError({ cause }) })

const runFailure = (cause: unknown): SocketServer.SocketServerError =>
  new SocketServer.SocketServerError({ reason: new SocketServer.SocketServerUnknownError({ cause }) })

/** An `InetAddress` has no place for the name of an IPv6 zone. */
const addressOf = ({ address }: Listener): NetAddress.SocketAddress =>
  "path" in address
    ? NetAddress.unixPathAddress(address.path)
    : NetAddress.inetAddressFromIpStringUnsafe(address.host.replace(/%.*/, ""), address.port)

const isNormalClosure = (error: unknown): boolean =>
  Socket.isSocketError(error) && error.reason._tag === "SocketCloseError" && error.reason.code === NORMAL_CLOSURE

/**
 * Every reader ends in a failure, and a normal closure is not worth a line in the log. Rpc dies of a peer's reset: that
 * is no fault of the program's, and must not fail a simulated run.
 */
const excuseSocketErrors = <A, E, R>(
  effect: Effect.Effect<A, E, R>
): Effect.Effect<unknown, E | Socket.SocketError, R> =>
  Effect.catchCause(effect, (cause) => {
    const reasons = cause.reasons
      .map((each): Cause.Reason<E | Socket.SocketError> =>
        Cause.isDieReason(each) && Socket.isSocketError(each.defect) ? Cause.makeFailReason(each.defect) : each
      )
      .filter((each) => !(Cause.isFailReason(each) && isNormalClosure(each.error)))
    return reasons.length === 0 ? Effect.void : Effect.failCause(Cause.fromReasons(reasons))
  })

export const make = <E, R>(
  listen: Effect.Effect<Listener, E, R>,
  options: HandlerOptions
): Effect.Effect<SocketServer.SocketServer["Service"], SocketServer.SocketServerError, R> =>
  Effect.gen(function* () {
    const settings = yield* listenCall.check(() => settingsOf(options))
    const tls = Option.getOrUndefined(yield* Effect.serviceOption(TlsUpgrade))
    const server = yield* listen
    return SocketServer.SocketServer.of({
      address: addressOf(server),
      run: (handler) =>
        Effect.mapError(
          server.serve((stream) => excuseSocketErrors(handler(accepted(stream, settings, tls)))),
          runFailure
        )
    })
  }).pipe(Effect.mapError(openFailure))
