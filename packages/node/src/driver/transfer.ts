/** Descriptors that have arrived from another process. All of this needs the native path. */
import { fstatSync } from "node:fs"
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { Parcel, Passed, PassedDrivers } from "@effect-uv/core/driver/transfer"
import { attempt } from "../internal/failure.ts"
import { C } from "../native/abi.ts"
import { close, orClose } from "../native/fd.ts"
import { getpeername, socketKind } from "../native/socket.ts"
import { pipeEndOn, unixListenerOn, unixSocketOn, type Unpack } from "./pipe-fd.ts"
import { keepsMessages, messagesOn } from "./pipe-messages.ts"
import { isTcp } from "./tcp-native.ts"
import { tcpConnectionOn, tcpListenerOn } from "./tcp-socket.ts"
import { isUdp, udpSocketOn } from "./udp-native.ts"
import { hasName, isUnixDatagram, unixDatagramOn } from "./udp-unix.ts"

const parcel = <K extends keyof PassedDrivers>(
  kind: K | "unknown",
  fd: number,
  open: (ipc: boolean) => Result<PassedDrivers[K]>
): Parcel => ({
  kind,
  open: (ipc) => {
    const driver = orClose(fd, () => open(ipc))
    return isFailure(driver) ? driver : ({ kind, driver } as Passed)
  },
  discard: () => void close(fd)
})

export const isFifo = (fd: number): boolean => attempt(() => fstatSync(fd).isFIFO()) === true

/** Takes over a descriptor of any kind. */
export const parcelOf = (fd: number): Parcel => {
  const kind = socketKind(fd)
  if (isFailure(kind)) {
    if (isFifo(fd)) return parcel("pipe", fd, () => pipeEndOn(fd))
  } else if (isTcp(kind)) {
    return kind.isListening
      ? parcel("tcpServer", fd, () => tcpListenerOn(fd, false))
      : parcel("tcp", fd, () => tcpConnectionOn(fd))
  } else if (kind.domain === C.AF_UNIX && kind.type === C.SOCK_STREAM) {
    return kind.isListening
      ? parcel("pipeServer", fd, (ipc) => unixListenerOn(fd, unpackIf(ipc)))
      : parcel("pipe", fd, (ipc) => unixSocketOn(fd, unpackIf(ipc)))
  } else if (isUnixDatagram(kind) && (hasName(fd) || isFailure(getpeername(fd)))) {
    return parcel("unixDatagram", fd, () => unixDatagramOn(fd))
  } else if (keepsMessages(kind) && !isFailure(getpeername(fd))) {
    return parcel("pipeMessages", fd, () => messagesOn(fd))
  } else if (isUdp(kind)) {
    return parcel("udp", fd, () => udpSocketOn(fd))
  }
  return parcel("unknown", fd, () => new Failure("ENOTSUP", "the descriptor is of a kind that has no handle"))
}

/** Stands for descriptors that the kernel dropped on their way in. */
const lostParcel: Parcel = {
  kind: "unknown",
  open: () => new Failure("EMFILE", "a handle was lost on arrival, because no descriptor was free"),
  discard: () => {}
}

/** What makes a unix socket carry handles, if it is to. */
export const unpackIf = (ipc: boolean): Unpack | undefined =>
  ipc ? (fd) => (fd === undefined ? lostParcel : parcelOf(fd)) : undefined
