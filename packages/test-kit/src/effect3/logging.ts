/** Loggers and consoles. The methods of Effect 3's Console give effects, and it has a plain console inside. */
import type * as Console from "effect/Console"
import * as Effect from "effect/Effect"
import * as FiberRef from "effect/FiberRef"
import * as FiberRefs from "effect/FiberRefs"
import * as HashSet from "effect/HashSet"
import * as Logger from "effect/Logger"
import type { LogEntry, Printers } from "../internal/environment.ts"

export const makeLogger = (log: (entry: LogEntry) => void): Logger.Logger<unknown, void> =>
  Logger.make(({ cause, context, logLevel, message }) =>
    log({ cause, context: FiberRefs.getOrDefault(context, FiberRef.currentContext), level: logLevel.label, message })
  )

export const withOnlyLogger = <A, E, R>(
  effect: Effect.Effect<A, E, R>,
  logger: Logger.Logger<unknown, void>
): Effect.Effect<A, E, R> => Effect.locally(effect, FiberRef.currentLoggers, HashSet.make(logger))

export const plainConsole = (console: Console.Console): Console.UnsafeConsole => console.unsafe

/** What a Console's method gives when it prints nothing. */
export const silence: unknown = Effect.void

/** Runs an effect with some methods of its Console replaced. */
export const withPrinters = <A, E, R>(effect: Effect.Effect<A, E, R>, printers: Printers): Effect.Effect<A, E, R> =>
  Effect.consoleWith((outer) => {
    const unsafe = Object.create(outer.unsafe) as Console.UnsafeConsole
    const console = Object.create(outer, { unsafe: { value: unsafe, writable: true } }) as Console.Console
    for (const [level, print] of Object.entries(printers)) {
      Object.defineProperty(unsafe, level, { value: print, writable: true })
      Object.defineProperty(console, level, {
        value: (...values: Array<unknown>) => Effect.sync(() => print(...values)),
        writable: true
      })
    }
    return Effect.withConsole(effect, console)
  })

/** Runs an effect with those of its loggers that pass the test. */
export const filterLoggers = <A, E, R>(
  effect: Effect.Effect<A, E, R>,
  keep: (logger: unknown) => boolean
): Effect.Effect<A, E, R> => Effect.locallyWith(effect, FiberRef.currentLoggers, (all) => HashSet.filter(all, keep))
