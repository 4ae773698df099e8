/** DNS queries and answers, as RFC 1035 has them on the wire. Reading what is malformed throws. */
import * as Duration from "effect/Duration"
import * as Dns from "effect/net/Dns"
import * as Host from "effect/net/Host"
import * as NetAddress from "effect/net/NetAddress"
import * as Result from "effect/Result"

const HEADER_BYTES = 12
const MAX_NAME_BYTES = 255
const INTERNET = 1
const [RESPONSE, TRUNCATED, RECURSION_DESIRED] = [0x8000, 0x0200, 0x0100]

export interface Question {
  readonly id: number
  readonly name: Host.DomainName
  readonly type: Dns.RecordType
}

export interface Answer {
  /** The RCODE. */
  readonly code: number
  readonly isTruncated: boolean
  /** Those of the type that was asked for. One that Effect cannot represent is a failure. */
  readonly records: ReadonlyArray<Result.Result<Dns.DnsRecord, unknown>>
}

const decoder = new TextDecoder()

/** Reads from `at` up to `end`. Only a compressed name leads outside. */
class Reader {
  private readonly message: Uint8Array
  private readonly end: number
  private at: number

  constructor(message: Uint8Array, at = 0, end = message.length) {
    this.message = message
    this.at = at
    this.end = end
  }

  get left(): number {
    return this.end - this.at
  }

  /** A reader of the next `length` bytes, which this one skips. */
  part(length: number): Reader {
    const start = this.at
    this.bytes(length)
    return new Reader(this.message, start, this.at)
  }

  bytes(length = this.left): Uint8Array {
    if (length > this.left) throw new Error("the message ends inside a field")
    return this.message.subarray(this.at, (this.at += length))
  }

  number(length: 1 | 2 | 4): number {
    return this.bytes(length).reduce((sum, byte) => sum * 256 + byte, 0)
  }

  /** Text with its length in front. */
  text(): string {
    return decoder.decode(this.bytes(this.number(1)))
  }

  /** A name with its final dot. A dot or a backslash inside a label is escaped. */
  name(): string {
    let [name, size, start] = ["", 1, this.at]
    for (let from = this as Reader, length; (length = from.number(1)) > 0;) {
      if (length >= 0xc0) {
        const target = (length - 0xc0) * 256 + from.number(1)
        if (target >= start) throw new Error("a compressed name does not point to an earlier one")
        from = new Reader(this.message, (start = target))
      } else if (length > 63 || (size += length + 1) > MAX_NAME_BYTES) {
        throw new Error("a name or a label is too long")
      } else {
        name += `${decoder.decode(from.bytes(length)).replace(/[.\\]/g, "\\$&")}.`
      }
    }
    return name || "."
  }
}

/** Effect would turn a label that is not ASCII into another, `xn--` one. */
const domain = (data: Reader): Host.DomainName => {
  const name = data.name()
  if (/[^ -~]/.test(name)) throw new Error(`${name} is no host name`)
  return Host.domainNameFromStringUnsafe(name)
}

const seconds = (data: Reader): Duration.Duration => Duration.seconds(data.number(4))

/** Each type's number, and its fields in the order in which they are sent. */
const TYPES: { readonly [T in Dns.RecordType]: readonly [number, (data: Reader) => Dns.RecordFields<T>] } = {
  A: [1, (data) => ({ address: NetAddress.ipv4FromBytesUnsafe(data.bytes(4)) })],
  NS: [2, (data) => ({ host: domain(data) })],
  CNAME: [5, (data) => ({ target: domain(data) })],
  SOA: [
    6,
    (data) => ({
      primary: domain(data),
      admin: data.name(),
      serial: data.number(4),
      refresh: seconds(data),
      retry: seconds(data),
      expire: seconds(data),
      minimum: seconds(data)
    })
  ],
  PTR: [12, (data) => ({ host: data.name() })],
  MX: [15, (data) => ({ priority: data.number(2), exchange: domain(data) })],
  TXT: [
    16,
    (data) => {
      const chunks: [string, ...Array<string>] = [data.text()]
      while (data.left > 0) chunks.push(data.text())
      return { chunks }
    }
  ],
  AAAA: [28, (data) => ({ address: NetAddress.ipv6FromBytesUnsafe(data.bytes(16)) })],
  SRV: [
    33,
    (data) => ({ priority: data.number(2), weight: data.number(2), port: data.number(2), target: domain(data) })
  ],
  NAPTR: [
    35,
    (data) => ({
      order: data.number(2),
      preference: data.number(2),
      flags: data.text(),
      service: data.text(),
      regexp: data.text(),
      replacement: domain(data)
    })
  ],
  TLSA: [
    52,
    (data) => ({
      certUsage: data.number(1),
      selector: data.number(1),
      matchingType: data.number(1),
      data: data.bytes()
    })
  ],
  CAA: [257, (data) => ({ critical: data.number(1) >= 0x80, tag: data.text(), value: decoder.decode(data.bytes()) })]
}

export const uint16 = (...values: ReadonlyArray<number>): Array<number> =>
  values.flatMap((value) => [value >> 8, value & 0xff])

export const encodeQuery = ({ id, name, type }: Question): Uint8Array => {
  const labels = name.split(".").filter((label) => label !== "")
  return Uint8Array.from([
    ...uint16(id, RECURSION_DESIRED, 1, 0, 0, 0),
    ...labels.flatMap((label) => [label.length, ...new TextEncoder().encode(label)]),
    0,
    ...uint16(TYPES[type][0], INTERNET)
  ])
}

/** Gives nothing for a message that is no answer to `question`. */
export const decodeAnswer = (message: Uint8Array, { id, name, type }: Question): Answer | undefined => {
  const reader = new Reader(message)
  if (message.length < HEADER_BYTES || reader.number(2) !== id) return undefined
  const [flags, questions, count] = [reader.number(2), reader.number(2), reader.number(2)]
  const [code, isTruncated] = [flags & 0xf, (flags & TRUNCATED) !== 0]
  const [number, fields] = TYPES[type]
  if ((flags & RESPONSE) === 0) return undefined
  // A server that refuses a query need not repeat it.
  if (questions === 0 && code !== 0) return { code, isTruncated: false, records: [] }
  reader.bytes(4)
  const isOurs = questions === 1 && reader.name().toLowerCase() === Host.toFullyQualified(name).toLowerCase()
  if (!isOurs || reader.number(2) !== number || reader.number(2) !== INTERNET) return undefined

  const records: Array<Result.Result<Dns.DnsRecord, unknown>> = []
  for (let index = 0; index < count && !isTruncated; index++) {
    reader.name()
    const [itsType, itsClass] = [reader.number(2), reader.number(2), seconds(reader)]
    const data = reader.part(reader.number(2))
    if (itsType === number && itsClass === INTERNET)
      records.push(Result.try(() => Dns.makeRecordUnsafe(type, fields(data))))
  }
  return { code, isTruncated, records }
}
