import { closeSync, openSync } from "node:fs"
import { setImmediate } from "node:timers"
import { type Callback, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { StreamDriver, StreamEvents } from "@effect-uv/core/driver/stream"
import { attempt } from "../internal/failure.ts"
import { C } from "../native/abi.ts"
import { dup2, setNonBlocking } from "../native/fd.ts"
import { watchOwned } from "../native/owner.ts"
import { shutdown } from "../native/socket.ts"
import { type Moved, write } from "../native/stream-io.ts"
import type { Readiness, Watcher } from "../native/watcher.ts"
import { isBlocking, SharedIo } from "./fd-shared.ts"

/** Every stream reads into this. Core copies what it keeps. */
const scratch = new Uint8Array(64 * 1024)

/** What a descriptor is open for. */
export interface Access {
  readonly readable: boolean
  readonly writable: boolean
  readonly isSocket: boolean
}

/** `watchOwned`, which leaves the descriptor as blocking as it was, for the other processes that hold it. */
export const watchShared: typeof watchOwned = (fd, onReady) => {
  const wasBlocking = isBlocking(fd, true)
  const watcher = watchOwned(fd, onReady)
  if (wasBlocking) setNonBlocking(fd, false)
  return watcher
}

/** A stream driver on the native path. It does not depend on the descriptor's flags. */
export class FdStream implements StreamDriver {
  readonly readable: boolean
  readonly writable: boolean
  protected readonly fd: number
  protected events: StreamEvents | undefined = undefined
  /** Set when the user has asked for writes that block. */
  protected writesBlock = false
  private readonly isSocket: boolean
  private readonly io: SharedIo
  private watcher: Watcher | undefined = undefined
  private isReading = false
  private isHeld = false
  private pending: { bytes: Uint8Array; readonly done: Callback } | undefined = undefined

  constructor(fd: number, access: Access) {
    this.fd = fd
    this.readable = access.readable
    this.writable = access.writable
    this.isSocket = access.isSocket
    this.io = new SharedIo(fd, access.isSocket)
  }

  /** Takes over the descriptor. After a failure it is still the caller's. */
  open(): Result<this> {
    const watcher = watchShared(this.fd, (ready) => this.onReady(ready))
    if (isFailure(watcher)) return watcher
    this.watcher = watcher
    return this
  }

  attach(events: StreamEvents): void {
    this.events = events
  }

  readStart(): void {
    this.isReading = true
    this.update()
  }

  readStop(): void {
    this.isReading = false
    this.update()
  }

  /** While on, nothing is read, whatever `readStart` says. */
  hold(on: boolean): void {
    this.isHeld = on
    this.update()
  }

  tryWrite(bytes: Uint8Array): Result<number> {
    if (this.watcher === undefined) return new Failure("EPIPE")
    return (this.writesBlock ? write(this.fd, bytes) : this.io.write(bytes)) ?? 0
  }

  write(bytes: Uint8Array, done: Callback): void {
    this.pending = { bytes, done }
    this.update()
  }

  shutdown(done: Callback): void {
    const failure = this.isSocket ? shutdown(this.fd, C.SHUT_WR) : this.endPipe()
    process.nextTick(() => this.events && done(failure))
  }

  fileno(): Result<number> {
    return this.watcher === undefined ? new Failure("EBADF", "the pipe was ended") : this.fd
  }

  setRef(on: boolean): void {
    this.watcher?.[on ? "ref" : "unref"]()
  }

  close(done: () => void): void {
    this.events = undefined
    this.release()
    setImmediate(done)
  }

  protected receive(into: Uint8Array): Moved {
    return this.io.read(into)
  }

  private release(): void {
    this.io.release()
    this.watcher?.close()
    this.watcher = undefined
  }

  private endPipe(): Failure | undefined {
    if (this.readable) return new Failure("ENOTCONN", "a pipe that is open both ways cannot be half closed")
    this.release()
    if (this.fd > 2) return undefined
    const nowhere = attempt(() => openSync("/dev/null", "w"))
    if (isFailure(nowhere)) return nowhere
    const failure = dup2(nowhere, this.fd)
    closeSync(nowhere)
    return failure
  }

  private update(): void {
    this.watcher?.set({ readable: this.isReading && !this.isHeld, writable: this.pending !== undefined })
  }

  private onReady({ error, readable, writable }: Readiness): void {
    if ((readable || error) && this.isReading && !this.isHeld) this.readOnce()
    if ((writable || error) && this.pending !== undefined && this.events !== undefined) this.writeOnce(this.pending)
    this.update()
  }

  private readOnce(): void {
    const count = this.receive(scratch)
    if (count === undefined) return
    if (!isFailure(count) && count > 0) return this.events?.onData(scratch.subarray(0, count))
    this.isReading = false
    if (isFailure(count)) this.events?.onError(count)
    else this.events?.onEnd()
  }

  private writeOnce(pending: NonNullable<typeof this.pending>): void {
    const count = this.tryWrite(pending.bytes)
    if (!isFailure(count) && count < pending.bytes.length) {
      pending.bytes = pending.bytes.subarray(count)
      return
    }
    this.pending = undefined
    pending.done(isFailure(count) ? count : undefined)
  }
}
