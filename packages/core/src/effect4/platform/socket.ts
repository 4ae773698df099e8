/** Effect's `Socket` over a `ByteStream`. */
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Latch from "effect/Latch"
import * as Predicate from "effect/Predicate"
import * as Scope from "effect/Scope"
import * as Socket from "effect/socket/Socket"
import type { Address } from "../../Address.ts"
import type { ByteStream, Data, ReadError } from "../../ByteStream.ts"
import { waitAtMost } from "../../driver/race.ts"
import { type Handshakes, TlsUpgrade } from "../../driver/tls-upgrade.ts"
import { Call } from "../../internal/call.ts"
import {
  abortedBy,
  connectCall,
  NORMAL_CLOSURE,
  type Settings,
  settingsOf,
  withOpenTimeout
} from "../../platform/socket.ts"
import type { SocketOptions } from "../../UvPlatform.ts"

const upgradeCall = new Call("upgrade", ["EALREADY", "EBADF", "ENOTSUP"])

/** The code for a connection that ended without the peer's doing. */
const ABNORMAL_CLOSURE = 1006

const failure = (reason: Socket.SocketErrorReason): Socket.SocketError => new Socket.SocketError({ reason })
const closed = (code: number): Socket.SocketError => failure(new Socket.SocketCloseError({ code }))
const readFailure = (cause: unknown): Socket.SocketError => failure(new Socket.SocketReadError({ cause }))
const writeFailure = (cause: unknown): Socket.SocketError => failure(new Socket.SocketWriteError({ cause }))
const upgradeFailure = (cause: unknown): Socket.SocketError => failure(new Socket.SocketUpgradeError({ cause }))
const openFailure = (cause: unknown): Socket.SocketError =>
  failure(new Socket.SocketOpenError({ kind: Predicate.isTagged(cause, "ETIMEDOUT") ? "Timeout" : "Unknown", cause }))

/** Where a socket's connections come from. */
interface Source {
  readonly open: Effect.Effect<ByteStream, Socket.SocketError, Scope.Scope>
  /** False for an accepted connection, which cannot be dialled again. */
  readonly canReopen: boolean
  readonly settings: Settings
  readonly tls: Handshakes | undefined
  handshake(
    tls: Handshakes,
    stream: ByteStream,
    options: Socket.TlsUpgradeOptions
  ): Effect.Effect<ByteStream, unknown, Scope.Scope>
}

/** One connection, which lasts as long as the scope of its reader. */
class Connection {
  private stream: ByteStream
  private readonly scope: Scope.Scope
  private readonly source: Source
  /** Why reading ended. The first reason stays. */
  private error: Socket.SocketError | undefined
  /** Set during a handshake, so that nothing is read or written in the clear. */
  private upgraded: Latch.Latch | undefined
  private isSecure = false
  private hasPeerEnded = false

  constructor(stream: ByteStream, scope: Scope.Scope, source: Source) {
    this.stream = stream
    this.scope = scope
    this.source = source
  }

  private readonly reading = {
    onSuccess: (data: Uint8Array) => Exit.succeed([data] as const),
    onFailure: (error: ReadError) => {
      if (error._tag === "EALREADY") return Exit.fail(readFailure(error))
      if (error._tag === "ECANCELED" || error._tag === "EBADF") return Exit.fail(this.closure())
      this.hasPeerEnded = error._tag === "EOF"
      return Exit.fail((this.error ??= this.hasPeerEnded ? closed(NORMAL_CLOSURE) : readFailure(error)))
    }
  }

  readonly pull: Socket.Reader["pull"] = Effect.suspend(() =>
    this.upgraded ? this.upgraded.whenOpen(this.pull) : Effect.matchEffect(this.stream.read, this.reading)
  )

  closure(): Socket.SocketError {
    return (this.error ??= closed(ABNORMAL_CLOSURE))
  }

  // Callers take a finished write to have left the process, and may interrupt the reader straight after it.
  write(data: Data): Effect.Effect<void, Socket.SocketError> {
    if (this.upgraded) return this.upgraded.whenOpen(Effect.suspend(() => this.write(data)))
    return Effect.mapError(Effect.andThen(this.stream.write(data), this.stream.flush), writeFailure)
  }

  /** Starts the half-close, and does not wait for a peer that may never read. */
  end(): Effect.Effect<unknown> {
    const end = Effect.suspend(() => Effect.ignore(this.stream.end))
    return Effect.forkIn(this.upgraded?.whenOpen(end) ?? end, this.scope, { startImmediately: true })
  }

  close({ code }: Socket.CloseEvent): Effect.Effect<void> {
    this.error ??= code > NORMAL_CLOSURE ? readFailure(abortedBy(code)) : closed(NORMAL_CLOSURE)
    return this.stream.close
  }

