/**
 * IPv6 zones for `node:net` and `node:dgram`. libuv takes only an interface's name, and reads an index or an unknown name
 * as no zone at all.
 */
import { readFileSync } from "node:fs"
import { networkInterfaces } from "node:os"
import { performance } from "node:perf_hooks"
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import { attempt } from "./failure.ts"

type Interface = readonly [index: number, name: string]

/** How long a list of interfaces is used, since reading one costs more than sending a datagram. */
const KEEP_MILLIS = 1000

let known: ReadonlyArray<Interface> = []
let readAt = -Infinity

/** Every interface that has IPv6 is in a multicast group, so /proc lists it. Node lists only those with an address. */
const readInterfaces = (): Result<ReadonlyArray<Interface>> => {
  const groups = attempt(() => readFileSync("/proc/self/net/igmp6", "utf8"))
  if (!isFailure(groups)) return Array.from(groups.matchAll(/^(\d+) +(\S+)/gm), (row) => [Number(row[1]), row[2]!])
  return attempt(() =>
    Object.entries(networkInterfaces()).flatMap(([name, addresses = []]) =>
      addresses.map(({ scopeid }): Interface => [scopeid ?? 0, name])
    )
  )
}

/** As in the C library, a name that is all digits comes before an index. */
const find = (zone: string): Interface | undefined =>
  known.find(([, name]) => name === zone) ??
  (/^\d+$/.test(zone) ? known.find(([index]) => index === Number(zone)) : undefined)

/** The failure for a zone that names no interface. */
export const unknownZone = (zone: string): Failure =>
  new Failure("ENODEV", `there is no interface ${JSON.stringify(zone)}`)

/** The address with its zone, if it has one, as libuv reads it. The index 0 is no zone. */
export const withZoneName = (host: string): Result<string> => {
  const at = host.indexOf("%")
  if (at < 0) return host
  const zone = host.slice(at + 1)
  if (/^0+$/.test(zone)) return host.slice(0, at)
  if (performance.now() - readAt > KEEP_MILLIS || find(zone) === undefined) {
    const interfaces = readInterfaces()
    if (isFailure(interfaces)) return interfaces
    known = interfaces
    readAt = performance.now()
  }
  const name = find(zone)?.[1]
  if (name === undefined) return unknownZone(zone)
  // On Windows libuv takes only the index.
  return `${host.slice(0, at)}%${process.platform === "win32" ? zone : name}`
}

/** An address that Node reported. Node reads the bytes of an interface's name as Latin-1. */
export const reportedHost = (host: string): string =>
  host.includes("%") && /[\x80-\xff]/.test(host) ? Buffer.from(host, "latin1").toString() : host
