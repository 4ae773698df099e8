/** Loggers and consoles. Effect 4's Console is a plain console. */
import * as Console from "effect/Console"
import * as Effect from "effect/Effect"
import * as Logger from "effect/Logger"
import type { LogEntry, Printers } from "../internal/environment.ts"

export const makeLogger = (log: (entry: LogEntry) => void): Logger.Logger<unknown, void> =>
  Logger.make(({ cause, fiber, logLevel, message }) =>
    log({ cause, context: fiber.context, level: logLevel.toUpperCase(), message })
  )

export const withOnlyLogger = <A, E, R>(
  effect: Effect.Effect<A, E, R>,
  logger: Logger.Logger<unknown, void>
): Effect.Effect<A, E, R> => Effect.provideService(effect, Logger.CurrentLoggers, new Set([logger]))

export const plainConsole = (console: Console.Console): Console.Console => console

/** What a Console's method gives when it prints nothing. */
export const silence: unknown = undefined

/** Runs an effect with some methods of its Console replaced. */
export const withPrinters = <A, E, R>(effect: Effect.Effect<A, E, R>, printers: Printers): Effect.Effect<A, E, R> =>
  Console.consoleWith((outer) => {
    const console = Object.create(outer) as Console.Console
    for (const [level, print] of Object.entries(printers))
      Object.defineProperty(console, level, { value: print, writable: true })
    return Effect.provideService(effect, Console.Console, console)
  })

/** Runs an effect with those of its loggers that pass the test. */
export const filterLoggers = <A, E, R>(
  effect: Effect.Effect<A, E, R>,
  keep: (logger: unknown) => boolean
): Effect.Effect<A, E, R> =>
  Effect.updateService(effect, Logger.CurrentLoggers, (all) => new Set([...all].filter(keep)))
