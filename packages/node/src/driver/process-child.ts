import type { ChildProcess } from "node:child_process"
import type * as net from "node:net"
import { type Callback, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { ChildDriver, ExitStatus, SpawnRequest } from "@effect-uv/core/driver/process"
import type { SignalName } from "@effect-uv/core/driver/signal"
import { remake } from "../internal/socket-handle.ts"
import { NodeChannel } from "./process-channel.ts"
import { exists, hasLiveMember, kill } from "./process-group.ts"
import { SocketStream } from "./stream.ts"

/** Node's "pipes" are sockets, which say ECONNRESET if the child left bytes unread. A pipe would not. */
const asPipe = <A>(result: Result<A>): Result<A> =>
  isFailure(result) && result.code === "ECONNRESET" ? new Failure("EPIPE") : result

/** Our end of a child's pipe. It is taken from Node, which at the exit would discard its bytes or destroy it. */
class ChildStream extends SocketStream {
  constructor(socket: net.Socket, readable: boolean, writable: boolean) {
    super((options) => remake(socket, options))
    this.readable = readable
    this.writable = writable
  }

  override tryWrite(bytes: Uint8Array): Result<number> {
    return asPipe(super.tryWrite(bytes))
  }

  override write(bytes: Uint8Array, done: Callback): void {
    super.write(bytes, (result) => done(asPipe(result)))
  }
}

export class NodeChild implements ChildDriver {
  readonly pid: number
  readonly streams: ReadonlyArray<ChildStream | undefined>
  readonly channel: NodeChannel | undefined
  private readonly child: ChildProcess
  private onExit: ((status: ExitStatus) => void) | undefined = undefined
  private hasExited = false
  private isGroupGone: boolean

  constructor(child: ChildProcess, { detached, stdio }: SpawnRequest, isForked: boolean) {
    this.child = child
    this.pid = child.pid!
    this.isGroupGone = !detached
    this.streams = stdio.map((slot, fd) =>
      slot.type === "pipe" ? new ChildStream(child.stdio[fd] as net.Socket, slot.writable, slot.readable) : undefined
    )
    this.channel = child.channel ? new NodeChannel(child, isForked) : undefined
    child.once("exit", (code, signal) => {
      this.hasExited = true
      this.isGroupGone ||= !exists(-this.pid)
      this.onExit?.({ code, signal: signal as SignalName | null })
    })
  }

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

  setRef(on: boolean): void {
    if (on) this.child.ref()
    else this.child.unref()
  }

  /** Node keeps its own handle until the exit, and so reaps even a child that was left running. */
  close(done: () => void): void {
    this.onExit = undefined
    this.child.unref()
    done()
  }

  /** The kernel gives out no number that a group still has. So if a new process has our child's, its group is gone. */
  private ownsGroup(): boolean {
    this.isGroupGone ||= this.hasExited && exists(this.pid)
    return !this.isGroupGone
  }
}
