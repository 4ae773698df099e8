/** Unix datagram sockets. Node has none, so all of this needs the native path. */
import { fchmodSync } from "node:fs"
import { clearTimeout, setTimeout } from "node:timers"
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { Address, BindRequest, Named } from "@effect-uv/core/driver/pipe"
import type { UnixDatagramDriver } from "@effect-uv/core/driver/udp"
import { attempt } from "../internal/failure.ts"
import { C } from "../native/abi.ts"
import { orClose } from "../native/fd.ts"
import { watchOwned } from "../native/owner.ts"
import * as Socket from "../native/socket.ts"
import { withFile } from "./pipe-file.ts"
import { FdDatagram } from "./udp-fd.ts"

/** Milliseconds between tries, when there is no descriptor to spare for watching the receiver. */
const RETRY_DELAY = 10

/** A wait that can be given up. */
interface Vigil {
  ref(): void
  unref(): void
  close(): void
}

/**
 * Calls `onRoom` once the socket named `to` has room in its queue. Linux reports that only to a socket that is
 * connected to it, and calls any other writable all the time, so one is connected for the purpose.
 */
const awaitReceiver = (to: Address, onRoom: () => void): Vigil => {
  const vigil = orClose(Socket.socket(C.AF_UNIX, C.SOCK_DGRAM), (fd): Result<Vigil> => {
    const watcher = Socket.connect(fd, to) ?? watchOwned(fd, onRoom)
    if (isFailure(watcher)) return watcher
    watcher.set({ writable: true })
    return watcher
  })
  if (!isFailure(vigil)) return vigil
  const timer = setTimeout(onRoom, vigil.code === "EMFILE" || vigil.code === "ENFILE" ? RETRY_DELAY : 0)
  return { ref: () => timer.ref(), unref: () => timer.unref(), close: () => clearTimeout(timer) }
}

class FdUnixDatagram extends FdDatagram<Address> {
  private awaited: Address | undefined = undefined
  private vigil: Vigil | undefined = undefined
  private hasRef = true

  override awaitRoom(to: Address | undefined): void {
    this.endVigil()
    this.awaited = to
    super.awaitRoom(to)
  }

  override setRef(on: boolean): void {
    this.hasRef = on
    this.vigil?.[on ? "ref" : "unref"]()
    super.setRef(on)
  }

  override close(done: () => void): void {
    this.endVigil()
    super.close(done)
  }

  protected override onWritable(): void {
    if (this.awaited === undefined || this.events === undefined) return super.onWritable()
    this.vigil = awaitReceiver(this.awaited, () => {
      this.endVigil()
      super.onWritable()
    })
    if (!this.hasRef) this.vigil.unref()
  }

  private endVigil(): void {
    this.vigil?.close()
    this.vigil = undefined
  }
}

export const isUnixDatagram = ({ domain, type }: Socket.SocketKind): boolean =>
  domain === C.AF_UNIX && type === C.SOCK_DGRAM

export const hasName = (fd: number): boolean => {
  const name = Socket.getsockname(fd)
  return "path" in name && name.path !== ""
}

/** Takes over a unix datagram socket. After a failure the descriptor is still the caller's. */
export const unixDatagramOn = (fd: number): Result<UnixDatagramDriver> => {
  const kind = Socket.socketKind(fd)
  if (isFailure(kind)) return kind
  if (!isUnixDatagram(kind)) return new Failure("EINVAL", `fd ${fd} is not a unix datagram socket`)
  return new FdUnixDatagram(fd).open()
}

export const bindUnix = ({ mode, path }: BindRequest): Result<Named<UnixDatagramDriver>> =>
  orClose(Socket.socket(C.AF_UNIX, C.SOCK_DGRAM), (fd) => {
    // It takes datagrams from the moment that it is bound, and Linux makes the file with the socket's own mode.
    const narrowed = mode === undefined ? undefined : attempt(() => fchmodSync(fd, mode))
    const refusal = isFailure(narrowed) ? narrowed : Socket.bind(fd, { path })
    return refusal ?? withFile({ mode, path }, () => new FdUnixDatagram(fd).open())
  })
