/**
 * Haxe remoting over any `ByteStream`. Both ends may call and serve, and either may be a Haxe program.
 *
 * @example
 * const objects = { math: { add: (a: number, b: number) => a + b } }
 * yield* Effect.forkScoped(server.serve((socket) => Remoting.serve(socket, { objects })))
 *
 * const connection = yield* Remoting.attach(yield* Tcp.connect(server.address))
 * const sum = yield* connection.call("math.add", [1, 2])
 *
 * @module
 */
import * as Context from "#effect/Context"
import * as Deferred from "#effect/Deferred"
import type * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import type * as Scope from "#effect/Scope"
import * as Runtime from "#major/runtime"
import type { ByteStream } from "./ByteStream.ts"
import type { HaxeDecodeError, HaxeEncodeError, HaxeException, RemotingError } from "./haxe/errors.ts"
import { type OnError, type Published, respond, toContext } from "./haxe/respond.ts"
import { Session, type Start } from "./haxe/session.ts"
import { closeSession, supervise } from "./haxe/supervise.ts"
import { checkRequest, Wire } from "./haxe/wire.ts"
import type { Requirements } from "./HaxeContext.ts"
import * as Args from "./internal/arguments.ts"
import { Call } from "./internal/call.ts"
import { checkStream } from "./internal/stream/options.ts"
import type * as SocketProtocol from "./SocketProtocol.ts"
import type { UvError } from "./UvError.ts"

export { HaxeException, RemotingError } from "./haxe/errors.ts"

/** Options of `attach` and `serve`. */
export interface Options<O extends Published = Record<never, never>> extends SocketProtocol.Options<O> {
  /** Hears of each request that is answered with an exception. By default, defects and unsendable results are logged. */
  readonly onError?: OnError | undefined
  /** How many requests are served at once. With 1, each method waits for the one before. Default 256. */
  readonly concurrency?: number | undefined
  /** How many calls may await their answers. Further ones wait their turn. Default 1,024. */
  readonly maxCalls?: number | undefined
  /**
   * Requests past `concurrency` are left unread, unless this end awaits an answer that may lie behind them. Then they
   * are queued, and past this many bytes the connection is closed. Default 4 MiB.
   */
  readonly maxPendingBytes?: number | undefined
  /** How long methods may go on after the peer has stopped sending, and the last answers take to leave. Default 5 s. */
  readonly drainTimeout?: Duration.Input | undefined
}

/** What `attach` can fail with. */
export type AttachError = UvError<"EINVAL" | "UNKNOWN">

/** What a call can fail with. `HaxeException` holds what the remote method threw. */
export type CallError = HaxeException | RemotingError | HaxeEncodeError | HaxeDecodeError | AttachError

/** One end of a remoting connection. */
export interface Connection {
  /**
   * Calls the peer's method at `path`, such as `"math.add"`. Calls from several fibers are pipelined. A request that
   * is too big or cannot be serialized is not sent, and the connection stays usable. Interrupting a call does not stop
   * the remote method: its answer is dropped when it comes.
   */
  call(path: string | ReadonlyArray<string>, args?: ReadonlyArray<unknown>): Effect.Effect<unknown, CallError>
  /** Fails the pending calls, interrupts the running methods, sends what is queued and closes the stream. */
  readonly close: Effect.Effect<void>
  /** Waits for the end. It succeeds if either side closed in order, and fails if the stream or the protocol broke. */
  readonly closed: Effect.Effect<void, RemotingError>
}

/**
 * Inside a published method, the connection that called it.
 *
 * @example
 * const greet = () => Effect.flatMap(Remoting.Peer, (peer) => peer.call("user.name"))
 */
export class Peer extends Context.Service<Peer, Connection>()("@effect-uv/core/Remoting/Peer") {}

const remoting = new Call("remoting", ["EINVAL"])

/**
 * Starts a connection on `stream`, which it takes over: when the scope or the connection ends, the stream is closed.
 * Methods start in the order of their requests and run side by side; their answers leave in that order.
 */
export const attach = <O extends Published = Record<never, never>>(
  stream: ByteStream,
  options: Options<O> = {}
): Effect.Effect<Connection, AttachError, Exclude<Requirements<O>, Peer> | Scope.Scope> =>
  Effect.gen(function* () {
    const { context, drainTimeout, limits, onError, wire } = yield* remoting.check(() => {
      checkStream("stream", stream)
      return {
        wire: new Wire(Args.record("options", options)),
        context: toContext(options.objects),
        onError: options.onError === undefined ? undefined : Args.callback("onError", options.onError),
        drainTimeout: Args.millis("drainTimeout", options.drainTimeout ?? 5_000),
        limits: {
          concurrency: Args.limit("concurrency", options.concurrency ?? 256, 1),
          maxCalls: Args.limit("maxCalls", options.maxCalls ?? 1024, 1),
          maxPendingBytes: Args.limit("maxPendingBytes", options.maxPendingBytes ?? 4 * 1024 * 1024, 0)
        }
      }
    })
    const session = new Session(stream, wire, limits)
    const started = yield* Deferred.make<Fiber.Fiber<void>>()
    const finished = Effect.flatMap(Deferred.await(started), Fiber.await)
    const connection: Connection = {
      call: (path, args = []) =>
        remoting
          .check(() => Effect.fromResult(wire.request(checkRequest(path, args))))
          .pipe(
            Effect.flatten,
            Effect.flatMap((frame) => session.send(frame)),
            Effect.flatMap(Deferred.await),
            Effect.flatMap((data) => Effect.fromResult(wire.readAnswer(data)))
          ),
      close: Effect.suspend(() => {
        closeSession(session)
        return Effect.asVoid(finished)
      }),
      closed: Effect.flatMap(finished, () => (session.fault ? Effect.failCause(session.fault) : Effect.void))
    }
    const runtime = Runtime.provideService(yield* Runtime.capture, Peer, connection) as Runtime.Runtime<unknown>
    const start: Start = (data) => Runtime.runFork(runtime, Effect.interruptible(respond(wire, context, data, onError)))
    yield* Effect.uninterruptible(Deferred.into(supervise(session, stream, start, drainTimeout), started))
    return connection
  })

/** Attaches, and waits until the connection ends: a handler for `Server.serve`. Interrupting it closes the stream. */
export const serve = <O extends Published = Record<never, never>>(
  stream: ByteStream,
  options: Options<O>
): Effect.Effect<void, AttachError | RemotingError, Exclude<Exclude<Requirements<O>, Peer>, Scope.Scope>> =>
  Effect.scoped(Effect.flatMap(attach(stream, options), (connection) => connection.closed))
