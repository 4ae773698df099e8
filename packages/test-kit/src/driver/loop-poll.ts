import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { PollDriver, Readiness } from "@effect-uv/core/driver/loop"
import type { Description } from "../world/descriptors.ts"
import { FileDescription } from "../world/disk/host-disk.ts"
import type { Process } from "../world/process.ts"
import { SimDescriptor } from "./descriptor.ts"

class SimPoll extends SimDescriptor<Description> implements PollDriver {
  private pending: { readonly wanted: Readiness; readonly onReady: (ready: Readiness) => void } | undefined = undefined

  wait(wanted: Readiness, onReady: (ready: Readiness) => void): void {
    this.pending = { wanted, onReady }
    this.poll()
  }

  stop(): void {
    this.pending = undefined
  }

  protected get isReady(): boolean {
    return this.pending !== undefined && Object.values(this.readiness(this.pending.wanted)).includes(true)
  }

  protected onReady(): void {
    if (!this.isReady) return
    const { onReady, wanted } = this.pending!
    this.stop()
    onReady(this.readiness(wanted))
  }

  private readiness(wanted: Readiness): Readiness {
    const { canRead, canWrite, isHungUp } = this.description
    return {
      readable: wanted.readable && canRead,
      writable: wanted.writable && canWrite,
      disconnect: wanted.disconnect && isHungUp
    }
  }
}

export const poll = (process: Process, fd: number): Result<PollDriver> => {
  const description = process.syscall("poll") ?? process.fds.get(fd) ?? new Failure("EBADF")
  if (isFailure(description)) return description
  if (description instanceof FileDescription) return new Failure("EPERM")
  const copy = process.open(description)
  return isFailure(copy) ? copy : new SimPoll(process, copy, description)
}
