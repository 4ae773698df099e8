/**
 * One end of an established TCP connection, as Linux's kernel keeps it.
 *
 * Not modelled: urgent data, SO_LINGER with a time, TIME_WAIT, and buffers that grow by themselves.
 */
import type { Address } from "@effect-uv/core/Address"
import { Failure, type Result } from "@effect-uv/core/driver/failure"
import type { Timeout } from "../agenda.ts"
import { Description, type StreamDescription } from "../descriptors.ts"
import type { Host } from "../host.ts"
import { Inbox } from "../inbox.ts"
import { type Link, unmapped } from "../network.ts"
import { drawSplit, splitAt } from "../split.ts"
import { DATA, PROBE_INTERVAL, PROBES } from "./retry.ts"
import { type Ends, type Segment, Wire } from "./wire.ts"

/** The size of each buffer, unless the program sets it. */
export const BUFFER_BYTES = 128 * 1024
const SEGMENT_BYTES = 60_000
const NOTHING = new Uint8Array(0)

/** What the two ends share. */
export interface Connection {
  readonly id: number
  isBlackHole: boolean
}

export class TcpSocket extends Description implements StreamDescription, Ends {
  readonly readable = true
  readonly writable = true
  readonly host: Host
  readonly local: Address
  readonly remote: Address
  peer!: TcpSocket
  sendBufferSize = BUFFER_BYTES
  receiveBufferSize = BUFFER_BYTES
  /** As SO_LINGER with no time: closing resets. */
  resetsOnClose = false
  /** Called when the kernel forgets the socket. */
  onGone: (() => void) | undefined = undefined
  private readonly connection: Connection
  private readonly link: Link
  private readonly wire: Wire
  private readonly inbox = new Inbox()
  private sent = 0
  private hasSentFin = false
  private hasFin = false
  /** The program has closed it, though the kernel may still be sending. */
  private isOrphan = false
  /** Reset or timed out: it neither sends nor receives. */
  private isBroken = false
  /** Linux reports it to one call, and then forgets it. */
  private error: string | undefined = undefined
  private keepAlive = 0
  private probe: Timeout | undefined = undefined
  private lastHeard: number

  constructor(connection: Connection, host: Host, peerHost: Host, local: Address, remote: Address) {
    super()
    const { network } = host.world
    this.connection = connection
    this.host = host
    this.local = local
    this.remote = remote
    this.link = network.link(host, peerHost)
    this.wire = new Wire(this.link, network.link(peerHost, host), this)
    this.lastHeard = host.world.now
  }

  get isBlackHole(): boolean {
    return this.connection.isBlackHole
  }

  /** Whether `getpeername` still answers. */
  get isConnected(): boolean {
    return !this.isBroken
  }

  get canRead(): boolean {
    return this.inbox.size > 0 || this.hasFin || this.isBroken
  }

  override get isHungUp(): boolean {
    return this.hasFin || this.isBroken
  }

  get canWrite(): boolean {
    // Linux wakes a writer only when a third of the buffer is free.
    return this.wire.size * 3 <= this.sendBufferSize * 2 || this.isBroken || this.hasSentFin
  }

  read(max: number): Result<Uint8Array | undefined> {
    if (this.inbox.size > 0) {
      const bytes = this.inbox.take(max)
      if (this.inbox.size < this.receiveBufferSize) this.peer.wire.resume()
      return bytes
    }
    if (this.hasFin) return NOTHING
    return this.takeError() ?? (this.isBroken ? NOTHING : undefined)
  }

  write(bytes: Uint8Array): Result<number> {
    if (this.isBroken || this.hasSentFin) return this.takeError() ?? new Failure("EPIPE")
    const count = Math.min(bytes.length, this.sendBufferSize - this.wire.size)
    if (count <= 0) return 0
    const data = new Uint8Array(count)
    data.set(count === bytes.length ? bytes : bytes.subarray(0, count))
    const fraction = drawSplit(this.host)
    const cut = splitAt(fraction, count)
    const delay = this.draw(cut)
    this.sendData(data, 0, cut, delay)
    if (fraction > 0) this.sendData(data, cut, count, delay + this.link.transmit(count - cut))
    return count
  }

  shutdown(): Result<undefined> {
    if (!this.isBroken && !this.hasSentFin) this.send("fin", NOTHING, this.draw(0))
    this.hasSentFin = true
    return undefined
  }

  resize(direction: "send" | "receive", bytes: number): void {
    if (direction === "send") this.sendBufferSize = bytes
    else this.receiveBufferSize = bytes
    this.peer.wire.resume()
    this.notify()
  }

  /** Seconds of silence before the first probe, or 0 for none. */
  setKeepAlive(seconds: number): void {
    this.keepAlive = seconds * 1_000_000
    this.lastHeard = this.host.world.now
    this.watchPeer()
  }

