import * as net from "node:net"
import { Failure, isFailure } from "@effect-uv/core/driver/failure"
import type { TcpDriver } from "@effect-uv/core/driver/tcp"
import { toFailure } from "../internal/failure.ts"
import { connectTo } from "../internal/socket-handle.ts"
import { withZoneName } from "../internal/socket-zone.ts"
import { orClose } from "../native/fd.ts"
import { isNativeAvailable, requireNative } from "../native/load.ts"
import { getpeername } from "../native/socket.ts"
import { listen, listenOn } from "./listener.ts"
import { checkSocket } from "./stream.ts"
import * as native from "./tcp-native.ts"
import { TcpConnection, tcpConnectionOn, tcpListenerOf } from "./tcp-socket.ts"

/** `net` and `dgram` have had `reusePort` since 22.12 and 23.1; older versions ignore it without a word. */
export const hasReusePort = (): boolean => {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number)
  return major > 23 || (major === 23 && minor >= 1) || (major === 22 && minor >= 12)
}

export const tcp: TcpDriver = {
  bind: (request) => requireNative("Tcp.bind") ?? native.bind(request),

  listen: (request, done) => {
    const { address, simultaneousAccepts, ...options } = request
    if (simultaneousAccepts || (options.reusePort && !hasReusePort())) {
      return done(
        requireNative(simultaneousAccepts ? "simultaneousAccepts" : "Before Node 22.12, reusePort") ??
          orClose(native.boundSocket(request), (fd) => native.startListening(fd, request))
      )
    }
    const host = withZoneName(address.host)
    if (isFailure(host)) return done(host)
    listen({ ...options, host, port: address.port }, (server) =>
      done(isFailure(server) ? server : tcpListenerOf(server))
    )
  },

  connect: ({ address, local }, done) => {
    const host = withZoneName(address.host)
    const localAddress = local && withZoneName(local.host)
    if (isFailure(host) || isFailure(localAddress)) {
      done([localAddress, host].find(isFailure)!)
      return () => {}
    }
    const connection = new TcpConnection((options) => new net.Socket(options))
    const { socket } = connection
    const onError = (error: Error): void => done(toFailure(error))
    socket.once("error", onError)
    const from = local && { localAddress, localPort: local.port }
    connectTo(socket, { host, port: address.port, ...from }, () => {
      socket.off("error", onError)
      done(connection.noteAddresses(address))
    })
    return () => socket.off("error", onError).destroy()
  },

  open: (fd) => {
    if (isNativeAvailable()) {
      const peer = native.checkTcp(fd) ?? getpeername(fd)
      return isFailure(peer) ? peer : tcpConnectionOn(fd)
    }
    // Node cannot examine a socket without taking it over.
    const connection = checkSocket(fd) ?? tcpConnectionOn(fd)
    if (isFailure(connection) || connection.remoteAddress.port > 0) return connection
    connection.close(() => {})
    return new Failure("ENOTCONN", `fd ${fd} was not a connected TCP socket, and has been closed`)
  },

  openServer: (fd, request) => {
    if (isNativeAvailable()) return native.checkTcp(fd) ?? native.startListening(fd, request)
    if (request.simultaneousAccepts) return requireNative("simultaneousAccepts")!
    const server = listenOn(fd, request.backlog)
    if (isFailure(server)) return server
    if (server.address() !== null) return tcpListenerOf(server)
    server.close()
    return new Failure("EINVAL", `fd ${fd} was not a TCP socket, and has been closed`)
  }
}
