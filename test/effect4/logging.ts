import * as Effect from "effect/Effect"
import * as References from "effect/References"

export { makeLogger, withOnlyLogger, withPrinters } from "../../packages/test-kit/src/effect4/logging.ts"

export const onlyErrorsLogged = <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.provideService(effect, References.MinimumLogLevel, "Error")
