/** What every name lookup goes through, whichever resolver answers it. */
import * as Context from "#effect/Context"
import * as Effect from "#effect/Effect"
import { type Address, type Family, normalizeIP } from "../Address.ts"
import type { HostAddress, LookupRequest, NameInfo } from "../driver/dns.ts"
import type { UvError } from "../UvError.ts"
import { Call, type ErrorOf } from "./call.ts"
import type { LoopService } from "./loop.ts"

export const dnsCodes = [
  "EAI_ADDRFAMILY",
  "EAI_AGAIN",
  "EAI_BADFLAGS",
  "EAI_CANCELED",
  "EAI_FAIL",
  "EAI_FAMILY",
  "EAI_MEMORY",
  "EAI_NODATA",
  "EAI_NONAME",
  "EAI_OVERFLOW",
  "EAI_SERVICE",
  "EINVAL",
  "EMFILE",
  "ENOBUFS",
  "ENOMEM"
] as const
export const lookupCall = new Call("getaddrinfo", dnsCodes)
export const reverseCall = new Call("getnameinfo", dnsCodes)

/** What a lookup in either direction can fail with. */
export type LookupError = ErrorOf<typeof lookupCall>

/** Answers questions about names. It sees only checked arguments, and never an IP address as a name. */
export interface Resolver {
  lookup(request: LookupRequest): Effect.Effect<ReadonlyArray<HostAddress>, LookupError>
  reverse(address: Address): Effect.Effect<NameInfo, LookupError>
  /** The port of a service name, or `undefined` to fall back on the table of well-known ones. */
  service(name: string): Effect.Effect<number | undefined, LookupError>
}

/** Name resolution. */
export class Dns extends Context.Service<Dns, Resolver>()("@effect-uv/core/Dns") {}

/** What a service falls back on when the context has no `Loop` or `Dns`. */
export interface Base {
  readonly loop: LoopService
  readonly dns: Resolver
}

/** The resolver in the context wins, so that providing a fake `Dns` anywhere affects every call under it. */
export const resolverOf = (context: Context.Context<never>, base: Pick<Base, "dns">): Resolver =>
  Context.getOrElse(context, Dns, () => base.dns)

/** The addresses of a name or a literal: at least one, none twice, all of the family asked for. */
export const resolve = (
  resolver: Resolver,
  name: string,
  family: 0 | Family,
  addrConfig: boolean = false
): Effect.Effect<ReadonlyArray<HostAddress>, UvError<LookupError["_tag"]>> => {
  const target = { host: name }
  const literal = toHostAddress(name)
  if (literal !== undefined) {
    return family === 0 || family === literal.family
      ? Effect.succeed([literal])
      : lookupCall.fail("EAI_ADDRFAMILY", target, `it is not an IPv${family} address`)
  }
  return Effect.flatMap(resolver.lookup({ name, family, addrConfig }), (answers) => {
    const found = new Map<string, HostAddress>()
    for (const answer of answers) {
      const address = toHostAddress(answer.host)
      if (address === undefined)
        return lookupCall.fail("EAI_FAIL", target, "the resolver's answer is not an IP address")
      if (family === 0 || family === address.family) found.set(address.host, address)
    }
    return found.size > 0 ? Effect.succeed([...found.values()]) : lookupCall.fail("EAI_NODATA", target)
  })
}

export const toHostAddress = (text: string): HostAddress | undefined => {
  const host = normalizeIP(text)
  return host === undefined ? undefined : { host, family: host.includes(":") ? 6 : 4 }
}
