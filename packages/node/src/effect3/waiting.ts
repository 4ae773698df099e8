/** Waits that Node's callbacks end. Effect 3 itself never runs the fiber inside the callback. */
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"

export type Latch = Pick<Effect.Latch, "await" | "open" | "whenOpen" | "unsafeOpen" | "unsafeClose">

export const makeLatch: (isOpen?: boolean) => Latch = Effect.unsafeMakeLatch
export const open = (latch: Latch): void => latch.unsafeOpen()
export const close = (latch: Latch): void => latch.unsafeClose()

export const awaitDeferred: <A, E>(deferred: Deferred.Deferred<A, E>) => Effect.Effect<A, E> = Deferred.await
