/**
 * `dns.resolve*`, `dns.reverse` and `Resolver`, which ask a name server through c-ares. Every server gives the simulated
 * resolver's answers, and that knows address and pointer records only.
 */
import { formatIP, isIP } from "@effect-uv/core/Address"
import type { HostAddress } from "@effect-uv/core/driver/dns"
import { type Failure, isFailure } from "@effect-uv/core/driver/failure"
import { errnoOf } from "@effect-uv/core/UvError"
import { makeDns } from "../../driver/dns.ts"
import { binding, type Internal, toAddress, wrapMethod } from "../net/bindings.ts"
import { current } from "../context.ts"
import { asEvent } from "../net/events.ts"
import type { NodeProcess } from "../process.ts"

/** Seconds for which an answer may be cached. */
const TTL = 60

type Answer = (code: string | 0, records?: ReadonlyArray<unknown>, ttls?: ReadonlyArray<number>) => void

/** One process's view of a resolver. */
interface Channel {
  servers: ReadonlyArray<readonly [host: string, port: number]>
  readonly pending: Set<Answer>
}

const channels = new WeakMap<NodeProcess, WeakMap<object, Channel>>()

const channelOf = (node: NodeProcess, handle: object): Channel => {
  const own = channels.get(node) ?? new WeakMap<object, Channel>()
  channels.set(node, own)
  if (!own.has(handle)) own.set(handle, { servers: [["127.0.0.53", 53]], pending: new Set() })
  return own.get(handle)!
}

const CODES: Readonly<Record<string, string>> = {
  EAI_NONAME: "ENOTFOUND",
  EAI_NODATA: "ENODATA",
  EAI_AGAIN: "ETIMEOUT"
}
const codeOf = (failure: Failure): string => CODES[failure.code] ?? "ESERVFAIL"

const recordsOf = (query: string, found: ReadonlyArray<HostAddress>): ReadonlyArray<unknown> => {
  if (query === "queryAny")
    return found.map(({ family, host }) => ({ address: host, ttl: TTL, type: family === 4 ? "A" : "AAAA" }))
  const wanted = query === "queryA" ? 4 : query === "queryAaaa" ? 6 : 0
  return found.filter(({ family }) => family === wanted).map(({ host }) => host)
}

/** The address that a name under `in-addr.arpa` or `ip6.arpa` stands for. */
const pointedTo = (name: string): string | undefined => {
  const [, labels, zone] = /^(.*)\.(in-addr|ip6)\.arpa\.?$/.exec(name.toLowerCase()) ?? []
  const parts = labels?.split(".").reverse() ?? []
  const ip = zone === "ip6" ? formatIP(Buffer.from(parts.join(""), "hex")) : parts.join(".")
  return ip !== undefined && isIP(ip) !== 0 ? ip : undefined
}

const ask = (node: NodeProcess, query: string, name: string, answer: Answer): void => {
  const ip = query === "getHostByAddr" ? name : query === "queryPtr" ? pointedTo(name) : undefined
  if (ip !== undefined)
    return makeDns(node.process).reverse(toAddress(ip, 0, isIP(ip) as 4 | 6), (info) =>
      isFailure(info) ? answer(codeOf(info)) : answer(0, [info.hostname])
    )
  makeDns(node.process).lookup({ name, family: 0, addrConfig: false }, (found) => {
    if (isFailure(found)) return answer(codeOf(found))
    const records = recordsOf(query, found)
    if (records.length === 0) answer("ENODATA")
    else answer(0, records, query === "queryAny" ? undefined : records.map(() => TTL))
  })
}

export const wrapResolver = (): void => {
  const { prototype } = binding("cares_wrap").ChannelWrap
  const simulate = (
    method: string,
    body: (node: NodeProcess, channel: Channel, args: Array<Internal>) => unknown
  ): void =>
    wrapMethod(prototype, method, (self, args, original) => {
      const node = current()
      return node === undefined ? original.apply(self, args) : body(node, channelOf(node, self), args)
    })

  for (const query of Object.getOwnPropertyNames(prototype).filter((name) => /^(query|getHostByAddr)/.test(name)))
    simulate(query, (node, { pending }, [request, name]) => {
      if (query === "getHostByAddr" && isIP(name) === 0) return errnoOf("EINVAL")
      const answer: Answer = asEvent(
        node,
        (...result) => void (pending.delete(answer) && request.oncomplete(...result))
      )
      pending.add(answer)
      ask(node, query, name, answer)
      return 0
    })
  simulate("cancel", (node, { pending }) => pending.forEach((answer) => node.post(() => answer("ECANCELLED"))))
  simulate("getServers", (_, { servers }) => servers.map((server) => [...server]))
  simulate("setServers", (_, channel, [servers]) => {
    channel.servers = servers.map(([, host, port]: [number, string, number]) => [host, port])
    return 0
  })
}
