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

/** `isLocal` says that the answer comes from the host's own files, where no fault can reach it. */
export const findName = (asker: Host, text: string): NameRecord & { readonly isLocal: boolean } => {
  const name = canonical(text)
  const record = recordsOf(asker.world).get(name)
  if (record !== undefined) return { ...record, isLocal: false }
  if (name === "localhost") return { answer: ["127.0.0.1", "::1"], delay: 0, isLocal: true }
  const host = asker.world.hosts.get(name)
  return { answer: host === undefined ? "EAI_NONAME" : [host.ipv4, host.ipv6], delay: 0, isLocal: host === asker }
}

export const nameOf = (asker: Host, ip: string): string | undefined => {
  if (ip === "127.0.0.1" || ip === "::1") return "localhost"
  const host = asker.world.network.route(asker, ip)
  if (host !== undefined && (host.ipv4 === ip || host.ipv6 === ip)) return host.name
  return Array.from(recordsOf(asker.world)).find(([, { answer }]) => Array.isArray(answer) && answer.includes(ip))?.[0]
}
