/** Between our drivers and the objects that Node's channel carries. */
import * as net from "node:net"
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { Parcel, Passed } from "@effect-uv/core/driver/transfer"
import { attempt } from "../internal/failure.ts"
import { fdOf, posingAsServer } from "../internal/socket-handle.ts"
import { dup, orClose } from "../native/fd.ts"
import { isNativeAvailable } from "../native/load.ts"
import { ServerListener } from "./listener.ts"
import { pipeConnectionOf, PipeListener } from "./pipe-socket.ts"
import { onDescriptor, SocketStream } from "./stream.ts"
import { tcpConnectionOf, tcpListenerOf } from "./tcp-socket.ts"
import { parcelOf } from "./transfer.ts"

/** A handle on its way out. */
export interface Outgoing {
  readonly object: net.Socket | net.Server
  /** Called when Node needs it no more. */
  release(): void
}

export const outgoing = ({ driver, kind }: Passed): Result<Outgoing> => {
  if (!isNativeAvailable()) {
    if (driver instanceof SocketStream) return { object: driver.socket, release: () => {} }
    if (driver instanceof ServerListener) return { object: driver.server, release: () => {} }
  }
  // A copy, so that the message still goes if its sender is interrupted and closes the handle.
  const fd = driver.fileno()
  const copy = isFailure(fd) ? fd : dup(fd)
  if (isFailure(copy)) return copy
  const socket = orClose(copy, () => attempt(() => onDescriptor(copy)({})))
  if (isFailure(socket)) return socket
  return { object: kind.endsWith("Server") ? posingAsServer(socket) : socket, release: () => socket.destroy() }
}

const opened = (passed: Passed): Parcel => ({
  kind: passed.kind,
  open: () => passed,
  discard: () => passed.driver.close(() => {})
})

const lost = (failure: Failure): Parcel => ({ kind: "unknown", open: () => failure, discard: () => {} })

/** The native path can tell a unix socket's names and a pipe's direction, and holds a listener back until asked. */
const reopened = (object: net.Socket | net.Server): Parcel | undefined => {
  if (!isNativeAvailable() || (object instanceof net.Socket && object.bytesRead > 0)) return undefined
  const copy = dup(fdOf(object))
  if (isFailure(copy)) return undefined
  if (object instanceof net.Socket) object.destroy()
  else object.close()
  return parcelOf(copy)
}

/** Call it in the turn in which the object arrives: by the next, it would have begun to read or to accept. */
export const incoming = (object: unknown): Parcel => {
  if (object instanceof net.Socket) {
    object.allowHalfOpen = true
    if (object.localAddress !== undefined) return opened({ kind: "tcp", driver: tcpConnectionOf(object) })
    return reopened(object) ?? opened({ kind: "pipe", driver: pipeConnectionOf(object) })
  }
  if (object instanceof net.Server) {
    const isTcp = (object.address() as net.AddressInfo | null)?.port !== undefined
    return (
      reopened(object) ??
      opened(
        isTcp
          ? { kind: "tcpServer", driver: tcpListenerOf(object) }
          : { kind: "pipeServer", driver: new PipeListener(object, "") }
      )
    )
  }
  ;(object as { close(): void }).close()
  return lost(new Failure("ENOTSUP", "the handle that came with a message is of a kind that cannot be received"))
}
