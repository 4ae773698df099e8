/**
 * The state of one remoting connection.
 *
 * Only the writer's fiber writes and only the reader's reads, so neither direction holds up the other. A call takes its
 * place among the awaited answers in the step that queues its request, and keeps it even if it is interrupted.
 */
import * as Cause from "#effect/Cause"
import * as Deferred from "#effect/Deferred"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import type * as Fiber from "#effect/Fiber"
import * as Result from "#effect/Result"
import * as Causes from "#major/causes"
import * as Fibers from "#major/fibers"
import type { ByteStream, ReadError, WriteError } from "../ByteStream.ts"
import { until, WaitQueue } from "../internal/wait-queue.ts"
import { Fifo } from "../internal/fifo.ts"
import { clip, RemotingError } from "./errors.ts"
import { OVERHEAD } from "./frame.ts"
import { isRequest, type Wire } from "./wire.ts"

export interface Limits {
  readonly concurrency: number
  readonly maxCalls: number
  readonly maxPendingBytes: number
}

/** Starts a request's method at once, in a fiber that ends with the answer's frame. */
export type Start = (data: string) => Fiber.Fiber<string, RemotingError>

export type Answer = Deferred.Deferred<string, RemotingError>

const broken = (cause: ReadError | WriteError): RemotingError =>
  new RemotingError({ reason: "Closed", message: `The connection is closed: ${cause.message}`, cause })

export class Session {
  /** What calls fail with, once the connection has begun to end. */
  ending: Cause.Cause<RemotingError> | undefined = undefined
  /** `ending`, unless the end was an orderly one. */
  fault: Cause.Cause<RemotingError> | undefined = undefined
  /** No more is read, and no more methods start. */
  isStopped = false
  /** The methods whose answers are not yet in the outbox, oldest first. */
  readonly running = new Fifo<Fiber.Fiber<string, RemotingError>>()

  private readonly stream: ByteStream
  private readonly wire: Wire
  private readonly limits: Limits
  private readonly awaited = new Fifo<Answer>()
  /** Requests that are read and not yet started. */
  private readonly backlog = new Fifo<string>()
  private backlogBytes = 0
  /** Requests that are started, and whose answers the stream has not taken. */
  private serving = 0
  private outbox: Array<string> = []
  private answersInOutbox = 0
  private readonly callers = new WaitQueue<never>({ call: "call" })
  private readonly watchers: Array<WaitQueue<never>> = [this.callers]

  constructor(stream: ByteStream, wire: Wire, limits: Limits) {
    this.stream = stream
    this.wire = wire
    this.limits = limits
  }

  /** Whether every request that was read has had its answer. */
  get isIdle(): boolean {
    return this.serving === 0 && this.backlogBytes === 0
  }

  /** Waits for a condition on this session's state. */
  when(condition: () => boolean): Effect.Effect<void> {
    const queue = new WaitQueue<never>({ call: "remoting" })
    this.watchers.push(queue)
    return queue.run(until(condition))
  }

  changed(): void {
    for (const queue of this.watchers) queue.signal()
  }

  /** Queues a request once there is room, and gives what its answer will arrive in. */
  send(frame: string): Effect.Effect<Answer> {
    const { maxCalls } = this.limits
    return this.callers.run<Answer, never>({
      poll: () =>
        this.ending !== undefined ||
        (this.awaited.length < maxCalls && this.outbox.length - this.answersInOutbox < maxCalls),
      take: () => {
        const answer: Answer = Deferred.makeUnsafe()
        if (this.ending !== undefined) Deferred.doneUnsafe(answer, Exit.failCause(this.ending))
        else {
          this.awaited.push(answer)
          this.outbox.push(frame)
          this.changed()
        }
        return answer
      }
    })
  }

  /** Refuses new calls. The first reason stands. */
  end(cause: Cause.Cause<RemotingError>, isOrderly: boolean = false): void {
    if (this.ending !== undefined) return
    this.ending = cause
    if (!isOrderly) this.fault = cause
    this.changed()
  }

