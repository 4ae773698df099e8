import type * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Option from "#effect/Option"
import * as Sink from "#effect/Sink"
import * as Stream from "#effect/Stream"
import * as Streams from "#major/streams"
import { shareClass } from "../../driver/copies.ts"
import type {
  ByteStream,
  ControlError,
  Data,
  LineOptions,
  Parser,
  ReadError,
  StreamError,
  WriteError
} from "../../ByteStream.ts"
import type { Failure } from "../../driver/failure.ts"
import type { StreamDriver, StreamEvents } from "../../driver/stream.ts"
import type * as Handle from "../../Handle.ts"
import type { UvError } from "../../UvError.ts"
import * as Args from "../arguments.ts"
import { toBytes } from "../data.ts"
import { DescriptorBase, type Origin } from "../handle.ts"
import { until } from "../wait-queue.ts"
import * as calls from "./calls.ts"
import { checkParser } from "./frames.ts"
import { type IdleWatch, whenIdle } from "./idle.ts"
import { lineFormat } from "./lines.ts"
import type { Settings } from "./options.ts"
import { copy, pump } from "./pipe.ts"
import { EOF, Reader } from "./reader.ts"
import { Writer } from "./writer.ts"

const NO_WATCHES: ReadonlyArray<IdleWatch> = []
const READ_ALL_BYTES = 256 * 1024 * 1024

const untilEof = <A>(read: Effect.Effect<A, ReadError>): Stream.Stream<A, StreamError> =>
  Streams.repeat(Effect.mapError(read, (error) => (error._tag === "EOF" ? Option.none() : Option.some(error))))

