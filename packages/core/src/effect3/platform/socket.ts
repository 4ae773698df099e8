/** @effect/platform's `Socket` over a `ByteStream`. */
import * as Socket from "@effect/platform/Socket"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as FiberSet from "effect/FiberSet"
import * as Scope from "effect/Scope"
import type { ByteStream } from "../../ByteStream.ts"
import { firstOf } from "../../driver/race.ts"
import {
  abortedBy,
  connectCall,
  NORMAL_CLOSURE,
  type Settings,
  settingsOf,
  withOpenTimeout
} from "../../platform/socket.ts"
import type { SocketOptions } from "../../UvPlatform.ts"

const failure =
  (reason: Socket.SocketGenericError["reason"]) =>
  (cause: unknown): Socket.SocketError =>
    new Socket.SocketGenericError({ reason, cause })

export const closed = (): Socket.SocketError => new Socket.SocketCloseError({ reason: "Close", code: NORMAL_CLOSURE })

/** The connection of the `run` in progress. */
interface Link {
  readonly stream: ByteStream
  /** Ends the run with an error. */
  fail(error: Socket.SocketError): void
  /** Starts the half-close, and does not wait for a peer that may never read. */
  end(): void
}

type Handler<A, E, R> = (data: Uint8Array) => Effect.Effect<A, E, R> | void

/**
 * Reads until the end. Each handler's effect gets a fiber that starts at once, as platform-node's does: awaiting it
 * would let one slow rpc stream hold up the pongs and acknowledgements behind it.
 */
const pump = <A, E, R>(
  stream: ByteStream,
  handler: Handler<A, E, R>,
  fibers: FiberSet.FiberSet<unknown, E | Socket.SocketError>,
  settings: Settings
): Effect.Effect<void, Socket.SocketError, R> =>
  Effect.flatMap(FiberSet.runtime(fibers)<R>(), (runFork) => {
    let pending = 0
    const oneEnded = Effect.unsafeMakeLatch()
    const untilBelow = (limit: number): Effect.Effect<void> =>
      Effect.suspend(() => {
        if (pending < limit) return Effect.void
        oneEnded.unsafeClose()
        return Effect.zipRight(oneEnded.await, untilBelow(limit))
      })
    const next: Effect.Effect<void, Socket.SocketError> = Effect.matchEffect(stream.read, {
      onSuccess: (data) => {
        const work = handler(data)
        if (!Effect.isEffect(work)) return next
        pending++
        runFork(work).addObserver(() => {
          pending--
          oneEnded.unsafeOpen()
        })
        return pending < settings.maxPendingHandlers
          ? next
          : Effect.zipRight(untilBelow(settings.maxPendingHandlers), next)
      },
      onFailure: (error) => {
        if (error._tag === "ECANCELED" || error._tag === "EBADF") return Effect.fail(closed())
        if (error._tag !== "EOF") return Effect.fail(failure("Read")(error))
        return pending === 0 ? Effect.void : firstOf([untilBelow(1), Effect.sleep(settings.handlerTimeout)])
      }
    })
    return next
  })

/** `open` runs once for each `run`, in the scope of that run. */
export const fromOpen = (
  open: Effect.Effect<ByteStream, Socket.SocketError, Scope.Scope>,
  settings: Settings
): Socket.Socket => {
  let current: Link | undefined
  const isOpen = Effect.unsafeMakeLatch()

  const run = <A, E, R>(
    handler: Handler<A, E, R>,
    options?: { readonly onOpen?: Effect.Effect<void> | undefined }
  ): Effect.Effect<void, Socket.SocketError | E, R> =>
    Effect.interruptible(
      Effect.scopedWith((scope) =>
        Effect.gen(function* () {
          const stream = yield* Scope.extend(open, scope)
          const fibers = yield* Scope.extend(FiberSet.make<unknown, E | Socket.SocketError>(), scope)
          const runFork = yield* FiberSet.runtime(fibers)<R>()
          const link: Link = {
            stream,
            fail: (error) => Deferred.unsafeDone(fibers.deferred, Effect.fail(error)),
            end: () => void runFork(Effect.ignore(stream.end))
          }
          const unlink = Effect.sync(() => {
            if (current !== link) return
            current = undefined
            isOpen.unsafeClose()
          })
          yield* Scope.addFinalizer(scope, unlink)
          current = link
          isOpen.unsafeOpen()
          runFork(Effect.intoDeferred(pump(stream, handler, fibers, settings), fibers.deferred))
          if (options?.onOpen) yield* options.onOpen
          return yield* FiberSet.join(fibers)
        })
      )
    )

  const close = (link: Link, { code }: Socket.CloseEvent): Effect.Effect<void> => {
    link.fail(code > NORMAL_CLOSURE ? failure("Read")(abortedBy(code)) : closed())
    return link.stream.close
  }

  // Callers take a finished write to have left the process, and may interrupt the run straight after it.
  const write = (data: Uint8Array | string | Socket.CloseEvent): Effect.Effect<void, Socket.SocketError> =>
    Effect.suspend(() => {
      if (current === undefined) return Effect.zipRight(isOpen.await, write(data))
      if (Socket.isCloseEvent(data)) return close(current, data)
      return Effect.mapError(Effect.zipRight(current.stream.write(data), current.stream.flush), failure("Write"))
    })

  const writer = Effect.acquireRelease(Effect.succeed(write), () => Effect.sync(() => current?.end()))
  return { [Socket.TypeId]: Socket.TypeId, run, runRaw: run, writer }
}

export const make = <E, R>(
  open: Effect.Effect<ByteStream, E, R>,
  options: SocketOptions
): Effect.Effect<Socket.Socket, Socket.SocketError, Exclude<R, Scope.Scope>> =>
  Effect.gen(function* () {
    const settings = yield* Effect.mapError(
      connectCall.check(() => settingsOf(options)),
      failure("Open")
    )
    const context = yield* Effect.context<Exclude<R, Scope.Scope>>()
    const timed = withOpenTimeout(open, settings)
    // The scope goes in first, so that it is the run's and not the one in which the socket was made.
    const inRun = Effect.scopeWith((scope) => Effect.provide(Scope.extend(timed, scope), context))
    return fromOpen(Effect.mapError(inRun, failure("Open")), settings)
  })