  /**
   * The peer's end fails the reader, yet the peer may still wait for a write that is under way. The close fails a
   * waiting pull, also where the stream does not belong to the reader's scope.
   */
  release(exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> {
    const { stream } = this
    if (Exit.isFailure(exit) && (!this.hasPeerEnded || Exit.hasInterrupts(exit))) return stream.close
    const flush = waitAtMost(Effect.ignore(stream.flush), this.source.settings.handlerTimeout)
    return Effect.flatMap(stream.writeQueueSize, (size) =>
      size === 0 ? stream.close : Effect.andThen(flush, stream.close)
    )
  }

  readonly upgrade: Socket.Reader["upgrade"] = (options = {}) =>
    Effect.uninterruptibleMask((restore) =>
      Effect.withFiber((fiber) => {
        const refuse = (code: "EALREADY" | "EBADF" | "ENOTSUP", why: string) =>
          Effect.fail(upgradeFailure(upgradeCall.error(code, undefined, why)))
        const tls = this.source.tls ?? Context.getOrUndefined(fiber.context, TlsUpgrade)
        if (tls === undefined) return refuse("ENOTSUP", "provide NodeTls.layerUpgrade()")
        if (this.isSecure || this.upgraded) return refuse("EALREADY", "a connection is upgraded once")
        if (this.scope.state._tag === "Closed") return refuse("EBADF", "the reader's scope has closed")
        const upgraded = (this.upgraded = Latch.makeUnsafe())
        const handshake = Effect.suspend(() => this.source.handshake(tls, this.stream, options))
        return restore(Scope.provide(handshake, this.scope)).pipe(
          Effect.matchCauseEffect({
            onSuccess: (secure) =>
              Effect.sync(() => {
                this.stream = secure
                this.isSecure = true
              }),
            // An interruption can also come just after the handshake, when the peer already expects TLS.
            onFailure: (cause) =>
              Effect.andThen(Cause.hasInterrupts(cause) ? this.stream.close : Effect.void, Effect.failCause(cause))
          }),
          Effect.catch((cause) =>
            Effect.flatMap(this.stream.isClosing, (isClosing) => {
              const error = upgradeFailure(cause)
              if (isClosing) this.error ??= error
              return Effect.fail(error)
            })
          ),
          Effect.ensuring(Effect.suspend(() => ((this.upgraded = undefined), upgraded.open)))
        )
      })
    )
}

const fromSource = (source: Source): Socket.Socket => {
  let current: Connection | undefined
  /** The only connection, once it has ended. */
  let last: Connection | undefined
  const isSettled = Latch.makeUnsafe()

  const reader: Socket.Socket["reader"] = Effect.uninterruptibleMask((restore) =>
    Effect.gen(function* () {
      if (last) return yield* last.closure()
      const scope = yield* Effect.scope
      const stream = yield* restore(source.open)
      // A scope of its own, so that what an upgrade opens later is still there for `release`.
      const connection = new Connection(stream, yield* Scope.fork(scope), source)
      current = connection
      yield* Scope.addFinalizerExit(scope, (exit) =>
        Effect.suspend(() => {
          if (!source.canReopen) last = connection
          else if (current === connection) isSettled.closeUnsafe()
          if (current === connection) current = undefined
          return connection.release(exit)
        })
      )
      // Writes that have waited go first.
      if (current === connection) isSettled.openUnsafe()
      return { pull: connection.pull, upgrade: connection.upgrade }
    })
  )

  const write = (data: Data | Socket.CloseEvent): Effect.Effect<void, Socket.SocketError> =>
    Effect.suspend(() => {
      if (last) return Effect.fail(last.closure())
      if (current === undefined) return isSettled.whenOpen(write(data))
      return Socket.isCloseEvent(data) ? current.close(data) : current.write(data)
    })

  const writer = Effect.acquireRelease(Effect.succeed({ write, writeAll: write }), () => current?.end() ?? Effect.void)
  return Socket.make({ reader, writer })
}

export const accepted = (stream: ByteStream, settings: Settings, tls: Handshakes | undefined): Socket.Socket =>
  fromSource({
    open: Effect.succeed(stream),
    canReopen: false,
    settings,
    tls,
    handshake: (tls, stream, options) => tls.accept(stream, options)
  })

/** The name that a server's certificate has to be for, if `upgrade` is given none. */
const nameOf = (stream: ByteStream & { readonly remoteAddress?: Address }, host: string | undefined): string =>
  host ?? stream.remoteAddress?.host ?? "localhost"

export const make = <E, R>(
  open: Effect.Effect<ByteStream, E, R>,
  options: SocketOptions & { readonly host?: string | undefined }
): Effect.Effect<Socket.Socket, Socket.SocketError, Exclude<R, Scope.Scope>> =>
  Effect.gen(function* () {
    const settings = yield* Effect.mapError(
      connectCall.check(() => settingsOf(options)),
      openFailure
    )
    const context = yield* Effect.context<Exclude<R, Scope.Scope>>()
    const timed = Effect.mapError(withOpenTimeout(open, settings), openFailure)
    return fromSource({
      // The scope goes in first, so that it is the reader's and not the one in which the socket was made.
      open: Effect.flatMap(Effect.scope, (scope) => Effect.provide(Scope.provide(timed, scope), context)),
      canReopen: true,
      settings,
      tls: Context.getOrUndefined(context, TlsUpgrade),
      handshake: (tls, stream, given) =>
        tls.connect(stream, { ...given, servername: given.servername ?? nameOf(stream, options.host) })
    })
  })
