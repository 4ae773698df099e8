/** The Node side of a simulated process: the context that its code runs in, and how events get there. */
import type { AsyncResource } from "node:async_hooks"
import type { Host } from "../world/host.ts"
import type { Process } from "../world/process.ts"
import type { NodeRuntime, World } from "../world/world.ts"
import { builtin } from "./builtin.ts"
import { current, inside, outside } from "./context.ts"
import { loopOf, type NodeLoop } from "./loop.ts"
import { errorHere, framesOf } from "./site.ts"

/** Something that Node code waits on, for deadlock reports: "`call` on `on`, opened at `openedAt`". */
export interface Wait {
  readonly call: string
  readonly on: string
  readonly openedAt?: string | undefined
}

/** Thrown to leave the stack of a process that has just ended. Whoever catches it drops it. */
export class Exited extends Error {}

const REPORTED_FRAMES = 10

let Resource: typeof AsyncResource | undefined

/** The async context of the running code, with the user's own AsyncLocalStorage values. */
export const captureContext = (): AsyncResource => {
  Resource ??= builtin<typeof import("node:async_hooks")>("async_hooks").AsyncResource
  return new Resource("SimulatedEvent", { requireManualDestroy: true })
}

export class NodeProcess {
  readonly process: Process
  readonly host: Host
  readonly world: World
  readonly loop: NodeLoop
  /** Each is asked, for a deadlock report, what it now waits on. */
  readonly waits = new Set<() => Wait | undefined>()
  /** Gives the program's own handlers an error that nothing caught. Returns whether there was one. */
  onUncaught: ((error: unknown, promise: Promise<unknown> | undefined) => boolean) | undefined = undefined
  /** Takes the code of `process.exit`, where the process's whole program is Node code. */
  onExit: ((code: number) => void) | undefined = undefined
  /** How many `Sim.promise` calls wait on it. */
  calls = 0
  private readonly state = new Map<unknown, unknown>()
  private readonly root: AsyncResource
  private stopWatchers: Array<() => void> | undefined = []

  constructor(process: Process) {
    this.process = process
    this.host = process.host
    this.world = process.world
    this.loop = loopOf(process.world)
    this.root = inside(this, captureContext)
    this.loop.processes.add(this)
    process.onDeath(() => this.stop())
    this.onStop(() => this.loop.processes.delete(this))
    if (this.loop.isClosed) this.stop()
  }

  /** It has crashed or exited, or its run has ended. It gets no more events. */
  get isStopped(): boolean {
    return this.stopWatchers === undefined || this.process.isDead
  }

  /**
   * Runs `task` now as an event of this process, unless it has stopped. What it throws is an uncaught exception. Its
   * `nextTick` and promise callbacks run before the world's next callback. Call it from a task of `process.post`.
   */
  run(task: () => void, context: AsyncResource = this.root): void {
    if (this.isStopped) return
    this.loop.onEvent?.()
    this.world.queue.isHalted = true
    context.runInAsyncScope(this.guard, this, task)
  }

  /** `run`, as a callback of its own. */
  post(task: () => void, context?: AsyncResource): void {
    if (!this.isStopped) this.process.post(() => this.run(task, context))
  }

  /** `post`, after a time. Returns the way to cancel it. */
  after(micros: number, task: () => void, context?: AsyncResource): () => void {
    return this.isStopped ? () => {} : this.process.after(micros, () => this.run(task, context))
  }

  /** Runs a fiber's task in this context. It does so even after death, when the fiber is being freed. */
  enter(task: () => void): void {
    if (this.loop.isClosed) return task()
    this.loop.onEvent?.()
    this.world.queue.isHalted = true
    this.root.runInAsyncScope(task)
  }

  /**
   * Holds the clock for real work. When that has finished, call the result with what the process is to hear of it.
   * Those are delivered in a seeded order, once all the work that has been started is finished.
   */
  hold(name: string): (deliver: () => void) => void {
    return this.isStopped ? () => {} : this.loop.hold(this, name)
  }

