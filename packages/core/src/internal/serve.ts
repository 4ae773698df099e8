import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import type * as Scope from "effect/Scope"
import type { ServeError, ServeOptions } from "../Server.ts"
import * as Args from "./arguments.ts"
import { Call } from "./call.ts"
import type { HandleBase } from "./handle.ts"
import type { ServerBase } from "./server.ts"
import type { Site } from "./site.ts"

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
    if (Cause.isDie(cause)) {
      const tellRuntime = Effect.sync(() => server.origin.loop.driver.onDefect?.(cause))
      return Effect.zipRight(Effect.logError(message, cause), tellRuntime)
    }
    // A drain that ran out of time closes sockets under their handlers, as it was asked to.
    return Cause.isFailure(cause) && server.draining !== "over" ? Effect.logWarning(message, cause) : Effect.void
  }

  const handle = (socket: S): Effect.Effect<void, never, Exclude<R, Scope.Scope>> =>
    server
      .adopt(site, () => Effect.succeed(socket))
      .pipe(
        Effect.flatMap(() => Effect.interruptible(Effect.suspend(() => handler(socket)))),
        Effect.scoped,
        Effect.matchCauseEffect({ onFailure: (cause) => report(socket, cause), onSuccess: () => Effect.void })
      ) as Effect.Effect<void, never, Exclude<R, Scope.Scope>>

  const checked = serveCall.check(() => {
    Args.callback("handler", handler)
    const { drainTimeout } = Args.record("options", options)
    return drainTimeout === undefined ? undefined : Args.millis("drainTimeout", drainTimeout)
  })

  return Effect.flatMap(checked, (drainTimeout) =>
    Effect.uninterruptibleMask((restore) => {
      // Daemons, since the interruption of a parent reaches its children at once and would leave nothing to drain.
      const handlers = new Set<Fiber.RuntimeFiber<void>>()
      const start = (socket: S): Effect.Effect<void, never, Exclude<R, Scope.Scope>> =>
        Effect.map(Effect.forkDaemon(handle(socket)), (fiber) => {
          handlers.add(fiber)
          fiber.addObserver(() => handlers.delete(fiber))
        })
      const next = restore(server.next("serve", site))
      const acceptOne = (hasBegun: boolean): Effect.Effect<void, ServeError, Exclude<R, Scope.Scope>> =>
        Effect.matchEffect(next, {
          onSuccess: start,
          onFailure: (error): Effect.Effect<void, ServeError> => {
            if (error._tag !== "EBADF" && error._tag !== "ECANCELED") return Effect.logWarning(error.message)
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
        Effect.zipRight(acceptForEver),
        Effect.tapError(() => restore(letDrain)),
        Effect.onExit((exit) =>
          Effect.zipRight(
            drainTimeout !== undefined && Exit.isInterrupted(exit)
              ? Effect.orDie(server.drain({ timeout: drainTimeout }))
              : Effect.void,
            Effect.suspend(() => Fiber.interruptAll([...handlers]))
          )
        )
      )
    })
  )
}
