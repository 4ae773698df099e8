/**
 * One direction of a TCP connection: segments arrive whole, once and in order, or the sender times out.
 *
 * Not modelled: congestion control, Nagle's algorithm and delayed ACKs. An ACK takes no time, but it needs a way back.
 */
import type { Timeout } from "../agenda.ts"
import type { Link } from "../network.ts"
import { DATA, timeoutAfter } from "./retry.ts"

export interface Segment {
  /** Its packet in the trace. */
  readonly id: number
  readonly type: "data" | "fin" | "rst"
  readonly data: Uint8Array
  /** The earliest that it can arrive. */
  readonly due: number
}

/** What a wire needs from its connection. */
export interface Ends {
  /** Whether the path drops everything in silence. */
  readonly isBlackHole: boolean
  /** Hands a segment to the receiver, or says that its window is full. Then `resume` goes on. */
  arrive(segment: Segment): boolean
  /** The sender's buffer has more room. */
  onAcknowledged(): void
  onTimeout(): void
}

export class Wire {
  /** Bytes sent and not yet acknowledged: what the send buffer holds. */
  size = 0
  private readonly link: Link
  private readonly back: Link
  private readonly ends: Ends
  private segments: Array<Segment> = []
  private head = 0
  /** Bytes that have arrived while no ACK could get back. */
  private unacknowledged = 0
  private failures = 0
  private timer: Timeout | undefined = undefined
  private isWaiting = false

  constructor(link: Link, back: Link, ends: Ends) {
    this.link = link
    this.back = back
    this.ends = ends
  }

  get isEmpty(): boolean {
    return this.head === this.segments.length && this.unacknowledged === 0
  }

  push(segment: Segment): void {
    this.segments.push(segment)
    this.size += segment.data.length
    if (this.timer === undefined && !this.isWaiting) this.wait(0)
  }

  /** Goes on after the window was full or the link was held. */
  resume(): void {
    if (!this.isWaiting) return
    this.isWaiting = false
    this.wait(0)
  }

  /**
   * Stops sending. With `keepInFlight`, what has left already still arrives, but is not sent again if it is lost or
   * finds no room.
   */
  abandon(keepInFlight: boolean): void {
    const isInFlight = keepInFlight && !this.isWaiting && this.failures === 0
    this.isWaiting = false
    this.unacknowledged = this.failures = 0
    if (isInFlight) return
    this.timer?.cancel()
    this.timer = undefined
    while (this.head < this.segments.length) this.drop("the connection was gone")
  }

  private wait(least: number): void {
    const { world } = this.link.from
    const next = this.segments[this.head]
    if (next === undefined && this.unacknowledged === 0) return
    this.timer = world.after(Math.max(least, (next?.due ?? 0) - world.now), () => this.step())
  }

  private step(): void {
    this.timer = undefined
    const { ends, link } = this
    if (link.isHeld) {
      this.isWaiting = true
      return link.whenReleased(() => this.resume())
    }
    const segment = this.segments[this.head]
    const isAbandoned = this.segments.at(-1)?.type === "rst"
    if (link.isCut || ends.isBlackHole) return isAbandoned ? this.abandon(false) : this.retry()
    if (segment !== undefined) {
      this.isWaiting = true
      if (!ends.arrive(segment)) return isAbandoned ? this.skipToReset() : undefined
      // Arriving may have ended the connection, and emptied this wire.
      if (!this.isWaiting) return this.segments[this.head] === segment ? this.advance(segment) : undefined
      this.isWaiting = false
      return this.advance(segment)
    }
    this.acknowledge()
  }

  private advance(segment: Segment): void {
    this.shift()
    this.unacknowledged += segment.data.length
    this.acknowledge()
  }

  private acknowledge(): void {
    if (this.back.isCut && this.unacknowledged > 0) {
      return this.head < this.segments.length && this.failures === 0 ? this.wait(0) : this.retry()
    }
    this.size -= this.unacknowledged
    this.unacknowledged = this.failures = 0
    if (this.timer === undefined) this.wait(0)
    this.ends.onAcknowledged()
  }

  private retry(): void {
    const timeout = timeoutAfter(DATA, this.failures++)
    if (this.failures < DATA.tries) return this.wait(timeout)
    this.timer = this.link.from.world.after(timeout, () => this.ends.onTimeout())
  }

  private skipToReset(): void {
    while (this.segments[this.head]!.type !== "rst") this.drop("the connection was reset")
    this.resume()
  }

  private drop(why: string): void {
    const segment = this.shift()
    this.size -= segment.data.length
    this.link.from.world.trace.drop(this.link.to, segment.id, why)
  }

  private shift(): Segment {
    const segment = this.segments[this.head++]!
    if (this.head === this.segments.length || this.head >= 1024 + this.segments.length / 2) {
      this.segments = this.segments.slice(this.head)
      this.head = 0
    }
    return segment
  }
}
