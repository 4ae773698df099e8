/** One run, from its root fiber to its teardown. */
import type { Uv } from "@effect-uv/core/Uv"
import * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import type * as Scope from "#effect/Scope"
import * as Fibers from "@effect-uv/core/major/fibers"
import * as Runtime from "@effect-uv/core/major/runtime"
import { EFFECT_MAJOR } from "@effect-uv/core/major/version"
import type { Trace } from "../world/event.ts"
import { World } from "../world/world.ts"
import { deadlockOf, describeWaiters, waitersIn } from "./deadlock.ts"
import { Livelock } from "./errors.ts"
import { launch } from "./launch.ts"
import type { Plan } from "./plan.ts"
import { noHooks, Pump } from "./pump.ts"
import type { Fingerprint } from "./replay.ts"
import type { Sim } from "./service.ts"
import { leaksOf, teardown } from "./teardown.ts"

/** What a simulated program needs beyond that which the simulator gives it. */
export type Outside<R> = Exclude<R, Uv | Sim | Scope.Scope>

export interface Outcome<A, E> {
  readonly exit: Exit.Exit<A, E>
  readonly world: World
  /** When the main program ended, in microseconds. */
  readonly time: number
  readonly steps: number
  readonly fingerprint: Fingerprint
  /** The main program's I/O points. */
  readonly ioPoints: number
  /** How often each system call was made. */
  readonly calls: ReadonlyMap<string, number>
}

export interface Mode {
  readonly trace: boolean
  readonly quiet: boolean
  /** Sees the world before it starts. */
  readonly prepare?: (world: World) => void
}

export const traceOf = (world: World): Trace => ({
  effect: EFFECT_MAJOR,
  seed: world.options.seed,
  digest: world.trace.digest,
  epoch: world.epoch,
  hosts: Array.from(world.hosts.values(), ({ ipv4, ipv6, name }) => ({ name, addresses: [ipv4, ipv6] })),
  events: world.trace.events,
  omitted: world.trace.count - world.trace.events.length
})

const livelock = (world: World, what: string): Cause.Cause<never> =>
  Cause.die(
    new Livelock({ message: [`Livelock: the program ${what}.`, ...describeWaiters(waitersIn(world))].join("\n") })
  )

export const execute = <A, E, R>(
  program: Effect.Effect<A, E, R>,
  plan: Plan,
  mode: Mode
): Effect.Effect<Outcome<A, E>, never, Outside<R>> =>
  Effect.flatMap(Runtime.capture, (runtime: Runtime.Runtime) =>
    Fibers.wait<Outcome<A, E>>((resume) => {
      const world = new World({ ...plan, ...mode, outerTime: undefined, launch })
      const pump = new Pump(world)
      const main = world.main.addProcess("main")
      const calls = new Map<string, number>()
      let ioPoints = 0
      let onEnded = resume

      const finish = (exit: Exit.Exit<A, E>): void => {
        if (world.isOver) return
        const { checkpoints, count, digest } = world.trace
        const fingerprint = { ...checkpoints, events: count, digest }
        const outcome = { exit, world, time: world.now, steps: world.queue.count, fingerprint, ioPoints, calls }
        teardown(world, pump, undefined, () => onEnded(Effect.succeed(outcome)))
      }
      world.fail = (cause) => finish(Exit.failCause(cause))
      world.onIoPoint = (process, name) => {
        if (mode.trace && name !== "timer" && name !== "callback") calls.set(name, (calls.get(name) ?? 0) + 1)
        if (process !== main || ++ioPoints !== plan.interruptAt) return
        world.dice.report("interrupt", world.main, `the program is interrupted at its I/O point ${ioPoints}, ${name}`)
        Fibers.interrupt(root)
      }

      const { grace, until } = plan.settings
      const deadline = Math.min(plan.maxTime, until + grace)
      const overdue =
        deadline === plan.maxTime
          ? `had not ended after maxTime, ${deadline} ms`
          : `had not ended ${grace} ms after the faults stopped`
      pump.hooks = {
        ...noHooks,
        onIdle: () => world.fail(Cause.die(deadlockOf(world))),
        onStep: () => {
          if (world.isOver) return
          if (world.queue.count > plan.maxSteps)
            world.fail(livelock(world, `took more than maxSteps, ${plan.maxSteps}`))
        },
        onAdvance: (time) => {
          if (time <= deadline * 1000) return
          world.advance(deadline * 1000)
          world.fail(livelock(world, overdue))
        }
      }

      mode.prepare?.(world)
      const root = launch(main, runtime, Effect.scoped(program))
      world.programs.push(root)
      root.addObserver((exit) => {
        world.leaks.push(...leaksOf(main))
        finish(exit)
      })
      return Fibers.wait<void>((ended) => {
        onEnded = () => ended(Effect.void)
        finish(Exit.interrupt())
        // It may have ended already, between the two.
        if (world.isTornDown) ended(Effect.void)
      })
    })
  )
