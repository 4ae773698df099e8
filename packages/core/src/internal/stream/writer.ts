import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import type { Data, WriteError } from "../../ByteStream.ts"
import { Failure, isFailure, type Result } from "../../driver/failure.ts"
import type { StreamDriver } from "../../driver/stream.ts"
import { badData, isData } from "../data.ts"
import type { HandleBase } from "../handle.ts"
import { until, type WaitQueue } from "../wait-queue.ts"
import { ByteQueue } from "./byte-queue.ts"
import * as calls from "./calls.ts"

/** From this size, a write is worth a system call of its own, which also saves copying it. */
const DIRECT_BYTES = 8 * 1024
/** While the kernel is full, the driver waits with this much, so the queue's size is never further off than that. */
const WAITING_BYTES = 64 * 1024
/** An empty queue keeps a buffer up to this size for the next write. */
const KEPT_BYTES = 4 * 1024

const ENDED = new Failure("EPIPE", "the stream was ended")

/** What a writer tells its stream. */
export interface WriterOwner extends HandleBase {
  /** Bytes went to the kernel. */
  onSent(): void
}

/** The sending half of a stream: a queue that small writes share, and the fibers that wait for room in it. */
export class Writer {
  /** Bytes that writes have accepted so far. */
  accepted = 0
  /** Why nothing more can be sent. */
  failure: Failure | undefined = undefined
  /** Called whenever the queue has shrunk or broken. */
  watchers: ReadonlyArray<() => void> = []

  private readonly owner: WriterOwner
  private readonly driver: StreamDriver
  private readonly mark: number
  private readonly outbox = new ByteQueue()
  private sent = 0
  /** Accepted bytes that will never be sent, and of which no caller has been told. */
  private untold = 0
  private shutdown: "no" | "asked" | "started" | "done" = "no"
  private corks = 0
  /** Bytes up to this offset go out even while corked. */
  private flushUpTo = 0
  private isScheduled = false
  private isWaitingForKernel = false
  private writers: WaitQueue<WriteError> | undefined = undefined
  private flushers: WaitQueue<WriteError> | undefined = undefined

  constructor(owner: WriterOwner, driver: StreamDriver, mark: number) {
    this.owner = owner
    this.driver = driver
    this.mark = mark
    if (!driver.writable) this.failure = new Failure("EPIPE", "the stream is not open for writing")
  }

  get size(): number {
    return this.outbox.size
  }

  get isEnded(): boolean {
    return this.shutdown !== "no"
  }

  /** Whether a write would be queued at once. */
  get hasRoom(): boolean {
    return this.outbox.size <= this.mark && this.isOpen && (this.writers?.isEmpty ?? true)
  }

  get isOpen(): boolean {
    return this.failure === undefined && this.shutdown === "no" && !this.owner.closing
  }

  /** Why a write cannot be accepted, if it cannot. The caller must pass the error on: it then counts as told. */
  refusal(): WriteError | undefined {
    if (this.owner.closing) return calls.write.error("EBADF", this.owner.target)
    if (this.failure !== undefined) return this.broken(this.failure)
    return this.isEnded ? calls.write.error(ENDED, this.owner.target) : undefined
  }

  write(data: Data): Effect.Effect<void, WriteError> {
    if (!isData(data)) return calls.write.fail(badData(data))
    if (this.hasRoom) return this.accept(data)
    const queued = this.inTurn(
      () => this.refusal() ?? this.outbox.size <= this.mark,
      () => this.accept(data)
    )
    return Effect.flatten(queued)
  }

  /** Sends `bytes` without waiting for the turn to end, copying only what the kernel does not take. */
  push(bytes: Uint8Array): void {
    this.accepted += bytes.length
    if (this.outbox.size > 0 || this.corks > 0) {
      this.outbox.append(bytes)
      return this.pump()
    }
    const count = this.driver.tryWrite(bytes)
    if (isFailure(count)) return this.fail(count)
    this.advance(count)
    if (count === bytes.length) return
    this.outbox.append(bytes.subarray(count))
    this.waitForKernel()
  }

  tryWrite(bytes: Uint8Array): Result<number> {
    this.pump()
    if (this.failure !== undefined) return this.told(this.failure)
    if (this.isEnded) return ENDED
    if (bytes.length === 0) return 0
    const count = this.outbox.size === 0 && this.corks === 0 && this.hasRoom ? this.driver.tryWrite(bytes) : 0
    if (isFailure(count)) this.fail(count)
    else if (count === 0) return new Failure("EAGAIN")
    else {
      this.accepted += count
      this.advance(count)
    }
    return count
  }

  flush(): Effect.Effect<void, WriteError> {
    const upTo = this.sendNow()
    return this.whenSent("flush", () => this.sent >= upTo)
  }

  end(): Effect.Effect<void, WriteError> {
    const poll = (): boolean | WriteError =>
      this.isEnded
        ? calls.shutdown.error("ENOTCONN", this.owner.target, "the stream was ended")
        : (this.refusal() ?? true)
    const asked = this.inTurn(poll, () => {
      this.shutdown = "asked"
      this.sendNow()
      this.changed()
    })
    return Effect.flatMap(asked, () =>
      this.shutdown === "done" ? Exit.void : this.whenSent("end", () => this.shutdown === "done")
    )
  }

