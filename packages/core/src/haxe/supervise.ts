/** The life of a remoting connection: its fibers, and the order in which they end. */
import * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Fiber from "#effect/Fiber"
import type * as Scope from "#effect/Scope"
import * as Fibers from "#major/fibers"
import type { ByteStream } from "../ByteStream.ts"
import { waitAtMost } from "../driver/race.ts"
import { RemotingError } from "./errors.ts"
import type { Session, Start } from "./session.ts"

export const closeSession = (session: Session): void =>
  session.stop(Cause.fail(new RemotingError({ reason: "Closed", message: "The connection was closed" })), true)

/** Runs a session in the current scope. The fiber ends when the stream is closed and no method runs. */
export const supervise = (
  session: Session,
  stream: ByteStream,
  start: Start,
  drainTimeout: number
): Effect.Effect<Fiber.Fiber<void>, never, Scope.Scope> => {
  let isAborted = false

  const spawn = (work: Effect.Effect<void>) =>
    Effect.map(Effect.forkChild(work), (fiber) => {
      fiber.addObserver(() => session.changed())
      return fiber
    })
  const isDone = (fiber: Fiber.Fiber<void>): boolean => Fibers.poll(fiber) !== undefined
  const within = (condition: () => boolean): Effect.Effect<unknown> =>
    condition() ? Effect.void : waitAtMost(session.when(condition), drainTimeout)

  const run = Effect.gen(function* () {
    const reader = yield* spawn(session.read())
    const dispatcher = yield* spawn(session.dispatch(start))
    const writer = yield* spawn(session.write())
    yield* session.when(() => session.ending !== undefined)
    // One direction may outlive the other: a peer that has sent its last request still reads the answers.
    yield* within(() => session.isStopped || (isDone(reader) && (session.isIdle || isDone(writer))))
    closeSession(session)
    yield* Fiber.interruptAll([reader, dispatcher, ...session.running])
    yield* within(() => isAborted || isDone(writer))
    yield* Fiber.interrupt(writer)
    yield* stream.close
  })

  // A daemon, since it has to outlive an interruption of its parent to close in order.
  return Effect.acquireRelease(Effect.forkDetach(Effect.interruptible(run)), (fiber, exit) =>
    Effect.suspend(() => {
      isAborted = Exit.isFailure(exit)
      closeSession(session)
      return Fiber.await(fiber)
    })
  )
}
