import type * as Effect from "#effect/Effect"
import type { Parser, ReadError } from "../../ByteStream.ts"
import { Failure } from "../../driver/failure.ts"
import type { StreamDriver } from "../../driver/stream.ts"
import type { HandleBase } from "../handle.ts"
import type { WaitQueue } from "../wait-queue.ts"
import { ByteQueue } from "./byte-queue.ts"
import * as calls from "./calls.ts"
import { FrameScanner, unwrapRejection } from "./frames.ts"
import { type LineFormat, LineScanner } from "./lines.ts"

export const EOF = new Failure("EOF")

/** From this size, a fiber is woken at once: more is likely to follow, and the buffer would have to grow for it. */
const URGENT_BYTES = 8 * 1024

/** Takes bytes as they arrive, in place of a fiber. */
export interface Consumer {
  readonly hasRoom: boolean
  /** `bytes` is only lent. */
  push(bytes: Uint8Array): void
}

/** The receiving half of a stream: a bounded buffer, and the one fiber that may wait on it. */
export class Reader {
  /** Bytes taken from the driver so far. */
  received = 0
  /** Why nothing more will arrive: `EOF` or an error. It shows only after the buffered bytes. */
  ending: Failure | undefined = undefined
  isReading = false

  private readonly handle: HandleBase
  private readonly driver: StreamDriver
  private readonly mark: number
  private readonly inbox = new ByteQueue()
  private readonly queue: WaitQueue<ReadError>
  private scanner: LineScanner | undefined = undefined
  private consumer: Consumer | undefined = undefined
  private isPaused = false
  /** Nothing is read until somebody asks, so a stream that is only handed on keeps its bytes in the kernel. */
  private isStarted = false
  /** The waiting read needs more than is buffered, so the mark gives way to that read's own limit. */
  private isHungry = false

  constructor(handle: HandleBase, driver: StreamDriver, mark: number) {
    this.handle = handle
    this.driver = driver
    this.mark = mark
    if (!driver.readable) this.ending = new Failure("ENOTCONN", "the stream is not open for reading")
    this.queue = handle.addQueue<ReadError>({
      call: "read",
      refuse: (isBusy) => this.refusal(isBusy),
      cancel: () => (handle.closing ? calls.read.error("ECANCELED", handle.target) : undefined)
    })
  }

  /** Bytes received and not yet consumed. */
  get size(): number {
    return this.inbox.size
  }

  /** Whether every byte is consumed and the end has come. A driver may tell of that unasked, which does not count. */
  get isFinished(): boolean {
    return this.ending !== undefined && this.inbox.size === 0 && (this.isStarted || !this.driver.readable)
  }

  onData(bytes: Uint8Array): void {
    this.received += bytes.length
    this.handle.meter.read(bytes.length)
    this.isHungry = false
    if (this.consumer?.hasRoom && this.inbox.size === 0 && !this.isPaused) this.consumer.push(bytes)
    else this.inbox.append(bytes)
    const { driver } = this.handle.origin.loop
    if (this.consumer !== undefined || this.inbox.size >= Math.min(URGENT_BYTES, this.mark) || !driver.afterPoll)
      this.changed()
    else driver.afterPoll(() => this.changed())
  }

  onEnd(ending: Failure): void {
    this.ending ??= ending
    this.changed()
  }

  start(): void {
    this.isStarted = true
    this.regulate()
  }

  /** Undoes `start`, for a stream that is about to be handed on. */
  stop(): void {
    this.isStarted = false
    this.regulate()
  }

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused
    this.changed()
  }

  /** Consumes all that is buffered. */
  takeRest(): Uint8Array {
    return this.inbox.take(this.inbox.size)
  }

  release(): void {
    this.inbox.clear()
  }

  /** Why a new reader cannot begin, if it cannot. */
  refusal(isBusy: boolean = !this.queue.isEmpty): ReadError | undefined {
    if (this.handle.closing) return calls.read.error("EBADF", this.handle.target)
    if (!isBusy && this.consumer === undefined) return undefined
    return calls.read.error("EALREADY", this.handle.target, "another fiber is reading this stream")
  }

  /** Sends what is buffered and all that follows to `consumer`, or with `undefined` stops doing so. */
  divert(consumer: Consumer | undefined): void {
    this.consumer = consumer
    this.isStarted = true
    this.changed()
  }

  /** Looks again at everything that may now go on. */
  changed(): void {
    if (this.handle.closing) return
    if (this.consumer?.hasRoom && this.inbox.size > 0 && !this.isPaused) {
      this.consumer.push(this.inbox.take(this.inbox.size))
    }
    this.queue.signal()
    this.regulate()
  }

  some(): Effect.Effect<Uint8Array, ReadError> {
    return this.operation(
      "read",
      () => this.inbox.size > 0,
      () => this.inbox.take(this.inbox.size)
    )
  }

  exactly(count: number): Effect.Effect<Uint8Array, ReadError> {
    const check = (): boolean | Failure => {
      const size = this.inbox.size
      if (size >= count) return true
      return size > 0 && this.ending === EOF && new Failure("EOF", `needed ${count} bytes, and ${size} were left`)
    }
    return this.operation("readExactly", check, () => this.inbox.take(count))
  }

  all(maxBytes: number): Effect.Effect<Uint8Array, ReadError> {
    const check = (): boolean | Failure =>
      this.inbox.size > maxBytes
        ? new Failure("ENOBUFS", `the stream is longer than maxBytes, ${maxBytes}`)
        : this.ending === EOF
    return this.operation("readAll", check, () => this.inbox.take(this.inbox.size))
  }

  line(format: LineFormat): Effect.Effect<string, ReadError> {
    const scanner = (this.scanner ??= new LineScanner())
    const check = (): boolean | Failure =>
      scanner.scan(this.inbox, this.received - this.inbox.size, format, this.ending === EOF)
    return this.operation("readLine", check, () => {
      const { length, text } = scanner
      scanner.text = ""
      this.inbox.skip(length)
      if (this.inbox.size === 0) this.inbox.clear()
      return text
    })
  }

  frame<A, E>(parser: Parser<A, E>): Effect.Effect<A, E | ReadError> {
    const scanner = new FrameScanner(parser, this.inbox)
    const check = (): boolean | Failure => scanner.scan(this.received - this.inbox.size, this.ending === EOF)
    return unwrapRejection<A, E, ReadError>(this.operation("readFrame", check, () => scanner.take()))
  }

  /** A read: `check` says whether the buffer holds enough, and `take` consumes it. */
  private operation<A>(call: string, check: () => boolean | Failure, take: () => A): Effect.Effect<A, ReadError> {
    return this.queue.run<A, ReadError>(
      {
        poll: () => {
          if (this.isPaused) return false
          this.isStarted = true
          const state = check() || this.ending
          if (state === true) return true
          if (state !== undefined) return calls.read.error(state, this.handle.target)
          this.isHungry = true
          this.regulate()
          return false
        },
        take: () => {
          try {
            return take()
          } finally {
            this.regulate()
          }
        }
      },
      call
    )
  }

  private regulate(): void {
    const hasRoom = this.consumer?.hasRoom ?? (this.isHungry || this.inbox.size <= this.mark)
    const shouldRead = hasRoom && this.isStarted && !this.isPaused && this.ending === undefined
    if (shouldRead === this.isReading || this.handle.closing) return
    this.isReading = shouldRead
    if (shouldRead) this.driver.readStart()
    else this.driver.readStop()
  }
}
