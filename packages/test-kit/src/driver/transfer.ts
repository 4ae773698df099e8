import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { Parcel, Passed, PassedDrivers } from "@effect-uv/core/driver/transfer"
import type { Description } from "../world/descriptors.ts"
import { PipeEnd } from "../world/pipe/end.ts"
import { MessageEnd } from "../world/pipe/messages.ts"
import { NamedSocket } from "../world/pipe/unix.ts"
import type { Process } from "../world/process.ts"
import { TcpSocket } from "../world/tcp/socket.ts"
import { TcpListener } from "../world/tcp/stack.ts"
import { UdpSocket } from "../world/udp/socket.ts"
import { UnixDatagram } from "../world/udp/unix.ts"
import { PipeConnection, pipeListener, type Unpack } from "./pipe-end.ts"
import { MessageConnection } from "./pipe-messages.ts"
import { TcpConnection, tcpListener } from "./tcp.ts"
import { SimDatagram, SimUdp } from "./udp-socket.ts"

/** Gives a description that has arrived a descriptor in the process. The caller's own hold on it stays. */
export const parcelOf = (process: Process, description: Description): Parcel => {
  const fd = process.open(description)
  if (isFailure(fd)) {
    const lost = new Failure("EMFILE", "a handle was lost on arrival, because no descriptor was free")
    return { kind: "unknown", open: () => lost, discard: () => {} }
  }
  const discard = (): void => process.fds.close(fd)
  const parcel = <K extends keyof PassedDrivers>(kind: K, open: (ipc: boolean) => PassedDrivers[K]): Parcel => ({
    kind,
    open: (ipc) => ({ kind, driver: open(ipc) }) as Passed,
    discard
  })

  if (description instanceof TcpSocket) return parcel("tcp", () => new TcpConnection(process, fd, description))
  if (description instanceof TcpListener) return parcel("tcpServer", () => tcpListener(process, fd, description))
  if (description instanceof PipeEnd)
    return parcel("pipe", (ipc) => new PipeConnection(process, fd, description, unpackIf(ipc)))
  if (description instanceof NamedSocket)
    return parcel("pipeServer", (ipc) => pipeListener(process, fd, description, unpackIf(ipc)))
  if (description instanceof MessageEnd)
    return parcel("pipeMessages", () => new MessageConnection(process, fd, description))
  if (description instanceof UdpSocket) return parcel("udp", () => new SimUdp(process, fd, description))
  if (description instanceof UnixDatagram)
    return parcel("unixDatagram", () => new SimDatagram(process, fd, description))
  const open = (): Result<Passed> => {
    discard()
    return new Failure("ENOTSUP", "the descriptor is of a kind that has no handle")
  }
  return { kind: "unknown", open, discard }
}

/** What makes a unix socket carry handles, if it is to. */
export const unpackIf = (ipc: boolean): Unpack | undefined => (ipc ? parcelOf : undefined)
