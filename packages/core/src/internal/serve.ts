import * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Fiber from "#effect/Fiber"
import * as Scope from "#effect/Scope"
import * as Fibers from "#major/fibers"
import type { ServeError, ServeOptions } from "../Server.ts"
import { makeAcceptLog } from "./accept-log.ts"
import * as Args from "./arguments.ts"
import { Call } from "./call.ts"
import type { HandleBase } from "./handle.ts"
import type { ServerBase } from "./server.ts"
import type { Site } from "./site.ts"
import { inSpan } from "./span.ts"

const serveCall = new Call("serve", ["ECANCELED", "EINVAL"])

/** `Server.serve`: the accept loop, and the fibers of its handlers. */
export const serve = <C, S extends HandleBase, A, E, R>(
  server: ServerBase<C, S, A>,
  handler: (socket: S) => Effect.Effect<unknown, E, R>,
  options: ServeOptions,
  site: Site
): Effect.Effect<never, ServeError, Exclude<R, Scope.Scope>> => {
  const report = (socket: S, cause: Cause.Cause<E>): Effect.Effect<void> => {
    const message = `the handler of ${socket.type} ${socket.label} failed`
    if (Cause.hasDies(cause)) {
      const tellRuntime = Effect.sync(() => server.origin.loop.driver.onDefect?.(cause))
      return Effect.andThen(Effect.logError(message, cause), tellRuntime)
    }
    // A drain that ran out of time closes sockets under their handlers, as it was asked to.
    return Cause.hasFails(cause) && server.draining !== "over" ? Effect.logWarning(message, cause) : Effect.void
  }

  // By hand and not with `Effect.scoped` and a finalizer, whose frames and closures would double what a connection costs.
  const handle = (socket: S, scope: Scope.Closeable): Effect.Effect<void, never, R> => {
    const end = (exit: Exit.Exit<unknown, E>): Effect.Effect<void> =>
      Effect.matchCauseEffect(Scope.close(scope, exit), {
        onSuccess: () => close(exit),
        onFailure: (cause) => close(Exit.failCause(Exit.isFailure(exit) ? Cause.combine(exit.cause, cause) : cause))
      })
    const close = (exit: Exit.Exit<unknown, E>): Effect.Effect<void> =>
      Exit.isSuccess(exit) ? socket.finish(exit) : Effect.andThen(socket.finish(exit), report(socket, exit.cause))
    return Effect.matchCauseEffect(Effect.interruptible(Effect.suspend(() => handler(socket))), {
      onSuccess: () => end(Exit.void),
      onFailure: (cause) => end(Exit.failCause(cause))
    })
  }

  const checked = serveCall.check(() => {
    Args.callback("handler", handler)
    const { drainTimeout } = Args.record("options", options)
    return drainTimeout === undefined ? undefined : Args.millis("drainTimeout", drainTimeout)
  })

  return Effect.flatMap(checked, (drainTimeout) =>
    Effect.uninterruptibleMask((restore) => {
      // Daemons, since the interruption of a parent reaches its children at once and would leave nothing to drain.
      const handlers = new Set<Fiber.Fiber<void>>()
      const start = (socket: S): Effect.Effect<void, never, Exclude<R, Scope.Scope>> =>
        Effect.flatMap(Scope.make(), (scope) =>
          Fibers.forkInScope(handle(socket, scope), scope, (fiber, parent) => {
            handlers.add(fiber)
            fiber.addObserver(() => handlers.delete(fiber))
            return Fibers.isTraced(parent)
              ? Effect.asVoid(inSpan(server.acceptSpan, () => Exit.succeed(socket)))
              : Exit.void
          })
        )
      const logFailure = makeAcceptLog(server.origin.loop.driver)
      const next = server.next("serve", site, restore)
      const acceptOne = (hasBegun: boolean): Effect.Effect<void, ServeError, Exclude<R, Scope.Scope>> =>
        Effect.matchEffect(next, {
          onSuccess: start,
          onFailure: (error): Effect.Effect<void, ServeError> => {
            if (error._tag !== "EBADF" && error._tag !== "ECANCELED") return logFailure(error)
            // A close that falls between two accepts ends `serve` as one that falls within an accept does.
            return hasBegun ? serveCall.fail("ECANCELED", server.target) : Effect.fail(error)
          }
        })
      // Not `Effect.forever`, which yields each round and would let a burst overflow the backlog.
      const acceptForEver: Effect.Effect<never, ServeError, Exclude<R, Scope.Scope>> = Effect.flatMap(
        acceptOne(true),
        () => acceptForEver
      )
      const awaitHandlers = Effect.suspend(() => Fiber.awaitAll([...handlers]))
      // A handler may go on after its socket has closed, and a drain that has time lets it.
      const letDrain = Effect.suspend(() =>
        server.draining === "no"
          ? Effect.void
          : Effect.flatMap(server.whenDrained, () => (server.draining === "over" ? Effect.void : awaitHandlers))
      )
      return acceptOne(false).pipe(
        Effect.andThen(acceptForEver),
        Effect.tapError(() => restore(letDrain)),
        Effect.onExit((exit) =>
          Effect.andThen(
            drainTimeout !== undefined && Exit.hasInterrupts(exit)
              ? Effect.orDie(server.drain({ timeout: drainTimeout }))
              : Effect.void,
            Effect.suspend(() => Fiber.interruptAll([...handlers]))
          )
        )
      )
    })
  )
}
