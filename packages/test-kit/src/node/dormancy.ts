/**
 * Lets a deadlock show although housekeeping timers go on, such as that of every HTTP server.
 *
 * When nothing has been due for an hour but unreferenced timers that repeat, and they have done nothing that the world
 * can see, they are put aside until something else happens.
 */
import type { World } from "../world/world.ts"
import type { NodeProcess } from "./process.ts"

const QUIET_MICROS = 3_600_000_000
/** So that a timer with a long period gets its turns too. */
const QUIET_ROUNDS = 100

interface Entry {
  readonly start: () => () => void
  cancel: () => void
}

const all = new WeakMap<World, Dormancy>()

export class Dormancy {
  private readonly node: NodeProcess
  private readonly entries = new Set<Entry>()
  private quietSince = 0
  private rounds = 0
  private events = 0

  private constructor(node: NodeProcess) {
    this.node = node
  }

  /** That of the process's world. */
  static of(node: NodeProcess): Dormancy {
    if (!all.has(node.world)) all.set(node.world, new Dormancy(node))
    return all.get(node.world)!
  }

  /** Arms a repeating, unreferenced timer through `start`. Returns the way to cancel it. */
  arm(start: () => () => void): () => void {
    const { agenda, now, trace } = this.node.world
    const entry: Entry = { start, cancel: start() }
    this.entries.add(entry)
    // The one event is the timer's own.
    if (agenda.size > this.entries.size || trace.count > this.events + 1) {
      this.quietSince = now
      this.rounds = 0
    }
    this.events = trace.count
    if (++this.rounds > QUIET_ROUNDS * this.entries.size && now - this.quietSince > QUIET_MICROS) this.putAside()
    return () => {
      this.entries.delete(entry)
      entry.cancel()
    }
  }

  private putAside(): void {
    const { loop, world } = this.node
    const asleep = [...this.entries]
    for (const entry of asleep) entry.cancel()
    loop.onEvent = () => {
      loop.onEvent = undefined
      this.quietSince = world.now
      for (const entry of asleep) if (this.entries.has(entry)) entry.cancel = entry.start()
    }
  }
}
