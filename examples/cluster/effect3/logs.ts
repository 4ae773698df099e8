import * as Logger from "effect/Logger"
import * as LogLevel from "effect/LogLevel"

export const onlyWarnings = Logger.withMinimumLogLevel(LogLevel.Warning)
