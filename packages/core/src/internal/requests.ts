/**
 * The queue in front of a thread pool. A request that the pool has been given cannot be taken back, so the pool is
 * given only as many as it has threads, and the rest wait here, where they can be.
 */
import * as Context from "#effect/Context"
import * as Option from "#effect/Option"
import * as Fibers from "#major/fibers"
import { type Callback, Failure } from "../driver/failure.ts"
import type { LoopDriver } from "../driver/loop.ts"

/** The kinds of request, named as `uv_req_type_name` names them. */
export type RequestType = "fs" | "getaddrinfo" | "getnameinfo" | "random" | "work"

/** Withdraws a request that has not started, and says whether it did. A withdrawn request never answers. */
export type Withdraw = () => boolean

/** The most requests that may wait for one pool. */
export const MAX_QUEUED = 2 ** 20

/** What a pool needs of its loop. */
interface Home {
  readonly driver: LoopDriver
  /** Every request that is queued or running, oldest first. */
  readonly requests: Set<Request>
}

const isLookup = (type: RequestType): boolean => type === "getaddrinfo" || type === "getnameinfo"

export interface Request {
  readonly type: RequestType
  readonly label: string
  readonly pool: Pool
  readonly order: number
  readonly ticket: Ticket | null
  readonly start: (done: Callback<unknown>) => void
  readonly done: Callback<unknown>
  /** A request is `cancelled` from the cancel until it has been told of it. */
  state: "queued" | "running" | "cancelled" | "ended"
  previous: Request | undefined
  next: Request | undefined
}

/** The requests of one submitted call, which are cancelled all together or not at all. */
export class Ticket {
  type: RequestType | undefined = undefined
  state: "queued" | "started" | "cancelled" = "queued"
  /** Its requests, until one of them starts. */
  readonly queued: Array<Request> = []

  cancel(): boolean {
    if (this.state === "started") return false
    this.state = "cancelled"
    for (const request of this.queued.splice(0)) request.pool.cancel(request)
    return true
  }
}

export class CurrentTicket extends Context.Service<CurrentTicket, Ticket>()("@effect-uv/core/Requests/Ticket") {}

/** The ticket of the fiber that is running, which from now on counts as a request of this type. */
export const currentTicket = (type: RequestType): Ticket | null => {
  const fiber = Fibers.current()
  const ticket =
    fiber === undefined ? null : Option.getOrNull(Context.getOption(Fibers.contextOf(fiber), CurrentTicket))
  if (ticket !== null) ticket.type ??= type
  return ticket
}

/** First in, first out, with removal from the middle in constant time. */
class Line {
  first: Request | undefined = undefined
  length = 0
  private last: Request | undefined = undefined

  push(request: Request): void {
    request.previous = this.last
    if (this.last === undefined) this.first = request
    else this.last.next = request
    this.last = request
    this.length++
  }

  remove(request: Request): void {
    const { next, previous } = request
    if (previous === undefined) this.first = next
    else previous.next = next
    if (next === undefined) this.last = previous
    else next.previous = previous
    request.previous = request.next = undefined
    this.length--
  }
}

/** Starts requests in order of arrival. As in libuv, lookups get half the threads at most, since they can be slow. */
export class Pool {
  private readonly home: Home
  private readonly threads: number
  private readonly lookups = new Line()
  private readonly others = new Line()
  private running = 0
  private runningLookups = 0
  private arrivals = 0
  private isAdvancing = false

  constructor(home: Home, threads: number) {
    this.home = home
    this.threads = threads
  }

  /**
   * Calls `start` when a thread is free, which may be at once, and passes its answer to `done`. A request that is
   * cancelled gets `ECANCELED` (a lookup, `EAI_CANCELED`), and one that finds the queue full gets `ENOBUFS`.
   */
  submit<A>(
    type: RequestType,
    label: string,
    start: (done: Callback<A>) => void,
    done: Callback<A>,
    ticket: Ticket | null = currentTicket(type)
  ): Withdraw {
    const request: Request = {
      type,
      label,
      pool: this,
      order: this.arrivals++,
      ticket,
      start,
      done: done as Callback<unknown>,
      state: "queued",
      previous: undefined,
      next: undefined
    }
    if (this.lookups.length + this.others.length >= MAX_QUEUED) {
      request.state = "ended"
      done(new Failure("ENOBUFS", `${MAX_QUEUED} requests already wait for a thread`))
      return () => false
    }
    this.home.requests.add(request)
    this.lineOf(request).push(request)
    if (ticket?.state === "cancelled") this.cancel(request)
    else if (ticket?.state === "queued") ticket.queued.push(request)
    this.advance()
    return () => this.withdraw(request)
  }

  private withdraw(request: Request): boolean {
    if (request.state === "queued") this.lineOf(request).remove(request)
    else if (request.state !== "cancelled") return false
    this.end(request)
    return true
  }

  /** As `uv_cancel`. The request hears of it after this call, never during it. */
  cancel(request: Request): void {
    if (request.state !== "queued") return
    this.withdraw(request)
    request.state = "cancelled"
    this.home.driver.defer(() => {
      if (request.state !== "cancelled") return
      request.state = "ended"
      request.done(new Failure(isLookup(request.type) ? "EAI_CANCELED" : "ECANCELED"))
    })
  }

  private lineOf(request: Request): Line {
    return isLookup(request.type) ? this.lookups : this.others
  }

  private end(request: Request): void {
    request.state = "ended"
    this.home.requests.delete(request)
  }

  // A loop, not a recursion: a driver may answer before `start` returns.
  private advance(): void {
    if (this.isAdvancing) return
    this.isAdvancing = true
    try {
      while (this.running < this.threads) {
        const lookup = 2 * this.runningLookups < this.threads ? this.lookups.first : undefined
        const other = this.others.first
        const request = lookup !== undefined && (other === undefined || lookup.order < other.order) ? lookup : other
        if (request === undefined) return
        this.begin(request, request === lookup ? 1 : 0)
      }
    } finally {
      this.isAdvancing = false
    }
  }

  private begin(request: Request, lookups: 0 | 1): void {
    this.lineOf(request).remove(request)
    request.state = "running"
    if (request.ticket !== null) {
      request.ticket.state = "started"
      request.ticket.queued.length = 0
    }
    this.running++
    this.runningLookups += lookups
    request.start((result) => {
      this.running--
      this.runningLookups -= lookups
      this.end(request)
      this.advance()
      request.done(result)
    })
  }
}
