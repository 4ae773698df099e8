/** Converts between addresses and the kernel's `struct sockaddr`. */
import { Failure, isFailure } from "@effect-uv/core/driver/failure"
import { unknownZone } from "../internal/socket-zone.ts"
import { C, Struct } from "./abi.ts"
import { lastFailure } from "./errno.ts"
import { bindings, type Pointer } from "./load.ts"

/** An IP address and port. An IPv6 host may end in `%` and an interface's name or index. */
export interface InetName {
  readonly host: string
  readonly port: number
  readonly family: 4 | 6
}

/** A unix socket's name: a file's path, an abstract name that starts with `\0`, or `""` for none. */
export interface UnixName {
  readonly path: string
}

/** The name of a socket of any supported family. */
export type SocketName = InetName | UnixName

const { sockaddr_in, sockaddr_in6, sockaddr_un } = Struct

/** The most bytes in a unix socket's name. Linux needs no terminator after a path that fills the field. */
export const MAX_UNIX_NAME: number = sockaddr_un.size - sockaddr_un.sun_path

const libc = bindings((library) => ({
  inet_pton: library.func<(family: number, text: string, out: Pointer) => number>(
    "int inet_pton(int, const char *, void *)"
  ),
  inet_ntop: library.func<(family: number, bytes: Pointer, out: Pointer, size: number) => string>(
    "const char *inet_ntop(int, const void *, void *, uint32_t)"
  ),
  if_nametoindex: library.func<(name: string) => number>("uint32_t if_nametoindex(const char *)"),
  if_indextoname: library.func<(index: number, out: Pointer) => string | null>(
    "const char *if_indextoname(uint32_t, void *)"
  ),
  text: Buffer.alloc(Math.max(C.INET6_ADDRSTRLEN, C.IF_NAMESIZE))
}))

/** The 4 or 16 bytes of an IP address, without its zone. EINVAL if it is not one of that family. */
export const encodeIp = (host: string, family: 4 | 6): Buffer | Failure => {
  const bytes = Buffer.alloc(family === 4 ? 4 : 16)
  const text = family === 4 ? host : host.split("%", 1)[0]!
  return !host.includes("\0") && libc().inet_pton(family === 4 ? C.AF_INET : C.AF_INET6, text, bytes) === 1
    ? bytes
    : new Failure("EINVAL", `${JSON.stringify(host)} is not an IPv${family} address`)
}

/**
 * The index of the interface that an IPv6 address names after `%`, or 0 if it names none. ENODEV for an unknown name,
 * and with `checksIndex` for an unknown index.
 */
export const zoneIndex = (host: string, checksIndex: boolean = true): number | Failure => {
  const at = host.indexOf("%")
  if (at < 0) return 0
  const zone = host.slice(at + 1)
  if (/^0+$/.test(zone)) return 0
  const { if_indextoname, if_nametoindex, text } = libc()
  const named = if_nametoindex(zone)
  if (named > 0) return named
  // Both calls open a socket to ask through. With no descriptor for it, an index is left to the kernel.
  const failure = lastFailure()
  const canAsk = failure.code !== "EMFILE" && failure.code !== "ENFILE"
  const index = /^\d+$/.test(zone) ? Number(zone) : Infinity
  if (index < 2 ** 31 && (!checksIndex || !canAsk || if_indextoname(index, text) !== null)) return index
  return canAsk ? unknownZone(zone) : failure
}

const encodeInet = ({ family, host, port }: InetName, checksIndex: boolean): Buffer | Failure => {
  if (!Number.isInteger(port) || port < 0 || port > 0xffff) {
    return new Failure("EINVAL", `the port must be an integer from 0 to 65535, not ${port}`)
  }
  const ip = encodeIp(host, family)
  if (isFailure(ip)) return ip
  if (family === 4) {
    const bytes = Buffer.alloc(sockaddr_in.size)
    bytes.writeUInt16LE(C.AF_INET)
    bytes.writeUInt16BE(port, sockaddr_in.sin_port)
    bytes.set(ip, sockaddr_in.sin_addr)
    return bytes
  }
  const zone = zoneIndex(host, checksIndex)
  if (isFailure(zone)) return zone
  const bytes = Buffer.alloc(sockaddr_in6.size)
  bytes.writeUInt16LE(C.AF_INET6)
  bytes.writeUInt16BE(port, sockaddr_in6.sin6_port)
  bytes.set(ip, sockaddr_in6.sin6_addr)
  bytes.writeUInt32LE(zone, sockaddr_in6.sin6_scope_id)
  return bytes
}

const encodeUnix = ({ path }: UnixName): Buffer | Failure => {
  const length = Buffer.byteLength(path)
  if (length > MAX_UNIX_NAME) {
    return new Failure("EINVAL", `a socket's name holds at most ${MAX_UNIX_NAME} bytes, and this one has ${length}`)
  }
  if (path.indexOf("\0") > 0) return new Failure("EINVAL", "a socket's path cannot contain a NUL")
  // Every byte of an abstract name is significant, so the struct ends where the name does. The spare NUL is for memcheck.
  const bytes = Buffer.alloc(sockaddr_un.sun_path + length + 1).subarray(0, -1)
  bytes.writeUInt16LE(C.AF_UNIX)
  bytes.write(path, sockaddr_un.sun_path)
  return bytes
}

/** The `sockaddr` for a name, at the exact length to give the kernel. EINVAL for a bad name, which is never cut short. */
export const encodeSockaddr = (name: SocketName): Buffer | Failure =>
  "path" in name ? encodeUnix(name) : encodeInet(name, false)

/** `encodeSockaddr` for a bind, a connect or a send. Linux answers an unknown index differently in each, or ignores it. */
export const encodeForCall = (name: SocketName): Buffer | Failure =>
  "path" in name ? encodeUnix(name) : encodeInet(name, true)

/**
 * The name in the `length` bytes of `bytes` from `offset`, or `undefined` for another family. The kernel reports the
 * sender of a datagram from an unnamed unix socket with a length of 0, which gives the empty path.
 */
export const decodeSockaddr = (bytes: Buffer, length: number = bytes.length, offset = 0): SocketName | undefined => {
  if (length === 0) return { path: "" }
  switch (bytes.readUInt16LE(offset)) {
    case C.AF_INET: {
      const at = offset + sockaddr_in.sin_addr
      const host = `${bytes[at]}.${bytes[at + 1]}.${bytes[at + 2]}.${bytes[at + 3]}`
      return { host, port: bytes.readUInt16BE(offset + sockaddr_in.sin_port), family: 4 }
    }
    case C.AF_INET6: {
      const { if_indextoname, inet_ntop, text } = libc()
      const ip = inet_ntop(C.AF_INET6, bytes.subarray(offset + sockaddr_in6.sin6_addr), text, text.length)
      const zone = bytes.readUInt32LE(offset + sockaddr_in6.sin6_scope_id)
      const host = zone === 0 ? ip : `${ip}%${if_indextoname(zone, text) ?? zone}`
      return { host, port: bytes.readUInt16BE(offset + sockaddr_in6.sin6_port), family: 6 }
    }
    case C.AF_UNIX: {
      const name = bytes.subarray(offset + sockaddr_un.sun_path, offset + Math.min(length, sockaddr_un.size))
      const terminator = name.indexOf(0)
      return { path: name.toString("utf8", 0, terminator > 0 ? terminator : name.length) }
    }
    default:
      return undefined
  }
}
