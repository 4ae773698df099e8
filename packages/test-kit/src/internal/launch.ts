/** Gives a simulated process its services and its first fiber. */
import { Loop } from "@effect-uv/core/Loop"
import * as Uv from "@effect-uv/core/Uv"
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
import * as Runtime from "effect/Runtime"
import { makeDns } from "../driver/dns.ts"
import { makeFsEvent } from "../driver/fs-event.ts"
import { makeFs } from "../driver/fs.ts"
import { makeLoop } from "../driver/loop.ts"
import { makeOs } from "../driver/os.ts"
import { makePipe } from "../driver/pipe.ts"
import { makeProcess } from "../driver/process.ts"
import { makeSignal } from "../driver/signal.ts"
import { makeTcp } from "../driver/tcp.ts"
import { makeTimer } from "../driver/timer.ts"
import { makeTty } from "../driver/tty.ts"
import { makeUdp } from "../driver/udp.ts"
import { makeWork } from "../driver/work.ts"
import type { Process } from "../world/process.ts"
import type { WorldOptions } from "../world/world.ts"
import { makeClock } from "./clock.ts"
import { gatedConsole, traceLogger } from "./output.ts"
import { Sim } from "./service.ts"

type Defaults = Context.Context<DefaultServices.DefaultServices>

/** What a process's fibers run with. */
export interface Services {
  readonly context: Context.Context<Uv.Uv | Sim>
  readonly defaults: Defaults
}

/** `inherited` are the default services of whoever starts the process. */
export const servicesOf = (process: Process, inherited: Defaults): Services => {
  const { host, world } = process
  const timer = makeTimer(process)
  const outer = world.options.outerTime === undefined ? undefined : Context.get(inherited, Clock.Clock)
  const clock = makeClock(process, timer, outer)
  const isHeard = (): boolean => !world.options.quiet && !process.isDead
  const console = gatedConsole(Context.get(inherited, Console.Console), isHeard)
  const services = Uv.make({
    dns: makeDns(process),
    fs: makeFs(process),
    fsEvent: makeFsEvent(process),
    loop: makeLoop(process, timer, clock),
    os: makeOs(process),
    pipe: makePipe(process),
    process: makeProcess(process),
    signal: makeSignal(process),
    tcp: makeTcp(process),
    timer,
    tty: makeTty(process, console.unsafe),
    udp: makeUdp(process),
    work: makeWork(process)
  })
  process.loop = Context.get(services, Loop)
  const defaults = inherited.pipe(
    Context.add(Clock.Clock, clock),
    Context.add(Random.Random, Random.make(world.choices.entropy(`random on ${host.name}`, process.pid))),
    Context.add(Console.Console, console)
  )
  return { context: Context.add(services, Sim, { process }), defaults }
}

export const launch: WorldOptions["launch"] = <A, E>(
  process: Process,
  runtime: Runtime.Runtime<never>,
  program: Effect.Effect<A, E, unknown>
): Fiber.RuntimeFiber<A, E> => {
  const get = <T>(ref: FiberRef.FiberRef<T>): T => FiberRefs.getOrDefault(runtime.fiberRefs, ref)
  const { context, defaults } = servicesOf(process, get(DefaultServices.currentServices))
  const annotations = get(FiberRef.currentLogAnnotations)
  const root = Runtime.updateContext(runtime, (outer) => Context.merge(outer, context)) as Runtime.Runtime<unknown>
  // Whoever starts a process may be in a finalizer, where it cannot be interrupted itself.
  return Runtime.runFork(root, Effect.interruptible(program), {
    scheduler: process,
    immediate: false,
    updateRefs: (refs, fiberId) =>
      FiberRefs.updateManyAs(refs, {
        entries: [
          [DefaultServices.currentServices, [[fiberId, defaults]]],
          [FiberRef.currentLoggers, [[fiberId, HashSet.add(get(FiberRef.currentLoggers), traceLogger)]]],
          [
            FiberRef.currentLogAnnotations,
            [[fiberId, process.host.isMain ? annotations : HashMap.set(annotations, "host", process.host.name)]]
          ]
        ]
      })
  })
}
