/** A `NetSocket` that lives as long as a scope. */
import type { ByteStream } from "@effect-uv/core/ByteStream"
import * as Args from "@effect-uv/core/driver/arguments"
import { raceFirst } from "@effect-uv/core/driver/race"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import type * as Scope from "#effect/Scope"
import * as Clocks from "@effect-uv/core/major/clocks"
import * as Fibers from "@effect-uv/core/major/fibers"
import { NetSocket } from "./socket.ts"

const FLUSH_TIMEOUT = 5000

/** Throws a `BadArgument`. */
export const checkStream = (stream: ByteStream): void => {
  if (!Effect.isEffect(stream?.read)) throw new Args.BadArgument("stream", "a ByteStream", stream)
}

/** As a stream's own scope does: after a success, what Node still holds gets a while to leave. */
const flush = (wire: NetSocket): Effect.Effect<void> => {
  if (wire.destroyed || wire.writableLength === 0) return Effect.void
  const ended = Fibers.wait<void>((resume) => void wire.end(() => resume(Effect.void)))
  const late = Effect.flatMap(Effect.sleep(FLUSH_TIMEOUT), () =>
    Effect.logWarning(`up to ${wire.writableLength} bytes that were written to a Duplex were not sent`)
  )
  return raceFirst(ended, late)
}

export const carry = (stream: ByteStream, allowHalfOpen: boolean): Effect.Effect<NetSocket, never, Scope.Scope> =>
  Effect.uninterruptible(
    Effect.gen(function* () {
      const wire = new NetSocket(yield* Clocks.current, { allowHalfOpen })
      wire.attach(stream)
      // A socket reads ahead, and so sees its peer leave. On a terminal that would take keys from another reader.
      if (stream.type !== "tty" && (yield* stream.isReadable)) process.nextTick(() => wire.read(0))
      // The fiber may be interrupted before it has begun.
      yield* Effect.addFinalizer(() => wire.finish())
      yield* Effect.forkScoped(Effect.interruptible(wire.run(Effect.succeed(stream))))
      yield* Effect.addFinalizer((exit) => (Exit.isSuccess(exit) ? flush(wire) : Effect.void))
      return wire
    })
  )
