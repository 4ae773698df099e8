import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import { Failure, isFailure, type Result } from "../../driver/failure.ts"
import type { DatagramDriver, Outgoing } from "../../driver/udp.ts"
import type { SendError, TrySendError } from "../../Udp.ts"
import type { Target } from "../../UvError.ts"
import type { HandleBase } from "../handle.ts"
import { until, type WaitQueue } from "../wait-queue.ts"
import * as calls from "./calls.ts"

const NO_ROOM = new Failure("EAGAIN")
const CONNECTED = new Failure("EISCONN", "a connected socket takes no destination")
const UNCONNECTED = new Failure("EDESTADDRREQ", "the socket is not connected, so it needs a destination")

/** Why a datagram with or without a destination cannot go from this socket, if it cannot. */
export const misaddressed = (driver: DatagramDriver<unknown>, hasDestination: boolean): Failure | undefined => {
  const isConnected = driver.remoteAddress() !== undefined
  return isConnected !== hasDestination ? undefined : isConnected ? CONNECTED : UNCONNECTED
}

/** One call's datagrams. Their bytes are the caller's own, which is why the caller waits. */
interface Job<A> {
  readonly batch: ReadonlyArray<Outgoing<A>>
  readonly mayWait: boolean
  sent: number
  state: "ready" | "pending" | "blocked" | "done"
  failure: Failure | undefined
}

/** The sending half of a datagram socket: the calls whose datagrams the kernel has yet to take, in order. */
export class Sender<A extends Target> {
  private readonly handle: HandleBase
  private readonly driver: DatagramDriver<A>
  private readonly takeFailure: () => Failure | undefined
  private readonly queue: WaitQueue<SendError>
  private readonly jobs = new Set<Job<A>>()
  /** Whether the driver owes an answer. */
  private isPending = false
  private isBlocked = false

  /** `takeFailure` gives the error that reception has taken from the kernel, where this send would have met it. */
  constructor(handle: HandleBase, driver: DatagramDriver<A>, takeFailure: () => Failure | undefined) {
    this.handle = handle
    this.driver = driver
    this.takeFailure = takeFailure
    this.queue = handle.makeQueue(calls.send)
  }

  get isBusy(): boolean {
    return this.jobs.size > 0
  }

  get unsent(): ReadonlyArray<Outgoing<A>> {
    return [...this.jobs].flatMap((job) => (job.state === "done" ? [] : job.batch.slice(job.sent)))
  }

  /** Begins at once, so call it only from a running Effect. Without `mayWait` it gives the number sent. */
  send(batch: ReadonlyArray<Outgoing<A>>, mayWait: boolean): Effect.Effect<number | void, TrySendError> {
    if (batch.length === 0) return mayWait ? Exit.void : Effect.succeed(0)
    const job: Job<A> = { batch, mayWait, sent: 0, state: "ready", failure: undefined }
    if (this.jobs.size === 0) this.advance(job)
    if (job.state === "done") return this.outcome(job)
    // The job joins the queue only once its withdrawal is certain.
    const wait = Effect.suspend(() => {
      this.jobs.add(job)
      if (this.jobs.size === 1) this.retry()
      else if (this.isBlocked) this.refuseImpatient()
      return job.state === "done" ? Effect.void : this.queue.run(until(() => job.state === "done"))
    })
    const withdraw = Effect.sync(() => {
      const wasBlocked = job.state === "blocked"
      if (this.jobs.delete(job) && wasBlocked) this.retry()
    })
    return Effect.flatMap(Effect.ensuring(wait, withdraw), () => this.outcome(job))
  }

  /** Tries again: there is room, or what was in the way has changed. */
  retry(): void {
    this.isBlocked = false
    for (const job of this.jobs) {
      if (job.state === "blocked") job.state = "ready"
      this.advance(job)
      if (job.state !== "done") {
        this.isBlocked = (job.state as Job<A>["state"]) === "blocked"
        break
      }
      this.jobs.delete(job)
    }
    if (this.isBlocked) this.refuseImpatient()
    this.queue.signal()
  }

  release(): void {
    this.jobs.clear()
  }

  private refuseImpatient(): void {
    for (const job of this.jobs) if (!job.mayWait && job.state === "ready") this.settle(job, NO_ROOM)
  }

  private advance(job: Job<A>): void {
    while (job.state === "ready" && !this.isPending && !this.handle.closing) {
      const refusal = misaddressed(this.driver, job.batch[job.sent]!.to !== undefined) ?? this.takeFailure()
      if (refusal !== undefined) return this.settle(job, refusal)
      let isLate = false
      job.state = "pending"
      this.isPending = true
      this.driver.send(job.batch, job.sent, (result) => {
        this.isPending = false
        this.settle(job, result)
        if (isLate) this.retry()
      })
      isLate = true
    }
  }

  private settle(job: Job<A>, result: Result<number>): void {
    if (!isFailure(result)) {
      for (let i = 0; i < result; i++) this.handle.meter.wrote(job.batch[job.sent + i]!.bytes.length)
      job.sent += result
      job.state = job.sent === job.batch.length ? "done" : "ready"
    } else if (result.code === "EAGAIN" && job.mayWait) {
      job.state = "blocked"
      this.driver.awaitRoom(job.batch[job.sent]!.to)
    } else {
      job.state = "done"
      job.failure = result
    }
  }

  private outcome({ batch, failure, mayWait, sent }: Job<A>): Effect.Effect<number | void, TrySendError> {
    if (failure === undefined && mayWait) return Exit.void
    if (failure === undefined || (!mayWait && sent > 0)) return Effect.succeed(sent)
    const progress = batch.length > 1 ? `${sent} of ${batch.length} datagrams were sent` : undefined
    const detail = [failure.detail, progress].filter((part) => part !== undefined).join("; ")
    return calls.trySend.fail(failure, batch[sent]!.to ?? this.handle.target, detail || undefined)
  }
}
