/**
 * Name resolution, as `getaddrinfo` and `getnameinfo`. Every call that takes a host name resolves it through this
 * service, so one layer replaces it everywhere.
 *
 * @example
 * program.pipe(Effect.provide(Dns.layerHosts({ "db.internal": "127.0.0.1" })), Effect.provide(NodeUv.layer))
 *
 * @module
 */
import * as Effect from "#effect/Effect"
import * as Layer from "#effect/Layer"
import type { Family } from "./Address.ts"
import type { DnsDriver, HostAddress, NameInfo } from "./driver/dns.ts"
import type { Callback } from "./driver/failure.ts"
import * as Args from "./internal/arguments.ts"
import type { LoopService } from "./internal/loop.ts"
import {
  Dns,
  lookupCall,
  type LookupError,
  resolve,
  type Resolver,
  reverseCall,
  toHostAddress
} from "./internal/resolve.ts"
import { portOfService, serviceOfPort } from "./internal/service-names.ts"

export type { HostAddress, LookupRequest, NameInfo } from "./driver/dns.ts"
export { Dns, type LookupError, type Resolver } from "./internal/resolve.ts"

/** The `AI_*` flags of `getaddrinfo`. */
export type Hint = "addrConfig" | "all" | "numericHost" | "passive" | "v4Mapped"

const hints: ReadonlyArray<Hint> = ["addrConfig", "all", "numericHost", "passive", "v4Mapped"]

/** Options of `lookup`. */
export interface LookupOptions {
  /** Only addresses of this family. The default, 0, is both. */
  readonly family?: 0 | Family | undefined
  /**
   * - `addrConfig`: leave out a family that the machine has no address of.
   * - `v4Mapped`: with family 6, give IPv4 addresses as `::ffff:a.b.c.d` if there is no IPv6 one.
   * - `all`: with `v4Mapped`, give both kinds.
   * - `numericHost`: never ask the resolver; a name fails with `EAI_NONAME`.
   * - `passive`: with no name, give the wildcard addresses in place of the loopback ones.
   */
  readonly hints?: ReadonlyArray<Hint> | undefined
  /** A port, or a service name such as `"https"`. Each result then has that `port`. */
  readonly service?: string | number | undefined
}

const lookupPort = (resolver: Resolver, service: string | number): Effect.Effect<number, LookupError> => {
  if (typeof service === "number") return Effect.succeed(service)
  if (/^\d{1,5}$/.test(service) && Number(service) <= 65_535) return Effect.succeed(Number(service))
  return Effect.flatMap(resolver.service(service), (answer) => {
    const port = answer ?? portOfService(service)
    return port === undefined
      ? lookupCall.fail("EAI_SERVICE", undefined, `no service is named ${JSON.stringify(service)}`)
      : Effect.succeed(port)
  })
}

const lookupHost = (
  resolver: Resolver,
  name: string | null,
  family: 0 | Family,
  flags: ReadonlyArray<Hint>
): Effect.Effect<ReadonlyArray<HostAddress>, LookupError> => {
  if (name === null) {
    const both = (flags.includes("passive") ? ["0.0.0.0", "::"] : ["::1", "127.0.0.1"]).map((ip) => toHostAddress(ip)!)
    return Effect.succeed(both.filter((address) => family === 0 || address.family === family))
  }
  if (flags.includes("numericHost") && toHostAddress(name) === undefined) {
    return lookupCall.fail("EAI_NONAME", { host: name }, "numericHost takes only an IP address")
  }
  const addrConfig = flags.includes("addrConfig")
  if (family !== 6 || !flags.includes("v4Mapped")) return resolve(resolver, name, family, addrConfig)
  return Effect.map(resolve(resolver, name, 0, addrConfig), (found) => {
    const native = found.filter((address) => address.family === 6)
    const mapped = found.flatMap(({ family, host }) => (family === 4 ? [toHostAddress(`::ffff:${host}`)!] : []))
    return native.length === 0 || flags.includes("all") ? [...native, ...mapped] : native
  })
}

/**
 * The addresses of a name, in the resolver's order: at least one, and none twice. An IP address stands for itself.
 * `name` may be `null` if there is a `service`. Interrupting it withdraws a lookup that still waits for a thread, and
 * discards the answer of one that has started.
 *
 * @example
 * const [first] = yield* Dns.lookup("localhost", { family: 4 }) // { host: "127.0.0.1", family: 4 }
 */
