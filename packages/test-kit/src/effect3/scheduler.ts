/** Runs a simulated process's fibers from the world's run queue. */
import type { AnyFiber } from "@effect-uv/core/major/fibers"
import * as Fiber from "effect/Fiber"
import * as Scheduler from "effect/Scheduler"
import type { Process } from "../world/process.ts"

export class ProcessScheduler implements Scheduler.Scheduler {
  readonly process: Process

  constructor(process: Process) {
    this.process = process
  }

  scheduleTask(run: () => void, priority: number, fiber?: AnyFiber): void {
    this.process.schedule(run, priority, fiber)
  }

  /** A fiber that has just killed or paused its own process stops at its next step. */
  shouldYield(fiber: AnyFiber): number | false {
    return this.process.isRunnable ? Scheduler.defaultShouldYield(fiber) : 0
  }
}

export const processOf = ({ currentScheduler }: AnyFiber): Process | undefined =>
  currentScheduler instanceof ProcessScheduler ? currentScheduler.process : undefined

/** The living fibers of these processes that have no parent to interrupt them. */
export const rootsOf = (processes: ReadonlySet<Process | undefined>): Array<AnyFiber> =>
  Fiber.unsafeRoots(undefined).filter((root) => processes.has(processOf(root)))
