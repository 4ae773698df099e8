/**
 * As much of `net.Socket` as `node:http`, `node:tls` and database clients use, over a `ByteStream`.
 *
 * Node's callbacks only set fields and open latches. All else happens in the fibers of `run`, and all time is the
 * Clock's, so the simulator's scheduler stays in charge.
 */
import type { Address } from "@effect-uv/core/Address"
import type { ByteStream } from "@effect-uv/core/ByteStream"
import { firstOf } from "@effect-uv/core/driver/race"
import * as UvError from "@effect-uv/core/UvError"
import * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import * as Waiting from "#major/waiting"
import type * as Clock from "effect/Clock"
import { Duplex, type DuplexOptions } from "node:stream"
import { Alarm } from "./alarm.ts"

export type Done = (error?: Error | null) => void

/** Bytes to send, or with none the half-close. A Duplex asks for one at a time. */
export interface Job {
  readonly data: ReadonlyArray<Uint8Array> | undefined
  readonly done: Done
  state: "waiting" | "sending" | "sent"
  /** How many of the `unsent` bytes the kernel took just before the close. */
  sentAtClose: number
}

export const sizeOf = (data: ReadonlyArray<Uint8Array>): number => data.reduce((sum, { length }) => sum + length, 0)

/** What Node's callbacks and the fibers of one `run` share. A socket that connects again gets a new one. */
export class Link {
  readonly wantsData: Waiting.Latch = Waiting.makeLatch()
  readonly hasJob: Waiting.Latch = Waiting.makeLatch()
  readonly destroyed: Waiting.Latch = Waiting.makeLatch()
  readonly closed: Waiting.Latch = Waiting.makeLatch()
  isDestroyed = false
  job: Job | undefined = undefined
  /** The stream, while it is open. */
  stream: ByteStream | undefined = undefined
  /** Runs before the stream is closed. */
  reset: Effect.Effect<void, unknown> | undefined = undefined
  /** Takes over the answer to `job`. */
  onStop: (() => void) | undefined = undefined
  bytesRead = 0
  bytesWritten = 0
  /** The stream's queue when the idle timer last looked. */
  lastQueueSize = 0

  destroy(): void {
    this.isDestroyed = true
    Waiting.open(this.destroyed)
  }

  /** Answers the job that is left, once. */
  stop(error?: Error | null): void {
    const { job, onStop } = this
    this.job = this.onStop = undefined
    if (onStop) onStop()
    else job?.done(error ?? UvError.make("ECANCELED", { syscall: "write" }))
  }
}

export class Wire extends Duplex {
  localAddress: string | undefined = undefined
  localPort: number | undefined = undefined
  remoteAddress: string | undefined = undefined
  remotePort: number | undefined = undefined
  /** As `setTimeout` set it. `http.Agent` reads it. */
  timeout = 0
  protected readonly idle: Alarm
  protected link: Link = new Link()

  constructor(clock: Clock.Clock, options: DuplexOptions) {
    super({ ...options, emitClose: false })
    this.idle = new Alarm(clock, () => this.destroyed || this.emit("timeout"), this.noteProgress())
    // Between two owners nobody else listens, and an unheard error would end the process.
    this.on("error", () => {})
  }

  /** Carries bytes until either side closes. A failure to open reaches Node as an `error` event, like any other. */
  run<R>(open: Effect.Effect<ByteStream, Error, R>): Effect.Effect<void, never, R> {
    const { link } = this
    const carry = Effect.flatMap(open, (stream) => {
      link.stream = stream
      // One direction may end long before the other.
      const directions = [this.receive(link, stream), this.send(link, stream)].map(Effect.andThen(link.destroyed.await))
      return Effect.ensuring(firstOf([...directions, this.idle.run]), this.closeStream(link))
    })
    return carry.pipe(
      Effect.catchCause((cause) =>
        Cause.hasInterruptsOnly(cause)
          ? Effect.void
          : Effect.sync(() => link.isDestroyed || this.destroy(Cause.squash(cause) as Error))
      ),
      (carrying) => firstOf([carrying, link.destroyed.await]),
      Effect.ensuring(this.finish(link))
    )
  }

  /** Closes the stream, destroys the Duplex, and waits for its `close`. `run` ends with this, if it has begun. */
  finish(link: Link = this.link): Effect.Effect<void> {
    return Effect.flatMap(this.closeStream(link), () => {
      if (!link.isDestroyed) this.destroy()
      link.stop(this.errored)
      return link.closed.await
    })
  }

  noteAddresses(stream: ByteStream): void {
    const { localAddress, remoteAddress } = stream as Partial<
      Record<"localAddress" | "remoteAddress", Partial<Address>>
    >
    this.localAddress = localAddress?.host
    this.localPort = localAddress?.port
    this.remoteAddress = remoteAddress?.host
    this.remotePort = remoteAddress?.port
  }

