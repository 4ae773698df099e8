import { fstatSync } from "node:fs"
import * as net from "node:net"
import type { Address } from "@effect-uv/core/Address"
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { TcpConnectionDriver, TcpDriver } from "@effect-uv/core/driver/tcp"
import { attempt, toFailure } from "../internal/failure.ts"
import { listen, ServerListener } from "./listener.ts"
import { type MakeSocket, SocketStream } from "./stream.ts"

const toAddress = (host: string, port: number): Address => ({ host, port, family: host.includes(":") ? 6 : 4 })

const NOWHERE = toAddress("0.0.0.0", 0)

class TcpConnection extends SocketStream implements TcpConnectionDriver {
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

const accepted = (makeSocket: MakeSocket): TcpConnection => new TcpConnection(makeSocket).noteAddresses()

/** `listen` has had `reusePort` since 22.12 and 23.1; older versions ignore it without a word. */
const hasReusePort = (): boolean => {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number)
  return major > 23 || (major === 23 && minor >= 1) || (major === 22 && minor >= 12)
}

export const tcp: TcpDriver = {
  listen: ({ address, ...options }, done) => {
    if (options.reusePort && !hasReusePort()) return done(new Failure("ENOTSUP", "reusePort needs Node 22.12 or later"))
    listen({ ...options, host: address.host, port: address.port }, (server) => {
      if (isFailure(server)) return done(server)
      const bound = server.address() as net.AddressInfo
      done(new ServerListener(server, toAddress(bound.address, bound.port), accepted))
    })
  },

  connect: ({ address, local }, done) => {
    const connection = new TcpConnection((options) => new net.Socket(options))
    const { socket } = connection
    const onError = (error: Error): void => done(toFailure(error))
    socket.once("error", onError)
    const from = local && { localAddress: local.host, localPort: local.port }
    socket.connect({ host: address.host, port: address.port, ...from }, () => {
      socket.off("error", onError)
      done(connection.noteAddresses(address))
    })
    return () => socket.off("error", onError).destroy()
  },

  open: (fd) => {
    const stat = attempt(() => fstatSync(fd))
    if (isFailure(stat)) return stat
    if (!stat.isSocket()) return new Failure("ENOTSOCK")
    const connection = attempt(
      () => new TcpConnection((options) => new net.Socket({ ...options, fd, pauseOnCreate: true } as typeof options))
    )
    if (isFailure(connection)) return connection
    if (connection.socket.remoteAddress !== undefined) return connection.noteAddresses()
    connection.close(() => {})
    return new Failure("ENOTCONN", `fd ${fd} was not a connected TCP socket, and has been closed`)
  }
}
