import { format } from "@effect-uv/core/Address"
import { isFailure } from "@effect-uv/core/driver/failure"
import type { UdpDriver } from "@effect-uv/core/driver/udp"
import type { Process } from "../world/process.ts"
import { UdpSocket } from "../world/udp/socket.ts"
import { UnixDatagram } from "../world/udp/unix.ts"
import { wrongKind } from "./descriptor-kind.ts"
import { socketFile } from "./pipe-file.ts"
import { begin, makePipe } from "./pipe.ts"
import { SimDatagram, SimUdp } from "./udp-socket.ts"

export const makeUdp = (process: Process): UdpDriver => ({
  bind: (request) => {
    const socket = begin(process, "bind") ?? UdpSocket.make(process.host, request)
    if (isFailure(socket)) return socket
    const fd = process.fds.add(socket) as number
    process.world.trace.note(process.host, "bind", () => `udp ${format(socket.localAddress)}, fd ${fd}`)
    return new SimUdp(process, fd, socket)
  },
  bindUnix: ({ mode, path }) => {
    const socket = begin(process, "bind") ?? UnixDatagram.make(process, path)
    if (isFailure(socket)) return socket
    const name = socket.localAddress.path
    const file = socketFile(process, name)
    if (mode !== undefined) file?.chmod(mode)
    const fd = process.fds.add(socket) as number
    process.world.trace.note(process.host, "bind", () => `unix ${name.replaceAll("\0", "@")}, fd ${fd}`)
    return { driver: new SimDatagram(process, fd, socket), file }
  },
  removeStale: (path, done) => makePipe(process).removeStale(path, done),
  open: (fd) => {
    const socket = process.fds.get(fd)
    return socket instanceof UdpSocket ? new SimUdp(process, fd, socket) : wrongKind(process, fd, "UDP socket")
  },
  openUnix: (fd) => {
    const socket = process.fds.get(fd)
    return socket instanceof UnixDatagram
      ? new SimDatagram(process, fd, socket)
      : wrongKind(process, fd, "unix datagram socket")
  }
})
