/** The receiving side of passing a handle, whichever channel carries it. */
import { isFailure, type Result } from "../../driver/failure.ts"
import type { Parcel } from "../../driver/transfer.ts"
import type * as Transfer from "../../Transfer.ts"
import * as Args from "../arguments.ts"
import type { HandleBase, Origin } from "../handle.ts"
import { maxMessageBytes, MessageSocket } from "../pipe/messages.ts"
import { type Adopter, pipeSettings } from "../pipe/options.ts"
import { PipeServer } from "../pipe/server.ts"
import { PipeSocket } from "../pipe/socket.ts"
import { serverSettings } from "../server.ts"
import { TcpServer } from "../tcp/server.ts"
import { TcpSocket, tuning } from "../tcp/socket.ts"
import { UdpSocket } from "../udp/inet.ts"
import { datagramSettings } from "../udp/options.ts"
import { UnixDatagramSocket } from "../udp/unix.ts"

/** Checks the options, or throws a `BadArgument`, and gives the way to turn a parcel into a handle. */
export const adopter: Adopter = (options) => {
  const server = serverSettings(Args.record("options", options))
  const tcp = tuning(options)
  const pipe = pipeSettings(options, adopter)
  const maxBytes = maxMessageBytes(options)
  const [udp, unix] = [datagramSettings(options, "udp"), datagramSettings(options, "unix")]
  return (parcel, origin) => {
    const passed = parcel.open(pipe.ipc)
    if (isFailure(passed)) return passed
    passed.driver.share?.()
    switch (passed.kind) {
      case "tcp":
        return new TcpSocket(origin, passed.driver, server.stream, tcp)
      case "tcpServer":
        return new TcpServer(origin, passed.driver, server, tcp).share()
      case "pipe":
        return new PipeSocket(origin, passed.driver, pipe)
      case "pipeMessages":
        return new MessageSocket(origin, passed.driver, maxBytes)
      case "pipeServer":
        return new PipeServer(origin, passed.driver, server, pipe).share()
      case "udp":
        return new UdpSocket(origin, passed.driver, udp)
      case "unixDatagram":
        return new UnixDatagramSocket(origin, passed.driver, unix)
    }
  }
}

/** The handle for a parcel. The caller must tie it to a scope before it can be interrupted. */
export const adopt = (
  parcel: Parcel,
  origin: Origin,
  options: Transfer.Options = {}
): Result<HandleBase & Transfer.Handle> => adopter(options)(parcel, origin)
