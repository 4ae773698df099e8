/**
 * One end of a socket pair of type dgram or seqpacket, as Linux's kernel keeps it.
 *
 * Not modelled: the rounding in what the kernel charges for a message.
 */
import { Failure, type Result } from "@effect-uv/core/driver/failure"
import type { MessageType } from "@effect-uv/core/driver/pipe"
import { Description } from "../descriptors.ts"
import type { Host } from "../host.ts"
import { type Route, WAKE_MICROS } from "./conduit.ts"
import { SOCKET_BYTES } from "./end.ts"

/** What each message costs its sender's buffer besides its bytes, and what the longest one leaves free of it. */
const OVERHEAD_BYTES = 768
const RESERVED_BYTES = 32

export class MessageEnd extends Description {
  readonly bufferSizes = { send: SOCKET_BYTES, receive: SOCKET_BYTES }
  peer!: MessageEnd
  private readonly host: Host
  private readonly type: MessageType
  private readonly route: Route
  private inbox: Array<Uint8Array> = []
  /** How many of the inbox's messages have arrived. The rest are on their way. */
  private arrived = 0
  /** What the inbox costs the peer's send buffer. */
  private charge = 0
  private sent = 0
  private isGone = false
  private isReset = false
  /** A dgram socket forgets its peer when a send finds it gone. */
  private isConnected = true

  constructor(host: Host, type: MessageType, route: Route) {
    super()
    this.host = host
    this.type = type
    this.route = route
  }

  get canRead(): boolean {
    return this.arrived > 0 || this.isReset || (this.isHungUp && this.inbox.length === 0)
  }

  get canWrite(): boolean {
    return this.peer.charge * 4 <= this.bufferSizes.send
  }

  override get isHungUp(): boolean {
    return this.type === "seqpacket" && this.peer.isGone
  }

  send(bytes: Uint8Array): Result<void> {
    const { host, peer } = this
    if (!this.isConnected) return new Failure("ENOTCONN")
    if (this.isReset) return this.takeReset()
    if (bytes.length > this.bufferSizes.send - RESERVED_BYTES) return new Failure("EMSGSIZE")
    if (this.isHungUp) return new Failure("EPIPE")
    if (peer.isGone) {
      this.isConnected = false
      this.purge()
      return new Failure("ECONNREFUSED")
    }
    if (peer.charge >= this.bufferSizes.send) return new Failure("EAGAIN")

    const { world } = host
    const data = new Uint8Array(bytes)
    const offset = this.sent
    const id = world.trace.send(host, () => ({ protocol: "pipe", ...this.route, type: "data", offset, data }))
    this.sent += data.length
    peer.inbox.push(data)
    peer.charge += data.length + OVERHEAD_BYTES
    world.after(world.cost(WAKE_MICROS), () => {
      if (peer.isGone || !peer.isConnected) return world.trace.drop(host, id, "the reader was gone")
      world.trace.deliver(host, id)
      peer.arrived++
      peer.notify()
    })
  }

  receive(): Result<Uint8Array> {
    if (this.isReset) return this.takeReset()
    if (this.arrived === 0) return new Failure(this.canRead ? "EOF" : "EAGAIN")
    const data = this.inbox.shift()!
    this.arrived--
    this.charge -= data.length + OVERHEAD_BYTES
    this.peer.notify()
    return data
  }

  protected destroy(): void {
    this.isGone = true
    this.peer.isReset = this.type === "seqpacket" && this.inbox.length > 0
    this.purge()
    this.peer.notify()
  }

  private purge(): void {
    this.inbox = []
    this.arrived = this.charge = 0
  }

  private takeReset(): Failure {
    this.isReset = false
    return new Failure("ECONNRESET")
  }
}

/** As `socketpair(2)`. Nothing holds the ends yet. */
export const makeMessagePair = (host: Host, type: MessageType): readonly [MessageEnd, MessageEnd] => {
  const connection = host.world.nextId()
  const name = (side: string) => ({ host: `socket:[${connection}]${side}`, port: 0 })
  const first = new MessageEnd(host, type, { connection, from: name("a"), to: name("b") })
  const second = new MessageEnd(host, type, { connection, from: name("b"), to: name("a") })
  first.peer = second
  second.peer = first
  return [first, second]
}
