import type * as dgram from "node:dgram"
import type { Address } from "@effect-uv/core/Address"
import { type Callback, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { DatagramEvents, MembershipRequest, Outgoing, UdpSocketDriver } from "@effect-uv/core/driver/udp"
import { attempt, toFailure } from "../internal/failure.ts"
import { fdOfDgram, holdDgram } from "../internal/socket-handle.ts"

/** Nothing longer is worth copying for the kernel to refuse. */
const MAX_LENGTH = 65_535

const toAddress = ({ address, port }: { readonly address: string; readonly port: number }): Address => ({
  host: address,
  port,
  family: address.includes(":") ? 6 : 4
})

/** A UDP driver on a bound `dgram.Socket`. Where it cannot stop receiving, core's queue takes what comes meanwhile. */
export class DgramSocket implements UdpSocketDriver {
  readonly address: Address
  readonly socket: dgram.Socket
  private events: DatagramEvents<Address> | undefined = undefined
  private peer: Address | undefined = undefined
  /** The kernel had no room for the latest datagram, and libuv holds it. */
  private isFull = false

  constructor(socket: dgram.Socket) {
    this.socket = socket
    this.address = toAddress(socket.address())
    socket.on("error", (error) => this.events?.onError(toFailure(error)))
  }

  attach(events: DatagramEvents<Address>, maxDatagramBytes: number): void {
    this.events = events
    this.socket.on("message", ({ buffer, byteOffset, length }, from) =>
      this.events?.onDatagram({
        data:
          length > maxDatagramBytes
            ? new Uint8Array(buffer, byteOffset, maxDatagramBytes).slice()
            : new Uint8Array(buffer, byteOffset, length),
        from: toAddress(from),
        truncated: length > maxDatagramBytes
      })
    )
  }

  receiveStart(): void {
    holdDgram(this.socket, false)
  }

  receiveStop(): void {
    holdDgram(this.socket, true)
  }

  /** One at a time, since Node tells of a failure only a tick later. */
  send(batch: ReadonlyArray<Outgoing<Address>>, start: number, done: Callback<number>): void {
    const { bytes, to } = batch[start]!
    if (bytes.length > MAX_LENGTH) return done(new Failure("EMSGSIZE"))
    if (this.isFull) return done(new Failure("EAGAIN"))
    const onSent = (error: Error | null): void => {
      const { events } = this
      if (events === undefined) return
      if (!this.isFull) return done(error ? toFailure(error) : 1)
      this.isFull = false
      if (error) events.onError(toFailure(error))
      events.onRoom()
    }
    const copy = Buffer.from(bytes)
    const thrown = attempt(() =>
      to === undefined ? this.socket.send(copy, onSent) : this.socket.send(copy, to.port, to.host, onSent)
    )
    if (isFailure(thrown)) return done(thrown)
    // Deno has no such count.
    this.isFull = copy.length > 0 && (this.socket.getSendQueueCount?.() ?? 0) > 0
    if (this.isFull) done(1)
  }

  awaitRoom(): void {
    if (!this.isFull) setImmediate(() => this.events?.onRoom())
  }

  localAddress(): Result<Address> {
    return attempt(() => toAddress(this.socket.address()))
  }

  remoteAddress(): Address | undefined {
    return this.peer
  }

  /** Node connects at once, and calls back a tick later with the reason if it could not. */
  connect(to: Address, done: Callback): void {
    const thrown = attempt(() =>
      this.socket.connect(to.port, to.host, (error?: Error) => done(error && toFailure(error)))
    )
    if (isFailure(thrown)) return done(thrown)
    const peer = attempt(() => toAddress(this.socket.remoteAddress()))
    this.peer = isFailure(peer) ? undefined : peer
  }

  disconnect(): Result<void> {
    this.peer = undefined
    return attempt(() => this.socket.disconnect())
  }

  bufferSize(direction: "send" | "receive"): Result<number> {
    return attempt(() => this.socket[direction === "send" ? "getSendBufferSize" : "getRecvBufferSize"]())
  }

  setBufferSize(direction: "send" | "receive", bytes: number): Result<void> {
    return attempt(() => this.socket[direction === "send" ? "setSendBufferSize" : "setRecvBufferSize"](bytes))
  }

  setBroadcast(on: boolean): Result<void> {
    return attempt(() => this.socket.setBroadcast(on))
  }

  setTTL(hops: number): Result<void> {
    return attempt(() => void this.socket.setTTL(hops))
  }

  setMulticastTTL(hops: number): Result<void> {
    return attempt(() => void this.socket.setMulticastTTL(hops))
  }

  setMulticastLoopback(on: boolean): Result<void> {
    return attempt(() => void this.socket.setMulticastLoopback(on))
  }

  setMulticastInterface(address: string): Result<void> {
    return attempt(() => this.socket.setMulticastInterface(address))
  }

  setMembership({ group, interface: on, join, source }: MembershipRequest): Result<void> {
    return attempt(() =>
      source === undefined
        ? this.socket[join ? "addMembership" : "dropMembership"](group, on)
        : this.socket[join ? "addSourceSpecificMembership" : "dropSourceSpecificMembership"](source, group, on)
    )
  }

  fileno(): Result<number> {
    const fd = fdOfDgram(this.socket)
    return fd < 0 ? new Failure("ENOTSUP", "this runtime does not show a socket's descriptor") : fd
  }

  setRef(on: boolean): void {
    this.socket[on ? "ref" : "unref"]()
  }

  close(done: () => void): void {
    this.events = undefined
    this.socket.close(done)
  }
}
