/**
 * The standard streams, shared with `process.stdin`, `process.stdout` and `process.stderr`. A second libuv handle on one
 * of those descriptors would silence Node's own, and `console.log` would lose its place in the order.
 */
import { writeSync } from "node:fs"
import { setImmediate } from "node:timers"
import { type Callback, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { StreamEvents } from "@effect-uv/core/driver/stream"
import type { HandleKind, TtyStreamDriver } from "@effect-uv/core/driver/tty"
import { attempt, toFailure } from "../internal/failure.ts"
import { Terminal } from "./tty-terminal.ts"

/** A stream that is open in neither direction, for each of the two kinds to add its own. */
abstract class Standard implements TtyStreamDriver {
  readonly kind: HandleKind
  readonly terminal: Terminal | undefined
  readonly readable: boolean
  readonly writable: boolean
  protected readonly fd: number
  protected events: StreamEvents | undefined = undefined

  constructor(fd: number, kind: HandleKind) {
    this.fd = fd
    this.kind = kind
    this.terminal = kind === "tty" ? new Terminal(fd) : undefined
    this.readable = fd === 0
    this.writable = fd !== 0
  }

  attach(events: StreamEvents): void {
    this.events = events
  }

  readStart(): void {}

  readStop(): void {}

  tryWrite(_bytes: Uint8Array): Result<number> {
    return new Failure("EPIPE")
  }

  write(_bytes: Uint8Array, done: Callback): void {
    done(new Failure("EPIPE"))
  }

  shutdown(done: Callback): void {
    process.nextTick(() => this.events && done(undefined))
  }

  fileno(): Result<number> {
    return this.fd
  }

  setRef(on: boolean): void {
    this.terminal?.setRef(on)
  }

  close(done: () => void): void {
    this.events = undefined
    setImmediate(done)
  }
}

export class StandardInput extends Standard {
  /** Node sets the descriptor up when it is first asked for, so a stream that never reads leaves it as it is. */
  private stdin: NodeJS.ReadStream | undefined = undefined
  private hasRef = true

  private readonly onData = (chunk: Uint8Array | string): void => {
    if (chunk.length === 0) return
    this.events?.onData(typeof chunk === "string" ? Buffer.from(chunk, this.stdin!.readableEncoding ?? "utf8") : chunk)
  }
  private readonly onEnd = (): void => this.events?.onEnd()
  private readonly onError = (error: unknown): void => this.events?.onError(toFailure(error))

  override readStart(): void {
    if (this.stdin === undefined) {
      const stdin = (this.stdin = process.stdin)
      stdin.on("data", this.onData).on("end", this.onEnd).on("error", this.onError)
      if (stdin.errored) process.nextTick(this.onError, stdin.errored)
      else if (stdin.readableEnded || stdin.destroyed) process.nextTick(this.onEnd)
      this.setRef(this.hasRef)
    }
    this.stdin.resume()
  }

  override readStop(): void {
    this.stdin?.pause()
  }

  override setRef(on: boolean): void {
    super.setRef(on)
    this.hasRef = on
    // A file's stream has neither method.
    this.stdin?.[on ? "ref" : "unref"]?.()
  }

  override close(done: () => void): void {
    this.stdin?.pause().off("data", this.onData).off("end", this.onEnd).off("error", this.onError)
    this.setRef(true)
    super.close(done)
  }
}

const ignore = (): void => {}

export class StandardOutput extends Standard {
  /** Asking for it makes a pipe non-blocking. Node leaves a terminal or a file blocking. */
  private readonly out: NodeJS.WriteStream = this.fd === 1 ? process.stdout : process.stderr

  override tryWrite(bytes: Uint8Array): Result<number> {
    if (this.out.writableLength > 0) return 0
    const count = attempt(() => writeSync(this.fd, bytes, 0, Math.min(bytes.length, 2 ** 30)))
    return isFailure(count) && count.code === "EAGAIN" ? 0 : count
  }

  /** Node cannot take a write back, so it gets a copy, which may outlive this stream. */
  override write(bytes: Uint8Array, done: Callback): void {
    this.out.write(Buffer.from(bytes), (error) => {
      // The same error follows as an event, which would crash the process if nothing listened.
      if (error && !this.out.listeners("error").includes(ignore)) this.out.once("error", ignore)
      if (this.events !== undefined) done(error ? toFailure(error) : undefined)
    })
  }
}