/** The `ByteStream` over any stream driver. Each kind of stream extends it with its label and its own calls. */
export abstract class StreamBase<D extends StreamDriver = StreamDriver>
  extends DescriptorBase
  implements ByteStream, StreamEvents
{
  readonly reader: Reader
  readonly writer: Writer
  idleWatches: ReadonlyArray<IdleWatch> = NO_WATCHES
  onReadEnd: (() => void) | undefined = undefined
  protected readonly driver: D
  private readonly settings: Settings
  // The two hot reads are built once, on first use.
  private cachedRead: Effect.Effect<Uint8Array, ReadError> | undefined = undefined
  private cachedReadLine: Effect.Effect<string, ReadError> | undefined = undefined

  constructor(type: Handle.Type, origin: Origin, driver: D, settings: Settings) {
    super(type, origin)
    this.driver = driver
    this.settings = settings
    this.reader = new Reader(this, driver, settings.readMark)
    this.writer = new Writer(this, driver, settings.writeMark)
    driver.attach(this)
  }

  onData(bytes: Uint8Array): void {
    this.onSent()
    this.reader.onData(bytes)
  }

  onEnd(): void {
    // The kernel reports a reset once. If a write got it, this end of file is the same reset, and not a clean end.
    const { failure } = this.writer
    this.reader.onEnd(failure?.code === "ECONNRESET" || failure?.code === "ETIMEDOUT" ? failure : EOF)
    this.onReadEnd?.()
  }

  onError(failure: Failure): void {
    this.reader.onEnd(failure)
    this.writer.fail(failure)
    this.onReadEnd?.()
  }

  onSent(): void {
    for (const watch of this.idleWatches) watch.touch()
  }

  get read(): Effect.Effect<Uint8Array, ReadError> {
    return (this.cachedRead ??= this.reader.some())
  }

  readExactly(count: number): Effect.Effect<Uint8Array, ReadError> {
    return Effect.flatten(calls.read.check(() => this.reader.exactly(Args.integer("count", count, 0))))
  }

  get readLine(): Effect.Effect<string, ReadError> {
    return (this.cachedReadLine ??= this.reader.line(this.settings.lines))
  }

  readLineWith(options: LineOptions): Effect.Effect<string, ReadError> {
    return Effect.flatten(this.lineReader(options))
  }

  readFrame<A, E = never>(parser: Parser<A, E>): Effect.Effect<A, E | ReadError> {
    const bad = checkParser(parser)
    return bad === undefined ? this.reader.frame(parser) : calls.read.fail(bad)
  }

  readAll(options: { readonly maxBytes?: number | undefined } = {}): Effect.Effect<Uint8Array, StreamError> {
    const all = calls.read.check(() =>
      this.reader.all(Args.integer("maxBytes", Args.record("options", options).maxBytes ?? READ_ALL_BYTES, 0))
    )
    return Effect.flatten(all) as Effect.Effect<Uint8Array, StreamError>
  }

  get stream(): Stream.Stream<Uint8Array, StreamError> {
    return untilEof(this.read)
  }

  get lines(): Stream.Stream<string, StreamError> {
    return untilEof(this.readLine)
  }

  linesWith(options: LineOptions): Stream.Stream<string, StreamError> {
    return Stream.unwrap(
      Effect.map(this.lineReader(options), untilEof) as Effect.Effect<typeof this.lines, StreamError>
    )
  }

  get pause(): Effect.Effect<void, ControlError> {
    return this.attempt(calls.control, () => this.reader.setPaused(true))
  }

  get resume(): Effect.Effect<void, ControlError> {
    return this.attempt(calls.control, () => {
      this.reader.setPaused(false)
      this.onReadEnd?.()
    })
  }

  write(data: Data): Effect.Effect<void, WriteError> {
    return Effect.suspend(() => this.writer.write(data))
  }

  tryWrite(data: Data): Effect.Effect<number, WriteError | UvError<"EAGAIN">> {
    return this.attempt(calls.tryWrite, () => this.writer.tryWrite(toBytes(data)))
  }

  get flush(): Effect.Effect<void, WriteError> {
    return Effect.suspend(() => this.writer.flush())
  }

  get end(): Effect.Effect<void, WriteError> {
    return Effect.suspend(() => this.writer.end())
  }

  get sink(): Sink.Sink<void, Data, never, WriteError> {
    return Sink.mapEffect(
      Sink.forEach((data: Data) => this.write(data)),
      () => this.flush
    )
  }

  get cork(): Effect.Effect<void, ControlError> {
    return this.attempt(calls.control, () => this.writer.cork())
  }

  get uncork(): Effect.Effect<void, ControlError> {
    return this.attempt(calls.control, () => this.writer.uncork())
  }

  pipeTo(
    target: ByteStream,
    options: { readonly end?: boolean | undefined } = {}
  ): Effect.Effect<void, StreamError | WriteError> {
    const checked = calls.read.check(() => {
      if (typeof target?.write !== "function") throw new Args.BadArgument("target", "a ByteStream", target)
      return Args.boolean("end", Args.record("options", options).end ?? true)
    })
    return Effect.flatMap(checked, (end) => {
      const copied = target instanceof StreamBase ? pump(this, target, target.writer) : copy(this, target)
      return end ? Effect.andThen(copied, target.end) : copied
    }) as Effect.Effect<void, StreamError | WriteError>
  }

  whenIdle(duration: Duration.Input): Effect.Effect<void, ControlError | UvError<"ECANCELED">> {
    const checked = this.attempt(calls.idle, () => {
      const millis = Args.millis("duration", duration)
      // Bytes that wait in the kernel would otherwise not count as traffic.
      this.reader.start()
      return millis
    })
    return Effect.flatMap(checked, (millis) => whenIdle(this, millis))
  }

  get isReadable(): Effect.Effect<boolean> {
    return Effect.sync(() => !this.closing && !this.reader.isFinished)
  }

  get isWritable(): Effect.Effect<boolean> {
    return Effect.sync(() => this.writer.isOpen)
  }

  get writeQueueSize(): Effect.Effect<number> {
    return Effect.sync(() => this.writer.size)
  }

  get bytesRead(): Effect.Effect<number> {
    return Effect.sync(() => this.reader.received)
  }

  get bytesWritten(): Effect.Effect<number> {
    return Effect.sync(() => this.writer.accepted)
  }

  protected get active(): boolean {
    return this.reader.isReading || this.writer.size > 0
  }

  protected override settle(exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> {
    if (Exit.isSuccess(exit) && this.writer.size > 0) this.writer.sendNow()
    if (Exit.isFailure(exit) || this.writer.size === 0) return Exit.void
    return Effect.suspend(() => {
      // The loop's own timers, since a TestClock that nobody adjusts must not hold a finalizer for ever.
      let isLate = false
      const queue = this.addQueue<never>({ call: "flush" })
      const alarm = this.origin.loop.driver.timers.set(this.settings.flushTimeout, () => {
        isLate = true
        queue.signal()
      })
      this.writer.watchers = [...this.writer.watchers, () => queue.signal()]
      return Effect.ensuring(
        queue.run(until(() => isLate || this.writer.size === 0)),
        Effect.sync(() => alarm.cancel())
      )
    })
  }

  protected override release(done: () => void): void {
    this.writer.release()
    this.reader.release()
    this.closeDriver(done)
  }

  protected closeDriver(done: () => void): void {
    this.driver.close(done)
  }

  protected override report(): Effect.Effect<void> {
    const lost = this.writer.takeUntold()
    if (lost === 0) return Effect.void
    const { code, detail } = this.writer.failure!
    return Effect.logWarning(`${this.type} ${this.label}: up to ${lost} queued bytes were not sent (${detail ?? code})`)
  }

  private lineReader(options: LineOptions): Effect.Effect<Effect.Effect<string, ReadError>, ReadError> {
    return calls.read.check(() => this.reader.line(lineFormat(Args.record("options", options), this.settings.lines)))
  }
}

shareClass("StreamBase", StreamBase)
