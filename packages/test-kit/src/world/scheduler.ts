/**
 * The order in which fibers run.
 *
 * Work goes in batches: all that is ready, in an order that the seed chooses. Two things keep their order, since
 * programs may rely on it: drivers' callbacks, and a fiber that yields going after the others.
 */
import type * as Fiber from "effect/Fiber"
import type { Source } from "./choices.ts"

/** Whom a task belongs to. */
export interface Owner {
  /** False for a process that is paused or dead. */
  readonly isRunnable: boolean
  /** Where its tasks wait while it cannot run. */
  readonly parked: Array<Task>
}

export interface Task {
  readonly owner: Owner
  readonly run: () => void
  /** Absent for a driver's callback. */
  readonly priority: number | undefined
  readonly fiber: Fiber.RuntimeFiber<unknown, unknown> | undefined
}

export class RunQueue {
  /** Tasks run so far. */
  count = 0
  /** Hears of each fiber that is about to run. */
  onFiber: ((fiber: Fiber.RuntimeFiber<unknown, unknown>) => void) | undefined = undefined
  private readonly order: Source
  private callbacks: Array<Task> = []
  private woken: Array<Task> = []
  private yielded: Array<Task> = []
  private hasPriorities = false
  private running: Fiber.RuntimeFiber<unknown, unknown> | undefined = undefined

  constructor(order: Source) {
    this.order = order
  }

  get isEmpty(): boolean {
    return this.callbacks.length === 0 && this.woken.length === 0 && this.yielded.length === 0
  }

  add(task: Task): void {
    if (task.priority === undefined) return void this.callbacks.push(task)
    if (task.priority !== 0) this.hasPriorities = true
    if (task.fiber !== undefined && task.fiber === this.running) this.yielded.push(task)
    else this.woken.push(task)
  }

  runBatch(): void {
    if (this.callbacks.length > 0) {
      const callbacks = this.callbacks
      this.callbacks = []
      for (const task of callbacks) this.run(task)
    }
    if (this.woken.length + this.yielded.length === 0) return
    let batch = this.shuffle(this.woken)
    this.woken = []
    if (this.yielded.length > 0) {
      batch = batch.concat(this.shuffle(this.yielded))
      this.yielded = []
    }
    if (this.hasPriorities) batch.sort((a, b) => a.priority! - b.priority!)
    this.hasPriorities = false
    for (const task of batch) this.run(task)
  }

  private run(task: Task): void {
    if (!task.owner.isRunnable) return void task.owner.parked.push(task)
    this.count++
    this.running = task.fiber
    if (task.fiber !== undefined) this.onFiber?.(task.fiber)
    task.run()
    this.running = undefined
  }

  private shuffle(tasks: Array<Task>): Array<Task> {
    for (let i = 0; i < tasks.length - 1; i++) {
      const j = i + this.order.below(tasks.length - i)
      const task = tasks[j]!
      tasks[j] = tasks[i]!
      tasks[i] = task
    }
    return tasks
  }
}
