/** The simulator's controls as promises, for `AsyncSim`. */
import * as Cause from "#effect/Cause"
import type * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Runtime from "@effect-uv/core/major/runtime"
import * as Args from "../internal/arguments.ts"
import { refusing, Sim } from "../internal/service.ts"
import { ask, foreign } from "../node/entry.ts"
import { errorHere } from "../node/site.ts"
import * as Checks from "./checks.ts"
import * as Disk from "./disk.ts"
import type { Host as EffectHost } from "./host.ts"
import { mountReal } from "./mount.ts"
import * as Network from "./network.ts"
import { awaitNode } from "./node-fibers.ts"
import { node } from "./node.ts"

/** A simulated machine. Each method does what its namesake in `Sim.Host` does. */
export interface Host {
  /** Other hosts can look it up by this name. */
  readonly name: string
  /** Its IPv4 address. */
  readonly address: string
  /** Its IPv6 address. */
  readonly address6: string
  /** Stops it dead. The disk keeps only what was synced, and its connections are reset. */
  crash(): Promise<void>
  /** As `crash`, but it tells nobody and answers nothing. */
  powerOff(): Promise<void>
  /** Calls its function again, in a new process on the same disk. If it is up, it crashes first. */
  restart(): Promise<void>
  /** Sends SIGTERM, and waits until it has ended. After 10 seconds it is killed. */
  stop(): Promise<void>
  /** It stands still until `resume`, as in a long garbage collection. */
  pause(): Promise<void>
  resume(): Promise<void>
  /** Sets its wall clock so many milliseconds ahead of the true time, or behind if negative. */
  skew(millis: number): Promise<void>
  isUp(): Promise<boolean>
  /** Waits until it has ended, and gives the code of its `process.exit`, or `null` if it was stopped. */
  exit(): Promise<number | null>
}

type Hosts = Network.Hosts
type OneHost = string | { readonly name: string }

/**
 * What a scenario can do to its world. Each method does what its namesake in `Sim` does, and rejects with `EINVAL` for a
 * bad argument. The scenario itself is on the host "main".
 */
export interface Controls {
  /** Adds a host, and resolves once `main` has been called there. `main` may be async, and runs again at each restart. */
  host(name: string, main: () => unknown): Promise<Host>
  /** Waits for so many virtual milliseconds. */
  sleep(millis: number): Promise<void>
  /** Loses every packet between the hosts, until `heal`. */
  partition(a: Hosts, b: Hosts, options?: Network.LinkOptions): Promise<void>
  heal(a: Hosts, b: Hosts, options?: Network.LinkOptions): Promise<void>
  /** Keeps every packet between the hosts on the wire, until `release`. */
  hold(a: Hosts, b: Hosts, options?: Network.LinkOptions): Promise<void>
  release(a: Hosts, b: Hosts, options?: Network.LinkOptions): Promise<void>
  /** Ends every `partition` and `hold`. */
  healAll(): Promise<void>
  /** Breaks the TCP connections that now stand between the hosts. */
  reset(a: Hosts, b: Hosts): Promise<void>
  /** The TCP connections that now stand between the hosts deliver nothing more. */
  blackHole(a: Hosts, b: Hosts): Promise<void>
  /** Sets what every host's resolver answers for a name. */
  dns(name: string, answer: Network.DnsAnswer | undefined, options?: { readonly delay?: Duration.Input }): Promise<void>
  /** No more faults are drawn from here on. */
  stopFaults(): Promise<void>
  /** Puts a file on a host's disk. */
  putFile(host: OneHost, path: string, data: string | Uint8Array): Promise<void>
  getFile(host: OneHost, path: string): Promise<Uint8Array>
  /** Lets `node:fs` on every host read a real file or folder, under its real path. A write there fails with `EROFS`. */
  mountReal(path: string | URL): Promise<void>
  /** Writes fail with `ENOSPC` until `freeDisk`. */
  fillDisk(host: OneHost, options?: { readonly leave?: number }): Promise<void>
  freeDisk(host: OneHost): Promise<void>
  /** Calls fail with `EIO` until `repairDisk`. */
  breakDisk(host: OneHost, options?: Parameters<typeof Disk.breakDisk>[1]): Promise<void>
  slowDisk(host: OneHost, latency: Duration.Input): Promise<void>
  repairDisk(host: OneHost): Promise<void>
  /** Checks `holds` now and after each step. The run fails as soon as it is false. */
  invariant(name: string, holds: () => boolean): void
  /** An exploration fails unless `condition` is true in at least one of its runs. */
  sometimes(name: string, condition?: boolean): void
  /** Puts a line of your own into the trace. */
  note(text: string): void
  /** Runs `work` with Node's real API, while the whole world stands still. It must not wait for anything simulated. */
  foreign<A>(name: string, work: () => PromiseLike<A>): Promise<A>
}

