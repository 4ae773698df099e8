/**
 * The standard streams. They keep their order with `process.stdin`, `process.stdout` and `process.stderr`, but make their
 * own system calls, since Node's block as soon as another process makes the descriptor blocking.
 */
import { writeSync } from "node:fs"
import { setImmediate } from "node:timers"
import { type Callback, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { StreamEvents } from "@effect-uv/core/driver/stream"
import type { HandleKind, TtyStreamDriver } from "@effect-uv/core/driver/tty"
import { attempt, toFailure } from "../internal/failure.ts"
import { setBlocking } from "../internal/socket-handle.ts"
import { dup, orClose } from "../native/fd.ts"
import { isNativeAvailable } from "../native/load.ts"
import { CAN_SHARE, SharedIo } from "./fd-shared.ts"
import { checkSocket, keepingFlags, sharedStream, SocketStream } from "./stream.ts"
import { Diversion } from "./tty-diversion.ts"
import { onTerminal, Terminal } from "./tty-terminal.ts"

const ignore = (): void => {}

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

/** Whether another process can make a call on it block. A file is always ready. */
const canBlock = (kind: HandleKind): boolean => CAN_SHARE && (kind === "tty" || kind === "pipe" || kind === "tcp")

/** A stream of our own on descriptor 0, which it leaves open. */
const ownInput = (kind: HandleKind): Result<SocketStream> => {
  const on = (fd: number) => attempt(() => sharedStream(fd, (make) => new SocketStream(make), { writable: false }))
  if (kind !== "tty") return isNativeAvailable() ? orClose(dup(0), on) : on(0)
  return attempt(() => {
    const stream = new SocketStream(onTerminal(0))
    stream.share()
    return stream
  })
}

export class StandardInput extends Standard {
  /** Node sets the descriptor up when it is first asked for, so a stream that never reads leaves it as it is. */
  private stdin: NodeJS.ReadStream | undefined = undefined
  /** Reads in place of `stdin`, unless the program has used that: it may hold bytes, or have other listeners. */
  private own: SocketStream | undefined = undefined
  private hasRef = true

  private readonly onData = (chunk: Uint8Array | string): void => {
    if (chunk.length === 0) return
    this.events?.onData(typeof chunk === "string" ? Buffer.from(chunk, this.stdin!.readableEncoding ?? "utf8") : chunk)
  }
  private readonly onEnd = (): void => this.events?.onEnd()
  private readonly onError = (error: unknown): void => this.events?.onError(toFailure(error))

  override readStart(): void {
    if (this.stdin === undefined && this.own === undefined) this.begin()
    this.own?.readStart()
    this.stdin?.resume()
  }

  override readStop(): void {
    this.own?.readStop()
    this.stdin?.pause()
  }

  override setRef(on: boolean): void {
    super.setRef(on)
    this.hasRef = on
    this.own?.setRef(on)
    // A file's stream has neither method.
    this.stdin?.[on ? "ref" : "unref"]?.()
  }

  override close(done: () => void): void {
    this.stdin?.pause().off("data", this.onData).off("end", this.onEnd).off("error", this.onError)
    this.setRef(true)
    this.own?.close(ignore)
    super.close(done)
  }

  private begin(): void {
    // Node could not make its stream later, while ours watches the descriptor.
    const stdin = keepingFlags(0, () => process.stdin)
    const isUnused = stdin.readableFlowing === null && !stdin.readableDidRead && stdin.readableLength === 0
    const own = isUnused && !stdin.destroyed && canBlock(this.kind) ? ownInput(this.kind) : undefined
    if (own !== undefined && !isFailure(own)) {
      this.own = own
      own.attach({ onData: this.onData, onEnd: this.onEnd, onError: (failure) => this.events?.onError(failure) })
    } else {
      this.stdin = stdin.on("data", this.onData).on("end", this.onEnd).on("error", this.onError)
      if (stdin.errored) process.nextTick(this.onError, stdin.errored)
      else if (stdin.readableEnded || stdin.destroyed) process.nextTick(this.onEnd)
    }
    this.setRef(this.hasRef)
  }
}

export class StandardOutput extends Standard {
  private readonly out: NodeJS.WriteStream = keepingFlags(this.fd, () =>
    this.fd === 1 ? process.stdout : process.stderr
  )
  private readonly io: SharedIo | undefined = canBlock(this.kind) ? this.makeIo() : undefined

  override tryWrite(bytes: Uint8Array): Result<number> {
    if (this.out.writableLength > 0) return 0
    if (this.io !== undefined) return this.io.write(bytes) ?? 0
    const count = attempt(() => writeSync(this.fd, bytes, 0, Math.min(bytes.length, 2 ** 30)))
    return isFailure(count) && count.code === "EAGAIN" ? 0 : count
  }

  /** Node cannot take a write back, so it gets a copy, which may outlive this stream. */
  override write(bytes: Uint8Array, done: Callback): void {
    const diversion = this.io && Diversion.begin(this.out, this.fd, () => this.makeIo())
    this.out.write(Buffer.from(bytes), (error) => {
      diversion?.end()
      // The same error follows as an event, which would crash the process if nothing listened.
      if (error && !this.out.listeners("error").includes(ignore)) this.out.once("error", ignore)
      if (this.events !== undefined) done(error ? toFailure(error) : undefined)
    })
  }

  override close(done: () => void): void {
    this.io?.release()
    super.close(done)
  }

  private makeIo(): SharedIo {
    return new SharedIo(this.fd, checkSocket(this.fd) === undefined, (on) => setBlocking(this.out, on))
  }
}
