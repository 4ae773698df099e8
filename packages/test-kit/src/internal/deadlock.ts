/** Who waits on what. */
import type * as Loop from "@effect-uv/core/Loop"
import * as Effect from "#effect/Effect"
import * as Fibers from "@effect-uv/core/major/fibers"
import type { Process } from "../world/process.ts"
import type { World } from "../world/world.ts"
import { Deadlock, type Waiter } from "./errors.ts"

const SHOWN = 40

export interface Blocked extends Waiter {
  readonly process: Process
  readonly wait: Loop.Wait
}

export const blockedIn = (world: World): Array<Blocked> =>
  [...world.processes]
    .filter((process) => !process.isDead)
    .flatMap((process) => {
      const { host, name, parent, pid } = process
      const place = { process, host: parent === undefined ? host.name : `${host.name}, ${name} (pid ${pid})` }
      const onHandles = [...(process.loop?.handles ?? [])].flatMap((handle) => {
        const waits = handle.waits()
        if (waits.length === 0) return []
        const { label, openedAt, type } = handle.info()
        return waits.map((wait) => ({ ...place, wait, call: wait.call, on: `${type} ${label}`, openedAt }))
      })
      const onSimulator = [...process.waits].map((wait) => ({
        ...place,
        wait,
        call: wait.call,
        on: "the simulator",
        openedAt: undefined
      }))
      return [...onHandles, ...onSimulator]
    })

/** The fibers that wait, and what Node code waits on. That has the place of each `Sim.promise`, too. */
export const waitersIn = (world: World, blocked: ReadonlyArray<Blocked> = blockedIn(world)): Array<Waiter> => [
  ...blocked
    .filter(({ call }) => call !== "Sim.promise")
    .map(({ call, host, on, openedAt }) => ({ host, call, on, openedAt })),
  ...(world.node?.waiters() ?? [])
]

export const describeWaiters = (waiters: ReadonlyArray<Waiter>): Array<string> => [
  ...waiters
    .slice(0, SHOWN)
    .map(({ call, host, on, openedAt }) => `  ${host}: ${call} on ${on}${openedAt ? `, opened at ${openedAt}` : ""}`),
  ...(waiters.length > SHOWN ? [`  and ${waiters.length - SHOWN} more`] : [])
]

export const deadlockOf = (world: World, blocked: ReadonlyArray<Blocked> = blockedIn(world)): Deadlock => {
  const waiters = waitersIn(world, blocked)
  const paused = [...world.hosts.values()].filter((host) => host.isPaused).map((host) => `  ${host.name} is paused`)
  const message = [
    `Deadlock after ${world.now / 1000} ms: every fiber waits, and nothing is due.`,
    ...(waiters.length > 0
      ? describeWaiters(waiters)
      : ["  No fiber waits on a handle, so look for a Deferred, a Queue, a Semaphore or Effect.never."]),
    ...paused,
    ...(world.node?.warnings() ?? []),
    "If the program waits for real I/O or a real timer, wrap that in Sim.foreign."
  ].join("\n")
  return new Deadlock({ message, waiters })
}

/** Waits on the simulator itself, so that a deadlock names the wait. `start` returns the way to give up. */
export const waitOn = <A>(
  process: Process,
  call: string,
  start: (done: (value: A) => void) => () => void
): Effect.Effect<A> =>
  Effect.withFiber((fiber) => {
    let wait: Loop.Wait
    let stop: () => void
    const waiting = Fibers.wait<A>((resume) => {
      wait = { call, fiber, die: (defect) => resume(Effect.die(defect)) }
      process.waits.add(wait)
      stop = start((value) => resume(Effect.succeed(value)))
    })
    return Effect.ensuring(
      waiting,
      Effect.sync(() => process.waits.delete(wait) && stop())
    )
  })
