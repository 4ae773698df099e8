/** What a world that runs Node code has to wait for between two events. */
import type { Process } from "../world/process.ts"
import type { NodeRuntime, World } from "../world/world.ts"
import { activate } from "./context.ts"
import type { NodeProcess } from "./process.ts"
import { isStalled, REAL_WORK_LIMIT, type Stalled, withinLimit } from "./stall.ts"

/** Results of real work wait for the other events of their instant, but for no more than this many. */
const PATIENCE = 500

interface Work {
  readonly node: NodeProcess
  deliver: (() => void) | undefined
}

export class NodeLoop implements NodeRuntime, Stalled {
  readonly processes = new Set<NodeProcess>()
  /** For each thing that ran although it is not simulated, the lines that say so. */
  readonly unsimulated = new Map<string, ReadonlyArray<string>>()
  /** Hears of each event, before it runs. */
  onEvent: (() => void) | undefined = undefined
  isClosed = false
  private readonly world: World
  /** Real work whose result has not been delivered, in order of start. */
  private readonly work: Array<Work> = []
  private unfinished = 0
  private suspensions = 0
  private overtaken = 0
  /** When work finishes must not show, so only a world that has stopped for it hears of that. */
  private isAwaitingWork = false
  private readonly deactivate = activate()
  /** Called whenever there is nothing to wait for, once the run is over. */
  private closing: (() => void) | undefined = undefined

  constructor(world: World) {
    this.world = world
    this.resume()
  }

  /** See `NodeProcess.hold`. */
  hold(node: NodeProcess, name: string): (deliver: () => void) => void {
    const work: Work = { node, deliver: undefined }
    const finish = (deliver: () => void): void => {
      if (work.deliver !== undefined) return
      work.deliver = deliver
      cancel()
      if (--this.unfinished === 0 && this.isAwaitingWork) this.resume()
    }
    const cancel = withinLimit(() => finish(() => this.giveUp(name)))
    this.work.push(work)
    this.unfinished++
    return finish
  }

  /** Stops this world, with no event and no choice, until the function that it returns is called, once. */
  suspend(): () => void {
    this.suspensions++
    return () => {
      if (--this.suspensions === 0) this.resume()
    }
  }

  gate(): "go" | "turn" | "wait" {
    if (this.isClosed) return "go"
    const { queue } = this.world
    if (queue.isHalted) {
      queue.isHalted = false
      return "turn"
    }
    if (this.suspensions > 0 || isStalled(this)) return "wait"
    if (this.work.length > 0 && (this.isAwaitingWork || this.isWorkNext())) {
      this.isAwaitingWork = this.unfinished > 0
      if (this.isAwaitingWork) return "wait"
      if (this.work.length === 1) this.overtaken = 0
      const { deliver, node } = this.work.splice(this.world.choices.source("real work").below(this.work.length), 1)[0]!
      queue.count++
      if (node.process.isRunnable) node.run(deliver!)
      else node.post(deliver!)
      queue.isHalted = false
      return "turn"
    }
    this.closing?.()
    return queue.isHalted && !this.isClosed ? this.gate() : "go"
  }

  private isWorkNext(): boolean {
    const { agenda, now, queue } = this.world
    return this.closing !== undefined || (queue.isEmpty && agenda.nextTime > now) || ++this.overtaken > PATIENCE
  }

  resume(): void {
    if (this.isClosed) return
    this.world.queue.isHalted = true
    this.world.wake()
  }

  giveUp(name: string): void {
    this.world.die(new Error(`${name} had not finished after ${REAL_WORK_LIMIT / 1000} s of real time.`))
  }

  waiters(): ReturnType<NodeRuntime["waiters"]> {
    return [...this.processes].flatMap((node) => (node.isStopped ? [] : node.waiters()))
  }

  warnings(): Array<string> {
    return [...this.unsimulated.values()].flat()
  }

  close(spared: Process | undefined, done: () => void): void {
    const last = [...this.processes].find((node) => node.process === spared)
    // Each step waits for a turn of the real loop, in which what is left of a process runs while it still counts as its own.
    const stop = (nodes: Iterable<NodeProcess>, next: () => void): void => {
      for (const node of nodes) node.stop()
      this.closing = next
      this.resume()
    }
    const end = (): void => {
      this.isClosed = true
      this.world.queue.isHalted = false
      this.deactivate()
    }
    // A scope around `Sim.layer` closes after it, and its finalizers may call Node.
    const linger = (): void => {
      if (this.world.queue.isEmpty && (last!.calls === 0 || last!.isStopped)) stop(this.processes, end)
    }
    stop(
      [...this.processes].filter((node) => node !== last),
      () => {
        if (last === undefined) end()
        else stop([], linger)
        done()
      }
    )
  }
}

export const loopOf = (world: World): NodeLoop => (world.node ??= new NodeLoop(world)) as NodeLoop
