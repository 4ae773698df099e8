/**
 * The port for the system's resolver.
 *
 * @module
 */
import type { Address, Family } from "../Address.ts"
import type { Callback } from "./failure.ts"

/** One address of a name. */
export interface HostAddress {
  readonly host: string
  readonly family: Family
}

/** A question for `getaddrinfo`. `name` is never an IP address. */
export interface LookupRequest {
  readonly name: string
  /** 0 for both. */
  readonly family: 0 | Family
  /** Leave out a family that the machine has no address of. */
  readonly addrConfig: boolean
}

/** The answer of `getnameinfo`. */
export interface NameInfo {
  readonly hostname: string
  /** The port's well-known name, or its number as text. */
  readonly service: string
}

/** Name resolution on one runtime. Failures have `EAI_*` codes. */
export interface DnsDriver {
  lookup(request: LookupRequest, done: Callback<ReadonlyArray<HostAddress>>): void
  reverse(address: Address, done: Callback<NameInfo>): void
  /** The port of a service name, or `undefined` to have core consult its own table of well-known ones. */
  service(name: string, done: Callback<number | undefined>): void
}

/** The well-known name of a port, or its number as text, for a driver that has no table of its own. */
export { serviceOfPort } from "../internal/service-names.ts"