  private receive(link: Link, stream: ByteStream): Effect.Effect<void, Error> {
    const next: Effect.Effect<void, Error> = Effect.matchEffect(link.wantsData.whenOpen(stream.read), {
      onSuccess: (data) => {
        Waiting.close(link.wantsData)
        if (link.isDestroyed) return next
        this.touch()
        link.bytesRead += data.length
        if (this.push(Buffer.from(data.buffer, data.byteOffset, data.length))) Waiting.open(link.wantsData)
        return next
      },
      onFailure: (error) =>
        error._tag === "EOF" ? Effect.sync(() => (link.isDestroyed ? undefined : this.onEnd())) : Effect.fail(error)
    })
    return next
  }

  protected onEnd(): void {
    this.push(null)
  }

  /** A write is done once the kernel has it, as with `net.Socket`: `node:http` may destroy the socket straight after. */
  private send(link: Link, stream: ByteStream): Effect.Effect<never, Error> {
    // Node too ignores a shutdown that finds the connection gone. The reading side reports that.
    const end = stream.type === "tcp" ? Effect.catchTag(stream.end, "ENOTCONN", () => Effect.void) : stream.end
    const next: Effect.Effect<never, Error> = Effect.flatMap(link.hasJob.await, () => {
      const { job } = link
      Waiting.close(link.hasJob)
      if (job === undefined) return next
      job.state = "sending"
      link.lastQueueSize = 0
      return Effect.flatMap(job.data ? Effect.andThen(stream.write(job.data), stream.flush) : end, () => {
        job.state = "sent"
        if (link.onStop !== undefined || link.job !== job) return next
        this.touch()
        link.job = undefined
        job.done()
        return next
      })
    })
    return next
  }

  /** What to offer the kernel just before the close. `node:http` writes a 400 and destroys the socket in one tick. */
  protected unsent(job: Job): ReadonlyArray<Uint8Array> {
    return (job.state === "waiting" && job.data) || []
  }

  private closeStream(link: Link): Effect.Effect<void> {
    return Effect.suspend(() => {
      const { job, reset, stream } = link
      if (stream === undefined) return Effect.void
      link.stream = undefined
      const data = job ? this.unsent(job) : []
      const close = reset ? Effect.andThen(Effect.ignore(reset), stream.close) : stream.close
      if (data.length === 0) return close
      return Effect.andThen(
        Effect.ignore(Effect.map(stream.tryWrite(data), (count) => (job!.sentAtClose = count))),
        close
      )
    })
  }

  /** A long write that is still moving is not idleness. */
  private noteProgress(): Effect.Effect<void> {
    return Effect.suspend(() => {
      const { link } = this
      if (link.stream === undefined || link.job?.state !== "sending") return Effect.void
      return Effect.map(link.stream.writeQueueSize, (size) => {
        if (size !== link.lastQueueSize) this.touch()
        link.lastQueueSize = size
      })
    })
  }

  protected touch(): void {
    if (this.timeout > 0) this.idle.set(this.timeout)
  }

  private submit(data: ReadonlyArray<Uint8Array> | undefined, done: Done): void {
    this.link.job = { data, done, state: "waiting", sentAtClose: 0 }
    Waiting.open(this.link.hasJob)
  }

  override _read(): void {
    Waiting.open(this.link.wantsData)
  }

  override _writev(writes: Array<{ chunk: Uint8Array }>, done: Done): void {
    const data = writes.map(({ chunk }) => chunk)
    this.link.bytesWritten += sizeOf(data)
    this.touch()
    this.submit(data, done)
  }

  override _final(done: Done): void {
    this.submit(undefined, done)
  }

  override _destroy(error: Error | null, done: Done): void {
    this.link.destroy()
    done(error)
    this.emitClose(this.link, error)
  }

  /** The latch is opened here and not by a listener, since pools call `removeAllListeners`. */
  protected emitClose(link: Link, error: Error | null): void {
    process.nextTick(() => {
      Waiting.open(link.closed)
      this.emit("close", Boolean(error))
    })
  }

  destroySoon(): void {
    this.end(() => this.destroy())
  }

  setTimeout(millis: number, listener?: () => void): this {
    if (this.destroyed) return this
    this.timeout = millis
    this.idle.set(millis > 0 ? millis : Infinity)
    if (listener) this[millis > 0 ? "once" : "off"]("timeout", listener)
    return this
  }

  // The options that opened the stream decide these, and its scope decides how long it lives.
  setNoDelay(): this {
    return this
  }
  setKeepAlive(): this {
    return this
  }
  ref(): this {
    return this
  }
  unref(): this {
    return this
  }
}
