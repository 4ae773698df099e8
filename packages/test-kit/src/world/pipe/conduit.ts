/**
 * One direction of a pipe or a unix stream socket: a finite buffer of bytes, some of which carry descriptions.
 *
 * Not modelled: the kernel's overhead for each write, which on Linux fills a socket's buffer after a few hundred tiny
 * writes, and the collection of sockets that are only held by each other's messages.
 */
import type { Description } from "../descriptors.ts"
import type { Endpoint } from "../event.ts"
import type { Host } from "../host.ts"
import { Inbox } from "../inbox.ts"
import { drawSplit, splitAt } from "../split.ts"

/** From a write to the reader's waking. Without it, two processes that answer each other would stop the clock. */
export const WAKE_MICROS = 10

/** The `data` of the end of a stream. */
export const NOTHING: Uint8Array = new Uint8Array(0)

/** What one read gives. The reader now holds each description once, and has to `release` it. */
export interface Message {
  readonly data: Uint8Array
  readonly descriptions: ReadonlyArray<Description>
}

/** How a conduit shows in the trace. */
export interface Route {
  readonly connection: number
  readonly from: Endpoint
  readonly to: Endpoint
}

interface Enclosure {
  /** Where the bytes that carry it begin and end in the stream. */
  readonly start: number
  readonly end: number
  readonly descriptions: ReadonlyArray<Description>
}

export class Conduit {
  capacity: number
  /** The writer sends no more. */
  isEnded = false
  /** The reader is gone. */
  isAbandoned = false
  /** Called when there may be something to read. */
  onReadable: () => void = () => {}
  /** Called when there may be room to write. */
  onWritable: () => void = () => {}
  private readonly host: Host
  private readonly route: Route
  private readonly inbox = new Inbox()
  private readonly enclosures: Array<Enclosure> = []
  private sent = 0
  private taken = 0
  private lastDue = 0
  private hasEnd = false

  constructor(host: Host, capacity: number, route: Route) {
    this.host = host
    this.capacity = capacity
    this.route = route
  }

  /** Bytes written and not yet read. */
  get size(): number {
    return this.sent - this.taken
  }

  get canTake(): boolean {
    return this.inbox.size > 0 || this.hasEnd
  }

  /** Copies all of `bytes`, whatever the capacity. The descriptions go with the first byte. */
  put(bytes: Uint8Array, descriptions: ReadonlyArray<Description>): void {
    const data = new Uint8Array(bytes)
    const fraction = drawSplit(this.host)
    const cut = splitAt(fraction, data.length)
    if (descriptions.length > 0) {
      const held = descriptions.map((description) => description.retain())
      this.enclosures.push({ start: this.sent, end: this.sent + cut, descriptions: held })
    }
    this.send("data", data.subarray(0, cut), WAKE_MICROS)
    if (cut < data.length) this.send("data", data.subarray(cut), 2 * WAKE_MICROS)
  }

  /** Up to `max` bytes: none at the end, `undefined` if none has come. As on Linux, it stops after an enclosure. */
  take(max: number): Message | undefined {
    if (this.inbox.size === 0) return this.hasEnd ? { data: NOTHING, descriptions: [] } : undefined
    const next = this.enclosures[0]
    const data = this.inbox.take(next === undefined ? max : Math.min(max, next.end - this.taken))
    this.taken += data.length
    const descriptions = next !== undefined && this.taken > next.start ? this.enclosures.shift()!.descriptions : []
    this.onWritable()
    return { data, descriptions }
  }

  end(): void {
    if (this.isEnded) return
    this.isEnded = true
    if (!this.isAbandoned) this.send("fin", NOTHING, WAKE_MICROS)
    this.onWritable()
  }

  /** Drops what was never read. */
  abandon(): void {
    this.isAbandoned = true
    this.taken = this.sent
    this.inbox.clear()
    for (const { descriptions } of this.enclosures.splice(0)) for (const held of descriptions) held.release()
    this.onWritable()
  }

  private send(type: "data" | "fin", data: Uint8Array, micros: number): void {
    const { host } = this
    const { world } = host
    const offset = this.sent
    const id = world.trace.send(host, () => ({ protocol: "pipe", ...this.route, type, offset, data }))
    this.sent += data.length
    this.lastDue = Math.max(this.lastDue, world.now + world.cost(micros))
    world.after(this.lastDue - world.now, () => {
      if (this.isAbandoned) return world.trace.drop(host, id, "the reader was gone")
      world.trace.deliver(host, id)
      if (type === "fin") this.hasEnd = true
      else this.inbox.push(data)
      this.onReadable()
    })
  }
}
