import type { Result } from "@effect-uv/core/driver/failure"
import type { DescriptorDriver } from "@effect-uv/core/driver/handle"
import type { Description } from "../world/descriptors.ts"
import type { Process } from "../world/process.ts"

/** The driver's side of a handle on a descriptor. It stands in for epoll: `onReady` runs in the process. */
export abstract class SimDescriptor<D extends Description> implements DescriptorDriver {
  readonly process: Process
  readonly fd: number
  readonly description: D
  protected isClosed = false
  private isPosted = false
  private readonly unwatch: () => void

  constructor(process: Process, fd: number, description: D) {
    this.process = process
    this.fd = fd
    this.description = description
    this.unwatch = description.watch(() => this.poll())
  }

  /** Whether `onReady` has anything to do. */
  protected abstract get isReady(): boolean
  protected abstract onReady(): void

  fileno(): Result<number> {
    return this.fd
  }

  /** A run ends with its main program, so nothing keeps a simulated process alive. */
  setRef(_on: boolean): void {}

  close(done: () => void): void {
    this.isClosed = true
    this.unwatch()
    if (!this.process.isDead) this.process.world.trace.note(this.process.host, "close", () => `fd ${this.fd}`)
    this.process.fds.close(this.fd)
    this.process.post(done)
  }

  /** Call it whenever `isReady` may have become true. */
  protected poll(): void {
    if (this.isPosted || this.isClosed || this.process.isDead || !this.isReady) return
    this.isPosted = true
    this.process.post(this.runReady)
  }

  private readonly runReady = (): void => {
    this.isPosted = false
    if (this.isClosed || this.process.isDead) return
    this.onReady()
    this.poll()
  }
}
