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
import * as Cause from "effect/Cause"
import type * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { Duplex, type DuplexOptions } from "node:stream"
import { Alarm } from "./alarm.ts"

type Done = (error?: Error | null) => void

/** Bytes to send, or with none the half-close. A Duplex asks for one at a time. */
interface Job {
  readonly data: ReadonlyArray<Uint8Array> | undefined
  readonly done: Done
  isQueued: boolean
}

export class Wire extends Duplex {
  localAddress: string | undefined = undefined
  localPort: number | undefined = undefined
  remoteAddress: string | undefined = undefined
  remotePort: number | undefined = undefined
  /** As `setTimeout` set it. `http.Agent` reads it. */
  timeout = 0
  private readonly idle: Alarm
  private readonly wantsData = Effect.unsafeMakeLatch()
  private readonly hasJob = Effect.unsafeMakeLatch()
  private readonly isDestroyed = Effect.unsafeMakeLatch()
  private readonly isClosed = Effect.unsafeMakeLatch()
  private job: Job | undefined = undefined

  constructor(clock: Clock.Clock, options: DuplexOptions) {
    super(options)
    this.idle = new Alarm(clock, () => this.emit("timeout"))
    this.once("close", () => this.isClosed.unsafeOpen())
    // Between two owners nobody else listens, and an unheard error would end the process.
    this.on("error", () => {})
  }

  /** Carries bytes until either side closes. A failure to open reaches Node as an `error` event, like any other. */
  run<R>(open: Effect.Effect<ByteStream, Error, R>): Effect.Effect<void, never, R> {
    const carry = Effect.flatMap(open, (stream) => {
      // One direction may end long before the other.
      const directions = [this.receive(stream), this.send(stream)].map(Effect.zipRight(this.isDestroyed.await))
      return Effect.ensuring(firstOf([...directions, this.idle.run]), this.lastWords(stream))
    })
    return carry.pipe(
      Effect.catchAllCause((cause) =>
        Cause.isInterruptedOnly(cause) ? Effect.void : Effect.sync(() => this.destroy(Cause.squash(cause) as Error))
      ),
      (carrying) => firstOf([carrying, this.isDestroyed.await]),
      Effect.ensuring(Effect.suspend(() => this.finish()))
    )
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

  private receive(stream: ByteStream): Effect.Effect<void, Error> {
    const next: Effect.Effect<void, Error> = Effect.matchEffect(this.wantsData.whenOpen(stream.read), {
      onSuccess: (data) => {
        this.touch()
        this.wantsData.unsafeClose()
        if (this.push(Buffer.from(data.buffer, data.byteOffset, data.length))) this.wantsData.unsafeOpen()
        return next
      },
      onFailure: (error) => (error._tag === "EOF" ? Effect.sync(() => void this.push(null)) : Effect.fail(error))
    })
    return next
  }

  /** A write is done once the kernel has it, as with `net.Socket`: `node:http` may destroy the socket straight after. */
  private send(stream: ByteStream): Effect.Effect<never, Error> {
    const next: Effect.Effect<never, Error> = Effect.flatMap(this.hasJob.await, () => {
      const job = this.job!
      job.isQueued = true
      this.hasJob.unsafeClose()
      return Effect.flatMap(job.data ? Effect.zipRight(stream.write(job.data), stream.flush) : stream.end, () => {
        this.touch()
        this.job = undefined
        job.done()
        return next
      })
    })
    return next
  }

  /** `node:http` writes a 400 or a 408 and destroys the socket in the same tick. */
  private lastWords(stream: ByteStream): Effect.Effect<void> {
    return Effect.suspend(() => {
      const data = this.job?.isQueued === false ? this.job.data : undefined
      return Effect.zipRight(data ? Effect.ignore(stream.tryWrite(data)) : Effect.void, stream.close)
    })
  }

  private finish(): Effect.Effect<void> {
    this.destroy()
    this.job?.done(this.errored ?? UvError.make("ECANCELED", { syscall: "write" }))
    this.job = undefined
    return this.isClosed.await
  }

  private touch(): void {
    if (this.timeout > 0) this.idle.set(this.timeout)
  }

  private submit(data: ReadonlyArray<Uint8Array> | undefined, done: Done): void {
    this.job = { data, done, isQueued: false }
    this.hasJob.unsafeOpen()
  }

  override _read(): void {
    this.wantsData.unsafeOpen()
  }

  override _writev(writes: Array<{ chunk: Uint8Array }>, done: Done): void {
    this.submit(
      writes.map(({ chunk }) => chunk),
      done
    )
  }

  override _final(done: Done): void {
    this.submit(undefined, done)
  }

  override _destroy(error: Error | null, done: Done): void {
    this.isDestroyed.unsafeOpen()
    done(error)
  }

  destroySoon(): void {
    this.end(() => this.destroy())
  }

  setTimeout(millis: number, listener?: () => void): this {
    this.timeout = millis
    this.idle.set(millis > 0 ? millis : Infinity)
    if (listener) this.once("timeout", listener)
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