/** A test, as plain Node code. The run ends when it has, and fails if it throws. */
export type Scenario<A> = (sim: Controls) => A | PromiseLike<A>

type Run = <A>(effect: Effect.Effect<A, unknown, Sim>) => Promise<A>

/** Goes on after a host that has just been started has had its function called. */
const started = <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> => Effect.tap(effect, Effect.yieldNow)

const hostOf = (host: EffectHost<number, never>, run: Run): Host => ({
  name: host.name,
  address: host.address,
  address6: host.address6,
  crash: () => run(host.crash),
  powerOff: () => run(host.powerOff),
  restart: () => run(started(host.restart)),
  stop: () => run(host.stop),
  pause: () => run(host.pause),
  resume: () => run(host.resume),
  skew: (millis) => run(host.skew(millis)),
  isUp: () => run(host.isUp),
  exit: () => run(Effect.map(host.exit, (exit) => (Exit.isSuccess(exit) ? exit.value : null)))
})

const controlsOf = (run: Run): Controls => {
  const lift =
    <P extends ReadonlyArray<unknown>, A>(call: (...args: P) => Effect.Effect<A, unknown, Sim>) =>
    (...args: P): Promise<A> =>
      run(call(...args))
  return {
    host: async (name, main) => hostOf(await run(started(node(name, main))), run),
    sleep: (millis) =>
      run(
        Effect.flatMap(
          refusing("sleep", () => Args.millis("millis", millis)),
          Effect.sleep
        )
      ),
    partition: lift(Network.partition),
    heal: lift(Network.heal),
    hold: lift(Network.hold),
    release: lift(Network.release),
    healAll: () => run(Network.healAll),
    reset: lift(Network.reset),
    blackHole: lift(Network.blackHole),
    dns: lift(Network.dns),
    stopFaults: () => run(Network.stopFaults),
    putFile: lift(Disk.putFile),
    getFile: lift(Disk.getFile),
    mountReal: lift(mountReal),
    fillDisk: lift(Disk.fillDisk),
    freeDisk: lift(Disk.freeDisk),
    breakDisk: lift(Disk.breakDisk),
    slowDisk: lift(Disk.slowDisk),
    repairDisk: lift(Disk.repairDisk),
    invariant: (name, holds) => void run(Checks.invariant(name, holds)),
    sometimes: (name, condition) => void run(Checks.sometimes(name, condition)),
    note: (text) => void run(Checks.note(text)),
    foreign
  }
}

/** The scenario as a simulated program. Throws a `TypeError` if it is no function. */
export const programOf = <A>(scenario: Scenario<A>): Effect.Effect<A, unknown, Sim> => {
  if (typeof scenario !== "function")
    throw new TypeError("The scenario must be a function, such as async (sim) => { … }.")
  const site = errorHere()
  return Effect.flatMap(Runtime.capture, (runtime) =>
    Effect.flatMap(Sim, ({ process }) => {
      const run: Run = (effect) =>
        ask(process, (settle) =>
          Runtime.runFork(runtime as Runtime.Runtime<Sim>, effect).addObserver((exit) =>
            settle(Exit.isSuccess(exit) ? { value: exit.value } : { error: Cause.squash(exit.cause) })
          )
        )
      return Effect.flatMap(
        awaitNode(process, () => scenario(controlsOf(run)), site),
        (result) => ("value" in result ? Effect.succeed(result.value as A) : Effect.fail(result.error))
      )
    })
  )
}
