/** A fiber's Clock, which is one of its default services in Effect 3. */
import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as DefaultServices from "effect/DefaultServices"
import * as Effect from "effect/Effect"
import type { AnyFiber } from "./fibers.ts"

/** The machine's own. */
export const live: Clock.Clock = Context.get(DefaultServices.liveServices, Clock.Clock)
export const current: Effect.Effect<Clock.Clock> = Effect.clock
export const of = (fiber: AnyFiber): Clock.Clock => Context.get(fiber.currentDefaultServices, Clock.Clock)
export const millisOf = (clock: Clock.Clock): number => clock.unsafeCurrentTimeMillis()
export const nanosOf = (clock: Clock.Clock): bigint => clock.unsafeCurrentTimeNanos()
