/** The drivers of TCP connections and listeners, from Node's own objects or from descriptors. */
import type * as net from "node:net"
import type { Address } from "@effect-uv/core/Address"
import { isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { TcpConnectionDriver, TcpListenerDriver } from "@effect-uv/core/driver/tcp"
import { attempt } from "../internal/failure.ts"
import { remake } from "../internal/socket-handle.ts"
import { reportedHost } from "../internal/socket-zone.ts"
import { dup, orClose } from "../native/fd.ts"
import { isNativeAvailable } from "../native/load.ts"
import { getsockname } from "../native/socket.ts"
import { FdListener } from "./fd-listener.ts"
import { ServerListener } from "./listener.ts"
import { onDescriptor, SocketStream } from "./stream.ts"

/** The most connections that `simultaneousAccepts` takes in one turn of the loop. */
const BURST = 64

/** Linux's, in seconds. */
const DEFAULT_KEEP_ALIVE = 7200

const toAddress = (host: string, port: number): Address => ({
  host: reportedHost(host),
  port,
  family: host.includes(":") ? 6 : 4
})

const NOWHERE = toAddress("0.0.0.0", 0)

export class TcpConnection extends SocketStream implements TcpConnectionDriver {
  localAddress = NOWHERE
  remoteAddress = NOWHERE

  /** Node forgets both addresses when the connection breaks, so they are noted as soon as it stands. */
  noteAddresses(fallback?: Address, local?: Address): this {
    const { socket } = this
    if (local !== undefined) this.localAddress = local
    else if (socket.localAddress !== undefined) this.localAddress = toAddress(socket.localAddress, socket.localPort!)
    const { remoteAddress, remotePort } = socket
    this.remoteAddress =
      remoteAddress === undefined
        ? (fallback ?? toAddress(this.localAddress.family === 4 ? "0.0.0.0" : "::", 0))
        : toAddress(remoteAddress, remotePort!)
    return this
  }

  /**
   * Node skips the system call if it believes that nothing changes, and believes that each socket starts with both
   * options off. One that was passed or inherited may not, so the way to off leads through on.
   */
  setNoDelay(on: boolean): Result<void> {
    return attempt(() => void this.socket.setNoDelay(true).setNoDelay(on))
  }

  setKeepAlive(seconds: number): Result<void> {
    const millis = (seconds || DEFAULT_KEEP_ALIVE) * 1000
    return attempt(() => void this.socket.setKeepAlive(true, millis).setKeepAlive(seconds > 0, millis))
  }

  reset(done: () => void): void {
    this.closeBy(() => this.socket.resetAndDestroy(), done)
  }
}

/** Takes over the descriptor of a TCP socket. `peer` stands in if the kernel no longer knows who that was. */
export const tcpConnectionOn = (fd: number, peer?: Address): Result<TcpConnection> =>
  attempt(() => new TcpConnection(onDescriptor(fd)).noteAddresses(peer))

/** Takes over a connected socket that has read nothing. */
export const tcpConnectionOf = (socket: net.Socket): TcpConnection =>
  new TcpConnection((options) => remake(socket, options)).noteAddresses()

/** Takes over a socket that listens. After a failure the descriptor is still the caller's. */
export const tcpListenerOn = (fd: number, simultaneousAccepts: boolean): Result<TcpListenerDriver> => {
  const address = getsockname(fd) as Result<Address>
  if (isFailure(address)) return address
  return FdListener.make(fd, { address, burst: simultaneousAccepts ? BURST : 1, wrap: tcpConnectionOn })
}

/** A `net.Server` cannot stop accepting. The first time that it has to, its socket moves to the native path. */
class TcpListener extends ServerListener<TcpConnectionDriver, Address> {
  private successor: TcpListenerDriver | undefined = undefined
  private hasRef = true

  override setAccepting(on: boolean): void {
    if (this.successor === undefined && isNativeAvailable()) this.move()
    this.successor?.setAccepting(on)
  }

  /** libuv's `accept` would block if another process cleared `O_NONBLOCK` and took the connection first. */
  share(): void {
    if (this.successor === undefined && this.events !== undefined && isNativeAvailable()) this.move()
  }

  override fileno(): Result<number> {
    return this.successor?.fileno() ?? super.fileno()
  }

  override setRef(on: boolean): void {
    this.hasRef = on
    if (this.successor === undefined) super.setRef(on)
    else this.successor.setRef(on)
  }

  protected override closeServer(): void {
    if (this.successor === undefined) super.closeServer()
    else this.successor.close(() => {})
  }

  private move(): void {
    const fd = this.fileno()
    const successor = orClose(isFailure(fd) ? fd : dup(fd), (copy) => tcpListenerOn(copy, false))
    if (isFailure(successor)) return
    this.closeServer()
    this.successor = successor
    successor.setRef(this.hasRef)
    successor.attach(this.events!)
  }
}

/** Takes over a server that listens. */
export const tcpListenerOf = (server: net.Server): TcpListenerDriver => {
  const { address: host, port } = server.address() as net.AddressInfo
  const address = toAddress(host, port)
  // Only on a wildcard address does it take a system call to know where a connection came in.
  const local = host === "::" || host.endsWith("0.0.0.0") ? undefined : address
  return new TcpListener(server, address, (make) => new TcpConnection(make).noteAddresses(undefined, local))
}
