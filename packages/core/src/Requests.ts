/**
 * File calls, lookups, random bytes and work wait in a queue for a thread. Interrupting a fiber already withdraws its
 * request from there. This module is for when you need to know whether that was in time, as with `uv_cancel`.
 *
 * @example
 * const request = yield* Requests.submit(Fs.unlink(path))
 * const isUndone = yield* Effect.isSuccess(request.cancel)
 *
 * @module
 */
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import type * as Scope from "#effect/Scope"
import * as Fibers from "#major/fibers"
import { Call, type ErrorOf } from "./internal/call.ts"
import { CurrentTicket, type RequestType, Ticket } from "./internal/requests.ts"

export type { RequestType as Type } from "./internal/requests.ts"

const cancelCall = new Call("cancel", ["EBUSY"])

/** What `cancel` can fail with. */
export type CancelError = ErrorOf<typeof cancelCall>

/** A call that has been submitted. */
export interface Request<out A, out E> {
  /** The type of its first request. It is `undefined` if none was made, as with a bad argument. */
  readonly type: RequestType | undefined
  /**
   * Succeeds if nothing of the call has started. Then nothing ever will, and `result` fails with `ECANCELED`, or for a
   * lookup `EAI_CANCELED`. Otherwise it fails with `EBUSY`, and the call goes on to its end.
   */
  readonly cancel: Effect.Effect<void, CancelError>
  /** Waits for the call's outcome. Interrupting it leaves the call alone. */
  readonly result: Effect.Effect<A, E>
}

/**
 * Starts a call of `Fs`, of a file, of `Dns` or of `Work`, and returns once it is in the queue. If the scope closes
 * first, the call is interrupted. A call of several steps, such as `Fs.writeFile`, has started once its first has.
 */
export const submit = <A, E, R>(call: Effect.Effect<A, E, R>): Effect.Effect<Request<A, E>, never, R | Scope.Scope> =>
  Effect.gen(function* () {
    const ticket = new Ticket()
    const fiber = yield* Fibers.forkObserved(Effect.interruptible(Effect.provideService(call, CurrentTicket, ticket)))
    if (!Fibers.STARTS_AT_ONCE) yield* Effect.yieldNow
    while (ticket.type === undefined && (yield* Fibers.isRunning(fiber))) yield* Effect.yieldNow
    return {
      type: ticket.type,
      cancel: Effect.suspend(() => {
        if (Fibers.poll(fiber) !== undefined) return cancelCall.fail("EBUSY", undefined, "it has ended")
        if (ticket.type === undefined) return cancelCall.fail("EBUSY", undefined, "it is not a request")
        return ticket.cancel() ? Effect.void : cancelCall.fail("EBUSY", undefined, "it has started")
      }),
      result: Effect.flatten(Fiber.await(fiber))
    }
  })
