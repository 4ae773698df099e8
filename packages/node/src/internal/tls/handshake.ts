/** What both sides do once they have a `TLSSocket` under way. */
import type { ByteStream } from "@effect-uv/core/ByteStream"
import type { LayeredDriver } from "@effect-uv/core/driver/adopt"
import * as UvError from "@effect-uv/core/UvError"
import * as Deferred from "#effect/Deferred"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Waiting from "#major/waiting"
import * as Clocks from "@effect-uv/core/major/clocks"
import * as Runtime from "@effect-uv/core/major/runtime"
import type * as tls from "node:tls"
import type { HandshakeError, Session } from "../../NodeTls.ts"
import { TlsDriver } from "./driver.ts"
import { badCertificate, refused, type TlsError, wordsOf } from "./error.ts"
import type { Settings } from "./settings.ts"
import { Transport } from "./transport.ts"

/** What a side knows of the other. Node cannot be asked on a resumed session. */
export type Peer = Pick<Session, "serverName" | "peerCertificate" | "isVerified">

/** How a side reports the end of its handshake. */
export interface Outcome {
  succeed(socket: tls.TLSSocket, peer: Peer): void
  fail(socket: tls.TLSSocket, error: Error): void
  refuse(error: TlsError): void
}

export interface Secured {
  readonly driver: LayeredDriver
  readonly facts: { readonly session: Session }
}

const syscall = "handshake"

const hungUp = (): HandshakeError => UvError.make("ECONNRESET", { syscall, detail: "the peer hung up" })

const explain = ({ wire }: Transport, socket: tls.TLSSocket, error: Error): HandshakeError => {
  const isHangUp = (error as { readonly code?: unknown }).code === "ECONNRESET"
  if (socket.authorizationError) {
    return badCertificate(String(socket.authorizationError), isHangUp ? undefined : wordsOf(error))
  }
  if (UvError.isUvError(wire.errored)) return wire.errored as HandshakeError
  return isHangUp ? hungUp() : refused(error)
}

export const handshake = (
  stream: ByteStream,
  settings: Settings,
  restore: <A, E>(effect: Effect.Effect<A, E>) => Effect.Effect<A, E>,
  begin: (transport: Transport, outcome: Outcome) => void
): Effect.Effect<Secured, HandshakeError> =>
  Effect.gen(function* () {
    const transport = new Transport(stream, yield* Runtime.capture, yield* Clocks.current)
    const result = yield* Deferred.make<Secured, HandshakeError>()
    const refuse = (error: HandshakeError): void => {
      stopWatching()
      Deferred.doneUnsafe(result, Exit.fail(error))
    }
    const onError = (error: Error): void => void (UvError.isUvError(error) && refuse(error as HandshakeError))
    // A server that allows half-close would go on waiting.
    const onEnd = (): void => refuse(hungUp())
    const stopWatching = (): void => void transport.wire.off("error", onError).off("end", onEnd)
    transport.wire.on("error", onError).on("end", onEnd)
    const outcome: Outcome = {
      // In Node's callback, since data, the end or an error may follow in the same tick.
      succeed: (socket, peer) => {
        const session: Session = {
          protocol: socket.getProtocol()!,
          cipher: socket.getCipher().standardName,
          // Node sends a protocol's name as UTF-8, and reads it back as Latin-1.
          alpn: socket.alpnProtocol ? Buffer.from(socket.alpnProtocol, "latin1").toString() : undefined,
          ...peer,
          isResumed: socket.isSessionReused()
        }
        stopWatching()
        transport.watchEnd(socket)
        const driver = new TlsDriver(socket, transport, settings.requireCloseNotify)
        Deferred.doneUnsafe(result, Exit.succeed({ driver, facts: { session } }))
      },
      fail: (socket, error) => refuse(explain(transport, socket, error)),
      refuse
    }
    const timedOut = (): HandshakeError =>
      UvError.make("ETIMEDOUT", { syscall, detail: `handshakeTimeout is ${settings.handshakeTimeout} ms` })
    const timer = Effect.map(Effect.sleep(settings.handshakeTimeout), () => refuse(timedOut()))
    return yield* Effect.sync(() => begin(transport, outcome)).pipe(
      Effect.andThen(Effect.forkScoped(Effect.interruptible(timer))),
      Effect.andThen(restore(Waiting.awaitDeferred(result))),
      Effect.scoped,
      Effect.onError(() => transport.abandon)
    )
  })
