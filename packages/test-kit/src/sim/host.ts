import * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import type * as Fiber from "#effect/Fiber"
import * as Causes from "@effect-uv/core/major/causes"
import * as Fibers from "@effect-uv/core/major/fibers"
import * as Runtime from "@effect-uv/core/major/runtime"
import * as Args from "../internal/arguments.ts"
import { waitOn } from "../internal/deadlock.ts"
import type { Outside } from "../internal/execute.ts"
import { Refusal, refusing, Sim, type SimError, withProcess } from "../internal/service.ts"
import { leaksOf } from "../internal/teardown.ts"
import type { Host as Machine } from "../world/host.ts"
import { disturbClock } from "../world/nemesis.ts"
import type { Process } from "../world/process.ts"

/** A simulated machine, and the program that it runs whenever it starts. */
export interface Host<out A = unknown, out E = unknown> {
  /** Other hosts can look it up by this name. */
  readonly name: string
  /** Its IPv4 address, in 10.0.0.0/8. To be reached, a program listens on this or on `0.0.0.0`. */
  readonly address: string
  /** Its IPv6 address, in fd00::/64. */
  readonly address6: string
  /**
   * Stops it dead: no finalizer runs, and the disk keeps only what was synced. Its connections are reset, and new ones
   * are refused.
   */
  readonly crash: Effect.Effect<void>
  /** As `crash`, but it tells nobody and answers nothing. Peers time out, or get a reset once it is back. */
  readonly powerOff: Effect.Effect<void>
  /** Runs its program again from the start, on the same disk. If it is up, it crashes first. */
  readonly restart: Effect.Effect<void>
  /** Interrupts its program and waits for the finalizers, as a clean shutdown would. */
  readonly stop: Effect.Effect<void>
  /** Its programs stand still until `resume`, as in a long garbage collection. Its kernel goes on. */
  readonly pause: Effect.Effect<void>
  readonly resume: Effect.Effect<void>
  /** Sets its wall clock so many milliseconds ahead of the true time, or behind if negative. Timers do not notice. */
  skew(millis: number): Effect.Effect<void, SimError>
  readonly isUp: Effect.Effect<boolean>
  /** Waits until its program has ended by itself or by `stop`. After a crash that takes a restart. */
  readonly exit: Effect.Effect<Exit.Exit<A, E>>
}

const NAME = /^[a-z0-9_](?:[a-z0-9_.-]{0,251}[a-z0-9_])?$/

/** One host's program, over all its starts. */
class Tenant<A, E> {
  fiber: Fiber.Fiber<A, E> | undefined = undefined
  exit: Exit.Exit<A, E> | undefined = undefined
  readonly watchers = new Set<() => void>()

  start(machine: Machine, launch: (process: Process) => Fiber.Fiber<A, E>): void {
    const { world } = machine
    if (world.isOver) return
    world.trace.note(machine, "host", machine.crashes === 0 ? "starts" : "restarts")
    disturbClock(machine)
    const process = machine.addProcess(machine.name)
    const fiber = launch(process)
    this.fiber = fiber
    this.exit = undefined
    world.programs.push(fiber)
    process.onDeath(() => {
      if (this.fiber === fiber) this.fiber = undefined
      for (const watcher of [...this.watchers]) watcher()
    })
    fiber.addObserver((exit) => {
      if (process.isDead) return
      this.exit = exit
      world.trace.note(
        machine,
        "host",
        Exit.isSuccess(exit) ? "ends" : Exit.hasInterrupts(exit) ? "is stopped" : "fails"
      )
      world.leaks.push(...leaksOf(process))
      process.kill()
      if (Exit.isFailure(exit) && Cause.hasDies(exit.cause)) world.fail(Causes.withoutErrors(exit.cause))
    })
  }

  until(caller: Process, call: string, isDone: () => boolean): Effect.Effect<void> {
    return waitOn<void>(caller, call, (done) => {
      const look = (): void => (isDone() ? done() : undefined)
      this.watchers.add(look)
      look()
      return () => this.watchers.delete(look)
    })
  }
}

