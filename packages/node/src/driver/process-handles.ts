/** Between our drivers and the objects that Node's channel carries. */
import * as dgram from "node:dgram"
import * as net from "node:net"
import { shareClass } from "@effect-uv/core/driver/copies"
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { Parcel, Passed } from "@effect-uv/core/driver/transfer"
import { attempt } from "../internal/failure.ts"
import { fdOf, fdOfDgram, holdDgram, posingAsServer } from "../internal/socket-handle.ts"
import { dup, orClose } from "../native/fd.ts"
import { isNativeAvailable } from "../native/load.ts"
import { ServerListener } from "./listener.ts"
import { pipeConnectionOf, PipeListener } from "./pipe-socket.ts"
import { onDescriptor, SocketStream } from "./stream.ts"
import { tcpConnectionOf, tcpListenerOf } from "./tcp-socket.ts"
import { parcelOf } from "./transfer.ts"
import { DgramSocket } from "./udp-socket.ts"

// A bundled child may open handles with its own drivers, and send them through a channel of this copy's.
for (const [name, own] of Object.entries({ DgramSocket, ServerListener, SocketStream })) shareClass(name, own)

type Carried = net.Socket | net.Server | dgram.Socket

/** A handle on its way out. */
export interface Outgoing {
  readonly object: Carried
  /** Called when Node needs it no more. */
  release(): void
}

/** An object of Node's for a descriptor, which it takes over. It reads, accepts and receives nothing. */
const carrier = ({ driver, kind }: Passed, fd: number): Outgoing => {
  if (kind === "udp") {
    const socket = dgram.createSocket(`udp${driver.address.family}`).bind({ fd, exclusive: true })
    holdDgram(socket, true)
    return { object: socket, release: () => socket.close() }
  }
  const socket = onDescriptor(fd)({})
  return { object: kind.endsWith("Server") ? posingAsServer(socket) : socket, release: () => socket.destroy() }
}

export const outgoing = (passed: Passed): Result<Outgoing> => {
  const { driver } = passed
  if (!isNativeAvailable()) {
    if (driver instanceof SocketStream || driver instanceof DgramSocket)
      return { object: driver.socket, release: () => {} }
    if (driver instanceof ServerListener) return { object: driver.server, release: () => {} }
  }
  // A copy, so that the message still goes if its sender is interrupted and closes the handle.
  const fd = driver.fileno()
  const copy = isFailure(fd) ? fd : dup(fd)
  return isFailure(copy) ? copy : orClose(copy, () => attempt(() => carrier(passed, copy)))
}

const opened = (passed: Passed): Parcel => ({
  kind: passed.kind,
  open: () => passed,
  discard: () => passed.driver.close(() => {})
})

const lost = (failure: Failure): Parcel => ({ kind: "unknown", open: () => failure, discard: () => {} })

/** The native path can tell a unix socket's names and a pipe's direction, and holds a listener back until asked. */
const reopened = (object: Carried): Parcel | undefined => {
  if (!isNativeAvailable() || (object instanceof net.Socket && object.bytesRead > 0)) return undefined
  const copy = dup(object instanceof dgram.Socket ? fdOfDgram(object) : fdOf(object))
  if (isFailure(copy)) return undefined
  if (object instanceof net.Socket) object.destroy()
  else object.close()
  return parcelOf(copy)
}

const heldDgram = (socket: dgram.Socket): Parcel => {
  holdDgram(socket, true)
  const driver = new DgramSocket(socket)
  const open = (): Passed => {
    holdDgram(socket, false)
    return { kind: "udp", driver }
  }
  return { ...opened({ kind: "udp", driver }), open }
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
  if (object instanceof dgram.Socket) return reopened(object) ?? heldDgram(object)
  ;(object as { close(): void }).close()
  return lost(new Failure("ENOTSUP", "the handle that came with a message is of a kind that cannot be received"))
}
