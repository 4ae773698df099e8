/** Drives a world: runs fibers until none is ready, lets promises settle, moves time to what is next due. */
import * as Cause from "#effect/Cause"
import { outside } from "../node/context.ts"
import type { World } from "../world/world.ts"

// Taken now, so that fake timers which a test installs later do not stop the simulator.
const immediate = (globalThis as { setImmediate?: (task: () => void) => unknown }).setImmediate
const timeout = globalThis.setTimeout
const nextTurn: (task: () => void) => unknown = immediate ?? ((task) => timeout(task, 0))
const soon = Promise.resolve()

/** Batches in one turn of the real loop, so that real timers and the test runner stay alive. */
const BATCHES_PER_TURN = 1024
/** A fiber that yields or sleeps for 0 in a loop burns real time on a real machine. Here each so many batches take a millisecond. */
const BATCHES_PER_MILLISECOND = 2048

export interface Hooks {
  /** Nothing is ready and nothing is due. */
  onIdle(): void
  /** After each batch of fibers. */
  onStep(): void
  /** Time is about to jump to `time`. The hook may end the run instead. */
  onAdvance(time: number): void
  /** Under an outer Clock: asks to be woken when it reaches `time`, in place of any earlier request. */
  sleepUntil(time: number): void
}

export const noHooks: Hooks = { onIdle: () => {}, onStep: () => {}, onAdvance: () => {}, sleepUntil: () => {} }

export class Pump {
  hooks: Hooks = noHooks
  private readonly world: World
  private isAwake = false
  /** `queue.count` when the real loop last had a turn. Only a task can have made a promise since. */
  private settledAt = 0
  private busyBatches = 0

  constructor(world: World) {
    this.world = world
    world.wake = () => {
      if (this.isAwake) return
      this.isAwake = true
      // Node code must not run from a promise callback, where its own would overtake `nextTick`.
      outside(() => (world.node === undefined ? soon.then(this.turn) : nextTurn(this.resume)))
    }
  }

  private readonly resume = (): void => {
    this.settledAt = this.world.queue.count
    this.turn()
  }

  private readonly turn = (): void => {
    try {
      const next = this.work()
      if (next === true) return void nextTurn(this.resume)
      this.isAwake = false
      if (next === "wait") return
      if (this.world.foreign.length === 0 && this.world.agenda.nextTime === Infinity) this.hooks.onIdle()
    } catch (defect) {
      // Only a fault in the simulator itself, or in a plain callback that the program gave it, gets here.
      this.world.fail(Cause.die(defect))
      nextTurn(this.resume)
    }
  }

  /** Returns whether to go on after a turn of the real loop, or that real work will wake it. */
  private work(): boolean | "wait" {
    const { world } = this
    const { agenda, queue } = world
    for (let batches = 0; batches < BATCHES_PER_TURN; batches++) {
      const gate = world.node?.gate() ?? "go"
      if (gate === "wait") return gate
      if (gate === "turn") {
        this.hooks.onStep()
        return true
      }
      if (!queue.isEmpty) {
        queue.runBatch()
        if (!world.isOver) for (const check of world.invariants) check()
        this.hooks.onStep()
        if (++this.busyBatches >= BATCHES_PER_MILLISECOND) this.passTime()
        continue
      }
      if (world.foreign.length > 0) return false
      const due = agenda.nextTime
      if (due > world.now) {
        this.busyBatches = 0
        if (this.settledAt !== queue.count) return true
        if (world.whenIdle.length > 0) {
          for (const task of world.whenIdle.splice(0)) task()
          continue
        }
        const isAmbient = world.options.outerTime !== undefined && !world.isOver
        if (isAmbient) this.hooks.sleepUntil(due)
        if (isAmbient || due === Infinity) return false
        this.hooks.onAdvance(due)
        if (!queue.isEmpty || agenda.nextTime !== due) continue
        world.advance(due)
      }
      agenda.take()()
    }
    return true
  }

  private passTime(): void {
    const { world } = this
    this.busyBatches = 0
    if (world.foreign.length > 0) return
    const until = world.now + world.cost(1000)
    this.hooks.onAdvance(until)
    for (let due = world.agenda.nextTime; due <= until; due = world.agenda.nextTime) {
      world.advance(due)
      world.agenda.take()()
    }
    world.advance(until)
  }
}
