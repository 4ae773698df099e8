/** IP packets as they are on the wire: RFC 791, 8200, 9293 and 768. */

export const FIN = 0x01
export const SYN = 0x02
export const RST = 0x04
export const PSH = 0x08
export const ACK = 0x10

/** What is left of IPv4's 65,535 bytes after the IP and TCP headers. */
export const MAX_SEGMENT = 65_495

const TCP = 6
const UDP = 17
/** The maximum segment size, and the largest window scale: the trace does not say how full a window was. */
const SYN_OPTIONS = [2, 4, MAX_SEGMENT >> 8, MAX_SEGMENT & 0xff, 1, 3, 3, 14]

/** The two ends, with addresses of the same family. */
export interface Route {
  readonly source: Uint8Array
  readonly sourcePort: number
  readonly target: Uint8Array
  readonly targetPort: number
}

/** `data` is missing where the trace kept only the length. */
export interface Payload {
  readonly length: number
  readonly data?: Uint8Array | undefined
}

export interface Frame extends Payload {
  readonly headers: Uint8Array
}

const sum = (bytes: Uint8Array): number => {
  let total = 0
  for (let i = 0; i < bytes.length; i += 2) total += (bytes[i]! << 8) | (bytes[i + 1] ?? 0)
  return total
}

/** The complement of the ones' complement sum (RFC 1071). */
const fold = (total: number): number => {
  while (total > 0xffff) total = (total % 0x10000) + Math.floor(total / 0x10000)
  return 0xffff - total
}

/** Gives nothing for a payload that no IP packet can hold. */
const frame = (
  route: Route,
  protocol: typeof TCP | typeof UDP,
  size: number,
  { data, length }: Payload,
  fill: (header: DataView) => void
): Frame | undefined => {
  const isV4 = route.source.length === 4
  const start = isV4 ? 20 : 40
  const carried = size + length
  if (carried + (isV4 ? start : 0) > 0xffff) return undefined
  const headers = new Uint8Array(start + size)
  const ip = new DataView(headers.buffer)
  if (isV4) {
    headers.set([0x45, 0, 0, 0, 0, 0, 0x40, 0, 64, protocol, 0, 0, ...route.source, ...route.target])
    ip.setUint16(2, start + carried)
    ip.setUint16(10, fold(sum(headers)))
  } else {
    headers.set([0x60, 0, 0, 0, 0, 0, protocol, 64, ...route.source, ...route.target])
    ip.setUint16(4, carried)
  }
  const header = new DataView(headers.buffer, start)
  header.setUint16(0, route.sourcePort)
  header.setUint16(2, route.targetPort)
  fill(header)
  const pseudoHeader = sum(route.source) + sum(route.target) + protocol + carried
  const checksum = fold(pseudoHeader + sum(headers.subarray(start)) + (data ? sum(data) : 0))
  // In UDP, 0 would mean that there is no checksum.
  if (protocol === UDP) header.setUint16(6, checksum || 0xffff)
  else header.setUint16(16, checksum)
  return { headers, data, length }
}

export const udpFrame = (route: Route, payload: Payload): Frame | undefined =>
  frame(route, UDP, 8, payload, (header) => header.setUint16(4, 8 + payload.length))

/** `seq` and `ack` are taken modulo 2^32. */
export const tcpFrame = (
  route: Route,
  flags: number,
  seq: number,
  ack: number,
  payload: Payload = { length: 0 }
): Frame | undefined => {
  const options = flags & SYN ? SYN_OPTIONS : []
  const size = 20 + options.length
  return frame(route, TCP, size, payload, (header) => {
    header.setUint32(4, seq)
    header.setUint32(8, ack)
    header.setUint16(12, ((size / 4) << 12) | flags)
    header.setUint16(14, flags & RST ? 0 : 0xffff)
    options.forEach((byte, i) => header.setUint8(20 + i, byte))
  })
}
