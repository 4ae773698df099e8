/**
 * Unix datagram sockets. A message is in the receiver's queue as soon as it is sent, and is charged
 * to the sender's buffer until it is read, so nothing is ever lost.
 */
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { Address } from "@effect-uv/core/driver/pipe"
import { type Host, perHost } from "../host.ts"
import { claimName, findName } from "../pipe/unix.ts"
import type { Process } from "../process.ts"
import { chargeFor, DatagramDescription, type Queued } from "./datagram.ts"

/** `net.unix.max_dgram_qlen`. Linux lets one more wait, and any number from the socket's own peer. */
const MAX_QUEUE = 10
/** A message has to be this much shorter than the send buffer. */
const HEADROOM = 32
/** Microseconds until the receiver can see a message, so that an endless exchange still lets time pass. */
const LATENCY = 5

/** Each type of socket has abstract names of its own. */
const abstractNames: (host: Host) => Map<string, UnixDatagram> = perHost(() => new Map<string, UnixDatagram>())

const shown = (path: string): string => (path === "" ? "unnamed" : path.replaceAll("\0", "@"))

export class UnixDatagram extends DatagramDescription<Address> {
  private readonly host: Host
  private path = ""
  private peer: UnixDatagram | undefined = undefined
  private unbind: () => void = () => {}
  /** What its unread messages are charged. */
  private unread = 0
  /** How many at the end of its queue cannot be seen yet. */
  private unseen = 0
  /** The receiver whose queue the latest send found full, and the senders that found this one's so. */
  private awaited: UnixDatagram | undefined = undefined
  private readonly waiting = new Set<UnixDatagram>()

  private constructor(host: Host) {
    super()
    this.host = host
  }

  /** The empty path takes a free abstract name. Nothing holds the result yet. */
  static make(process: Process, wanted: string): Result<UnixDatagram> {
    const { host } = process
    const socket = new UnixDatagram(host)
    const names = abstractNames(host)
    let path = wanted
    while (wanted === "" && (path === "" || names.has(path))) {
      const number = host.world.choices.entropy("autobind", host.world.nextId()) & 0xfffff
      path = `\0${number.toString(16).padStart(5, "0")}`
    }
    if (names.has(path)) return new Failure("EADDRINUSE")
    const unbind = path.startsWith("\0") ? () => void names.delete(path) : claimName(process, path, socket)
    if (isFailure(unbind)) return unbind
    if (path.startsWith("\0")) names.set(path, socket)
    socket.path = path
    socket.unbind = unbind
    return socket
  }

  get localAddress(): Address {
    return { path: this.path }
  }

  get remoteAddress(): Address | undefined {
    return this.peer?.localAddress
  }

  override get canRead(): boolean {
    return this.error !== undefined || this.queue.length > this.unseen
  }

  get canWrite(): boolean {
    return this.error !== undefined || (this.unread < this.buffers.send && !this.awaited?.isFullFor(this))
  }

  send(process: Process, bytes: Uint8Array, to: Address | undefined): Failure | undefined {
    if (bytes.length > this.buffers.send - HEADROOM) return new Failure("EMSGSIZE")
    const target = this.takeError() ?? (to === undefined ? (this.peer ?? new Failure("ENOTCONN")) : find(process, to))
    if (isFailure(target)) return target
    if (target.isClosed) return this.disconnect() ?? REFUSED
    if (!target.takesFrom(this)) return new Failure("EPERM")
    this.awaited = target.isFullFor(this) ? target : undefined
    this.awaited?.waiting.add(this)
    if (!this.canWrite) return new Failure("EAGAIN")

    const { world } = this.host
    const { trace } = world
    const data = new Uint8Array(bytes)
    const ends = { from: { host: shown(this.path), port: 0 }, to: { host: shown(target.path), port: 0 } }
    const id = trace.send(this.host, () => ({
      protocol: "pipe",
      connection: 0,
      ...ends,
      type: "data",
      offset: 0,
      data
    }))
    this.unread += chargeFor(data)
    const onGone = (): void => {
      this.unread -= chargeFor(data)
      this.notify()
    }
    target.unseen++
    world.after(world.cost(LATENCY), () => {
      target.unseen--
      trace.deliver(this.host, id)
      target.notify()
    })
    target.enqueue({ data, from: this.localAddress, onGone })
    return undefined
  }

  connect(process: Process, to: Address): Failure | undefined {
    const target = find(process, to)
    if (isFailure(target)) return target
    if (!target.takesFrom(this)) return new Failure("EPERM")
    this.peer = target
    return undefined
  }

  /** As on Linux, what the peer sent and nobody has read is thrown away, and the peer is told so. */
  disconnect(): Failure | undefined {
    const { peer } = this
    // First, so that a socket that was connected to itself is not told.
    this.peer = undefined
    if (this.queue.length > 0 && peer?.peer === this) peer.fail(new Failure("ECONNRESET"))
    this.purge()
    return undefined
  }

  protected override dequeue(): Queued<Address> | undefined {
    const datagram = super.dequeue()
    for (const sender of this.waiting) sender.notify()
    this.waiting.clear()
    return datagram
  }

  protected destroy(): void {
    this.isClosed = true
    this.unbind()
    this.purge()
  }

  private takesFrom(sender: UnixDatagram): boolean {
    return this.peer === undefined || this.peer === sender
  }

  private isFullFor(sender: UnixDatagram): boolean {
    return this.peer !== sender && this.queue.length > MAX_QUEUE
  }
}

const REFUSED = new Failure("ECONNREFUSED")

const find = (process: Process, { path }: Address): Result<UnixDatagram> => {
  if (path.startsWith("\0")) return abstractNames(process.host).get(path) ?? REFUSED
  const found = findName(process, path)
  return isFailure(found) || found instanceof UnixDatagram ? found : new Failure("EPROTOTYPE")
}
