/** How each kind of socket turns what the caller wrote into an address for its driver. */
import * as Effect from "#effect/Effect"
import * as Fibers from "#major/fibers"
import { type Address, type Family, format, normalizeIP } from "../../Address.ts"
import { Failure } from "../../driver/failure.ts"
import type { Destination, UnixAddress } from "../../Udp.ts"
import * as Args from "../arguments.ts"
import { showPath, socketPath } from "../pipe/options.ts"
import { lookupCall, type LookupError, resolve, type Resolver, resolverOf } from "../resolve.ts"

/** The addresses of the names that one call has looked up. */
export type Names = ReadonlyMap<string, string>

export interface Addressing<A, To> {
  /** The address, or else the name that `names` has no answer for. Throws a `Failure`. */
  locate(to: To, names: Names | undefined): A | string
  lookUp(name: string): Effect.Effect<string, LookupError>
  show(address: A): string
}

export const unixAddressing: Addressing<UnixAddress, UnixAddress> = {
  locate: (to) => ({ path: socketPath(Args.record("to", to).path) }),
  lookUp: Effect.succeed,
  show: ({ path }) => showPath(path)
}

/** Parsing an address costs more than sending to it, so a socket remembers this many. */
const MAX_LITERALS = 1024

export class InetAddressing implements Addressing<Address, Destination> {
  readonly show = format
  private readonly family: Family
  private readonly dns: Resolver | undefined
  private readonly literals = new Map<string, string>()

  /** `dns` answers where the context has no resolver. */
  constructor(family: Family, dns: Resolver | undefined) {
    this.family = family
    this.dns = dns
  }

  locate(to: Destination, names: Names | undefined): Address | string {
    const { family } = this
    const port = Args.port("port", Args.record("to", to).port, 1)
    const written = to.host ?? (family === 4 ? "127.0.0.1" : "::1")
    const host = this.literals.get(written) ?? names?.get(written) ?? this.parse(written)
    return host === undefined ? written : { host, port, family }
  }

  /** An IPv6 socket prefers an IPv6 address, and can reach an IPv4 one. */
  lookUp(name: string): Effect.Effect<string, LookupError> {
    return Effect.withFiber((fiber) => {
      const found = resolve(
        resolverOf(Fibers.contextOf(fiber), { dns: this.dns ?? noResolver }),
        name,
        this.family === 4 ? 4 : 0
      )
      return Effect.map(found, (all) => this.inFamily((all.find(({ family }) => family === 6) ?? all[0]!).host))
    })
  }

  private parse(written: string): string | undefined {
    const ip = normalizeIP(Args.host("host", written))
    if (ip === undefined) return undefined
    const host = this.inFamily(ip)
    if (this.literals.size >= MAX_LITERALS) this.literals.clear()
    this.literals.set(written, host)
    return host
  }

  private inFamily(ip: string): string {
    if (!ip.includes(":")) return this.family === 4 ? ip : `::ffff:${ip}`
    if (this.family === 6) return ip
    throw new Failure("EAFNOSUPPORT", `an IPv4 socket cannot reach ${ip}`)
  }
}

const noAnswer = () =>
  lookupCall.fail("EAI_FAIL", undefined, "a socket that was passed needs the Dns service for names")
const noResolver: Resolver = { lookup: noAnswer, reverse: noAnswer, service: noAnswer }
