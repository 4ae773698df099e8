/**
 * The order in which fibers run.
 *
 * Work goes in batches: all that is ready, in an order that the seed chooses. Three things keep their order, since
 * programs may rely on it: drivers' callbacks, the tasks of one fiber, and a fiber going after those that it forked, woke
 * or yielded to. Effect itself does: a concurrent `forEach` hangs if it hears of an interruption before it has started.
 */
import type * as Fiber from "#effect/Fiber"
import type { Source } from "./choices.ts"

/** Whom a task belongs to. */
export interface Owner {
  /** False for a process that is paused or dead. */
  readonly isRunnable: boolean
  /** Where its tasks wait while it cannot run. */
  readonly parked: Array<Task>
  /** Runs each of its tasks, where they need a context. */
  readonly enter: ((run: () => void, fiber: Task["fiber"]) => void) | undefined
}

export interface Task {
  readonly owner: Owner
  readonly run: () => void
  /** Absent for a driver's callback. */
  readonly priority: number | undefined
  readonly fiber: Fiber.Fiber<unknown, unknown> | undefined
  /** The same fiber's next task in this batch. */
  next?: Task | undefined
}

export class RunQueue {
  /** Tasks run so far. */
  count = 0
  /** Hears of each fiber that is about to run. */
  onFiber: ((fiber: Fiber.Fiber<unknown, unknown>) => void) | undefined = undefined
  /** Set by a task whose promise callbacks have to run before the next callback. The batch goes on once it is cleared. */
  isHalted = false
  /** The callbacks that are left of this batch, last first. */
  private rest: Array<Task> | undefined = undefined
  private readonly order: Source
  private callbacks: Array<Task> = []
  private woken: Array<Task> = []
  private yielded: Array<Task> = []
  /** The fibers that have put a task into the next batch. */
  private readonly authors = new Set<Task["fiber"]>()
  /** Each fiber's last task in the next batch. */
  private readonly latest = new Map<Task["fiber"], Task>()
  private hasPriorities = false
  private running: Fiber.Fiber<unknown, unknown> | undefined = undefined

  constructor(order: Source) {
    this.order = order
  }

  get isEmpty(): boolean {
    return !this.rest?.length && this.callbacks.length === 0 && this.woken.length === 0 && this.yielded.length === 0
  }

  add(task: Task, author: Task["fiber"] = this.running): void {
    if (task.priority === undefined) return void this.callbacks.push(task)
    if (task.priority !== 0) this.hasPriorities = true
    if (author !== undefined) this.authors.add(author)
    const earlier = this.latest.get(task.fiber)
    if (task.fiber !== undefined) this.latest.set(task.fiber, task)
    if (earlier?.priority === task.priority) earlier.next = task
    else if (this.authors.has(task.fiber)) this.yielded.push(task)
    else this.woken.push(task)
  }

  runBatch(): void {
    if (this.rest === undefined && this.callbacks.length > 0) {
      this.rest = this.callbacks.reverse()
      this.callbacks = []
    }
    while (this.rest?.length) {
      this.run(this.rest.pop()!)
      if (this.isHalted) return
    }
    this.rest = undefined
    if (this.woken.length + this.yielded.length === 0) return
    let batch = this.shuffle(this.woken)
    this.woken = []
    if (this.authors.size > 0) this.authors.clear()
    this.latest.clear()
    if (this.yielded.length > 0) {
      batch = batch.concat(this.shuffle(this.yielded))
      this.yielded = []
    }
    if (this.hasPriorities) batch.sort((a, b) => a.priority! - b.priority!)
    this.hasPriorities = false
    for (const first of batch) {
      let task: Task | undefined = first
      while (task !== undefined) {
        const next: Task | undefined = task.next
        task.next = undefined
        this.run(task)
        task = next
      }
    }
  }

  private run(task: Task): void {
    if (!task.owner.isRunnable) return void task.owner.parked.push(task)
    this.count++
    this.running = task.fiber
    if (task.fiber !== undefined) this.onFiber?.(task.fiber)
    if (task.owner.enter === undefined) task.run()
    else task.owner.enter(task.run, task.fiber)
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
