import type * as Effect from "effect/Effect"
import * as Logger from "effect/Logger"
import * as LogLevel from "effect/LogLevel"

export { makeLogger, withOnlyLogger, withPrinters } from "../../packages/test-kit/src/effect3/logging.ts"

export const onlyErrorsLogged = <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Logger.withMinimumLogLevel(effect, LogLevel.Error)
