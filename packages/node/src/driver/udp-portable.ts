/** Opens UDP sockets with `node:dgram` alone. */
import * as dgram from "node:dgram"
import { fstatSync } from "node:fs"
import type { Family } from "@effect-uv/core/Address"
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { BindRequest, UdpSocketDriver } from "@effect-uv/core/driver/udp"
import { attempt, toFailure } from "../internal/failure.ts"
import { rowOf } from "../internal/socket-table.ts"
import { withZoneName } from "../internal/socket-zone.ts"
import { requireNative } from "../native/load.ts"
import { hasReusePort } from "./tcp.ts"
import { DgramSocket } from "./udp-socket.ts"

/** How often a chosen port may turn out to be taken before a socket keeps the one that the system gave it. */
const MAX_TRIES = 8

/** With a lookup that answers at once, a bind, a connect and a send all reach the kernel before they return. */
const bound = (family: Family, flags: Partial<BindRequest>, where: dgram.BindOptions): Result<dgram.Socket> => {
  const socket = dgram.createSocket({
    type: family === 4 ? "udp4" : "udp6",
    reuseAddr: flags.reuseAddr ?? false,
    ...(flags.reusePort ? { reusePort: true } : {}),
    ipv6Only: flags.ipv6Only ?? false,
    lookup: (ip, _, done) => done(null, ip, family)
  })
  // A failure is an error event, which is thrown since it has no listener.
  try {
    socket.bind({ ...where, exclusive: true })
  } catch (error) {
    socket.close()
    return toFailure(error)
  }
  if (!isFailure(attempt(() => socket.address()))) return socket
  socket.on("error", () => {}).close()
  return new Failure("ENOTSUP", "this runtime's node:dgram does not bind at once")
}

/**
 * Linux takes back a port that it chose when the socket disconnects, and Node cannot bind a socket twice. So a first
 * socket has the port chosen, and a second asks for it by number.
 */
export const bindPortable = (request: BindRequest, tries: number = MAX_TRIES): Result<UdpSocketDriver> => {
  const { family, port } = request.address
  const host = withZoneName(request.address.host)
  if (isFailure(host)) return host
  if (request.reusePort && !hasReusePort()) return requireNative("Before Node 22.12, reusePort")!
  if (request.recvErr) return requireNative("recvErr")!
  let socket = bound(family, request, { address: host, port })
  if (port === 0 && tries > 0 && !isFailure(socket)) {
    const chosen = socket.address().port
    socket.close()
    socket = bound(family, request, { address: host, port: chosen })
    if (isFailure(socket) && socket.code === "EADDRINUSE") return bindPortable(request, tries - 1)
  }
  return isFailure(socket) ? socket : new DgramSocket(socket, host)
}

const ESTABLISHED = "01"

/** Node has to be told the family, and cannot take over a connected socket. Where /proc is silent, it is IPv4. */
export const openPortable = (fd: number): Result<UdpSocketDriver> => {
  const stats = attempt(() => fstatSync(fd))
  if (isFailure(stats)) return stats
  if (!stats.isSocket()) return new Failure("ENOTSOCK")
  // Node ignores fd 0, and libuv aborts the process when it closes a UDP socket on 1 or 2.
  if (fd <= 2) return requireNative(`Opening fd ${fd} as a UDP socket`)!
  const asV6 = rowOf("udp6", stats.ino)
  if ((asV6 ?? rowOf("udp", stats.ino))?.[3] === ESTABLISHED) return requireNative("Opening a connected UDP socket")!
  const socket = bound(asV6 === undefined ? 4 : 6, {}, { fd })
  if (!isFailure(socket)) {
    const driver = new DgramSocket(socket)
    driver.share()
    return driver
  }
  return socket.code === "EINVAL" ? new Failure("EINVAL", `fd ${fd} is not a UDP socket`) : socket
}
