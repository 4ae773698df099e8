import * as Effect from "#effect/Effect"
import * as Fibers from "#major/fibers"
import { raceFirst } from "../driver/race.ts"
import type { Handle } from "../Handle.ts"
import type { UvError } from "../UvError.ts"
import { BadArgument } from "./arguments.ts"
import { Call } from "./call.ts"

const abortCall = new Call("closeOnAbort", ["EINVAL"])

export const closeOnAbort = (handle: Handle, signal: AbortSignal): Effect.Effect<void, UvError<"EINVAL" | "UNKNOWN">> =>
  Effect.suspend(() => {
    if (!Effect.isEffect(handle?.closed)) return abortCall.fail(new BadArgument("handle", "a Handle", handle))
    if (typeof signal?.aborted !== "boolean") return abortCall.fail(new BadArgument("signal", "an AbortSignal", signal))
    if (signal.aborted) return handle.close
    const aborted = Fibers.wait<void>((resume) => {
      const onAbort = (): void => resume(Effect.void)
      if (signal.aborted) return onAbort()
      signal.addEventListener("abort", onAbort, { once: true })
      return Effect.sync(() => signal.removeEventListener("abort", onAbort))
    })
    // A daemon, since the handle may outlive the calling fiber. It ends with the handle.
    const watch = raceFirst(Effect.andThen(aborted, handle.close), handle.closed)
    return Effect.asVoid(Effect.forkDetach(Effect.interruptible(watch)))
  })
