import { fstatSync, readSync, writeSync } from "node:fs"
import * as net from "node:net"
import { type Callback, type Cancel, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { StreamDriver, StreamEvents } from "@effect-uv/core/driver/stream"
import { attempt, toFailure } from "../internal/failure.ts"
import { fdOf, onReadable, setBlocking } from "../internal/socket-handle.ts"
import { bufferSize, type Direction, setBufferSize } from "../native/buffers.ts"
import { CAN_SHARE, isBlocking, SharedIo } from "./fd-shared.ts"
import { writeAll } from "./fd-write.ts"

/** Every socket reads into this. Core copies what it keeps, so an idle socket holds no buffer. */
const scratch = new Uint8Array(64 * 1024)

/** Builds the socket with the options that it is given. */
export type MakeSocket = (options: net.SocketConstructorOpts) => net.Socket

/** Makes one of Node's streams on a descriptor, and undoes libuv's setting of `O_NONBLOCK`, which others would see. */
export const keepingFlags = <S extends object>(fd: number, make: () => S): S => {
  const wasBlocking = CAN_SHARE && isBlocking(fd)
  const stream = make()
  if (wasBlocking) setBlocking(stream, true)
  return stream
}

/** The way to a socket on a descriptor, which it takes over. */
export const onDescriptor =
  (fd: number, more?: net.SocketConstructorOpts): MakeSocket =>
  (options) =>
    new net.Socket({ ...options, ...more, fd, pauseOnCreate: true } as net.SocketConstructorOpts)

/** Makes the stream of a descriptor that came from elsewhere, and so may be shared. It takes the descriptor over. */
export const sharedStream = <S extends SocketStream>(
  fd: number,
  make: (makeSocket: MakeSocket) => S,
  more?: net.SocketConstructorOpts
): S => {
  const wasBlocking = CAN_SHARE && isBlocking(fd)
  const stream = make(onDescriptor(fd, more))
  stream.share()
  if (wasBlocking && stream.isShared) setBlocking(stream.socket, true)
  return stream
}

/** Why a descriptor is not a socket, if it is not. */
export const checkSocket = (fd: number): Failure | undefined => {
  const stat = attempt(() => fstatSync(fd))
  return isFailure(stat) ? stat : stat.isSocket() ? undefined : new Failure("ENOTSOCK")
}

/** A stream driver over a `net.Socket`. */
export class SocketStream implements StreamDriver {
  readable = true
  writable = true
  readonly socket: net.Socket
  private events: StreamEvents | undefined = undefined
  private wantsData = false
  /** A failure that came before `attach`. */
  private earlyFailure: Failure | undefined = undefined
  /** Makes the system calls in place of libuv, once another process may hold the descriptor. */
  private io: SharedIo | undefined = undefined
  private cancelWrite: Cancel | undefined = undefined
  private hasEnded = false

  constructor(makeSocket: MakeSocket) {
    const callback = (count: number): boolean => {
      this.events?.onData(scratch.subarray(0, count))
      return this.wantsData
    }
    const socket = makeSocket({
      allowHalfOpen: true,
      onread: { buffer: scratch, callback }
    } as net.SocketConstructorOpts)
    this.socket = socket
    // On Bun, a child's stdin is only a Writable.
    socket.pause?.()
    // `resume` starts reading again a tick later, even after a `pause`.
    socket.on("resume", () => this.wantsData || socket.pause())
    socket.on("data", (bytes: Uint8Array) => this.events?.onData(bytes))
    // libuv reports an end of file, without asking the kernel, when a hang-up follows a short read. That may be a reset.
    socket.on("end", () => this.readRest())
    socket.on("error", (error) => {
      this.earlyFailure = toFailure(error)
      this.stopSharing()
      this.readBuffered()
      this.events?.onError(this.earlyFailure)
    })
  }

  attach(events: StreamEvents): void {
    this.events = events
    if (this.earlyFailure !== undefined) events.onError(this.earlyFailure)
  }

  get isShared(): boolean {
    return this.io !== undefined
  }

  share(): void {
    const { socket } = this
    const fd = fdOf(socket)
    if (this.io !== undefined || !CAN_SHARE || fd < 0) return
    const io = new SharedIo(fd, checkSocket(fd) === undefined, (on) => setBlocking(socket, on))
    if (onReadable(socket, () => this.readShared(io))) this.io = io
  }

  readStart(): void {
    if (this.hasEnded) return
    this.wantsData = true
    this.socket.resume()
  }

  readStop(): void {
    this.wantsData = false
    this.socket.pause()
  }

  tryWrite(bytes: Uint8Array): Result<number> {
    const { socket } = this
    if (socket.destroyed) return socket.errored ? toFailure(socket.errored) : new Failure("EPIPE")
    const fd = fdOf(socket)
    if (fd < 0) {
      // Without a descriptor, Node's own queue stands in for the kernel's.
      if (socket.writableLength > 0) return 0
      const part = Uint8Array.prototype.slice.call(bytes, 0, scratch.length)
      socket.write(part)
      return part.length
    }
    if (this.io !== undefined) return this.io.write(bytes) ?? 0
    // `socket.write` cannot tell how much the kernel took, and destroys the socket, unread bytes included, if it fails.
    try {
      return writeSync(fd, bytes, 0, Math.min(bytes.length, 2 ** 30))
    } catch (thrown) {
      const failure = toFailure(thrown)
      return failure.code === "EAGAIN" ? 0 : failure
    }
  }

  write(bytes: Uint8Array, done: Callback): void {
    if (this.io !== undefined && !this.socket.destroyed) {
      this.cancelWrite = writeAll(fdOf(this.socket), this.io, bytes, done)
      return
    }
    this.socket.write(bytes, (error) => {
      if (this.events === undefined) return
      // Node reports success for a write that a `destroy` cut short.
      const failure = error ?? this.socket.errored
      done(failure ? toFailure(failure) : undefined)
      // Node is about to close the descriptor, and the peer may have answered before it hung up.
      if (failure && !this.socket.destroyed) this.readRest()
    })
  }

  shutdown(done: Callback): void {
    this.socket.end((error?: Error | null) => {
      if (this.events !== undefined) done(error ? toFailure(this.socket.errored ?? error) : undefined)
    })
  }

  bufferSize(direction: Direction): Result<number> {
    return bufferSize(this.fileno(), direction)
  }

  setBufferSize(direction: Direction, bytes: number): Result<void> {
    return setBufferSize(this.fileno(), direction, bytes)
  }

  fileno(): Result<number> {
    const fd = fdOf(this.socket)
    return fd >= 0 ? fd : new Failure(this.socket.destroyed ? "EBADF" : "ENOTSUP")
  }

  setRef(on: boolean): void {
    if (this.socket.destroyed) return
    if (on) this.socket.ref()
    else this.socket.unref()
  }

  close(done: () => void): void {
    this.closeBy(() => this.socket.destroy(), done)
  }

  protected closeBy(destroy: () => void, done: () => void): void {
    this.events = undefined
    this.stopSharing()
    if (!this.socket.destroyed) destroy()
    // libuv closes the descriptor at once. Node's `close` event only says that its memory is free too.
    done()
  }

  /** Lets go of what would keep the pipe open, or use the descriptor's number, after Node has closed it. */
  protected stopSharing(): void {
    this.cancelWrite?.()
    this.io?.release()
  }

  private readShared(io: SharedIo): void {
    const count = this.wantsData ? io.read(scratch) : undefined
    if (count === undefined) return
    if (!isFailure(count) && count > 0) return this.events?.onData(scratch.subarray(0, count))
    this.hasEnded = true
    this.readStop()
    if (isFailure(count)) this.events?.onError(count)
    else this.events?.onEnd()
  }

  /** Delivers what a socket without `onread` holds in Node's buffer. */
  private readBuffered(): void {
    // `read` emits what it returns as `data`.
    while (this.socket.readableLength > 0 && this.socket.read() !== null);
  }

  /** Delivers what the kernel still holds of a finished connection, and then how it finished. */
  private readRest(): void {
    this.readBuffered()
    while (this.events !== undefined) {
      const fd = fdOf(this.socket)
      const read = () => (this.io ? this.io.read(scratch) : readSync(fd, scratch, 0, scratch.length, null))
      const count = fd < 0 ? 0 : (attempt(read) ?? new Failure("EAGAIN"))
      if (count === 0) return this.events.onEnd()
      if (!isFailure(count)) this.events.onData(scratch.subarray(0, count))
      else if (count.code !== "EAGAIN") return this.events.onError(count)
      else return this.socket.readableEnded ? this.events.onEnd() : undefined
    }
  }
}