const controls = <A, E>(machine: Machine, tenant: Tenant<A, E>, creator: Process): Host<A, E> => {
  const { name, world } = machine
  const fault = (kind: string, text: string, strike: () => void): Effect.Effect<void> =>
    Effect.sync(() => {
      world.dice.report(kind, machine, text)
      strike()
    })
  const crash = fault("crash", "crashes", () => machine.crash("crashed"))
  return {
    name,
    address: machine.ipv4,
    address6: machine.ipv6,
    crash,
    powerOff: fault("crash", "loses power", () => machine.crash("off")),
    // One step, so that a host which restarts itself gets as far as the boot.
    restart: Effect.sync(() => {
      if (machine.state === "up") world.dice.report("crash", machine, "crashes")
      machine.crash(machine.state === "off" ? "off" : "crashed")
      machine.boot()
    }),
    stop: Effect.suspend(() => {
      const { fiber } = tenant
      if (fiber !== undefined) Fibers.interrupt(fiber)
      return tenant.until(creator, `stop of ${name}`, () => tenant.fiber !== fiber || fiber === undefined)
    }),
    pause: fault("pause", "stands still", () => machine.setPaused(true)),
    resume: Effect.sync(() => {
      world.trace.note(machine, "host", "goes on")
      machine.setPaused(false)
    }),
    skew: (millis) =>
      Effect.flatten(
        refusing("skew", () => {
          if (!Number.isFinite(millis) || Math.abs(millis) > 1e12) throw Args.refusal("millis", "within ±1e12", millis)
          return fault("skew", `its clock is off by ${millis} ms`, () => (machine.skew = Math.round(millis * 1000)))
        })
      ),
    isUp: Effect.sync(() => machine.state === "up"),
    exit: Effect.suspend(() => {
      let exit: Exit.Exit<A, E> | undefined
      const ended = tenant.until(creator, `exit of ${name}`, () => (exit ??= tenant.exit) !== undefined)
      return Effect.map(ended, () => exit!)
    })
  }
}

/**
 * Adds a host, and starts `program` on it with its own scope, services and disk. If the program fails, that is logged
 * and the others go on; a defect fails the run.
 *
 * Hosts may share plain values, but no Queue, Deferred, Latch or Semaphore: a crash can swallow their wake-ups. A layer
 * that is built on our services has to be provided inside `program`.
 *
 * @example
 * const db = yield* Sim.host("db", serve({ host: "0.0.0.0", port: 5432 }))
 * const socket = yield* Tcp.connect({ host: "db", port: 5432 })
 * yield* db.crash
 */
export const host = <A, E, R>(
  name: string,
  program: Effect.Effect<A, E, R>
): Effect.Effect<Host<A, E>, SimError, Sim | Outside<R>> =>
  Effect.flatMap(Runtime.capture, (runtime) =>
    withProcess("Sim.host", (creator) => {
      const { world } = creator
      const lower = typeof name === "string" ? name.toLowerCase() : ""
      if (!NAME.test(lower) || /^[\d.]+$/.test(lower)) throw Args.refusal("name", "a host name", name)
      if (world.hosts.has(lower) || lower === "localhost") throw new Refusal(`a host named "${lower}" exists already`)
      if (!Effect.isEffect(program)) throw Args.refusal("program", "an Effect", program)
      const logged = Effect.tapError(Effect.scoped(program), (error) =>
        Effect.logWarning("the host's program failed", Cause.fail(error))
      )
      const machine = world.addHost(lower)
      const tenant = new Tenant<A, E>()
      machine.onBoot = () => tenant.start(machine, (process) => world.options.launch(process, runtime, logged))
      machine.boot()
      return controls(machine, tenant, creator)
    })
  )

/** The name of the host that the fiber runs on. */
export const hostName: Effect.Effect<string, never, Sim> = Effect.map(Sim, ({ process }) => process.host.name)
