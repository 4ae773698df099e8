/** What follows a run: its fibers are interrupted, so that their finalizers free what they hold. */
import type * as Loop from "@effect-uv/core/Loop"
import type * as Fiber from "#effect/Fiber"
import { processOf, rootsOf } from "#major/scheduler"
import * as Fibers from "@effect-uv/core/major/fibers"
import type { Process } from "../world/process.ts"
import type { World } from "../world/world.ts"
import { noHooks, type Pump } from "./pump.ts"

/** A phase whose finalizers take more steps than this is given up. */
const PHASE_STEPS = 1_000_000

/** A handle that was still open when its program ended. */
export interface Leak extends Loop.HandleInfo {
  readonly host: string
}

export const leaksOf = (process: Process): Array<Leak> =>
  Array.from(process.loop?.handles ?? [], (handle) => ({ ...handle.info(), host: process.host.name }))

/** Interrupts `fibers`, and calls `done` when they have ended, or cannot. */
const phase = (
  world: World,
  pump: Pump,
  fibers: ReadonlyArray<Fiber.Fiber<unknown, unknown>>,
  done: () => void
): void => {
  let left = fibers.length
  pump.hooks = noHooks
  if (left === 0) return done()
  const limit = world.queue.count + PHASE_STEPS
  const finish = (): void => {
    pump.hooks = noHooks
    done()
  }
  pump.hooks = {
    ...noHooks,
    onIdle: finish,
    onStep: () => (left === 0 || world.queue.count > limit ? finish() : undefined)
  }
  for (const fiber of fibers) {
    fiber.addObserver(() => left--)
    Fibers.interrupt(fiber)
  }
  world.wake()
}

/**
 * First the programs end in good order, with the world still turning. Then everything but `spared` is killed, and the
 * fibers of dead processes are interrupted too: only now, and against a kernel that refuses their every call.
 */
export const teardown = (world: World, pump: Pump, spared: Process | undefined, done: () => void): void => {
  world.isOver = true
  world.trace.isClosed = true
  world.dice.stop()
  world.network.healAll()
  world.foreign.length = 0
  for (const host of world.hosts.values()) host.setPaused(false)
  const isRunning = (fiber: Fiber.Fiber<unknown, unknown>): boolean =>
    Fibers.poll(fiber) === undefined && processOf(fiber)!.isRunnable
  phase(world, pump, world.programs.filter(isRunning), () => {
    const doomed = new Set([...world.processes].filter((process) => process !== spared))
    for (const process of doomed) process.freeze()
    for (const process of doomed) process.kill()
    for (const process of doomed) process.revive()
    phase(world, pump, rootsOf(doomed), () => {
      if (spared === undefined) world.agenda.clear()
      const end = (): void => {
        world.isTornDown = true
        done()
      }
      if (world.node === undefined) end()
      else world.node.close(spared, end)
    })
  })
}
