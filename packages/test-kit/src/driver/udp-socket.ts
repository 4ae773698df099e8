import type { Address } from "@effect-uv/core/Address"
import { type Callback, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type {
  DatagramDriver,
  DatagramEvents,
  MembershipRequest,
  Outgoing,
  UdpSocketDriver
} from "@effect-uv/core/driver/udp"
import type { DatagramDescription } from "../world/udp/datagram.ts"
import { deviceOf } from "../world/udp/groups.ts"
import type { UdpSocket } from "../world/udp/socket.ts"
import { SimDescriptor } from "./descriptor.ts"

/** Datagrams that one turn takes from the kernel. */
const MAX_READS = 64

export class SimDatagram<A, D extends DatagramDescription<A> = DatagramDescription<A>>
  extends SimDescriptor<D>
  implements DatagramDriver<A>
{
  readonly address: A = this.description.localAddress
  private events!: DatagramEvents<A>
  private maxBytes = 0
  private isReceiving = false
  private wantsRoom = false

  attach(events: DatagramEvents<A>, maxDatagramBytes: number): void {
    this.events = events
    this.maxBytes = maxDatagramBytes
  }

  receiveStart(): void {
    this.isReceiving = true
    this.poll()
  }

  receiveStop(): void {
    this.isReceiving = false
  }

  /** One at a time, so that a crash or a planned failure can fall inside a batch. */
  send(batch: ReadonlyArray<Outgoing<A>>, start: number, done: Callback<number>): void {
    const { bytes, to } = batch[start]!
    done(this.process.syscall("send") ?? this.description.send(this.process, bytes, to) ?? 1)
  }

  awaitRoom(): void {
    this.wantsRoom = true
    this.poll()
  }

  localAddress(): Result<A> {
    return this.description.localAddress
  }

  remoteAddress(): A | undefined {
    return this.description.remoteAddress
  }

  connect(to: A, done: Callback): void {
    done(this.process.syscall("connect") ?? this.description.connect(this.process, to))
  }

  disconnect(): Result<void> {
    return this.description.disconnect()
  }

  bufferSize(direction: "send" | "receive"): Result<number> {
    return this.description.buffers[direction]
  }

  setBufferSize(direction: "send" | "receive", bytes: number): Result<void> {
    return this.description.setBufferSize(direction, bytes)
  }

  protected get isReady(): boolean {
    return (this.isReceiving && this.description.canRead) || (this.wantsRoom && this.description.canWrite)
  }

  protected onReady(): void {
    const { description, events, maxBytes } = this
    for (let reads = 0; reads < MAX_READS && this.isReceiving && description.canRead; reads++) {
      const next = this.process.syscall("recvmsg") ?? description.receive()
      if (this.process.isDead) return
      if (isFailure(next)) events.onError(next)
      else if (next !== undefined)
        events.onDatagram({
          data: next.data.slice(0, maxBytes),
          from: next.from,
          truncated: next.data.length > maxBytes
        })
    }
    if (this.wantsRoom && description.canWrite) {
      this.wantsRoom = false
      events.onRoom()
    }
  }
}

export class SimUdp extends SimDatagram<Address, UdpSocket> implements UdpSocketDriver {
  setBroadcast(on: boolean): void {
    this.description.mayBroadcast = on
  }

  /** There are no routers to count. */
  setTTL(_hops: number): void {}

  setMulticastTTL(hops: number): void {
    this.description.multicastTTL = hops
  }

  setMulticastLoopback(on: boolean): void {
    this.description.multicastLoopback = on
  }

  setMulticastInterface(address: string): Result<void> {
    const device = deviceOf(this.process.host, address)
    if (isFailure(device)) return address.includes(":") ? device : new Failure("EADDRNOTAVAIL")
    this.description.multicastDevice = device
  }

  setMembership(request: MembershipRequest): Result<void> {
    const { host, world } = this.process
    const failure = this.process.syscall("setsockopt") ?? this.description.groups.change(host, request)
    if (failure !== undefined) return failure
    world.trace.note(host, "setsockopt", () => `fd ${this.fd} ${request.join ? "joins" : "leaves"} ${request.group}`)
  }
}
