/** A host's interfaces, and the IPv6 zones that name them. No interface has a link-local address. */
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import { unmapped } from "./network.ts"

/** Every host has these two interfaces. */
export type Device = "lo" | "eth0"

/** In the order of their indexes, which begin at 1. */
export const DEVICES: ReadonlyArray<Device> = ["lo", "eth0"]

export const withoutZone = (ip: string): string => ip.split("%", 1)[0]!

export const isLinkLocal = (ip: string): boolean => /^fe[89ab][\da-f]:/.test(ip)

/** Whether the address means something only on one interface. Linux ignores the zone of any other. */
export const needsZone = (ip: string): boolean => isLinkLocal(ip) || /^ff[\da-f][12]:/.test(ip)

/** The interface that an address's zone names, if it has a zone. The index 0 is no zone. */
export const zoneOf = (ip: string): Result<Device | undefined> => {
  const zone = ip.split("%")[1]
  if (zone === undefined || /^0+$/.test(zone)) return undefined
  const device = /^\d+$/.test(zone) ? DEVICES[Number(zone) - 1] : DEVICES.find((name) => name === zone)
  return device ?? new Failure("ENODEV", `there is no interface "${zone}"`)
}

/** An address to bind or connect to, as the kernel reports it afterwards: with a zone, by name, only if it needs one. */
export const withKernelZone = (written: string): Result<string> => {
  const ip = withoutZone(written)
  const device = zoneOf(written)
  if (isFailure(device)) return device
  if (!needsZone(ip)) return ip
  return device === undefined ? new Failure("EINVAL") : `${ip}%${device}`
}

/** `withKernelZone` for a bind. A socket that leaves IPv4 to others cannot have a mapped address. */
export const bindable = (written: string, ipv6Only: boolean): Result<string> => {
  const ip = withKernelZone(written)
  return !isFailure(ip) && ipv6Only && unmapped(ip) !== ip ? new Failure("EINVAL") : ip
}
