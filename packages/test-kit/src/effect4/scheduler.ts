/**
 * Runs a simulated process's fibers from the world's run queue.
 *
 * Effect 4 schedules only forks and yields. It runs a fiber that a Deferred, a Queue or an interruption wakes inside the
 * call that wakes it, on a real machine too, so that order is not the seed's to choose. But it asks `shouldYield` before
 * the fiber's first step, which is where a fiber of a dead or paused process is held.
 */
import type { AnyFiber } from "@effect-uv/core/major/fibers"
import * as Fiber from "effect/Fiber"
import * as Context from "effect/Context"
import { constVoid } from "effect/Function"
import type * as Scheduler from "effect/Scheduler"
import type * as Supervisor from "effect/Supervisor"
import * as Tracer from "effect/Tracer"
import type { Process } from "../world/process.ts"

type Cache = AnyFiber["cache"] & { readonly own?: AnyFiber["cache"] }

/** Effect does not ask `shouldYield` under `PreventSchedulerYield`. This lifts that until the fiber's next step. */
const askOnWaking = (fiber: AnyFiber): void => {
  const { cache } = fiber
  if (cache.preventYield) Object.assign(fiber, { cache: { ...cache, preventYield: false, own: cache } })
}

/** Each fiber has its own, and starts the fibers that it forks through it. */
class Dispatcher implements Scheduler.SchedulerDispatcher {
  fiber: AnyFiber | undefined = undefined
  private readonly scheduler: ProcessScheduler

  constructor(scheduler: ProcessScheduler) {
    this.scheduler = scheduler
  }

  scheduleTask(run: () => void, priority: number): void {
    const { scheduler } = this
    const author = Fiber.getCurrent()
    const fiber = scheduler.starting ?? this.fiber
    scheduler.starting = undefined
    if (author !== undefined) askOnWaking(author)
    // A Queue wakes its takers through the dispatcher of the fiber that made it, whose process may have stopped since.
    const other = scheduler.process.isRunnable || author === undefined ? undefined : processOf(author)
    if (other?.isRunnable === true && other.world === scheduler.process.world)
      other.schedule(run, priority, author, author)
    else scheduler.process.schedule(run, priority, fiber, author)
  }

  /** Only `runSync` flushes, and it has a scheduler of its own. */
  flush(): void {}
}

const EVALUATE = "~effect/Effect/evaluate"

/** The tracer that each result of `simulatingNode` passes its spans to. */
const bases = new WeakMap<Tracer.Tracer, Tracer.Tracer>()
const schedulers = new WeakMap<Process, ProcessScheduler>()

export class ProcessScheduler implements Scheduler.Scheduler, Supervisor.Supervisor {
  readonly executionMode = "async"
  readonly process: Process
  /** Its living fibers, oldest first. */
  readonly fibers = new Set<AnyFiber>()
  /** A fiber that has just been made, until a step is taken. A task that is scheduled meanwhile is its start. */
  starting: AnyFiber | undefined = undefined
  readonly onBlock: (fiber: AnyFiber) => void = askOnWaking
  readonly onUnblock: () => void = constVoid
  private readonly tracers = new WeakSet<Tracer.Tracer>()

  constructor(process: Process) {
    this.process = process
    schedulers.set(process, this)
  }

  makeDispatcher(): Scheduler.SchedulerDispatcher {
    return new Dispatcher(this)
  }

  shouldYield(fiber: AnyFiber): boolean {
    this.starting = undefined
    ;(fiber.currentDispatcher as Dispatcher).fiber = fiber
    if (!this.process.isRunnable) return true
    if (this.process.within !== undefined && !this.tracers.has(fiber.cache.tracer!)) {
      fiber.setContext(Context.add(fiber.context, Tracer.Tracer, this.simulatingNode(fiber.getRef(Tracer.Tracer))))
      // The step that is about to be taken has been prepared with the earlier tracer.
      return true
    }
    this.process.world.queue.onFiber?.(fiber)
    const { own } = fiber.cache as Cache
    if (own !== undefined) Object.assign(fiber, { cache: own })
    return own === undefined && fiber.currentOpCount >= fiber.cache.maxOpsBeforeYield
  }

  onStart(fiber: AnyFiber): void {
    this.starting = fiber
    this.fibers.add(fiber)
  }

  onEnd(fiber: AnyFiber): void {
    this.fibers.delete(fiber)
  }

  /**
   * For `node: true`. A fiber resumes in the async context that it began in, whoever resumes it. A tracer's `context` is
   * Effect's hook for taking each step in another.
   */
  simulatingNode(outer: Tracer.Tracer): Tracer.Tracer {
    const base = bases.get(outer) ?? outer
    const tracer = Tracer.make({
      span: (options) => base.span(options),
      context: (primitive, fiber) => {
        const step = (): ReturnType<(typeof primitive)[typeof EVALUATE]> =>
          base.context === undefined ? primitive[EVALUATE](fiber) : base.context(primitive, fiber)
        return this.process.within!(step, fiber)
      }
    })
    bases.set(tracer, base)
    this.tracers.add(tracer)
    return tracer
  }
}

export const processOf = ({ cache: { scheduler } }: AnyFiber): Process | undefined =>
  scheduler instanceof ProcessScheduler ? scheduler.process : undefined

/** The living fibers of these processes. Effect 4 does not tell which of them a parent would interrupt. */
export const rootsOf = (processes: ReadonlySet<Process | undefined>): Array<AnyFiber> =>
  [...processes].flatMap((process) => [...((process && schedulers.get(process))?.fibers ?? [])])
