/** Reads the file format that docs/formats.md specifies. It trusts nothing in the file. */
import { isIP } from "@effect-uv/core/Address"
import * as Result from "#effect/Result"
import * as Data from "effect/Data"
import * as Base64 from "#effect/encoding/Base64"
import { printable } from "../internal/describe.ts"
import type { Endpoint, Event, Packet, Trace } from "../world/event.ts"
import { MAX_EVENTS } from "../world/recorder.ts"
import { checksumOf, FORMAT, VERSION } from "./saved.ts"

/** A saved trace cannot be opened. */
export class DecodeError extends Data.TaggedError("TraceDecodeError")<{
  readonly message: string
  /** `Version` means that a later release wrote it. */
  readonly reason: "Damaged" | "Version" | "TooLarge"
}> {}

/** Just under the longest string that V8 can hold. */
const MAX_FILE_BYTES = 500 * 1024 * 1024
/** A packet on a network is far shorter. A pipe's is as long as a write can be. */
const MAX_LENGTH = { tcp: 1024 * 1024, udp: 65_535, pipe: Number.MAX_SAFE_INTEGER }
const SHOWN_LENGTH = 40

const damaged = (what: string): DecodeError =>
  new DecodeError({ reason: "Damaged", message: `The trace is damaged: ${printable(what)}.` })

const tooLarge = (what: string): DecodeError =>
  new DecodeError({ reason: "TooLarge", message: `The trace has more than ${what}.` })

const show = (value: unknown): string => {
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "an array" : "an object"
  if (typeof value !== "string") return value === undefined ? "nothing" : String(value)
  return JSON.stringify(value.slice(0, SHOWN_LENGTH)) + (value.length > SHOWN_LENGTH ? "…" : "")
}

const refuse = (path: string, expected: string, value: unknown): never => {
  throw damaged(`${path} must be ${expected}, got ${show(value)}`)
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value)

const record = <K extends string>(path: string, value: unknown, keys: ReadonlyArray<K>): Record<K, unknown> => {
  if (!isRecord(value)) return refuse(path, "an object", value)
  for (const key in value) if (!keys.includes(key as K)) throw damaged(`${path} has the unknown field ${show(key)}`)
  return value
}

const array = <A>(path: string, value: unknown, item: (path: string, value: unknown) => A): Array<A> =>
  Array.isArray(value) ? value.map((each, i) => item(`${path}[${i}]`, each)) : refuse(path, "an array", value)

const string = (path: string, value: unknown): string =>
  typeof value === "string" ? value : refuse(path, "a string", value)

const number = (path: string, value: unknown, min: number = Number.MIN_SAFE_INTEGER): number =>
  typeof value === "number" && value >= min && value <= Number.MAX_SAFE_INTEGER
    ? value
    : refuse(path, min === Number.MIN_SAFE_INTEGER ? "a number" : `a number from ${min} up`, value)

const count = (path: string, value: unknown, max: number = Number.MAX_SAFE_INTEGER): number =>
  typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= max
    ? value
    : refuse(path, `an integer from 0 to ${max}`, value)

const oneOf = <const A>(path: string, value: unknown, choices: ReadonlyArray<A>): A =>
  choices.includes(value as A) ? (value as A) : refuse(path, `one of ${choices.join(", ")}`, value)

const packet = (path: string, value: unknown): Packet => {
  const it = record(path, value, ["id", "protocol", "connection", "from", "to", "type", "offset", "length", "data"])
  const protocol = oneOf(`${path}.protocol`, it.protocol, ["tcp", "udp", "pipe"])
  const endpoint = (path: string, value: unknown): Endpoint => {
    const end = record(path, value, ["host", "port"])
    const host = string(`${path}.host`, end.host)
    if (protocol !== "pipe" && isIP(host) === 0) refuse(`${path}.host`, "an IP address", host)
    return { host, port: count(`${path}.port`, end.port, 65_535) }
  }
  const header = {
    id: count(`${path}.id`, it.id),
    protocol,
    connection: count(`${path}.connection`, it.connection),
    from: endpoint(`${path}.from`, it.from),
    to: endpoint(`${path}.to`, it.to),
    type: oneOf(`${path}.type`, it.type, ["syn", "syn-ack", "data", "fin", "rst"]),
    offset: count(`${path}.offset`, it.offset),
    length: count(`${path}.length`, it.length, MAX_LENGTH[protocol])
  }
  if (it.data === undefined) return header
  const data = Result.getOrUndefined(Base64.decode(string(`${path}.data`, it.data)))
  return data?.length === header.length
    ? { ...header, data }
    : refuse(`${path}.data`, `${header.length} bytes in base64`, it.data)
}