  cork(): void {
    // What was written before the cork is not held back by it.
    if (this.corks++ === 0) this.flushUpTo = this.accepted
  }

  uncork(): void {
    if (this.corks > 0 && --this.corks === 0) this.pump()
  }

  /** Hands the kernel what it takes now, corked or not, and gives the offset of the queue's end. */
  sendNow(): number {
    this.flushUpTo = this.accepted
    if (!this.owner.closing) this.pump()
    return this.accepted
  }

  fail(failure: Failure): void {
    if (this.failure !== undefined) return
    this.failure = failure
    this.untold = this.accepted - this.sent
    this.outbox.clear()
    this.changed()
  }

  /** The last chance to send, just before the driver closes. */
  release(): void {
    if (this.outbox.size > 0 && !this.isWaitingForKernel) {
      const count = this.driver.tryWrite(this.outbox.peek())
      if (isFailure(count)) this.fail(count)
      else this.advance(count)
    }
    this.fail(new Failure("ECANCELED", "the stream was closed"))
  }

  /** How many accepted bytes were dropped with no caller told. Asking counts as telling. */
  takeUntold(): number {
    const count = this.untold
    this.untold = 0
    return count
  }

  private accept(data: Data): Effect.Effect<void, WriteError> {
    if (data instanceof Uint8Array && data.length >= DIRECT_BYTES) {
      this.push(data)
    } else {
      const before = this.outbox.size
      if (Array.isArray(data)) for (const piece of data as Array<Uint8Array | string>) this.append(piece)
      else this.append(data as Uint8Array | string)
      this.accepted += this.outbox.size - before
      if (this.outbox.size > this.mark) this.pump()
      else this.schedule()
    }
    return this.failure === undefined ? Exit.void : Effect.fail(this.broken(this.failure))
  }

  private append(piece: Uint8Array | string): void {
    if (typeof piece === "string") this.outbox.appendText(piece)
    else this.outbox.append(piece)
  }

  private schedule(): void {
    if (this.isScheduled || this.isWaitingForKernel || this.corks > 0) return
    this.isScheduled = true
    this.owner.origin.loop.driver.defer(() => {
      this.isScheduled = false
      if (!this.owner.closing) this.pump()
    })
  }

  private pump(): void {
    if (this.isWaitingForKernel || this.failure !== undefined) return
    const size = this.outbox.size
    const due = this.corks === 0 || size > this.mark ? size : this.flushUpTo - this.sent
    if (due > 0) {
      const count = this.driver.tryWrite(this.outbox.peek(due))
      if (isFailure(count)) return this.fail(count)
      this.consume(count)
      if (count < due) this.waitForKernel(due - count)
    }
    if (this.shutdown === "asked" && this.outbox.size === 0 && this.failure === undefined) {
      this.shutdown = "started"
      this.driver.shutdown((failure) => {
        if (failure !== undefined) return this.fail(failure)
        this.shutdown = "done"
        this.changed()
      })
    }
    if (due > 0) this.changed()
  }

  private waitForKernel(due: number = this.outbox.size): void {
    const bytes = this.outbox.peek(Math.min(due, WAITING_BYTES))
    this.isWaitingForKernel = true
    this.driver.write(bytes, (failure) => {
      this.isWaitingForKernel = false
      if (this.failure !== undefined) return
      if (failure !== undefined) return this.fail(failure)
      this.consume(bytes.length)
      this.pump()
      this.changed()
    })
  }

  private consume(count: number): void {
    this.outbox.skip(count)
    if (this.outbox.size === 0) this.outbox.recycle(KEPT_BYTES)
    this.advance(count)
  }

  private advance(count: number): void {
    this.sent += count
    this.owner.meter.wrote(count)
    if (count > 0) this.owner.onSent()
  }

  private changed(): void {
    this.writers?.signal()
    this.flushers?.signal()
    for (const watcher of this.watchers) watcher()
  }

  /** Runs `take` once the writers that came before have had their turn. */
  private inTurn<A>(poll: () => boolean | WriteError, take: () => A): Effect.Effect<A, WriteError> {
    this.writers ??= this.owner.makeQueue(calls.write)
    const turn = this.writers.run({ poll, take })
    // A `pipeTo` into this stream stands back while writers wait, so it has to hear when one leaves.
    return this.watchers.length === 0
      ? turn
      : Effect.ensuring(
          turn,
          Effect.sync(() => this.changed())
        )
  }

  private whenSent(call: string, isDone: () => boolean): Effect.Effect<void, WriteError> {
    this.flushers ??= this.owner.makeQueue(calls.write)
    return this.flushers.run(
      until(() => isDone() || (this.failure !== undefined && this.broken(this.failure))),
      call
    )
  }

  private broken(failure: Failure): WriteError {
    const lost = this.accepted - this.sent
    const detail = lost > 0 ? `up to ${lost} queued bytes were not sent` : undefined
    return calls.write.error(this.told(failure), this.owner.target, failure.detail ?? detail)
  }

  private told(failure: Failure): Failure {
    this.untold = 0
    return failure
  }
}
