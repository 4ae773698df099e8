/** Unix sockets and ends of pipes on the native path. */
import { Encloser } from "@effect-uv/core/driver/enclosure"
import { isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { Address, HandleChannel, PipeConnectionDriver, PipeListenerDriver } from "@effect-uv/core/driver/pipe"
import type { Parcel } from "@effect-uv/core/driver/transfer"
import { C } from "../native/abi.ts"
import { bufferSize, type Direction, setBufferSize } from "../native/buffers.ts"
import { close, dup, fcntl, setNonBlocking } from "../native/fd.ts"
import { getpeername, getsockname } from "../native/socket.ts"
import { type Moved, readWithRights, writeWithRight } from "../native/stream-io.ts"
import { FdListener } from "./fd-listener.ts"
import { type Access, FdStream } from "./fd-stream.ts"

/** Makes a parcel of a descriptor that has arrived, or of the news that some were dropped. */
export type Unpack = (fd: number | undefined) => Parcel

const SOCKET: Access = { readable: true, writable: true, isSocket: true }

const nameOf = (name: ReturnType<typeof getsockname>): Address => ("path" in name ? name : { path: "" })

class FdPipe extends FdStream implements PipeConnectionDriver {
  readonly localAddress: Address = nameOf(getsockname(this.fd))
  readonly remoteAddress: Address = nameOf(getpeername(this.fd))
  readonly channel: HandleChannel | undefined = undefined

  setBlocking(on: boolean): Result<void> {
    const fd = this.fileno()
    this.writesBlock = on
    return isFailure(fd) ? fd : setNonBlocking(fd, !on)
  }

  bufferSize(direction: Direction): Result<number> {
    return bufferSize(this.fileno(), direction)
  }

  setBufferSize(direction: Direction, bytes: number): Result<void> {
    return setBufferSize(this.fileno(), direction, bytes)
  }
}

/** A socket that carries descriptors. libuv's own reads would discard them. */
class IpcPipe extends FdPipe {
  private readonly unpack: Unpack
  private onParcel!: (parcel: Parcel) => void
  private readonly rights: Array<number | undefined> = []
  private readonly encloser = new Encloser<number>(
    (bytes, right) => (right === undefined ? super.tryWrite(bytes) : (writeWithRight(this.fd, bytes, right) ?? 0)),
    close
  )

  override readonly channel: HandleChannel = {
    attach: (onParcel) => (this.onParcel = onParcel),
    enclose: (fd, offset) => {
      const copy = dup(fd)
      return isFailure(copy) ? copy : this.encloser.enclose(copy, offset)
    },
    withdraw: () => this.encloser.withdraw(),
    hold: (on) => this.hold(on)
  }

  constructor(fd: number, unpack: Unpack) {
    super(fd, SOCKET)
    this.unpack = unpack
  }

  override tryWrite(bytes: Uint8Array): Result<number> {
    return this.encloser.write(bytes)
  }

  override close(done: () => void): void {
    this.encloser.withdraw()
    super.close(done)
  }

  protected override receive(into: Uint8Array): Moved {
    const count = readWithRights(this.fd, into, this.rights)
    for (const fd of this.rights.splice(0)) this.onParcel(this.unpack(fd))
    return count
  }
}

// After a failure of any of these three, the descriptor is still the caller's.

/** Takes over a connected unix stream socket. With `unpack`, it carries handles. */
export const unixSocketOn = (fd: number, unpack: Unpack | undefined): Result<PipeConnectionDriver> =>
  (unpack ? new IpcPipe(fd, unpack) : new FdPipe(fd, SOCKET)).open()

/** Takes over an end of a pipe. */
export const pipeEndOn = (fd: number): Result<PipeConnectionDriver> => {
  const flags = fcntl(fd, C.F_GETFL)
  if (isFailure(flags)) return flags
  const mode = flags & C.O_ACCMODE
  return new FdPipe(fd, { readable: mode !== C.O_WRONLY, writable: mode !== C.O_RDONLY, isSocket: false }).open()
}

/** Takes over a unix socket that listens. */
export const unixListenerOn = (fd: number, unpack: Unpack | undefined): Result<PipeListenerDriver> =>
  FdListener.make(fd, { address: nameOf(getsockname(fd)), burst: 1, wrap: (fd) => unixSocketOn(fd, unpack) })
