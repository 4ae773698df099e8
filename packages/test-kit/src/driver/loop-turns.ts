/** The turns of a simulated process's loop. One begins whenever a callback reaches a process that had none to run. */
import type { HandleDriver } from "@effect-uv/core/driver/handle"
import type { Counters, Phase } from "@effect-uv/core/driver/loop"
import type { Process } from "../world/process.ts"

/** Microseconds that a turn takes while an idle handle spins the loop. */
const IDLE_TURN = 100
const ORDER = ["check", "idle", "prepare"] as const

export class Turns {
  private readonly process: Process
  private readonly hooks = new Set<{ readonly phase: Phase; readonly onPass: () => void }>()
  private iterations = 0
  private events = 0
  private busyMicros = 0
  private lastStep = -1
  private isQuiet = false
  private state: "still" | "turning" | "wanted" = "still"
  private cancelSpin: (() => void) | undefined = undefined

  constructor(process: Process) {
    this.process = process
    process.onPost = () => {
      if (this.isQuiet) return
      const step = process.world.queue.count
      if (step !== this.lastStep) this.iterations++
      this.lastStep = step
      this.events++
      if (this.hooks.size > 0) this.turn()
    }
  }

  get counters(): Counters {
    const { events, iterations, process } = this
    const idleMillis = Math.max(0, process.world.now - process.startTime - this.busyMicros) / 1000
    return { iterations, events, eventsWaiting: events - iterations, idleMillis }
  }

  /** Posts a task that is part of the turn now running. */
  defer(task: () => void): void {
    this.isQuiet = true
    this.process.post(task)
    this.isQuiet = false
  }

  block(micros: number, done: () => void): void {
    const { process } = this
    process.isBlocked = true
    this.busyMicros += micros
    process.world.after(micros, () => {
      process.isBlocked = false
      // The fiber that blocked goes on before whatever came meanwhile.
      const parked = process.parked.splice(0)
      this.defer(() => {
        done()
        for (const task of parked) process.parked.push(task)
        process.unpark()
      })
    })
  }

  add(phase: Phase, onPass: () => void): HandleDriver {
    const hook = { phase, onPass }
    this.hooks.add(hook)
    this.turn()
    return {
      setRef: () => {},
      close: (done) => {
        this.hooks.delete(hook)
        if (!this.isSpinning) this.cancelSpin?.()
        done()
      }
    }
  }

  private get isSpinning(): boolean {
    return [...this.hooks].some(({ phase }) => phase === "idle")
  }

  private turn(): void {
    if (this.state !== "still") return void (this.state = "wanted")
    this.state = "turning"
    this.cancelSpin?.()
    // Twice, so that the fibers which the callback wakes have run before the check.
    this.defer(() => this.defer(() => this.pass(0)))
  }

  private pass(index: number): void {
    if (index === 0) this.state = "turning"
    const phase = ORDER[index]
    if (phase !== undefined) {
      for (const hook of [...this.hooks]) if (hook.phase === phase && this.hooks.has(hook)) hook.onPass()
      return this.defer(() => this.pass(index + 1))
    }
    const isWanted = this.state === "wanted"
    this.state = "still"
    if (isWanted) this.turn()
    else if (this.isSpinning) {
      this.cancelSpin = this.process.after(IDLE_TURN, () => (this.busyMicros += IDLE_TURN))
    }
  }
}
