/**
 * A trace as a packet capture, taken at the senders: a packet is there from when it left, also if it was then lost.
 *
 * The simulator sends no ACKs, so one is added for each segment that arrives.
 */
import { parseIP } from "@effect-uv/core/Address"
import type { Endpoint, Event, Packet, Trace } from "../world/event.ts"
import { mix } from "../world/hash.ts"
import { ACK, FIN, type Frame, MAX_SEGMENT, PSH, type Route, RST, SYN, tcpFrame, udpFrame } from "./frame.ts"

const MAGIC = 0xa1b2c3d4
const SNAP_LENGTH = 262_144
/** Each packet begins with its IP header. */
const LINKTYPE_RAW = 101
const FILE_HEADER = 24
const RECORD_HEADER = 16

const toV6 = (ip: Uint8Array): Uint8Array =>
  ip.length === 16 ? ip : Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xff, 0xff, ...ip)

const routeOf = (from: Endpoint, to: Endpoint): Route => {
  const [source, target] = [from, to].map(({ host }) => parseIP(host) ?? new Uint8Array(4)) as [Uint8Array, Uint8Array]
  const ports = { sourcePort: from.port, targetPort: to.port }
  return source.length === target.length
    ? { source, target, ...ports }
    : { source: toV6(source), target: toV6(target), ...ports }
}

/** One direction of a TCP connection. `sent` and `arrived` count from the first byte, and a FIN counts as one. */
interface Flow {
  readonly route: Route
  /** The sequence number of the first byte. */
  readonly base: number
  sent: number
  arrived: number
  isReset: boolean
}

/** Finds a packet's own flow and the opposite one. */
const flowsOf = (events: ReadonlyArray<Event>): ((packet: Packet) => readonly [Flow, Flow]) => {
  const flows = new Map<string, Flow>()
  const flow = (connection: number, from: Endpoint, to: Endpoint, offset: number): Flow => {
    const key = `${connection} ${from.host} ${from.port}`
    if (!flows.has(key)) {
      // Its own for each connection, so that Wireshark tells two apart that use the same ports.
      const base = (mix(connection, from.port) >>> 0) + 1
      flows.set(key, { route: routeOf(from, to), base, sent: offset, arrived: offset, isReset: false })
    }
    return flows.get(key)!
  }
  // Where the first events were left out, a flow begins in the middle, and the other side has to know where.
  for (const { packet } of events) {
    if (packet?.protocol === "tcp") flow(packet.connection, packet.from, packet.to, packet.offset)
  }
  return ({ connection, from, to }) => [flow(connection, from, to, 0), flow(connection, to, from, 0)]
}

const endOf = ({ length, offset, type }: Packet): number => offset + length + (type === "fin" ? 1 : 0)

const segmentsOf = (packet: Packet, own: Flow, other: Flow): Array<Frame | undefined> => {
  const { data, length, offset, type } = packet
  const ack = other.base + other.arrived
  own.sent = Math.max(own.sent, endOf(packet))
  own.isReset = type === "rst"
  if (type === "syn") return [tcpFrame(own.route, SYN, own.base - 1, 0)]
  if (type === "syn-ack") return [tcpFrame(own.route, SYN | ACK, own.base - 1, ack)]
  if (type === "fin") return [tcpFrame(own.route, FIN | ACK, own.base + offset, ack)]
  if (type === "rst") return [tcpFrame(own.route, RST | ACK, own.base + own.sent, ack)]
  return Array.from({ length: Math.ceil(length / MAX_SEGMENT) }, (_, i) => {
    const [start, end] = [i * MAX_SEGMENT, Math.min(length, (i + 1) * MAX_SEGMENT)]
    const payload = { length: end - start, data: data?.subarray(start, end) }
    return tcpFrame(own.route, end === length ? PSH | ACK : ACK, own.base + offset + start, ack, payload)
  })
}

/** Each frame, with its time in the run. */
const capture = (events: ReadonlyArray<Event>): Array<readonly [number, Frame]> => {
  const flows = flowsOf(events)
  const inFlight = new Map<number, Packet>()
  const framesOf = ({ kind, packet, ref }: Event, next: Event | undefined): Array<Frame | undefined> => {
    if (packet?.protocol === "udp") return [udpFrame(routeOf(packet.from, packet.to), packet)]
    if (packet?.protocol === "tcp") {
      if (packet.type !== "syn" && packet.type !== "rst") inFlight.set(packet.id, packet)
      return segmentsOf(packet, ...flows(packet))
    }
    const arrival = kind === "deliver" ? inFlight.get(ref!) : undefined
    if (arrival === undefined) return []
    inFlight.delete(arrival.id)
    const [sender, receiver] = flows(arrival)
    const isRefused =
      next?.packet?.type === "rst" && next.packet.protocol === "tcp" && flows(next.packet)[0] === receiver
    if (receiver.isReset || isRefused) return []
    sender.arrived = Math.max(sender.arrived, endOf(arrival))
    return [tcpFrame(receiver.route, ACK, receiver.base + receiver.sent, sender.base + sender.arrived)]
  }
  return events.flatMap((event, i) =>
    framesOf(event, events[i + 1]).flatMap((frame) => (frame === undefined ? [] : [[event.time, frame] as const]))
  )
}

const keptLength = ({ data, headers }: Frame): number => headers.length + (data?.length ?? 0)

export const toPcap = (trace: Trace): Uint8Array => {
  const frames = capture(trace.events)
  const file = new Uint8Array(frames.reduce((size, [, frame]) => size + RECORD_HEADER + keptLength(frame), FILE_HEADER))
  const view = new DataView(file.buffer)
  let at = 0
  const put = (...words: Array<number>): void => {
    for (const word of words) view.setUint32((at += 4) - 4, word, true)
  }
  // The second word is version 2.4.
  put(MAGIC, 0x0004_0002, 0, 0, SNAP_LENGTH, LINKTYPE_RAW)
  for (const [time, frame] of frames) {
    const micros = Math.max(0, Math.round(trace.epoch * 1000 + time))
    put(Math.floor(micros / 1e6), micros % 1e6, keptLength(frame), frame.headers.length + frame.length)
    file.set(frame.headers, at)
    if (frame.data) file.set(frame.data, at + frame.headers.length)
    at += keptLength(frame)
  }
  return file
}
