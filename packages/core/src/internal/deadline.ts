import * as Cause from "#effect/Cause"
import * as Context from "#effect/Context"
import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Fiber from "#effect/Fiber"
import * as Option from "#effect/Option"
import * as Fibers from "#major/fibers"
import * as Args from "./arguments.ts"
import { Call, type ErrorOf } from "./call.ts"
import { clockTimersOf, timersOf } from "./clock.ts"
import { Loop } from "./loop.ts"

export const deadlineCall = new Call("deadline", ["EINVAL", "ETIMEDOUT"])

/** `Timer.deadline`. */
export const deadline = <A, E, R>(
  effect: Effect.Effect<A, E, R>,
  duration: Duration.Input
): Effect.Effect<A, E | ErrorOf<typeof deadlineCall>, R> =>
  Effect.flatMap(
    deadlineCall.check(() => {
      Args.effect("effect", effect)
      return Args.millis("duration", duration)
    }),
    (millis) =>
      Effect.uninterruptibleMask((restore) =>
        Effect.flatMap(Effect.forkChild(Effect.interruptible(effect), { startImmediately: true }), (worker) => {
          const early = Fibers.poll(worker)
          if (early !== undefined) return early
          // Not the worker's Clock and loop: it may have started, and provided others to itself.
          const caller = Fibers.current()!
          const loop = Context.getOption(Fibers.contextOf(caller), Loop)
          const timers = Option.isSome(loop) ? timersOf(caller, loop.value) : clockTimersOf(caller)
          let isLate = false
          const alarm = timers.set(millis, () => {
            isLate = true
            Fibers.interrupt(worker)
          })
          worker.addObserver(() => alarm.cancel())
          const ended = Fibers.wait<Exit.Exit<A, E>>((resume) => {
            worker.addObserver((exit) => resume(Exit.succeed(exit)))
          })
          return Effect.matchCauseEffect(restore(ended), {
            onFailure: (cause) => Effect.andThen(Fiber.interrupt(worker), Effect.failCause(cause)),
            onSuccess: (exit): Effect.Effect<A, E | ErrorOf<typeof deadlineCall>> =>
              Exit.isSuccess(exit) || !isLate || !Cause.hasInterruptsOnly(exit.cause)
                ? exit
                : deadlineCall.fail(
                    "ETIMEDOUT",
                    undefined,
                    `no result within ${Duration.format(Duration.millis(millis))}`
                  )
          })
        })
      )
  )