export const lookup: {
  (
    name: string | null,
    options: LookupOptions & { readonly service: string | number }
  ): Effect.Effect<ReadonlyArray<HostAddress & { readonly port: number }>, LookupError, Dns>
  (name: string | null, options?: LookupOptions): Effect.Effect<ReadonlyArray<HostAddress>, LookupError, Dns>
} = ((name: string | null, options: LookupOptions = {}) =>
  Effect.gen(function* () {
    const { family, flags, service } = yield* lookupCall.check(() => {
      const { service } = Args.record("options", options)
      const flags = options.hints ?? []
      if (name !== null || service === undefined) Args.host("name", name)
      if (!Array.isArray(flags)) throw new Args.BadArgument("hints", "an array", flags)
      if (typeof service === "string" && !/^[\w.+/-]{1,64}$/.test(service)) {
        throw new Args.BadArgument("service", "a port or a service name", service)
      }
      return {
        family: Args.family("family", options.family),
        flags: flags.map((flag) => Args.oneOf("each hint", flag, hints)),
        service: service === undefined || typeof service === "string" ? service : Args.port("service", service)
      }
    })
    const resolver = yield* Dns
    const port = service === undefined ? undefined : yield* lookupPort(resolver, service)
    const found = yield* lookupHost(resolver, name, family, flags)
    return port === undefined ? found : found.map((address) => ({ ...address, port }))
  })) as typeof lookup

/**
 * The name of an address, and of its port. An address with no name fails with `EAI_NONAME`.
 *
 * @example
 * yield* Dns.reverse({ host: "127.0.0.1", port: 22 }) // { hostname: "localhost", service: "ssh" }
 */
export const reverse = (
  address: string | { readonly host: string; readonly port?: number | undefined }
): Effect.Effect<NameInfo, LookupError, Dns> =>
  Effect.flatMap(
    reverseCall.check(() => {
      const { host, port = 0 } = typeof address === "string" ? { host: address } : Args.record("address", address)
      return { ...Args.ip("host", host), port: Args.port("port", port) }
    }),
    (checked) => Effect.flatMap(Dns, (resolver) => resolver.reverse(checked))
  )

/** RFC 6761 reserves this domain, and asks that its names fail without a query. */
const INVALID = /(?:^|\.)invalid\.?$/i

/** The address that has the name: a zone is no part of it, and a mapped address stands for the IPv4 one. */
const plain = (ip: string): HostAddress => toHostAddress(ip.replace(/%.*/, "").replace(/^::ffff:(?=.*\.)/, ""))!

/** The service for a driver. */
export const makeService = (driver: DnsDriver, loop: LoopService): Resolver => {
  const request = <A>(type: "getaddrinfo" | "getnameinfo", host: string, start: (done: Callback<A>) => void) =>
    (type === "getaddrinfo" ? lookupCall : reverseCall).async<A>((done) => loop.pool.submit(type, host, start, done), {
      host
    })
  return {
    lookup: (question) =>
      INVALID.test(question.name)
        ? lookupCall.fail("EAI_NONAME", { host: question.name })
        : request("getaddrinfo", question.name, (done) => driver.lookup(question, done)),
    reverse: (address) =>
      Effect.map(
        request<NameInfo>("getnameinfo", address.host, (done) =>
          driver.reverse({ ...address, ...plain(address.host) }, done)
        ),
        ({ hostname, service }) => ({
          hostname,
          service: /^\d*$/.test(service) ? serviceOfPort(address.port) : service
        })
      ),
    service: (name) => request("getaddrinfo", name, (done) => driver.service(name, done))
  }
}

/**
 * A resolver of your own. What it leaves out knows no names.
 *
 * @example
 * Dns.layer({ lookup: ({ name }) => Effect.fail(UvError.make("EAI_AGAIN", { syscall: "getaddrinfo", host: name })) })
 */
export const layer = (resolver: Partial<Resolver>): Layer.Layer<Dns> =>
  Layer.succeed(Dns, {
    lookup: (request) => resolver.lookup?.(request) ?? lookupCall.fail("EAI_NONAME", { host: request.name }),
    reverse: (address) => resolver.reverse?.(address) ?? reverseCall.fail("EAI_NONAME", { host: address.host }),
    service: (name) => resolver.service?.(name) ?? Effect.succeed(undefined)
  })

const canonical = (name: string): string => name.toLowerCase().replace(/\.$/, "")

/** A resolver that knows these names, `localhost`, and no other. Case and a final dot do not matter. */
export const layerHosts = (hosts: Readonly<Record<string, string | ReadonlyArray<string>>>): Layer.Layer<Dns> => {
  const table = new Map<string, ReadonlyArray<string>>([["localhost", ["127.0.0.1", "::1"]]])
  for (const [name, addresses] of Object.entries(hosts)) table.set(canonical(name), [addresses].flat())
  return layer({
    lookup: ({ name }) => {
      const found = table.get(canonical(name))?.map((host): HostAddress => toHostAddress(host) ?? { host, family: 4 })
      return found === undefined ? lookupCall.fail("EAI_NONAME", { host: name }) : Effect.succeed(found)
    },
    reverse: ({ host, port }) => {
      const nameOf = (ip: string) =>
        Array.from(table).find(([, hosts]) => hosts.some((other) => toHostAddress(other)?.host === ip))
      const entry = nameOf(host) ?? nameOf(plain(host).host)
      return entry === undefined
        ? reverseCall.fail("EAI_NONAME", { host })
        : Effect.succeed({ hostname: entry[0], service: serviceOfPort(port) })
    }
  })
}
