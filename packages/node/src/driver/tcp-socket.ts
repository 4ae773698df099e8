/** TCP connections and listeners over Node's own objects. */
import type * as net from "node:net"
import type { Address } from "@effect-uv/core/Address"
import type { Result } from "@effect-uv/core/driver/failure"
import type { TcpConnectionDriver, TcpListenerDriver } from "@effect-uv/core/driver/tcp"
import { attempt } from "../internal/failure.ts"
import { remake } from "../internal/socket-handle.ts"
import { ServerListener } from "./listener.ts"
import { onDescriptor, SocketStream } from "./stream.ts"

const toAddress = (host: string, port: number): Address => ({ host, port, family: host.includes(":") ? 6 : 4 })

const NOWHERE = toAddress("0.0.0.0", 0)

export class TcpConnection extends SocketStream implements TcpConnectionDriver {
  localAddress = NOWHERE
  remoteAddress = NOWHERE

  /** Node forgets both addresses when the connection breaks, so they are noted as soon as it stands. */
  noteAddresses(fallback?: Address): this {
    const { localAddress, localPort, remoteAddress, remotePort } = this.socket
    if (localAddress !== undefined) this.localAddress = toAddress(localAddress, localPort!)
    this.remoteAddress =
      remoteAddress === undefined
        ? (fallback ?? toAddress(this.localAddress.family === 4 ? "0.0.0.0" : "::", 0))
        : toAddress(remoteAddress, remotePort!)
    return this
  }

  setNoDelay(on: boolean): Result<void> {
    return attempt(() => void this.socket.setNoDelay(on))
  }

  setKeepAlive(seconds: number): Result<void> {
    return attempt(() => void this.socket.setKeepAlive(seconds > 0, seconds * 1000))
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

/** Takes over a server that listens. */
export const tcpListenerOf = (server: net.Server): TcpListenerDriver => {
  const { address, port } = server.address() as net.AddressInfo
  return new ServerListener(server, toAddress(address, port), (make) => new TcpConnection(make).noteAddresses())
}
