/** One run's universe: its time, its chance, its hosts and the network between them. It is all plain data. */
import type * as Loop from "@effect-uv/core/Loop"
import * as Cause from "#effect/Cause"
import type * as Effect from "#effect/Effect"
import type * as Fiber from "#effect/Fiber"
import type * as Runtime from "@effect-uv/core/major/runtime"
import { Agenda, type Timeout } from "./agenda.ts"
import { Choices, type Script } from "./choices.ts"
import { Dice } from "./faults.ts"
import { Host } from "./host.ts"
import { Network } from "./network.ts"
import type { Process } from "./process.ts"
import { Recorder } from "./recorder.ts"
import { RunQueue } from "./scheduler.ts"
import type { Settings } from "./settings.ts"

/** The wall clock when a run begins: 2030-01-01T00:00:00Z. */
export const EPOCH = 1_893_456_000_000

export interface WorldOptions {
  readonly seed: number
  readonly settings: Settings
  readonly script: Script | undefined
  readonly trace: boolean
  /** Whether every fiber's calls to Node are simulated. */
  readonly node: boolean
  /** Whether the programs' console output is dropped. Their logs still reach the trace. */
  readonly quiet: boolean
  /** In a world that follows an outer Clock, that Clock's time in milliseconds. */
  readonly outerTime: (() => number) | undefined
  /** Starts a process's first fiber: `runtime`, with the process's own services, scheduler, Clock and Random. */
  readonly launch: <A, E>(
    process: Process,
    runtime: Runtime.Runtime,
    program: Effect.Effect<A, E, unknown>
  ) => Fiber.Fiber<A, E>
}

/** The part of a world that runs Node's own API. */
export interface NodeRuntime {
  /** Asked before each step: go on, let the real loop turn first, or wait to be woken. */
  gate(): "go" | "turn" | "wait"
  /** What its code waits on. */
  waiters(): Array<{ host: string; call: string; on: string; openedAt: string | undefined }>
  /** Lines on what it used that is not simulated. */
  warnings(): Array<string>
  /** Stops its code, that of `spared` last, and calls `done` outside it. */
  close(spared: Process | undefined, done: () => void): void
}

export class World {
  readonly options: WorldOptions
  readonly epoch: number
  readonly agenda = new Agenda()
  readonly trace: Recorder
  readonly choices: Choices
  readonly dice: Dice
  readonly queue: RunQueue
  readonly network = new Network()
  /** By name, in order of creation. */
  readonly hosts = new Map<string, Host>()
  readonly main: Host
  /** Those that live, and those whose fibers have yet to be freed. */
  readonly processes = new Set<Process>()
  /** The names of the foreign effects that now hold the clock. */
  readonly foreign: Array<string> = []
  /** Called once, when no fiber is ready and nothing is due yet. */
  readonly whenIdle: Array<() => void> = []
  /** Checked after each step. */
  readonly invariants: Array<() => void> = []
  /** For each `Sim.sometimes` that was reached, how often it held. */
  readonly sightings = new Map<string, number>()
  /** The first fiber of each start of each host's program. */
  readonly programs: Array<Fiber.Fiber<unknown, unknown>> = []
  /** Handles that a host's program left open when it ended. */
  readonly leaks: Array<Loop.HandleInfo & { readonly host: string }> = []
  /** Set once the main program has ended. */
  isOver = false
  /** Set once its fibers have been freed. */
  isTornDown = false
  /** Tells the pump that there is work. */
  wake: () => void = () => {}
  /** Ends the run with a failure that no fiber of the main program would see. */
  fail: (cause: Cause.Cause<never>) => void = () => {}
  /** Hears of each system call, timer and callback. */
  onIoPoint: ((process: Process, name: string) => void) | undefined = undefined
  /** Set once Node code has run here. */
  node: NodeRuntime | undefined = undefined
  private time = 0
  private lastId = 0

  constructor(options: WorldOptions) {
    this.options = options
    this.epoch = options.outerTime?.() ?? EPOCH
    this.trace = new Recorder(this, options.trace)
    this.choices = new Choices(options.seed, options.script, this.trace.choice.bind(this.trace))
    this.dice = new Dice(this, options.settings)
    this.queue = new RunQueue(this.choices.source("fiber order"))
    this.main = this.addHost("main")
  }

  /** Microseconds since the run began. */
  get now(): number {
    const { outerTime } = this.options
    // Never past what is due, so that each timer sees its own time however far the outer Clock has jumped.
    if (outerTime !== undefined) this.advance(Math.min(this.outerNow, this.agenda.nextTime))
    return this.time
  }

  /** The outer Clock's time, on the scale of `now`. */
  get outerNow(): number {
    return Math.round((this.options.outerTime!() - this.epoch) * 1000)
  }

  advance(time: number): void {
    if (time > this.time) this.time = time
  }

  /** The microseconds that something takes although no fault slows it. Under an outer Clock, nothing has to wait. */
  cost(micros: number): number {
    return this.options.outerTime === undefined ? micros : 0
  }

  /** Runs `task` in the kernel, whatever becomes of any process. A process's own timers go through `Process.after`. */
  after(micros: number, task: () => void): Timeout {
    this.wake()
    return this.agenda.add(this.now + Math.ceil(micros), task)
  }

  /** `fail`, with a defect. */
  die(defect: unknown): void {
    this.fail(Cause.die(defect))
  }

  /** A number that nothing else in this world has. */
  nextId(): number {
    return ++this.lastId
  }

  addHost(name: string): Host {
    const host = new Host(this, name, this.hosts.size)
    this.hosts.set(name, host)
    this.network.attach(host)
    return host
  }
}