  /** Breaks the connection at this end, as a reset or a timeout does. */
  break(code: string | undefined, keepInFlight: boolean = false): void {
    if (this.isBroken) return
    this.isBroken = true
    this.error = code
    this.probe?.cancel()
    this.wire.abandon(keepInFlight)
    // A peer that waits for room has to find out that there will be none.
    this.peer.wire.resume()
    this.peer.watchPeer()
    this.onGone?.()
    this.notify()
  }

  /** Breaks it at this end, and tells the peer. */
  reset(code?: string): void {
    if (this.isBroken) return
    this.break(code, true)
    this.send("rst", NOTHING, this.link.transmit(0))
  }

  /** From now on the path delivers nothing, in either direction. */
  silence(): void {
    this.connection.isBlackHole = true
    this.watchPeer()
    this.peer.watchPeer()
  }

  /**
   * Starts the keep-alive timer if a probe would now go unanswered. A healthy connection has none, so that it cannot
   * hide a deadlock. Call it whenever the path may have changed.
   */
  watchPeer(): void {
    const { world } = this.host
    if (this.keepAlive === 0 || this.isBroken || this.isOrphan) return this.probe?.cancel()
    if (this.probe?.task !== undefined || (this.isReachable && !this.peer.isBroken)) return
    const silence = (world.now - this.lastHeard) % this.keepAlive
    this.probe = world.after(this.keepAlive - silence, () => this.sendProbe(PROBES))
  }

  arrive(segment: Segment): boolean {
    const { peer } = this
    const { trace } = this.host.world
    const isUnwanted = peer.isBroken || (peer.isOrphan && segment.type === "data")
    if (!isUnwanted && segment.type === "data" && peer.inbox.size >= peer.receiveBufferSize) return false
    trace.deliver(peer.host, segment.id)
    peer.lastHeard = this.host.world.now
    if (segment.type === "rst") peer.break(peer.hasFin ? (peer.hasSentFin ? undefined : "EPIPE") : "ECONNRESET")
    else if (isUnwanted) peer.refuse()
    else {
      if (segment.type === "fin") peer.hasFin = true
      else peer.inbox.push(segment.data)
      peer.notify()
    }
    return true
  }

  onAcknowledged(): void {
    if (this.isOrphan && this.wire.isEmpty) this.onGone?.()
    else this.notify()
  }

  onTimeout(): void {
    this.break("ETIMEDOUT")
  }

  protected destroy(): void {
    this.isOrphan = true
    this.probe?.cancel()
    const isUnread = this.inbox.size > 0
    this.inbox.clear()
    if (isUnread || this.resetsOnClose) this.reset()
    else this.shutdown()
    if (this.wire.isEmpty) this.onGone?.()
    this.peer.wire.resume()
  }

  private get isReachable(): boolean {
    return !this.isBlackHole && !this.link.isCut && !this.peer.link.isCut
  }

  /** Answers a segment that has nowhere to go. */
  private refuse(): void {
    if (!this.isBroken) this.reset()
    else if (this.wire.isEmpty) this.send("rst", NOTHING, this.link.transmit(0))
  }

  private sendProbe(left: number): void {
    if (this.isReachable) return this.peer.isBroken ? this.peer.refuse() : undefined
    if (left === 0) return this.break("ETIMEDOUT")
    this.probe = this.host.world.after(PROBE_INTERVAL, () => this.sendProbe(left - 1))
  }

  private takeError(): Failure | undefined {
    const code = this.error
    this.error = undefined
    return code === undefined ? undefined : new Failure(code)
  }

  /** Draws what a write meets, and gives its delay. */
  private draw(bytes: number): number {
    const delay = this.link.transmit(bytes)
    if (!this.link.isFaulty) return delay
    const { host, peer } = this
    const { dice } = host.world
    const connection = (): string => `the connection to ${peer.host.name}:${this.remote.port}`
    if (!this.isBlackHole && dice.strikes("blackHole", host, () => `${connection()} goes silent`)) this.silence()
    if (dice.strikes("reset", host, () => `${connection()} is reset`))
      host.world.after(0, () => this.reset("ECONNRESET"))
    return dice.strikes("tcpLoss", host, () => `${connection()} loses a segment`) ? delay + DATA.first : delay
  }

  private sendData(data: Uint8Array, start: number, end: number, delay: number): void {
    for (let at = start; at < end; at += SEGMENT_BYTES) {
      const stop = Math.min(end, at + SEGMENT_BYTES)
      this.send("data", stop - at === data.length ? data : data.subarray(at, stop), delay)
    }
  }

  private send(type: Segment["type"], data: Uint8Array, delay: number): void {
    const { world } = this.host
    const offset = this.sent
    const id = world.trace.send(this.host, () => ({
      protocol: "tcp",
      connection: this.connection.id,
      from: { host: unmapped(this.local.host), port: this.local.port },
      to: { host: unmapped(this.remote.host), port: this.remote.port },
      type,
      offset,
      data
    }))
    this.sent += data.length
    this.wire.push({ id, type, data, due: world.now + delay })
  }
}
