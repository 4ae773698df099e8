/** A fiber's Clock, which is a reference in its context in Effect 4. */
import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import type * as Effect from "effect/Effect"
import type { AnyFiber } from "./fibers.ts"

/** The machine's own. */
export const live: Clock.Clock = Context.get(Context.empty(), Clock.Clock)
export const current: Effect.Effect<Clock.Clock> = Clock.Clock
export const of = (fiber: AnyFiber): Clock.Clock => fiber.getRef(Clock.Clock)
export const millisOf = (clock: Clock.Clock): number => clock.currentTimeMillisUnsafe()
export const nanosOf = (clock: Clock.Clock): bigint => clock.currentTimeNanosUnsafe()
