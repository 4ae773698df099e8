/** A `Wire` that lives as long as a scope. */
import type { ByteStream } from "@effect-uv/core/ByteStream"
import * as Args from "@effect-uv/core/driver/arguments"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type * as Scope from "effect/Scope"
import { Wire } from "./wire.ts"

const FLUSH_TIMEOUT = 5000

/** Throws a `BadArgument`. */
export const checkStream = (stream: ByteStream): void => {
  if (!Effect.isEffect(stream?.read)) throw new Args.BadArgument("stream", "a ByteStream", stream)
}

/** As a stream's own scope does: after a success, what Node still holds gets a while to leave. */
const flush = (wire: Wire): Effect.Effect<void> => {
  if (wire.destroyed || wire.writableLength === 0) return Effect.void
  const ended = Effect.async<void>((resume) => void wire.end(() => resume(Effect.void)))
  return Effect.catchAll(Effect.timeout(Effect.interruptible(ended), FLUSH_TIMEOUT), () =>
    Effect.logWarning(`up to ${wire.writableLength} bytes that were written to a Duplex were not sent`)
  )
}

export const carry = (stream: ByteStream): Effect.Effect<Wire, never, Scope.Scope> =>
  Effect.uninterruptible(
    Effect.gen(function* () {
      const wire = new Wire(yield* Effect.clock, { allowHalfOpen: true })
      wire.noteAddresses(stream)
      // The fiber may be interrupted before it has begun.
      yield* Effect.addFinalizer(() =>
        Effect.zipRight(
          Effect.sync(() => wire.destroy()),
          stream.close
        )
      )
      yield* Effect.forkScoped(Effect.interruptible(wire.run(Effect.succeed(stream))))
      yield* Effect.addFinalizer((exit) => (Exit.isSuccess(exit) ? flush(wire) : Effect.void))
      return wire
    })
  )
