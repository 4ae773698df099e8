/** Multicast and broadcast addresses, and the groups that one socket has joined. */
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { MembershipRequest } from "@effect-uv/core/driver/udp"
import type { Host } from "../host.ts"
import { isLoopback } from "../network.ts"
import { type Device, withoutZone, zoneOf } from "../zones.ts"

/** `net.ipv4.igmp_max_memberships` and `igmp_max_msf`. */
const MAX_IPV4_GROUPS = 20
const MAX_IPV4_SOURCES = 10

/** The groups of all hosts, which each is in without asking. */
const ALL_HOSTS: ReadonlyArray<string> = ["224.0.0.1", "ff02::1"]

export const isMulticast = (ip: string): boolean => /^(?:22[4-9]\.|23\d\.|ff[\da-f]{2}:)/.test(ip)
export const isBroadcast = (ip: string): boolean => /^(?:255|10|127)\.255\.255\.255$/.test(ip)
export const isAllHosts = (ip: string): boolean => ALL_HOSTS.includes(ip)

/** The interface that an IPv4 address or an IPv6 zone names, or `undefined` to leave it to the routing table. */
export const deviceOf = (host: Host, address: string | undefined): Result<Device | undefined> => {
  if (address === undefined || address === "0.0.0.0") return undefined
  if (!address.includes(":")) return isLoopback(address) ? "lo" : address === host.ipv4 ? "eth0" : new Failure("ENODEV")
  return zoneOf(address)
}

export class Groups {
  /** By interface and group, the sources that are wanted. The empty set wants all. */
  private readonly joined = new Map<string, Set<string>>()

  /** Whether its membership lets the datagram in, or `undefined` if it has none in that group. */
  admits(device: Device, group: string, source: string): boolean | undefined {
    const sources = this.joined.get(`${device} ${group}`)
    return sources && (sources.size === 0 || sources.has(source))
  }

  change(host: Host, { group, interface: on, join, source: written }: MembershipRequest): Failure | undefined {
    const isV4 = !group.includes(":")
    const source = written && withoutZone(written)
    const device = deviceOf(host, on)
    if (isFailure(device)) return join || source !== undefined || !isV4 ? device : new Failure("EADDRNOTAVAIL")
    const sourceZone = zoneOf(written ?? "")
    if (isFailure(sourceZone)) return sourceZone
    const key = `${device ?? "eth0"} ${group}`
    const sources = this.joined.get(key)
    if (!join) {
      if (sources === undefined) return new Failure(source === undefined ? "EADDRNOTAVAIL" : "EINVAL")
      if (source !== undefined && !sources.delete(source)) return new Failure("EADDRNOTAVAIL")
      if (source === undefined || sources.size === 0) this.joined.delete(key)
      return undefined
    }
    if (sources === undefined) {
      const inV4 = [...this.joined.keys()].filter((other) => !other.includes(":"))
      if (isV4 && inV4.length >= MAX_IPV4_GROUPS) return new Failure("ENOBUFS")
      return void this.joined.set(key, new Set(source === undefined ? [] : [source]))
    }
    if (source === undefined) return new Failure("EADDRINUSE")
    if (sources.has(source)) return new Failure("EADDRNOTAVAIL")
    return isV4 && sources.size >= MAX_IPV4_SOURCES ? new Failure("ENOBUFS") : void sources.add(source)
  }
}
