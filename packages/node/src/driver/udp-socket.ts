import type * as dgram from "node:dgram"
import type { Address } from "@effect-uv/core/Address"
import { type Callback, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { DatagramEvents, MembershipRequest, Outgoing, UdpSocketDriver } from "@effect-uv/core/driver/udp"
import { attempt, toFailure } from "../internal/failure.ts"
import { fdOfDgram, holdDgram } from "../internal/socket-handle.ts"
import { reportedHost, withZoneName } from "../internal/socket-zone.ts"

/** Nothing longer is worth copying for the kernel to refuse. */
const MAX_LENGTH = 65_535

/** A multicast address of one interface or one link. The kernel reports its zone, and Node leaves that out. */
const GROUP_WITH_ZONE = /^ff[\da-f][12]:.*%/

const toAddress = ({ address, port }: { readonly address: string; readonly port: number }): Address => ({
  host: reportedHost(address),
  port,
  family: address.includes(":") ? 6 : 4
})

/** `attempt` for a call that takes an address. */
const attemptAt = <A>(address: string, call: (address: string) => A): Result<A> => {
  const named = withZoneName(address)
  return isFailure(named) ? named : attempt(() => call(named))
}

/** A UDP driver on a bound `dgram.Socket`. Where it cannot stop receiving, core's queue takes what comes meanwhile. */
export class DgramSocket implements UdpSocketDriver {
  readonly address: Address
  readonly socket: dgram.Socket
  private events: DatagramEvents<Address> | undefined = undefined
  private peer: Address | undefined = undefined
  /** The kernel had no room for the latest datagram, and libuv holds it. */
  private isFull = false
  private isShared = false
  private isReceiving = true
  private isHeldForTurn = false
  private readonly group: string | undefined

  /** `boundTo` is the host that it was bound to, where that is known. */
  constructor(socket: dgram.Socket, boundTo?: string) {
    this.socket = socket
    this.group = boundTo !== undefined && GROUP_WITH_ZONE.test(boundTo) ? boundTo : undefined
    this.address = this.ownAddress()
    socket.on("error", (error) => this.events?.onError(toFailure(error)))
  }

  attach(events: DatagramEvents<Address>, maxDatagramBytes: number): void {
    this.events = events
    this.socket.on("message", ({ buffer, byteOffset, length }, from) => {
      if (this.isShared) this.holdForTurn()
      this.events?.onDatagram({
        data:
          length > maxDatagramBytes
            ? new Uint8Array(buffer, byteOffset, maxDatagramBytes).slice()
            : new Uint8Array(buffer, byteOffset, length),
        from: toAddress(from),
        truncated: length > maxDatagramBytes
      })
    })
  }

  share(): void {
    this.isShared = true
  }

  receiveStart(): void {
    this.isReceiving = true
    if (!this.isHeldForTurn) holdDgram(this.socket, false)
  }

  receiveStop(): void {
    this.isReceiving = false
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
    const thrown =
      to === undefined
        ? attempt(() => this.socket.send(copy, onSent))
        : attemptAt(to.host, (host) => this.socket.send(copy, to.port, host, onSent))
    if (isFailure(thrown)) return done(thrown)
    // Deno has no such count.
    this.isFull = copy.length > 0 && (this.socket.getSendQueueCount?.() ?? 0) > 0
    if (this.isFull) done(1)
  }

  awaitRoom(): void {
    if (!this.isFull) setImmediate(() => this.events?.onRoom())
  }

  localAddress(): Result<Address> {
    return attempt(() => this.ownAddress())
  }

  remoteAddress(): Address | undefined {
    return this.peer
  }

  /** Node connects at once, and calls back a tick later with the reason if it could not. */
  connect(to: Address, done: Callback): void {
    const thrown = attemptAt(to.host, (host) =>
      this.socket.connect(to.port, host, (error?: Error) => done(error && toFailure(error)))
    )
    if (isFailure(thrown)) return done(thrown)
    const peer = attempt(() => toAddress(this.socket.remoteAddress()))
    const host = GROUP_WITH_ZONE.test(to.host) ? withZoneName(to.host) : undefined
    this.peer = isFailure(peer) ? undefined : typeof host === "string" ? { ...peer, host } : peer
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
    return attemptAt(address, (named) => this.socket.setMulticastInterface(named))
  }

  setMembership({ group, interface: written, join, source }: MembershipRequest): Result<void> {
    const on = written && withZoneName(written)
    const sender = source && withZoneName(source)
    if (isFailure(on) || isFailure(sender)) return [on, sender].find(isFailure)
    return attempt(() =>
      sender === undefined
        ? this.socket[join ? "addMembership" : "dropMembership"](group, on)
        : this.socket[join ? "addSourceSpecificMembership" : "dropSourceSpecificMembership"](sender, group, on)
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

  /** libuv receives until `EAGAIN`, which never comes once another process has cleared `O_NONBLOCK`. */
  private holdForTurn(): void {
    this.isHeldForTurn = true
    holdDgram(this.socket, true)
    setImmediate(() => {
      this.isHeldForTurn = false
      if (this.isReceiving && this.events !== undefined) holdDgram(this.socket, false)
    })
  }

  private ownAddress(): Address {
    const address = toAddress(this.socket.address())
    return { ...address, host: this.group ?? address.host }
  }
}