  /** `hold` for a promise. `start` runs outside the simulation. */
  holdOn<A>(name: string, start: () => Promise<A>): Promise<A> {
    const real = outside(start)
    const finish = this.hold(name)
    return new Promise((resolve, reject) =>
      real.then(
        (value) => finish(() => resolve(value)),
        (error) => finish(() => reject(error))
      )
    )
  }

  /** Notes that `what` was refused, and gives the error to throw, with the caller's stack. */
  refuse(what: string, advice: string = ""): Error {
    const error = errorHere(`${what} is not simulated, so "${this.host.name}" may not use it. ${advice}`.trim())
    this.record(what, "was refused", error)
    if (!this.isStopped) this.world.trace.note(this.host, "refused", `${what} is not simulated`)
    return Object.assign(error, { name: "NotSimulated", code: "ERR_NOT_SIMULATED" })
  }

  /** Warns that `what` goes on although it is not simulated. Deadlock and determinism reports repeat it. */
  report(what: string): void {
    if (this.loop.unsimulated.has(what)) return
    const lines = this.record(what, "ran for real", errorHere())
    if (warned.has(what)) return
    warned.add(what)
    outside(() => globalThis.process.emitWarning(lines.join("\n"), "NotSimulated"))
  }

  /** As `report`, but only for those two reports. */
  mention(what: string): void {
    if (!this.loop.unsimulated.has(what)) this.record(what, "ran for real", errorHere())
  }

  /** An exception or, with its promise, a rejection that nothing caught. It crashes the host and fails the run. */
  uncaught(error: unknown, promise?: Promise<unknown>): void {
    if (error instanceof Exited || this.isStopped) return
    try {
      if (this.onUncaught?.(error, promise)) return
    } catch (thrown) {
      if (thrown instanceof Exited) return
      error = thrown
    }
    const { host, world } = this
    const what = promise === undefined ? "an uncaught exception" : "an unhandled rejection"
    this.stop()
    outside(() => {
      world.trace.note(host, "host", `crashes with ${what}`)
      // The main program's fibers have to live, to hear of it.
      if (!host.isMain) host.crash("crashed")
      world.die(error)
    })
  }

  /** Calls `watcher`, outside the simulation, when the process stops. It is for freeing real resources. */
  onStop(watcher: () => void): void {
    if (this.stopWatchers === undefined) outside(watcher)
    else this.stopWatchers.push(watcher)
  }

  stop(): void {
    const watchers = this.stopWatchers
    this.stopWatchers = undefined
    for (const watcher of watchers ?? []) outside(watcher)
  }

  /** Its own copy of what `make` makes. See `perProcess`. */
  own<S>(make: (node: NodeProcess) => S): S {
    if (!this.state.has(make)) this.state.set(make, current() === this ? make(this) : inside(this, () => make(this)))
    return this.state.get(make) as S
  }

  waiters(): ReturnType<NodeRuntime["waiters"]> {
    return [...this.waits].flatMap((describe) => {
      const wait = describe()
      return wait === undefined ? [] : [{ host: this.host.name, openedAt: undefined, ...wait }]
    })
  }

  private guard(task: () => void): void {
    try {
      task()
    } catch (error) {
      this.uncaught(error)
    }
  }

  private record(what: string, outcome: string, error: Error): ReadonlyArray<string> {
    const frames = framesOf(error).slice(0, REPORTED_FRAMES)
    const lines = [
      `${what} is not simulated, and ${outcome} on "${this.host.name}"`,
      ...frames.map((at) => `    ${at}`)
    ]
    this.loop.unsimulated.set(what, lines)
    return lines
  }
}

/** What the real process has been warned of. */
const warned = new Set<string>()
const nodes = new WeakMap<Process, NodeProcess>()

/** The Node side of `process`. The first call for a process goes through `start` in install.ts. */
export const nodeOf = (process: Process): NodeProcess => {
  let node = nodes.get(process)
  if (node === undefined) nodes.set(process, (node = new NodeProcess(process)))
  return node
}

/** The way to state that each process has for itself, made at first use. A restart begins with none. */
export const perProcess =
  <S>(make: (node: NodeProcess) => S) =>
  (node: NodeProcess): S =>
    node.own(make)
