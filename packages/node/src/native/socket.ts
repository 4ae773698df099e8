/** The socket calls of the C library. None of them blocks on a non-blocking socket, and none throws. */
import { Failure, isFailure } from "@effect-uv/core/driver/failure"
import { C, Struct } from "./abi.ts"
import { failureOf, lastFailure, valueOrFailure } from "./errno.ts"
import { bindings, type Pointer } from "./load.ts"
import { decodeSockaddr, encodeForCall, type SocketName } from "./sockaddr.ts"

type GiveName = (fd: number, name: Pointer, length: number) => number
type AskName = (fd: number, name: Pointer, length: Pointer) => number

const libc = bindings((library) => ({
  socket: library.func<(domain: number, type: number, protocol: number) => number>("int socket(int, int, int)"),
  socketpair: library.func<(domain: number, type: number, protocol: number, fds: Pointer) => number>(
    "int socketpair(int, int, int, void *)"
  ),
  bind: library.func<GiveName>("int bind(int, const void *, uint32_t)"),
  connect: library.func<GiveName>("int connect(int, const void *, uint32_t)"),
  listen: library.func<(fd: number, backlog: number) => number>("int listen(int, int)"),
  accept4: library.func<(fd: number, name: null, length: null, flags: number) => number>(
    "int accept4(int, void *, void *, int)"
  ),
  shutdown: library.func<(fd: number, how: number) => number>("int shutdown(int, int)"),
  getsockname: library.func<AskName>("int getsockname(int, void *, void *)"),
  getpeername: library.func<AskName>("int getpeername(int, void *, void *)"),
  setsockopt: library.func<(fd: number, level: number, option: number, value: Pointer, length: number) => number>(
    "int setsockopt(int, int, int, const void *, uint32_t)"
  ),
  getsockopt: library.func<(fd: number, level: number, option: number, value: Pointer, length: Pointer) => number>(
    "int getsockopt(int, int, int, void *, void *)"
  )
}))

/** The `AF_*` constant of the sockets that can take this name. */
export const domainOf = (name: SocketName): number =>
  "path" in name ? C.AF_UNIX : name.family === 4 ? C.AF_INET : C.AF_INET6

/** A new socket, non-blocking and closed on exec. */
export const socket = (domain: number, type: number): number | Failure =>
  valueOrFailure(libc().socket(domain, type | C.SOCK_NONBLOCK | C.SOCK_CLOEXEC, 0))

/** Two connected unix sockets, both non-blocking and closed on exec. */
export const socketpair = (type: number): readonly [number, number] | Failure => {
  const fds = new Int32Array(2)
  return failureOf(libc().socketpair(C.AF_UNIX, type | C.SOCK_NONBLOCK | C.SOCK_CLOEXEC, 0, fds)) ?? [fds[0]!, fds[1]!]
}

const giveName = (call: GiveName, fd: number, name: SocketName): Failure | undefined => {
  const bytes = encodeForCall(name)
  return isFailure(bytes) ? bytes : failureOf(call(fd, bytes, bytes.length))
}

/** Binds a socket. The empty path asks the kernel to choose an abstract name. */
export const bind = (fd: number, name: SocketName): Failure | undefined => giveName(libc().bind, fd, name)

/** Connects a socket. A TCP socket answers EINPROGRESS: wait until it is writable, then read `SO_ERROR`. */
export const connect = (fd: number, name: SocketName): Failure | undefined => giveName(libc().connect, fd, name)

/** Makes a datagram socket forget its peer. */
export const disconnect = (fd: number): Failure | undefined => {
  const unspecified = Buffer.alloc(Struct.sockaddr_in.size)
  return failureOf(libc().connect(fd, unspecified, unspecified.length))
}

/** Starts to accept connections. */
export const listen = (fd: number, backlog: number): Failure | undefined => failureOf(libc().listen(fd, backlog))

/** The next connection, non-blocking and closed on exec, or EAGAIN. */
export const accept = (fd: number): number | Failure =>
  valueOrFailure(libc().accept4(fd, null, null, C.SOCK_NONBLOCK | C.SOCK_CLOEXEC))

/** Closes one direction or both; `how` is a `SHUT_*` constant. */
export const shutdown = (fd: number, how: number): Failure | undefined => failureOf(libc().shutdown(fd, how))

const askName = (call: AskName, fd: number): SocketName | Failure => {
  const bytes = Buffer.alloc(Struct.sockaddr_storage.size)
  const length = Uint32Array.of(bytes.length)
  if (call(fd, bytes, length) < 0) return lastFailure()
  return decodeSockaddr(bytes, length[0]) ?? new Failure("EAFNOSUPPORT", "it is neither an IP nor a unix socket")
}

/** A socket's own name. */
export const getsockname = (fd: number): SocketName | Failure => askName(libc().getsockname, fd)

/** The name of a socket's peer, or ENOTCONN. */
export const getpeername = (fd: number): SocketName | Failure => askName(libc().getpeername, fd)

/** Sets an option to an `int`, or to the bytes of a struct. */
export const setsockopt = (
  fd: number,
  level: number,
  option: number,
  value: number | ArrayBufferView
): Failure | undefined => {
  const bytes = typeof value === "number" ? Int32Array.of(value) : value
  return failureOf(libc().setsockopt(fd, level, option, bytes, bytes.byteLength))
}

/** Reads an option into `out`, and gives the number of bytes that the kernel wrote. */
export const getsockoptInto = (fd: number, level: number, option: number, out: ArrayBufferView): number | Failure => {
  const length = Uint32Array.of(out.byteLength)
  return failureOf(libc().getsockopt(fd, level, option, out, length)) ?? length[0]!
}

/** Reads an option that is an `int`. */
export const getsockopt = (fd: number, level: number, option: number): number | Failure => {
  const value = new Int32Array(1)
  const written = getsockoptInto(fd, level, option, value)
  return isFailure(written) ? written : value[0]!
}

/** What a socket is. */
export interface SocketKind {
  /** An `AF_*` constant. */
  readonly domain: number
  /** A `SOCK_*` constant. */
  readonly type: number
  readonly isListening: boolean
}

/** Examines a socket of unknown origin. Fails with EBADF or ENOTSOCK. */
export const socketKind = (fd: number): SocketKind | Failure => {
  const answers = [C.SO_DOMAIN, C.SO_TYPE, C.SO_ACCEPTCONN].map((option) => getsockopt(fd, C.SOL_SOCKET, option))
  const [domain, type, accepts] = answers as [number, number, number]
  return answers.find(isFailure) ?? { domain, type, isListening: accepts === 1 }
}
