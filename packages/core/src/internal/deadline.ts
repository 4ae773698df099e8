import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import * as Args from "./arguments.ts"
import { Call, type ErrorOf } from "./call.ts"
import { clockTimersOf, timersOf } from "./clock.ts"
import { Loop } from "./loop.ts"

export const deadlineCall = new Call("deadline", ["EINVAL", "ETIMEDOUT"])

/** `Timer.deadline`. */
export const deadline = <A, E, R>(
  effect: Effect.Effect<A, E, R>,
  duration: Duration.DurationInput
): Effect.Effect<A, E | ErrorOf<typeof deadlineCall>, R> =>
  Effect.flatMap(
    deadlineCall.check(() => {
      Args.effect("effect", effect)
      return Args.millis("duration", duration)
    }),
    (millis) =>
      Effect.uninterruptibleMask((restore) =>
        Effect.flatMap(Effect.fork(Effect.interruptible(effect)), (worker) => {
          const loop = Context.getOption(worker.currentContext, Loop)
          const timers = Option.isSome(loop) ? timersOf(worker, loop.value) : clockTimersOf(worker)
          let isLate = false
          const alarm = timers.set(millis, () => {
            isLate = true
            worker.unsafeInterruptAsFork(worker.id())
          })
          worker.addObserver(() => alarm.cancel())
          const ended = Effect.async<Exit.Exit<A, E>>((resume) =>
            worker.addObserver((exit) => resume(Exit.succeed(exit)))
          )
          return Effect.matchCauseEffect(restore(ended), {
            onFailure: (cause) => Effect.zipRight(Fiber.interrupt(worker), Effect.failCause(cause)),
            onSuccess: (exit): Effect.Effect<A, E | ErrorOf<typeof deadlineCall>> =>
              Exit.isSuccess(exit) || !isLate || !Cause.isInterruptedOnly(exit.cause)
                ? exit
                : deadlineCall.fail("ETIMEDOUT", undefined, `no result within ${Duration.format(millis)}`)
          })
        })
      )
  )
