import * as Effect from "#effect/Effect"
import { isFailure, type Result } from "../../driver/failure.ts"
import type { Job, Outcome, ThreadDriver } from "../../driver/work.ts"
import type * as Work from "../../Work.ts"
import { Call } from "../call.ts"
import { HandleBase, type Origin } from "../handle.ts"
import { until } from "../wait-queue.ts"
import { type AnyTask, settle } from "./task.ts"

const JOB = ["EAGAIN", "ECANCELED", "EINVAL", "EIO", "EMFILE", "ENOENT", "ENOMEM"] as const

export const runCall = new Call("queue_work", [...JOB, "ENOBUFS"])
export const spawnCall = new Call("thread_create", ["EAGAIN", "EINVAL", "EMFILE", "ENOMEM"])
export const joinCall = new Call("thread_join", [...JOB, "EBADF"])
export const detachCall = new Call("thread_detach", ["EBADF"])

export class ThreadHandle extends HandleBase implements Work.Thread<unknown, unknown> {
  readonly name: string
  protected readonly driver: ThreadDriver
  private readonly task: AnyTask
  private readonly job: Job
  private readonly waiters = this.makeQueue(joinCall)
  private outcome: Result<Outcome> | undefined = undefined
  private isDetached = false

  constructor(origin: Origin, driver: ThreadDriver, name: string, task: AnyTask, job: Job) {
    super("thread", origin)
    this.driver = driver
    this.name = name
    this.task = task
    this.job = job
  }

  get id(): number {
    return this.driver.id
  }

  get label(): string {
    return this.name === "" ? this.job.label : `${this.name}: ${this.job.label}`
  }

  get join(): Effect.Effect<unknown, unknown> {
    return Effect.flatMap(this.waiters.run(until(() => this.outcome !== undefined)), () =>
      isFailure(this.outcome) ? joinCall.fail(this.outcome) : settle(this.task, this.job, this.outcome!)
    )
  }

  get detach(): Effect.Effect<void, Work.DetachError> {
    const letGo = this.attempt(detachCall, () => {
      this.isDetached = true
      this.driver.setRef(false)
    })
    return Effect.uninterruptible(Effect.andThen(letGo, this.close))
  }

  onEnd(outcome: Result<Outcome>): void {
    this.outcome = outcome
    this.waiters.signal()
  }

  protected get active(): boolean {
    return this.outcome === undefined
  }

  protected override release(done: () => void): void {
    if (this.isDetached) done()
    else super.release(done)
  }
}
