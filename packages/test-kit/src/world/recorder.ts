/**
 * The digest, which is always kept, and the trace, which is kept on request.
 *
 * The digest takes each event's time, host and kind, and each choice. It takes no text and no payload, since libraries
 * put random ids in those.
 */
import { format } from "@effect-uv/core/Address"
import type { Choice } from "./choices.ts"
import type { Event, Packet } from "./event.ts"
import { mix, mixText, mixWide, toHex } from "./hash.ts"

/** Past this many, the older half of the events is dropped. */
export const MAX_EVENTS = 1_000_000
/** Past this many, packets are recorded without their bytes. */
export const MAX_PAYLOAD_BYTES = 64 * 1024 * 1024
/** Choices past this many are not listed, so a failure that needs them keeps its labels whole when shrunk. */
export const MAX_CHOICES = 1_000_000
const MAX_CHECKPOINTS = 32

type Text = string | (() => string)

interface Place {
  readonly name: string
  readonly index: number
}

/** A few bits of the digest after every `stride` events: enough to tell where a replay leaves its run. */
export interface Checkpoints {
  readonly stride: number
  readonly marks: ReadonlyArray<number>
}

const kindKeys = new Map<string, number>()
const keyOf = (kind: string): number => {
  let key = kindKeys.get(kind)
  if (key === undefined) kindKeys.set(kind, (key = mixText(0, kind)))
  return key
}

export class Recorder {
  readonly isOn: boolean
  events: Array<Event> = []
  /** The choices that were not 0. */
  readonly choices: Array<Choice> = []
  /** Events so far, kept or not. */
  count = 0
  /** Set when the run has ended: what the clean-up does is not part of it. */
  isClosed = false
  /** Hears of each event's number and mark. */
  onMark: ((count: number, mark: number) => void) | undefined = undefined
  private readonly clock: { readonly now: number }
  private high = 0
  private low = 0
  private packets = 0
  private payloadBytes = 0
  private stride = 1
  private marks: Array<number> = []

  constructor(clock: { readonly now: number }, isOn: boolean) {
    this.clock = clock
    this.isOn = isOn
  }

  get digest(): string {
    return toHex(this.high) + toHex(this.low)
  }

  get checkpoints(): Checkpoints {
    return { stride: this.stride, marks: this.marks }
  }

  choice(label: string, index: number, value: number, key: number): void {
    if (this.isClosed) return
    this.stir(mix(key, index), value)
    if (this.isOn && this.choices.length < MAX_CHOICES) this.choices.push({ label, index, value })
  }

  /** Records an event. Give a function where building the text costs something. */
  note(host: Place, kind: string, text: Text): void {
    if (this.begin(host, kind)) this.keep(host, kind, text)
  }

  fault(host: Place, fault: string, text: Text): void {
    if (this.begin(host, "fault")) this.keep(host, "fault", text, { fault })
  }

  /** Records a packet that leaves `host`, and gives its id. The bytes must not change afterwards. */
  send(host: Place, describe: () => Omit<Packet, "id" | "length">): number {
    const id = ++this.packets
    if (!this.begin(host, "send")) return id
    const { data, ...header } = describe()
    const length = data?.length ?? 0
    const fits = length > 0 && (this.payloadBytes += length) <= MAX_PAYLOAD_BYTES
    const packet: Packet = fits ? { id, ...header, length, data: data! } : { id, ...header, length }
    const [from, to] = [header.from, header.to].map((end) => (header.protocol === "pipe" ? end.host : format(end)))
    const what = header.type === "data" ? `${length} ${length === 1 ? "byte" : "bytes"}` : header.type.toUpperCase()
    this.keep(host, "send", `${header.protocol} ${from} > ${to} ${what}`, { packet })
    return id
  }

  deliver(host: Place, ref: number): void {
    if (this.begin(host, "deliver")) this.keep(host, "deliver", `#${ref}`, { ref })
  }

  drop(host: Place, ref: number, why: string): void {
    if (this.begin(host, "drop")) this.keep(host, "drop", `#${ref}: ${why}`, { ref })
  }

  /** Stirs an event into the digest, and says whether to keep it as well. */
  private begin(host: Place, kind: string): boolean {
    if (this.isClosed) return false
    this.stir(keyOf(kind) + host.index, this.clock.now)
    const mark = this.low & 0xffff
    if (++this.count % this.stride === 0 && this.marks.push(mark) === MAX_CHECKPOINTS) {
      this.marks = this.marks.filter((_, i) => i % 2 === 1)
      this.stride *= 2
    }
    this.onMark?.(this.count, mark)
    return this.isOn
  }

  private keep(host: Place, kind: string, text: Text, more?: Partial<Event>): void {
    if (this.events.length >= MAX_EVENTS) this.events = this.events.slice(MAX_EVENTS / 2)
    const event = { time: this.clock.now, host: host.name, kind, text: typeof text === "string" ? text : text() }
    this.events.push(more === undefined ? event : Object.assign(event, more))
  }

  private stir(key: number, value: number): void {
    this.low = mixWide(this.low ^ key, value)
    this.high = mix(this.high + key, this.low)
  }
}
