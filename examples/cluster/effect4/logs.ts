import * as Effect from "effect/Effect"
import * as References from "effect/References"

export const onlyWarnings = Effect.provideService(References.MinimumLogLevel, "Warn")
