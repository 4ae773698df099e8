/** Events as lines of text. */
import type { Event } from "../world/event.ts"

const SHOWN_BYTES = 48
const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true })

/** Control characters would let a payload or a log line steer the terminal. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cf}]/gu, (c) => (c === "\n" ? "\\n" : `\\u{${c.codePointAt(0)!.toString(16)}}`))

const preview = (data: Uint8Array): string => {
  const head = data.subarray(0, SHOWN_BYTES)
  const more = data.length > head.length ? "…" : ""
  try {
    return JSON.stringify(decoder.decode(head)) + more
  } catch {
    return (
      Array.from(head.subarray(0, 16), (byte) => byte.toString(16).padStart(2, "0")).join(" ") +
      (data.length > 16 ? " …" : "")
    )
  }
}

export const describeEvent = ({ host, kind, packet, text, time }: Event, hostWidth: number = 0): string => {
  const what = packet === undefined ? text : `#${packet.id} ${text}${packet.data ? ` ${preview(packet.data)}` : ""}`
  return `${(time / 1000).toFixed(3).padStart(10)} ms  ${host.padEnd(hostWidth)}  ${kind.padEnd(8)} ${printable(what)}`
}

export const describeEvents = (events: ReadonlyArray<Event>): Array<string> => {
  const width = events.reduce((widest, event) => Math.max(widest, event.host.length), 0)
  return events.map((event) => describeEvent(event, width))
}
