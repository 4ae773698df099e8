/** Effect's `Dns`. Effect itself checks names, drops duplicates and makes `reverse` of a PTR query. */
import * as Context from "effect/Context"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as NetDns from "effect/net/Dns"
import type * as Host from "effect/net/Host"
import * as NetAddress from "effect/net/NetAddress"
import * as Dns from "../../../Dns.ts"
import * as Fs from "../../../Fs.ts"
import { toHostAddress } from "../../../internal/resolve.ts"
import { Tcp } from "../../../Tcp.ts"
import { Udp } from "../../../Udp.ts"
import type { UvError } from "../../../UvError.ts"
import { type NameServer, query, type Settings } from "./query.ts"

/** Options of `resolve` and `reverse`: those of `NodeDns`. */
export interface DnsOptions {
  /** Addresses, each with or without a port. The default is those of /etc/resolv.conf. */
  readonly nameServers?: ReadonlyArray<NetAddress.IpAddressInput | NetAddress.InetAddressInput> | undefined
  /** How long one server has to answer. The default is that of /etc/resolv.conf, or 5 seconds. */
  readonly timeout?: Duration.Input | undefined
  /** How often each server is asked. The default is that of /etc/resolv.conf, or 2. */
  readonly tries?: number | undefined
}

const MAX_CONFIGURATION_BYTES = 2 ** 20

const REASONS: Readonly<Record<string, NetDns.DnsErrorReason>> = {
  EAI_ADDRFAMILY: "NotFound",
  EAI_AGAIN: "Temporary",
  EAI_FAIL: "Refused",
  EAI_NODATA: "NotFound",
  EAI_NONAME: "NotFound"
}

const errorOf =
  (method: NetDns.DnsError["method"], hostname: string, recordType?: NetDns.RecordType) => (cause: UvError) =>
    new NetDns.DnsError({ reason: REASONS[cause.code] ?? "Unknown", method, hostname, recordType, cause })

const lookup = (name: string, family: NetAddress.IpFamily | undefined) =>
  Effect.map(Dns.lookup(name, { family: family === undefined ? 0 : family === "IPv4" ? 4 : 6 }), (found) =>
    found.map(({ host }) => NetAddress.ipFromStringUnsafe(host.replace(/%.*/, "")))
  )

/** The settings of a resolv.conf, with glibc's defaults. */
const parseConfiguration = (text: string): Settings => {
  const option = (name: string): string | undefined =>
    Array.from(text.matchAll(new RegExp(`^options\\b.*[ \\t]${name}:(\\d+)`, "gm"))).at(-1)?.[1]
  const hosts = Array.from(text.matchAll(/^nameserver[ \t]+([^\s#;]+)/gm), (match) => match[1]!)
  return {
    servers: hosts.filter((host) => toHostAddress(host) !== undefined).map((host) => ({ host, port: 53 })),
    timeout: 1000 * Math.max(1, Number(option("timeout") ?? 5)),
    tries: Number(option("attempts") ?? 2)
  }
}

const configuration: Effect.Effect<Settings, never, Fs.Fs> = Effect.match(
  Fs.readFile("/etc/resolv.conf", { maxBytes: MAX_CONFIGURATION_BYTES }),
  { onSuccess: (data) => parseConfiguration(new TextDecoder().decode(data)), onFailure: () => parseConfiguration("") }
)

/** With no name server, as on a simulated host, our `Dns` gives the addresses, and no other record is to be had. */
const resolveByLookup = (
  name: Host.DomainName,
  type: NetDns.RecordType
): Effect.Effect<ReadonlyArray<NetDns.DnsRecord>, NetDns.DnsError, Dns.Dns> => {
  if (type !== "A" && type !== "AAAA") {
    const cause = new Error("there is no name server, in the options or in /etc/resolv.conf")
    return Effect.fail(
      new NetDns.DnsError({ reason: "Unsupported", method: "resolve", hostname: name, recordType: type, cause })
    )
  }
  const recordOf = (address: NetAddress.IpAddress): NetDns.DnsRecord =>
    NetAddress.isIpv4Address(address)
      ? NetDns.makeRecordUnsafe("A", { address })
      : NetDns.makeRecordUnsafe("AAAA", { address })
  return Effect.mapBoth(lookup(name, undefined), {
    onSuccess: (found) => found.map(recordOf),
    onFailure: errorOf("resolve", name, type)
  })
}

const reverseByLookup = (address: NetAddress.IpAddress): Effect.Effect<Array<string>, NetDns.DnsError, Dns.Dns> => {
  const ip = NetAddress.formatIp(address)
  return Effect.mapBoth(Dns.reverse(ip), {
    onSuccess: ({ hostname }) => [hostname.replace(/\.?$/, ".")],
    onFailure: errorOf("reverse", ip)
  })
}

const atLeastOne = (value: number): number => (value >= 1 ? Math.min(value, 2 ** 31 - 1) : 1)

export const make = Effect.fnUntraced(function* ({ nameServers = [], timeout, tries }: DnsOptions) {
  const provide = Effect.provideContext(Context.pick(Dns.Dns, Tcp, Udp)(yield* Effect.context<Dns.Dns | Tcp | Udp>()))
  const given: Array<NameServer> = []
  for (const input of nameServers) {
    const address = yield* Effect.fromResult(NetDns.nameServerFromInput(input))
    given.push({ host: NetAddress.formatHost(address), port: address.port })
  }
  const system = given.length > 0 ? parseConfiguration("") : yield* configuration
  const settings: Settings = {
    servers: [...given, ...system.servers],
    timeout: atLeastOne(timeout === undefined ? system.timeout : Duration.toMillis(timeout)),
    tries: atLeastOne(Math.floor(tries ?? system.tries))
  }
  const hasServers = settings.servers.length > 0

  return NetDns.make({
    lookup: (name, family) => provide(Effect.mapError(lookup(name, family), errorOf("lookup", name))),
    resolve: (name, type) => (hasServers ? provide(query(settings, name, type)) : provide(resolveByLookup(name, type))),
    reverse: hasServers ? undefined : (address) => provide(reverseByLookup(address))
  })
})
