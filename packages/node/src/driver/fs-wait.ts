/** Reads that wait for a writer on the loop. On a thread nothing could end them, and the process could not exit. */
import * as fs from "node:fs"
import { Socket, type SocketConstructorOpts } from "node:net"
import { clearTimeout, setTimeout } from "node:timers"
import { type Callback, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import { attempt, toFailure } from "../internal/failure.ts"

/** It takes Linux's rules for polling a FIFO, and a `net.Socket` that adopts a descriptor. */
export const canWaitOnLoop = process.platform === "linux" && !("bun" in process.versions || "deno" in process.versions)

/** The time between reads of a file that Node cannot poll, such as a terminal or `/proc/kmsg`. */
const RETRY_MS = 10

type Buffers = ReadonlyArray<Uint8Array>

/** Gives blocking reads of a descriptor that has `O_NONBLOCK`, and owns it. One read is in progress at a time. */
export class WaitingReader {
  private readonly fd: number
  private canPoll: boolean
  /** Until a FIFO has had a writer, a read of nothing is not its end. */
  private awaitsWriter: boolean
  private isCancelled = false
  private socket: Socket | undefined = undefined
  /** Ends the wait: with the byte that the socket read, with 0 at the end, or with nothing to read again. */
  private wake: ((result?: Result<Uint8Array | 0>) => void) | undefined = undefined

  constructor(fd: number, { awaitsWriter, isFifo }: { readonly awaitsWriter: boolean; readonly isFifo: boolean }) {
    this.fd = fd
    this.canPoll = isFifo
    this.awaitsWriter = awaitsWriter
  }

  read(buffers: Buffers, done: Callback<number>): void {
    fs.readv(this.fd, buffers, (error, count) => {
      if (error ? error.code === "EAGAIN" : count === 0 && this.awaitsWriter) return this.wait(buffers, done)
      this.awaitsWriter = false
      done(error ? toFailure(error) : count)
    })
  }

  cancel(): void {
    this.isCancelled = true
    this.socket?.pause()
    this.wake?.(new Failure("ECANCELED"))
  }

  close(done: Callback): void {
    if (this.socket === undefined) fs.close(this.fd, (error) => done(error ? toFailure(error) : undefined))
    else if (this.socket.destroyed) done(undefined)
    else this.socket.once("close", () => done(undefined)).destroy()
  }

  private wait(buffers: Buffers, done: Callback<number>): void {
    if (this.isCancelled) return done(new Failure("ECANCELED"))
    const timer = this.canPoll ? undefined : setTimeout(() => this.wake?.(), RETRY_MS)
    this.wake = (result) => {
      this.wake = undefined
      this.awaitsWriter = false
      clearTimeout(timer)
      if (result === undefined) return this.read(buffers, done)
      if (result === 0 || isFailure(result)) return done(result)
      buffers[0]!.set(result)
      const rest = attempt(() => fs.readvSync(this.fd, [buffers[0]!.subarray(1), ...buffers.slice(1)]))
      done(isFailure(rest) ? 1 : 1 + rest)
    }
    if (!this.canPoll) return
    const polling = attempt(() => (this.socket ??= this.adopt()).resume())
    if (isFailure(polling)) this.wake(polling)
  }

  /** Node polls only by reading. It is given room for one byte, so that it takes no more than was asked for. */
  private adopt(): Socket {
    const buffer = new Uint8Array(1)
    const callback = (): false => {
      const wake = this.wake
      // The socket stops once this has returned, which would undo a `resume` made before then.
      queueMicrotask(() => wake?.(buffer))
      this.wake = undefined
      return false
    }
    // Half-open, or Node would close the descriptor at the end of the data.
    const options = { fd: this.fd, allowHalfOpen: true, onread: { buffer, callback } } as SocketConstructorOpts
    return new Socket(options)
      .on("error", (error) => {
        this.isCancelled = true
        this.wake?.(toFailure(error))
      })
      .on("end", () => {
        this.canPoll = false
        this.wake?.(0)
      })
  }
}
