/** Puts fibers into a simulated process. Effect 4 keeps the Clock, the scheduler and the loggers in the context. */
import type { Runtime } from "@effect-uv/core/major/runtime"
import * as Clock from "effect/Clock"
import * as Console from "effect/Console"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import * as Random from "effect/Random"
import * as References from "effect/References"
import type * as Scope from "effect/Scope"
import * as Supervisor from "effect/Supervisor"
import type { ClockParts, Environment, Inherited } from "../internal/environment.ts"
import { traceLogger } from "../internal/output.ts"
import { mix } from "../world/hash.ts"
import { ProcessScheduler } from "./scheduler.ts"

export const inheritedFrom = (runtime: Runtime): Inherited => ({
  clock: Context.get(runtime, Clock.Clock),
  console: Context.get(runtime, Console.Console)
})

export const clockFrom = ({ millis, monotonicNanos, nanos, sleep }: ClockParts): Clock.Clock => ({
  currentTimeMillisUnsafe: millis,
  currentTimeNanosUnsafe: nanos,
  monotonicTimeNanosUnsafe: monotonicNanos,
  currentTimeMillis: Effect.sync(millis),
  currentTimeNanos: Effect.sync(nanos),
  monotonicTimeNanos: Effect.sync(monotonicNanos),
  sleep
})

/** The nth number is a hash of the seed and n. Effect's own seeded generator takes longer to set up than a process. */
const randomFrom = (seed: number): Random.Random => {
  let count = 0
  const bits = (width: number): number => mix(mix(seed, count++), seed) >>> (32 - width)
  const natural = (): number => bits(21) * 2 ** 32 + bits(32)
  return {
    nextIntUnsafe: () => (bits(1) === 0 ? natural() : 0 - natural()),
    nextDoubleUnsafe: () => natural() / 2 ** 53
  }
}

/**
 * The references that make a fiber the process's. A Supervisor from outside is left out: it would take the fibers of a
 * crashed host for leaks.
 */
const contextOf = (
  runtime: Runtime,
  { clock, console, context, process, seed }: Environment
): Environment["context"] => {
  const scheduler = new ProcessScheduler(process)
  const own = context.pipe(
    Context.add(Clock.Clock, clock),
    Context.add(Random.Random, randomFrom(seed)),
    Context.add(Console.Console, console),
    Context.add(References.Scheduler, scheduler),
    Context.add(Supervisor.Supervisor, scheduler)
  )
  if (process.within === undefined) return own
  return Context.add(own, References.Tracer, scheduler.simulatingNode(Context.get(runtime, References.Tracer)))
}

/** Starts the process's first fiber, from the run queue. */
export const start = <A, E>(
  runtime: Runtime,
  environment: Environment,
  program: Effect.Effect<A, E, unknown>
): Fiber.Fiber<A, E> => {
  const { host } = environment.process
  const annotations = Context.get(runtime, References.CurrentLogAnnotations)
  const context = Context.merge(runtime, contextOf(runtime, environment)).pipe(
    Context.add(References.CurrentLoggers, new Set([...Context.get(runtime, References.CurrentLoggers), traceLogger])),
    Context.add(References.CurrentLogAnnotations, host.isMain ? annotations : { ...annotations, host: host.name }),
    // A layer that the starting process has built holds that process's handles, so this one builds its own.
    Context.omit(Layer.CurrentMemoMap)
  )
  return Effect.runForkWith(context as Runtime<unknown>)(Effect.andThen(Effect.yieldNow, program))
}

/** Builds a layer's services, such that the effect which it is provided to runs in the process. */
export const enter = (
  runtime: Runtime,
  environment: Environment
): Effect.Effect<Environment["context"], never, Scope.Scope> => Effect.sync(() => contextOf(runtime, environment))
