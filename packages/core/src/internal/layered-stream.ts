import type * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import type { Data, WriteError } from "../ByteStream.ts"
import type { LayeredDriver } from "../driver/adopt.ts"
import { Failure, isFailure, type Result } from "../driver/failure.ts"
import type { StreamDriver } from "../driver/stream.ts"
import type { UvError } from "../UvError.ts"
import { toBytes } from "./data.ts"
import type { Origin } from "./handle.ts"
import * as calls from "./stream/calls.ts"
import type { Settings } from "./stream/options.ts"
import { StreamBase } from "./stream/stream.ts"

/**
 * Seems always full, so that each write waits for its confirmation and `flush` tells the truth. Only `tryWrite` and
 * `close`, which cannot wait, send without one.
 */
class Confirming implements StreamDriver {
  readonly readable: boolean
  readonly writable: boolean
  readonly inner: LayeredDriver
  /** Bytes that `inner` was given. */
  given = 0
  isWhole: () => boolean = () => true
  private isUrgent = false

  constructor(inner: LayeredDriver) {
    this.inner = inner
    this.readable = inner.readable
    this.writable = inner.writable
  }

  urgently<A>(body: () => A): A {
    this.isUrgent = true
    try {
      return body()
    } finally {
      this.isUrgent = false
    }
  }

  readonly tryWrite: StreamDriver["tryWrite"] = (bytes) => {
    const count = this.isUrgent ? this.inner.offer(bytes) : 0
    if (!isFailure(count)) this.given += count
    return count
  }
  readonly fileno = (): Result<number> => new Failure("ENOTSUP", "this stream has no descriptor of its own")
  readonly attach: StreamDriver["attach"] = (events) => this.inner.attach(events)
  readonly readStart = (): void => this.inner.readStart()
  readonly readStop = (): void => this.inner.readStop()
  readonly write: StreamDriver["write"] = (bytes, done) => {
    this.given += bytes.length
    this.inner.write(bytes, done)
  }
  readonly shutdown: StreamDriver["shutdown"] = (done) => this.inner.shutdown(done)
  readonly setRef = (on: boolean): void => this.inner.setRef(on)
  readonly close = (done: () => void): void => this.inner.close(done, this.isWhole())
}

/** A `ByteStream` that stands on another stream, and not on the kernel. */
export class LayeredStream extends StreamBase<Confirming> {
  private isCutShort = false

  constructor(origin: Origin, driver: LayeredDriver, settings: Settings) {
    super("stream", origin, new Confirming(driver), settings)
    this.driver.isWhole = () => !this.isCutShort && this.driver.given === this.writer.accepted
  }

  get label(): string {
    return this.driver.inner.label
  }

  override tryWrite(data: Data): Effect.Effect<number, WriteError | UvError<"EAGAIN">> {
    return this.attempt(calls.tryWrite, () => this.driver.urgently(() => this.writer.tryWrite(toBytes(data))))
  }

  protected override settle(exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> {
    this.isCutShort = Exit.isFailure(exit)
    return super.settle(exit)
  }

  protected override release(done: () => void): void {
    this.driver.urgently(() => super.release(done))
  }
}
