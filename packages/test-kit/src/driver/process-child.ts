import type { Result } from "@effect-uv/core/driver/failure"
import type { ChildDriver, ExitStatus, SpawnRequest } from "@effect-uv/core/driver/process"
import type { SignalName } from "@effect-uv/core/driver/signal"
import type { PipeEnd } from "../world/pipe/end.ts"
import type { Process } from "../world/process.ts"
import { kill, processesAt } from "../world/process/kill.ts"
import type { OurEnd, Started } from "../world/process/spawn.ts"
import { SimChannel } from "./process-channel.ts"
import { SimStream } from "./stream.ts"

/** From a child's death to its parent's hearing of it is one of these, so that the ends of its pipes race with that. */
const REAP_MICROS = [30, 5]

/** The parent's end of a child's pipe, which may be for one direction only. */
class ChildStream extends SimStream<PipeEnd> {
  private readonly theirs: { readonly readable: boolean; readonly writable: boolean }

  constructor(process: Process, { end, fd }: OurEnd, theirs: ChildStream["theirs"]) {
    super(process, fd, end)
    this.theirs = theirs
  }

  override get readable(): boolean {
    return this.theirs.writable
  }

  override get writable(): boolean {
    return this.theirs.readable
  }
}

export class SimChild implements ChildDriver {
  readonly pid: number
  readonly streams: ReadonlyArray<ChildStream | undefined>
  readonly channel: SimChannel | undefined
  private readonly parent: Process
  private readonly child: Process
  private onExit: ((status: ExitStatus) => void) | undefined = undefined

  constructor(parent: Process, { child, ends }: Started, { serialization, stdio }: SpawnRequest) {
    const { host, world } = parent
    this.parent = parent
    this.child = child
    this.pid = child.pid
    this.streams = stdio.map((slot, fd) =>
      slot.type === "pipe" ? new ChildStream(parent, ends[fd]!, slot) : undefined
    )
    const link = child.channel && ends[child.channel.fd]
    this.channel = link && new SimChannel(parent, link.fd, link.end, serialization)
    child.onDeath(() =>
      world.after(world.cost(REAP_MICROS[host.source("exit order").below(REAP_MICROS.length)]!), () => {
        parent.signals.send("SIGCHLD")
        parent.post(() => this.onExit?.(child.status))
      })
    )
  }

  attach(onExit: (status: ExitStatus) => void): void {
    this.onExit = onExit
  }

  /** Until it is reaped, a dead child is a zombie, which takes any signal. */
  kill(signal: SignalName | 0): Result<void> {
    return this.child.isDead ? undefined : kill(this.parent, this.pid, signal)
  }

  killGroup(signal: SignalName | 0): Result<void> {
    return this.isGroupAlive() ? kill(this.parent, -this.pid, signal) : undefined
  }

  isGroupAlive(): boolean {
    return processesAt(this.parent.host, -this.pid).length > 0
  }

  setRef(_on: boolean): void {}

  close(done: () => void): void {
    this.onExit = undefined
    this.parent.post(done)
  }
}
