/** Puts fibers into a simulated process. Effect 3 keeps the Clock, the scheduler and the loggers in FiberRefs. */
import type { Runtime } from "@effect-uv/core/major/runtime"
import * as Clock from "effect/Clock"
import * as Console from "effect/Console"
import * as Context from "effect/Context"
import * as DefaultServices from "effect/DefaultServices"
import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"
import * as FiberRef from "effect/FiberRef"
import * as FiberRefs from "effect/FiberRefs"
import * as HashMap from "effect/HashMap"
import * as HashSet from "effect/HashSet"
import * as Random from "effect/Random"
import * as Runtimes from "effect/Runtime"
import type * as Scope from "effect/Scope"
import type { ClockParts, Environment, Inherited } from "../internal/environment.ts"
import { traceLogger } from "../internal/output.ts"
import { ProcessScheduler } from "./scheduler.ts"

type Defaults = Context.Context<DefaultServices.DefaultServices>

const defaultsOf = (runtime: Runtime): Defaults =>
  FiberRefs.getOrDefault(runtime.fiberRefs, DefaultServices.currentServices)

export const inheritedFrom = (runtime: Runtime): Inherited => ({
  clock: Context.get(defaultsOf(runtime), Clock.Clock),
  console: Context.get(defaultsOf(runtime), Console.Console)
})

export const clockFrom = ({ millis, nanos, sleep }: ClockParts): Clock.Clock => ({
  [Clock.ClockTypeId]: Clock.ClockTypeId,
  unsafeCurrentTimeMillis: millis,
  unsafeCurrentTimeNanos: nanos,
  currentTimeMillis: Effect.sync(millis),
  currentTimeNanos: Effect.sync(nanos),
  sleep
})

const replaceDefaults = (runtime: Runtime, { clock, console, seed }: Environment): Defaults =>
  defaultsOf(runtime).pipe(
    Context.add(Clock.Clock, clock),
    Context.add(Random.Random, Random.make(seed)),
    Context.add(Console.Console, console)
  )

/** Starts the process's first fiber, from the run queue. */
export const start = <A, E>(
  runtime: Runtime,
  environment: Environment,
  program: Effect.Effect<A, E, unknown>
): Fiber.RuntimeFiber<A, E> => {
  const { context, process } = environment
  const get = <T>(ref: FiberRef.FiberRef<T>): T => FiberRefs.getOrDefault(runtime.fiberRefs, ref)
  const annotations = get(FiberRef.currentLogAnnotations)
  const root = Runtimes.updateContext(runtime, (outer) => Context.merge(outer, context)) as Runtime<unknown>
  // Whoever starts a process may be in a finalizer, where it cannot be interrupted itself.
  return Runtimes.runFork(root, Effect.interruptible(program), {
    scheduler: new ProcessScheduler(process),
    immediate: false,
    updateRefs: (refs, fiberId) =>
      FiberRefs.updateManyAs(refs, {
        entries: [
          [DefaultServices.currentServices, [[fiberId, replaceDefaults(runtime, environment)]]],
          [FiberRef.currentLoggers, [[fiberId, HashSet.add(get(FiberRef.currentLoggers), traceLogger)]]],
          [
            FiberRef.currentLogAnnotations,
            [[fiberId, process.host.isMain ? annotations : HashMap.set(annotations, "host", process.host.name)]]
          ]
        ]
      })
  })
}

/** Builds a layer's services, such that the effect which it is provided to runs in the process. */
export const enter = (
  runtime: Runtime,
  environment: Environment
): Effect.Effect<Environment["context"], never, Scope.Scope> =>
  Effect.gen(function* () {
    yield* Effect.locallyScoped(DefaultServices.currentServices, replaceDefaults(runtime, environment))
    yield* Effect.locallyScoped(FiberRef.currentScheduler, new ProcessScheduler(environment.process))
    // From here on the simulator runs this fiber.
    yield* Effect.yieldNow()
    return environment.context
  })
