import { Encloser } from "@effect-uv/core/driver/enclosure"
import { type Callback, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { Address, HandleChannel, PipeConnectionDriver, PipeListenerDriver } from "@effect-uv/core/driver/pipe"
import type { Parcel } from "@effect-uv/core/driver/transfer"
import { grantedSize } from "../world/buffer-size.ts"
import type { Description } from "../world/descriptors.ts"
import type { PipeEnd } from "../world/pipe/end.ts"
import type { NamedSocket } from "../world/pipe/unix.ts"
import type { Process } from "../world/process.ts"
import { SimListener } from "./listener.ts"
import { SimStream } from "./stream.ts"

/** Makes a parcel of a description that has arrived. */
export type Unpack = (process: Process, description: Description) => Parcel

/** A connected unix socket, or one end of a pipe. With `unpack`, a socket carries handles. */
export class PipeConnection extends SimStream<PipeEnd> implements PipeConnectionDriver {
  readonly localAddress: Address
  readonly remoteAddress: Address
  readonly channel: HandleChannel | undefined
  private onArrival: ((description: Description) => void) | undefined = undefined
  private isHeld = false
  private readonly encloser = new Encloser<Description>(
    (bytes, enclosed) => this.description.write(bytes, enclosed && [enclosed]),
    (enclosed) => enclosed.release()
  )

  constructor(process: Process, fd: number, end: PipeEnd, unpack: Unpack | undefined) {
    super(process, fd, end)
    // As libuv does with whatever it takes over.
    end.isBlocking = false
    this.localAddress = { path: end.localPath }
    this.remoteAddress = { path: end.remotePath }
    this.channel = unpack && end.isSocket ? this.makeChannel(unpack) : undefined
  }

  setBlocking(on: boolean): Result<void> {
    if (this.isClosed) return this.fileno() as Failure
    this.description.isBlocking = on
  }

  bufferSize(direction: "send" | "receive"): Result<number> {
    const end = this.description
    if (!end.isSocket) return new Failure("ENOTSOCK")
    return direction === "send" ? end.outgoing!.capacity : end.receiveBufferSize
  }

  setBufferSize(direction: "send" | "receive", bytes: number): Result<void> {
    const end = this.description
    if (!end.isSocket) return new Failure("ENOTSOCK")
    if (direction === "send") end.outgoing!.capacity = grantedSize(direction, bytes)
    else end.receiveBufferSize = grantedSize(direction, bytes)
    end.notify()
  }

  override shutdown(done: Callback): void {
    if (this.description.isSocket) super.shutdown(done)
    else super.close(() => done(undefined))
  }

  override fileno(): Result<number> {
    return this.isClosed ? new Failure("EBADF", "the pipe was ended") : this.fd
  }

  override close(done: () => void): void {
    this.encloser.withdraw()
    if (this.isClosed) this.process.post(done)
    else super.close(done)
  }

  protected override get canRead(): boolean {
    return !this.isHeld && super.canRead
  }

  protected override send(bytes: Uint8Array): Result<number> {
    const count = this.encloser.write(bytes)
    if (this.description.isBlocking && this.description.isOverfull) this.standStill()
    return count
  }

  protected override receive(max: number): Result<Uint8Array | undefined> {
    if (this.onArrival === undefined) return super.receive(max)
    const message = this.description.receive(max)
    if (message === undefined || isFailure(message)) return message
    for (const description of message.descriptions) {
      this.onArrival(description)
      description.release()
    }
    return message.data
  }

  /** A blocking write stops the whole process until the peer has made room. */
  private standStill(): void {
    const { description, process } = this
    process.isBlocked = true
    const unwatch = description.watch(() => {
      if (description.isOverfull) return
      unwatch()
      process.isBlocked = false
      process.unpark()
    })
  }

  private makeChannel(unpack: Unpack): HandleChannel {
    // The copy that waits here is a descriptor of the process, and goes with it.
    this.process.onDeath(() => this.encloser.withdraw())
    return {
      attach: (onParcel) => (this.onArrival = (description) => onParcel(unpack(this.process, description))),
      enclose: (fd, offset) => {
        const description = this.process.fds.get(fd)
        return description === undefined ? new Failure("EBADF") : this.encloser.enclose(description.retain(), offset)
      },
      withdraw: () => this.encloser.withdraw(),
      hold: (on) => {
        this.isHeld = on
        this.poll()
      }
    }
  }
}

export const pipeListener = (
  process: Process,
  fd: number,
  socket: NamedSocket,
  unpack: Unpack | undefined
): PipeListenerDriver =>
  new SimListener(process, fd, socket, (fd, end: PipeEnd) => new PipeConnection(process, fd, end, unpack))
