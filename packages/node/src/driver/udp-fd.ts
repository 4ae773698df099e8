import { setImmediate } from "node:timers"
import { type Callback, type Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { DatagramDriver, DatagramEvents, Outgoing } from "@effect-uv/core/driver/udp"
import { C } from "../native/abi.ts"
import type { Direction } from "../native/buffers.ts"
import { failureOfErrno } from "../native/errno.ts"
import { BatchReader, sendMany } from "../native/mmsg.ts"
import { watchOwned } from "../native/owner.ts"
import type { SocketName } from "../native/sockaddr.ts"
import * as Socket from "../native/socket.ts"
import type { Readiness, Watcher } from "../native/watcher.ts"

/** Reads in one turn of the loop: enough to empty a buffer of the default size, and too few to starve the rest. */
const MAX_READS = 4
const BUFFER = { send: C.SO_SNDBUF, receive: C.SO_RCVBUF }

/** A datagram driver on the native path. */
export class FdDatagram<A extends SocketName> implements DatagramDriver<A> {
  address!: A
  protected readonly fd: number
  protected events: DatagramEvents<A> | undefined = undefined
  protected reader!: BatchReader<A>
  private watcher!: Watcher
  private peer: A | undefined = undefined
  private isReceiving = false
  private wantsRoom = false

  constructor(fd: number) {
    this.fd = fd
  }

  /** Takes over the descriptor. After a failure it is still the caller's. */
  open(): Result<this> {
    const address = this.localAddress()
    if (isFailure(address)) return address
    const watcher = watchOwned(this.fd, (ready) => this.onReady(ready))
    if (isFailure(watcher)) return watcher
    this.address = address
    this.watcher = watcher
    this.findPeer()
    return this
  }

  attach(events: DatagramEvents<A>, maxDatagramBytes: number): void {
    this.events = events
    this.reader = new BatchReader(this.fd, maxDatagramBytes)
  }

  receiveStart(): void {
    this.isReceiving = true
    this.update()
  }

  receiveStop(): void {
    this.isReceiving = false
    this.update()
  }

  send(batch: ReadonlyArray<Outgoing<A>>, start: number, done: Callback<number>): void {
    const result = sendMany(this.fd, batch, start)
    // A unix socket forgets a peer that it finds dead.
    if (isFailure(result) && result.code === "ECONNREFUSED") this.findPeer()
    done(result)
  }

  awaitRoom(_to: A | undefined): void {
    this.wantsRoom = true
    this.update()
  }

  localAddress(): Result<A> {
    return Socket.getsockname(this.fd) as Result<A>
  }

  remoteAddress(): A | undefined {
    return this.peer
  }

  connect(to: A, done: Callback): void {
    const failure = Socket.connect(this.fd, to)
    this.findPeer()
    done(failure)
  }

  disconnect(): Failure | undefined {
    const failure = Socket.disconnect(this.fd)
    this.findPeer()
    return failure
  }

  bufferSize(direction: Direction): Result<number> {
    return Socket.getsockopt(this.fd, C.SOL_SOCKET, BUFFER[direction])
  }

  setBufferSize(direction: Direction, bytes: number): Result<void> {
    return Socket.setsockopt(this.fd, C.SOL_SOCKET, BUFFER[direction], bytes)
  }

  fileno(): Result<number> {
    return this.fd
  }

  setRef(on: boolean): void {
    this.watcher[on ? "ref" : "unref"]()
  }

  close(done: () => void): void {
    this.events = undefined
    this.watcher.close()
    setImmediate(done)
  }

  /** The socket's own send buffer has room. */
  protected onWritable(): void {
    this.events?.onRoom()
  }

  /** Takes the error that waits on the socket. */
  protected onFault(): void {
    const errno = Socket.getsockopt(this.fd, C.SOL_SOCKET, C.SO_ERROR)
    if (errno !== 0) this.events?.onError(isFailure(errno) ? errno : failureOfErrno(errno))
  }

  private findPeer(): void {
    const peer = Socket.getpeername(this.fd)
    this.peer = isFailure(peer) ? undefined : (peer as A)
  }

  private update(): void {
    this.watcher.set({ readable: this.isReceiving, writable: this.wantsRoom })
  }

  private onReady({ error, readable, writable }: Readiness): void {
    if (error) this.onFault()
    if (readable || error) this.read()
    if ((writable || error) && this.wantsRoom) {
      this.wantsRoom = false
      this.onWritable()
    }
    this.update()
  }

  private read(): void {
    for (let reads = 0; reads < MAX_READS && this.isReceiving && this.events !== undefined; reads++) {
      const outcome = this.reader.read(this.events.onDatagram)
      if (isFailure(outcome)) this.events.onError(outcome)
      if (outcome !== "more") return
    }
  }
}
