/** Where a simulated process's logs and console output go. */
import * as Cause from "#effect/Cause"
import * as Context from "#effect/Context"
import type * as Effect from "#effect/Effect"
import * as Option from "#effect/Option"
import * as Causes from "@effect-uv/core/major/causes"
import type * as Console from "effect/Console"
import { filterLoggers, makeLogger, silence } from "#major/logging"
import * as Inspectable from "effect/Inspectable"
import type * as Logger from "effect/Logger"
import { Sim } from "./service.ts"

/** Puts each log line into the trace of the run that it belongs to. */
export const traceLogger: Logger.Logger<unknown, void> = makeLogger(({ cause, context, level, message }) => {
  const sim = Context.getOption(context, Sim)
  if (Option.isNone(sim)) return
  const { host, world } = sim.value.process
  world.trace.note(host, "log", () => {
    const parts = [message].flat().map((part) => Inspectable.toStringUnknown(part, 0))
    const errors = Causes.isEmpty(cause) ? [] : Cause.prettyErrors(cause).map(String)
    return `${level} ${[...parts, ...errors].join(" ")}`
  })
})

/** Keeps an effect's log lines from every logger but the trace's. */
export const logToTrace = (log: Effect.Effect<void>): Effect.Effect<void> =>
  filterLoggers(log, (logger) => logger === traceLogger)

const gate = <T extends object>(target: T, isOpen: () => boolean, closed: unknown): T =>
  new Proxy(target, {
    get: (target, key) => {
      const value: unknown = Reflect.get(target, key)
      if (key === "unsafe") return gate(value as object, isOpen, undefined)
      if (typeof value !== "function") return value
      return (...args: Array<unknown>): unknown => (isOpen() ? value.apply(target, args) : closed)
    }
  })

const behindGate = new WeakMap<Console.Console, Console.Console>()

/** A Console that prints only while `isOpen`. Effect's own loggers print through it. */
export const gatedConsole = (console: Console.Console, isOpen: () => boolean): Console.Console => {
  // A process must not fall silent because the one that started it has died.
  const real = behindGate.get(console) ?? console
  const gated = gate(real, isOpen, silence)
  behindGate.set(gated, real)
  return gated
}
