/** What the simulated resolver knows: every host by its name, `localhost`, and what the program has added. */
import type { Host } from "./host.ts"
import type { World } from "./world.ts"

/** The answer for one name: addresses, or an `EAI_*` code. */
export interface NameRecord {
  readonly answer: ReadonlyArray<string> | string
  /** Microseconds. */
  readonly delay: number
}

const scripted = new WeakMap<World, Map<string, NameRecord>>()

const canonical = (name: string): string => name.toLowerCase().replace(/\.$/, "")

const recordsOf = (world: World): Map<string, NameRecord> => {
  let records = scripted.get(world)
  if (records === undefined) scripted.set(world, (records = new Map()))
  return records
}

export const setName = (world: World, name: string, record: NameRecord | undefined): void => {
  if (record === undefined) recordsOf(world).delete(canonical(name))
  else recordsOf(world).set(canonical(name), record)
}

const parsePart = (part: string): number =>
  /^0[0-7]*$/.test(part) ? parseInt(part, 8) : /^(?:0x[\da-f]+|[1-9]\d*)$/i.test(part) ? Number(part) : NaN

/** The address in one of the older forms that the C library reads, such as `127.1`, `0x7f.0.0.1` and `0177.0.0.01`. */
const inetAton = (text: string): string | undefined => {
  const parts = text.split(".").map(parsePart)
  // The last part fills all the bytes that are left.
  const last = parts.pop()!
  const left = 4 - parts.length
  if (left < 1 || !(last < 256 ** left) || !parts.every((part) => part < 256)) return undefined
  return [...parts, ...Array.from({ length: left }, (_, i) => (last >>> (8 * (left - 1 - i))) & 255)].join(".")
}

/** `isLocal` says that the answer comes from the host's own files, where no fault can reach it. */
export const findName = (
  asker: Host,
  text: string,
  family: 0 | 4 | 6 = 0
): NameRecord & { readonly isLocal: boolean } => {
  const name = canonical(text)
  const record = recordsOf(asker.world).get(name)
  if (record !== undefined) return { ...record, isLocal: false }
  if (name === "localhost") return { answer: ["127.0.0.1", "::1"], delay: 0, isLocal: true }
  const host = asker.world.hosts.get(name)
  const ip = host === undefined ? inetAton(text) : undefined
  if (ip !== undefined) return { answer: family === 6 ? "EAI_ADDRFAMILY" : [ip], delay: 0, isLocal: true }
  return { answer: host === undefined ? "EAI_NONAME" : [host.ipv4, host.ipv6], delay: 0, isLocal: host === asker }
}

export const nameOf = (asker: Host, ip: string): string | undefined => {
  if (ip === "127.0.0.1" || ip === "::1") return "localhost"
  const host = asker.world.network.route(asker, ip)
  if (host !== undefined && (host.ipv4 === ip || host.ipv6 === ip)) return host.name
  return Array.from(recordsOf(asker.world)).find(([, { answer }]) => Array.isArray(answer) && answer.includes(ip))?.[0]
}
