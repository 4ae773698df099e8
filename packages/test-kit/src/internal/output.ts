/** Where a simulated process's logs and console output go. */
import * as Cause from "effect/Cause"
import type * as Console from "effect/Console"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as FiberRef from "effect/FiberRef"
import * as FiberRefs from "effect/FiberRefs"
import * as HashSet from "effect/HashSet"
import * as Inspectable from "effect/Inspectable"
import * as Logger from "effect/Logger"
import * as Option from "effect/Option"
import { Sim } from "./service.ts"

/** Puts each log line into the trace of the run that it belongs to. */
export const traceLogger: Logger.Logger<unknown, void> = Logger.make(({ cause, context, logLevel, message }) => {
  const sim = Context.getOption(FiberRefs.getOrDefault(context, FiberRef.currentContext), Sim)
  if (Option.isNone(sim)) return
  const { host, world } = sim.value.process
  world.trace.note(host, "log", () => {
    const parts = [message].flat().map((part) => Inspectable.toStringUnknown(part, 0))
    const errors = Cause.isEmpty(cause) ? [] : Cause.prettyErrors(cause).map(String)
    return `${logLevel.label} ${[...parts, ...errors].join(" ")}`
  })
})

/** Keeps an effect's log lines from every logger but the trace's. */
export const logToTrace = (log: Effect.Effect<void>): Effect.Effect<void> =>
  Effect.locallyWith(log, FiberRef.currentLoggers, (all) => HashSet.filter(all, (logger) => logger === traceLogger))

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
  const gated = gate(real, isOpen, Effect.void)
  behindGate.set(gated, real)
  return gated
}
