/** One process: a scheduler of its own, its timers and its descriptors. Death stops all three, and runs no finalizer. */
import { Failure, type Result } from "@effect-uv/core/driver/failure"
import type { ExitStatus } from "@effect-uv/core/driver/process"
import type { Serialization } from "@effect-uv/core/driver/process-channel"
import type * as Loop from "@effect-uv/core/Loop"
import type { Timeout } from "./agenda.ts"
import { type Description, DescriptorTable } from "./descriptors.ts"
import type { Host } from "./host.ts"
import { disturb, disturbChild } from "./nemesis.ts"
import { Signals } from "./process/signals.ts"
import type { Owner, Task } from "./scheduler.ts"
import type { World } from "./world.ts"

const DEAD = new Failure("ECANCELED", "the process is dead")

export class Process implements Owner {
  readonly world: World
  readonly host: Host
  readonly pid: number
  readonly name: string
  readonly parent: Process | undefined
  readonly fds: DescriptorTable
  readonly parked: Array<Task> = []
  // What a child inherits. A host's own program runs as root.
  cwd: string
  env: Map<string, string>
  uid: number
  gid: number
  umask: number
  /** The id of its process group. */
  group: number
  readonly signals: Signals = new Signals(this)
  /** For a child, the key of its program. */
  executable: string | undefined = undefined
  args: ReadonlyArray<string> = []
  /** Where its channel to its parent is, if it has one. */
  channel: { readonly fd: number; readonly serialization: Serialization; readonly isForked: boolean } | undefined =
    undefined
  /** How it ended, once it is dead. */
  status: ExitStatus = { code: null, signal: "SIGKILL" }
  isDead = false
  /** Its thread is in a call that blocks. Call `unpark` after clearing it. */
  isBlocked = false
  /** When it started. */
  readonly startTime: number
  /** Hears of each callback as it is posted. */
  onPost: (() => void) | undefined = undefined
  /** Set where its fibers' calls to Node are simulated. */
  enter: Owner["enter"] = undefined
  /** Set with `enter`. Takes one step of a fiber in that context, for an Effect that restores a context of its own. */
  within: (<A>(step: () => A, fiber: NonNullable<Task["fiber"]>) => A) | undefined = undefined
  /** Its open handles. Set when its services are made. */
  loop: Loop.Service | undefined = undefined
  /** Fibers that wait on the simulator itself, for deadlock reports. */
  readonly waits = new Set<Loop.Wait>()
  private readonly timeouts = new Set<Timeout>()
  private deathWatchers: Array<() => void> | undefined = []
  private isRevived = false

  constructor(host: Host, pid: number, name: string, parent: Process | undefined) {
    this.world = host.world
    this.host = host
    this.pid = pid
    this.startTime = host.world.now
    this.name = name
    this.parent = parent
    this.fds = new DescriptorTable(host.world.dice.settings.maxFiles)
    this.cwd = parent?.cwd ?? "/"
    this.env = new Map(parent?.env ?? Object.entries({ HOME: "/root", PATH: "/usr/local/bin:/usr/bin:/bin" }))
    this.uid = parent?.uid ?? 0
    this.gid = parent?.gid ?? 0
    this.umask = parent?.umask ?? 0o022
    this.group = parent?.group ?? pid
  }

  get isRunnable(): boolean {
    return this.isRevived || !(this.isDead || this.signals.isSuspended || this.isBlocked || this.host.isPaused)
  }

  /** Queues a step of `fiber`. `author` is the fiber that forked, woke or yielded, if that is not the task now running. */
  schedule(run: () => void, priority: number, fiber: Task["fiber"], author?: Task["fiber"]): void {
    this.enqueue({ owner: this, run, priority, fiber }, author)
  }

  /** Runs `task` in the process, in order, once the code now running is done. Every call up to core goes this way. */
  post(task: () => void): void {
    if (!this.world.isOver) this.world.onIoPoint?.(this, "callback")
    this.enqueue({ owner: this, run: task, priority: undefined, fiber: undefined })
    this.onPost?.()
  }

  /** `post`, after a time. The process's death cancels it. Returns the way to cancel it sooner. */
  after(micros: number, task: () => void): () => void {
    let isCancelled = false
    const timeout = this.world.after(micros, () => {
      this.timeouts.delete(timeout)
      this.post(() => isCancelled || task())
    })
    if (!this.isDead || this.isRevived) this.timeouts.add(timeout)
    else timeout.cancel()
    return () => {
      isCancelled = true
      this.timeouts.delete(timeout)
      timeout.cancel()
    }
  }

  /** Begins a system call. Faults strike here, and the failure that it may return is the call's result. */
  syscall(name: string): Failure | undefined {
    if (this.isDead) return DEAD
    this.ioPoint(name)
    return this.world.dice.planned(name, this.host)
  }

  /** A moment at which the outside can strike: a system call or a timer. */
  ioPoint(name: string): void {
    if (this.isDead || this.world.isOver) return
    this.world.onIoPoint?.(this, name)
    disturb(this)
    disturbChild(this)
  }

  /** Gives a new description its descriptor. On `EMFILE`, real or injected, the description is destroyed. */
  open(description: Description): Result<number> {
    if (!this.world.dice.strikes("noFiles", this.host, "no descriptor is free")) return this.fds.add(description)
    description.retain().release()
    return new Failure("EMFILE", "injected by the simulator")
  }

  /** Calls `watcher`, in the kernel, after the process has died and its descriptors are closed. */
  onDeath(watcher: () => void): void {
    if (this.deathWatchers === undefined) watcher()
    else this.deathWatchers.push(watcher)
  }

  /** The first half of `kill`: it runs no more. */
  freeze(): void {
    this.isDead = true
  }

  /** Ends it, unless it has ended already. */
  exit(status: ExitStatus): void {
    if (this.isDead) return
    this.status = status
    this.kill()
  }

  /** As SIGKILL, and the last step of any exit. */
  kill(): void {
    const watchers = this.deathWatchers
    if (watchers === undefined) return
    this.deathWatchers = undefined
    this.freeze()
    this.host.processes.delete(this.pid)
    for (const timeout of this.timeouts) timeout.cancel()
    this.timeouts.clear()
    this.fds.closeAll()
    for (const watcher of watchers) watcher()
  }

  /** Lets what piled up during a pause run. */
  unpark(): void {
    if (!this.isRunnable) return
    // As callbacks, which keep their order: who forked or woke whom is no longer known.
    for (const task of this.parked.splice(0)) this.enqueue({ ...task, priority: undefined })
  }

  /** After the run, lets a dead process's fibers be interrupted, so that they can be freed. Its system calls fail. */
  revive(): void {
    this.isRevived = true
    this.unpark()
  }

  private enqueue(task: Task, author?: Task["fiber"]): void {
    if (!this.isRunnable) return void this.parked.push(task)
    this.world.queue.add(task, author)
    this.world.wake()
  }
}
