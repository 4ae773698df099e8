import * as Effect from "#effect/Effect"
import * as Clocks from "#major/clocks"
import type { Failure } from "../../driver/failure.ts"
import { firstOf } from "../../driver/race.ts"
import type { DatagramDriver } from "../../driver/udp.ts"
import type { Datagram, ReceiveError } from "../../Udp.ts"
import type { HandleBase } from "../handle.ts"
import { recover, until, WaitQueue } from "../wait-queue.ts"
import * as calls from "./calls.ts"
import type { Settings } from "./options.ts"

const HAS_FAILURE = Symbol("the socket has an error to tell")
const NOTHING = Symbol("nothing has come")
const COMPACT_AT = 1024
/** Milliseconds that stand for a wait with no end. */
const FOREVER = Number.MAX_SAFE_INTEGER

/** The receiving half of a datagram socket: a bounded queue, and the fibers that wait on it. */
export class Receiver<A> {
  /** Bytes in the queue. */
  size = 0
  dropped = 0
  isReceiving = false
  readonly one: Effect.Effect<Datagram<A>, ReceiveError>
  readonly all: Effect.Effect<ReadonlyArray<Datagram<A>>, ReceiveError>

  private readonly handle: HandleBase
  private readonly driver: DatagramDriver<A>
  private readonly settings: Settings
  private readonly queue: WaitQueue<ReceiveError>
  /** `one`, out of turn and with no wait. */
  private readonly atOnce: Effect.Effect<Datagram<A>, ReceiveError | typeof NOTHING>
  /** The queue is `inbox` from `head` on. */
  private inbox: Array<Datagram<A> | undefined> = []
  private head = 0
  /** As the kernel does, a socket holds one error, which goes before the datagrams and is told once. */
  private failure: Failure | undefined = undefined
  private isPaused = false
  /** A lossless socket reads nothing until somebody asks, so one that is only handed on keeps its datagrams. */
  private isStarted: boolean

  constructor(handle: HandleBase, driver: DatagramDriver<A>, settings: Settings) {
    this.handle = handle
    this.driver = driver
    this.settings = settings
    this.isStarted = !settings.isLossless
    this.queue = handle.makeQueue(calls.receive)
    this.one = this.operation(this.queue, () => this.takeOne())
    this.all = this.operation(this.queue, () => this.takeAll())
    const refuse = () =>
      handle.closing ? calls.receive.error("EBADF", handle.target) : this.hasNews ? undefined : NOTHING
    this.atOnce = this.operation(new WaitQueue({ call: "recvmsg", refuse }), () => this.takeOne())
  }

  get count(): number {
    return this.inbox.length - this.head
  }

  onDatagram(datagram: Datagram<A>): void {
    this.handle.meter.read(datagram.data.length)
    if (this.isFull && !this.settings.isLossless) {
      this.dropped++
      return
    }
    this.inbox.push(datagram)
    this.size += datagram.data.length
    if (this.count === 1 || this.settings.isLossless) this.changed()
  }

  onError(failure: Failure): void {
    this.failure = failure
    this.changed()
  }

  /** The socket's pending error, for a send that comes before the next receive. */
  takeFailure(): Failure | undefined {
    const { failure } = this
    this.failure = undefined
    return failure
  }

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused
    this.changed()
  }

  release(): void {
    this.inbox = []
    this.head = this.size = 0
  }

  /** Takes nothing from the kernel until the next receive: for a socket that is being handed on. */
  stop(): void {
    this.isStarted = false
    this.regulate()
  }

  get isAwaited(): boolean {
    return !this.queue.isEmpty
  }

  /** `one`, unless `millis` pass first. Only a wait that takes nothing is raced with the clock. */
  within(millis: number): Effect.Effect<Datagram<A>, ReceiveError> {
    const isThere = this.queue.run(until(() => this.hasNews))
    return Effect.clockWith((clock) => {
      const deadline = Clocks.nanosOf(clock) + BigInt(Math.round(Math.min(millis, FOREVER) * 1e6))
      const attempt: Effect.Effect<Datagram<A>, ReceiveError> = recover(this.atOnce, (error) => {
        if (error !== NOTHING) return Effect.fail(error)
        const left = deadline - Clocks.nanosOf(clock)
        if (left <= 0n) return calls.receive.fail("ETIMEDOUT", this.handle.target)
        return Effect.andThen(firstOf([isThere, Effect.sleep(left)]), attempt)
      })
      return attempt
    })
  }

  changed(): void {
    this.queue.signal()
    this.regulate()
  }

  private get isFull(): boolean {
    return this.count >= this.settings.maxQueueCount || this.size >= this.settings.maxQueueSize
  }

  /** Whether a receive would end at once. Asking starts reception. */
  private get hasNews(): boolean {
    if (!this.isStarted) {
      this.isStarted = true
      this.regulate()
    }
    return !this.isPaused && (this.count > 0 || this.failure !== undefined)
  }

  private operation<B, E>(queue: WaitQueue<E>, take: () => B): Effect.Effect<B, E | ReceiveError> {
    const told = Effect.suspend((): Effect.Effect<B, E | ReceiveError> => {
      const failure = this.takeFailure()
      return failure === undefined ? run : calls.receive.fail(failure, this.handle.target)
    })
    // `poll` may be asked many times, so the socket's error is taken only by the fiber that reports it.
    const poll = (): boolean | typeof HAS_FAILURE => this.hasNews && (this.failure === undefined || HAS_FAILURE)
    const run: Effect.Effect<B, E | ReceiveError> = recover(queue.run({ poll, take }), (error) =>
      error === HAS_FAILURE ? told : Effect.fail(error as E | ReceiveError)
    )
    return run
  }

  private takeOne(): Datagram<A> {
    const datagram = this.inbox[this.head]!
    this.inbox[this.head++] = undefined
    this.size -= datagram.data.length
    if (this.head === this.inbox.length || this.head >= COMPACT_AT + this.inbox.length / 2) {
      this.inbox = this.inbox.slice(this.head)
      this.head = 0
    }
    this.regulate()
    return datagram
  }

  private takeAll(): ReadonlyArray<Datagram<A>> {
    const all = this.head === 0 ? this.inbox : this.inbox.slice(this.head)
    this.release()
    this.regulate()
    return all as Array<Datagram<A>>
  }

  private regulate(): void {
    const shouldReceive = this.isStarted && !this.isPaused && !(this.settings.isLossless && this.isFull)
    if (shouldReceive === this.isReceiving || this.handle.closing) return
    this.isReceiving = shouldReceive
    if (shouldReceive) this.driver.receiveStart()
    else this.driver.receiveStop()
  }
}