const traceOf = (file: unknown): Trace => {
  if (!isRecord(file) || file.format !== FORMAT) throw damaged(`it lacks "format": "${FORMAT}", so it may be no trace`)
  if (count("version", file.version) > VERSION) {
    const message = `The trace has format version ${file.version}, and this release reads up to ${VERSION}. Upgrade @effect-uv/test-kit.`
    throw new DecodeError({ reason: "Version", message })
  }
  const version = oneOf("version", file.version, [1, VERSION])
  const keys = ["format", "version", "checksum", "seed", "digest", "epoch", "omitted", "hosts", "events"] as const
  const it = record("the file", file, version === 1 ? keys : [...keys, "effect" as const])
  if (Array.isArray(it.events) && it.events.length > MAX_EVENTS) throw tooLarge(`${MAX_EVENTS} events`)

  const hosts = array("hosts", it.hosts, (path, value) => {
    const { name, addresses } = record(path, value, ["name", "addresses"])
    return { name: string(`${path}.name`, name), addresses: array(`${path}.addresses`, addresses, string) }
  })
  const names = new Set(hosts.map(({ name }) => name))
  let now = 0
  const events = array("events", it.events, (path, value): Event => {
    const event = record(path, value, ["time", "host", "kind", "text", "packet", "ref", "fault"])
    const host = string(`${path}.host`, event.host)
    return {
      time: (now = number(`${path}.time`, event.time, now)),
      host: names.has(host) ? host : refuse(`${path}.host`, "one of the hosts", host),
      kind: string(`${path}.kind`, event.kind),
      text: string(`${path}.text`, event.text),
      ...(event.packet !== undefined && { packet: packet(`${path}.packet`, event.packet) }),
      ...(event.ref !== undefined && { ref: count(`${path}.ref`, event.ref) }),
      ...(event.fault !== undefined && { fault: string(`${path}.fault`, event.fault) })
    }
  })
  const trace = {
    ...(version > 1 && { effect: count("effect", it.effect) }),
    seed: number("seed", it.seed),
    digest: string("digest", it.digest),
    epoch: number("epoch", it.epoch),
    hosts,
    events,
    omitted: count("omitted", it.omitted)
  }
  if (it.checksum === undefined || it.checksum === checksumOf(trace)) return trace
  throw damaged('its checksum does not match. If you edited it on purpose, remove the field "checksum"')
}

/** Windows PowerShell's `>` and Notepad's "Unicode" save text as UTF-16 with a byte-order mark. */
const textOf = (bytes: Uint8Array): string => {
  const mark = (bytes[0]! << 8) | bytes[1]!
  const encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8"
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    throw damaged(`it is not ${encoding.toUpperCase()} text`)
  }
}

const parse = (input: string | Uint8Array): unknown => {
  if (typeof input !== "string" && !(input instanceof Uint8Array)) refuse("the input", "text or bytes", input)
  if (input.length > MAX_FILE_BYTES) throw tooLarge(`${MAX_FILE_BYTES} bytes`)
  // A byte-order mark counts as white space here.
  const text = (typeof input === "string" ? input : textOf(input)).trim()
  if (text === "") throw damaged("it is empty")
  try {
    return JSON.parse(text)
  } catch (error) {
    throw damaged(`it is cut short or is not JSON (${(error as Error).message})`)
  }
}

export const decode = (input: string | Uint8Array): Result.Result<Trace, DecodeError> => {
  try {
    return Result.succeed(traceOf(parse(input)))
  } catch (thrown) {
    if (thrown instanceof DecodeError) return Result.fail(thrown)
    throw thrown
  }
}
