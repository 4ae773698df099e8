/** One end of an anonymous pipe or of a connected unix stream socket, as Linux's kernel keeps it. */
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import { Description, type StreamDescription } from "../descriptors.ts"
import type { Host } from "../host.ts"
import { Conduit, type Message } from "./conduit.ts"

/** Linux's defaults. */
const PIPE_BYTES = 65_536
export const SOCKET_BYTES = 212_992
/** PIPE_BUF: a pipe takes a write up to this size whole or not at all. */
const ATOMIC_BYTES = 4096

export class PipeEnd extends Description implements StreamDescription {
  /** What it reads from. The writing end of a pipe has none. */
  readonly incoming: Conduit | undefined
  /** What it writes to. The reading end of a pipe has none. */
  readonly outgoing: Conduit | undefined
  /** Its own name and its peer's, or `""` for none. */
  localPath = ""
  remotePath = ""
  /** The opposite of O_NONBLOCK. A write then takes everything, and its caller has to stand still while `isOverfull`. */
  isBlocking = false
  /** Linux keeps this number for a unix socket, and limits nothing by it. */
  receiveBufferSize = SOCKET_BYTES
  peer: PipeEnd | undefined = undefined
  /** Called when its last holder has let go. */
  onGone: (() => void) | undefined = undefined
  /** The peer closed without reading everything. Linux tells one read. */
  private isReset = false

  constructor(incoming: Conduit | undefined, outgoing: Conduit | undefined) {
    super()
    this.incoming = incoming
    this.outgoing = outgoing
    if (incoming !== undefined) incoming.onReadable = () => this.notify()
    if (outgoing !== undefined) outgoing.onWritable = () => this.notify()
  }

  get readable(): boolean {
    return this.incoming !== undefined
  }

  get writable(): boolean {
    return this.outgoing !== undefined
  }

  get isSocket(): boolean {
    return this.readable && this.writable
  }

  get canRead(): boolean {
    return this.incoming?.canTake ?? false
  }

  override get isHungUp(): boolean {
    return this.incoming?.isEnded ?? false
  }

  get canWrite(): boolean {
    const { outgoing } = this
    if (outgoing === undefined) return false
    // Linux wakes a socket's writer when three quarters are free, and a pipe's when a page is.
    const most = this.isSocket ? outgoing.capacity / 4 : outgoing.capacity - ATOMIC_BYTES
    return outgoing.size <= most || outgoing.isEnded
  }

  get isOverfull(): boolean {
    return this.outgoing !== undefined && this.outgoing.size > this.outgoing.capacity
  }

  /** As `read(2)`, which discards any descriptions that came with the bytes. */
  read(max: number): Result<Uint8Array | undefined> {
    const message = this.receive(max)
    if (message === undefined || isFailure(message)) return message
    for (const description of message.descriptions) description.release()
    return message.data
  }

  /** As `recvmsg(2)`. */
  receive(max: number): Result<Message | undefined> {
    if (this.incoming === undefined) return new Failure("EBADF")
    const message = this.incoming.take(max)
    if (message?.data.length !== 0 || !this.isReset) return message
    this.isReset = false
    return new Failure("ECONNRESET")
  }

  /** As `sendmsg(2)`. The descriptions are sent only if the count is more than 0. */
  write(bytes: Uint8Array, descriptions: ReadonlyArray<Description> = []): Result<number> {
    const { outgoing } = this
    if (outgoing === undefined) return new Failure("EBADF")
    if (descriptions.length > 0 && !this.isSocket) return new Failure("ENOTSOCK")
    if (outgoing.isEnded || outgoing.isAbandoned) return new Failure("EPIPE")
    const count = this.isBlocking ? bytes.length : Math.min(bytes.length, outgoing.capacity - outgoing.size)
    if (count <= 0 || (!this.isSocket && count < bytes.length && bytes.length <= ATOMIC_BYTES)) return 0
    outgoing.put(bytes.subarray(0, count), descriptions)
    return count
  }

  shutdown(): Result<undefined> {
    if (!this.isSocket) return new Failure("ENOTSOCK")
    this.outgoing!.end()
    return undefined
  }

  /** Closes a connection that was never accepted. */
  refuse(): void {
    this.peer!.isReset = true
    this.destroy()
  }

  protected destroy(): void {
    if (this.peer !== undefined && this.incoming!.size > 0) this.peer.isReset = true
    this.incoming?.abandon()
    this.outgoing?.end()
    this.onGone?.()
  }
}

/** As `pipe(2)`: the reading end and the writing end. Nothing holds them yet. */
export const makePipe = (host: Host): readonly [PipeEnd, PipeEnd] => {
  const connection = host.world.nextId()
  const [from, to] = [`pipe:[${connection}]w`, `pipe:[${connection}]r`]
  const conduit = new Conduit(host, PIPE_BYTES, {
    connection,
    from: { host: from, port: 0 },
    to: { host: to, port: 0 }
  })
  return [new PipeEnd(conduit, undefined), new PipeEnd(undefined, conduit)]
}

/** As `socketpair(2)`, of type stream. Nothing holds the ends yet. `labels` are their names in the trace. */
export const makeSocketPair = (
  host: Host,
  labels: readonly [string, string] = ["", ""]
): readonly [PipeEnd, PipeEnd] => {
  const connection = host.world.nextId()
  const name = (side: 0 | 1) => ({ host: labels[side] || `socket:[${connection}]${"ab"[side]}`, port: 0 })
  const forth = new Conduit(host, SOCKET_BYTES, { connection, from: name(0), to: name(1) })
  const back = new Conduit(host, SOCKET_BYTES, { connection, from: name(1), to: name(0) })
  const [first, second] = [new PipeEnd(back, forth), new PipeEnd(forth, back)]
  first.peer = second
  second.peer = first
  return [first, second]
}
