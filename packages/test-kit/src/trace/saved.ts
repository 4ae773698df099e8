/** Writes the file format that docs/formats.md specifies. */
import * as Base64 from "#effect/encoding/Base64"
import type { Endpoint, Event, Packet, Trace } from "../world/event.ts"

export const FORMAT = "effect-uv-trace"
export const VERSION = 2

/** An event as JSON holds it: the payload is base64. */
export interface SavedEvent extends Omit<Event, "packet"> {
  readonly packet?: Omit<Packet, "data"> & { readonly data?: string }
}

export interface SavedTrace extends Omit<Trace, "events"> {
  readonly events: ReadonlyArray<SavedEvent>
}

const endpoint = ({ host, port }: Endpoint): Endpoint => ({ host, port })

// The checksum depends on the order of the keys, so each is named here.
const eventText = ({ time, host, kind, text, packet, ref, fault }: Event): string =>
  JSON.stringify({
    time,
    host,
    kind,
    text,
    packet: packet && {
      id: packet.id,
      protocol: packet.protocol,
      connection: packet.connection,
      from: endpoint(packet.from),
      to: endpoint(packet.to),
      type: packet.type,
      offset: packet.offset,
      length: packet.length,
      data: packet.data && Base64.encode(packet.data)
    },
    ref,
    fault
  })

const headText = ({ effect, seed, digest, epoch, omitted, hosts }: Trace): string =>
  JSON.stringify({
    effect,
    seed,
    digest,
    epoch,
    omitted,
    hosts: hosts.map(({ name, addresses }) => ({ name, addresses }))
  })

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1
  return crc
})

/** zlib's CRC-32 of the texts' UTF-8, as 8 hex digits. */
const crc32 = (texts: ReadonlyArray<string>): string => {
  const encoder = new TextEncoder()
  let bytes = new Uint8Array(0)
  let crc = -1
  for (const text of texts) {
    if (bytes.length < 3 * text.length) bytes = new Uint8Array(6 * text.length)
    const { written } = encoder.encodeInto(text, bytes)
    for (let i = 0; i < written; i++) crc = CRC_TABLE[(crc ^ bytes[i]!) & 0xff]! ^ (crc >>> 8)
  }
  return (~crc >>> 0).toString(16).padStart(8, "0")
}

/** Taken over the values and not the file, so that a change of layout does not count as damage. */
export const checksumOf = (trace: Trace): string => crc32([headText(trace), ...trace.events.map(eventText)])

export const encode = (trace: Trace): string => {
  const head = headText(trace)
  const events = trace.events.map(eventText)
  const frame = `"format":"${FORMAT}","version":${trace.effect === undefined ? 1 : VERSION},"checksum":"${crc32([head, ...events])}"`
  return `{${frame},\n${head.slice(1, -1)},\n"events":[\n${events.join(",\n")}\n]}\n`
}