  /** Ends the connection without waiting for answers in either direction. */
  stop(cause: Cause.Cause<RemotingError>, isOrderly: boolean = false): void {
    this.isStopped = true
    this.end(cause, isOrderly)
    this.abandonCalls()
  }

  /** Reads until the stream or the protocol ends. */
  read(): Effect.Effect<void> {
    const message = this.stream.readFrame(this.wire.parser)
    // While an answer is awaited, reading has to go on: the answer may lie behind requests that cannot start before it.
    const mayRead = this.when(() => this.backlogBytes === 0 || this.awaited.length > 0)
    const loop: Effect.Effect<never, RemotingError | ReadError> = Effect.flatMap(message, (data) => {
      const error = this.receive(data)
      return error === undefined ? Effect.andThen(mayRead, loop) : Effect.fail(error)
    })
    return Effect.catchCause(loop, (cause) =>
      Effect.sync(() => {
        const error = Causes.soleError(cause)?.error
        if (error === undefined || error._tag === "RemotingError") this.stop(cause as Cause.Cause<RemotingError>)
        else if (error._tag !== "EOF") {
          this.stop(Cause.fail(broken(error)), error._tag === "ECANCELED" || error._tag === "EBADF")
        } else {
          this.end(Cause.fail(new RemotingError({ reason: "Closed", message: "The peer closed the connection" })), true)
          this.abandonCalls()
        }
      })
    )
  }

  /** Starts the methods in the order of their requests. It never ends. */
  dispatch(start: Start): Effect.Effect<never> {
    const canStart = (): boolean => this.backlogBytes > 0 && this.serving < this.limits.concurrency && !this.isStopped
    const ready = this.when(canStart)
    const loop: Effect.Effect<never> = Effect.flatMap(ready, () => {
      while (canStart()) {
        const data = this.backlog.shift()!
        this.backlogBytes -= data.length + OVERHEAD
        this.serving++
        const method = start(data)
        this.running.push(method)
        method.addObserver(() => this.collect())
      }
      this.changed()
      return loop
    })
    return loop
  }

  /** Writes until the session has stopped and everything is flushed, or the stream fails. */
  write(): Effect.Effect<void> {
    const ready = this.when(() => this.outbox.length > 0 || this.isStopped)
    const loop: Effect.Effect<void, WriteError> = Effect.flatMap(ready, () => {
      const { answersInOutbox, outbox } = this
      if (outbox.length === 0) return this.stream.flush
      this.outbox = []
      this.answersInOutbox = 0
      return Effect.flatMap(this.stream.write(outbox), () => {
        this.serving -= answersInOutbox
        this.changed()
        return loop
      })
    })
    return Effect.catchCause(loop, (cause) => Effect.sync(() => this.end(Cause.map(cause, broken))))
  }

  private receive(data: string): RemotingError | undefined {
    const kind = Result.merge(isRequest(data))
    if (typeof kind !== "boolean") return kind
    if (kind) {
      const { maxPendingBytes } = this.limits
      if (this.backlogBytes > maxPendingBytes) {
        const message = `More than ${maxPendingBytes} bytes of requests wait to be served (maxPendingBytes)`
        return new RemotingError({ reason: "Overflow", message })
      }
      this.backlog.push(data)
      this.backlogBytes += data.length + OVERHEAD
    } else {
      const answer = this.awaited.shift()
      if (answer === undefined) {
        const message = `An answer came that no call awaits: ${JSON.stringify(clip(data))}`
        return new RemotingError({ reason: "UnexpectedAnswer", message })
      }
      Deferred.doneUnsafe(answer, Exit.succeed(data))
    }
    this.changed()
    return undefined
  }

  /** Moves the answers that are next in turn to the outbox. */
  private collect(): void {
    for (let exit; !this.isStopped && (exit = this.running.head && Fibers.poll(this.running.head));) {
      if (Exit.isFailure(exit)) return this.stop(exit.cause)
      this.running.shift()
      this.outbox.push(exit.value)
      this.answersInOutbox++
    }
    this.changed()
  }

  private abandonCalls(): void {
    for (let answer; (answer = this.awaited.shift());) {
      Deferred.doneUnsafe(answer, Exit.failCause(this.ending!))
    }
    this.changed()
  }
}
