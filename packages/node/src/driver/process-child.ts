import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { ChildDriver, ExitStatus } from "@effect-uv/core/driver/process"
import type { SignalName } from "@effect-uv/core/driver/signal"
import { nameOf } from "@effect-uv/core/Signal"
import { exists, hasLiveMember, kill } from "./process-group.ts"

/** A child's "pipes" are sockets, which say ECONNRESET if it left bytes unread. A pipe would not. */
export const asPipe = <A>(result: Result<A>): Result<A> =>
  isFailure(result) && result.code === "ECONNRESET" ? new Failure("EPIPE") : result

/** Reads a wait status. A real-time signal has no name, so as in a shell the code is 128 plus its number. */
export const toExitStatus = (status: number): ExitStatus => {
  const number = status & 0x7f
  if (number === 0) return { code: status >> 8, signal: null }
  const signal = nameOf(number)
  return signal === undefined ? { code: 128 + number, signal: null } : { code: null, signal }
}

/** What a child's driver does, however the child was started. */
export abstract class ChildBase implements ChildDriver {
  readonly pid: number
  abstract readonly streams: ChildDriver["streams"]
  abstract readonly channel: ChildDriver["channel"]
  private onExit: ((status: ExitStatus) => void) | undefined = undefined
  private hasExited = false
  private isGroupGone: boolean

  constructor(pid: number, detached: boolean) {
    this.pid = pid
    this.isGroupGone = !detached
  }

  abstract setRef(on: boolean): void

  attach(onExit: (status: ExitStatus) => void): void {
    this.onExit = onExit
  }

  kill(signal: SignalName | 0): Result<void> {
    return kill(this.pid, signal)
  }

  killGroup(signal: SignalName | 0): Result<void> {
    return this.ownsGroup() ? kill(-this.pid, signal) : new Failure("ESRCH")
  }

  isGroupAlive(): boolean {
    return this.ownsGroup() && hasLiveMember(this.pid)
  }

  /** A child that is left running is still watched, and so reaped when it exits. */
  close(done: () => void): void {
    this.onExit = undefined
    this.setRef(false)
    done()
  }

  protected exited(status: ExitStatus): void {
    this.hasExited = true
    this.isGroupGone ||= !exists(-this.pid)
    this.onExit?.(status)
  }

  /** The kernel gives out no number that a group still has. So if a new process has our child's, its group is gone. */
  private ownsGroup(): boolean {
    this.isGroupGone ||= this.hasExited && exists(this.pid)
    return !this.isGroupGone
  }
}
