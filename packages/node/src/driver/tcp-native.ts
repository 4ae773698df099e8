/** What `node:net` cannot do with TCP: binding alone, `SO_REUSEPORT`, and accepting in bursts. */
import type { Address } from "@effect-uv/core/Address"
import { type Callback, type Cancel, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type {
  AcceptRequest,
  BindRequest,
  TcpBoundDriver,
  TcpConnectionDriver,
  TcpListenerDriver
} from "@effect-uv/core/driver/tcp"
import { C } from "../native/abi.ts"
import { failureOfErrno } from "../native/errno.ts"
import { close, dup, orClose } from "../native/fd.ts"
import * as Socket from "../native/socket.ts"
import { watch } from "../native/watcher.ts"
import { idleDescriptor } from "./fd-idle.ts"
import { tcpConnectionOn, tcpListenerOn } from "./tcp-socket.ts"

export const isTcp = ({ domain, type }: Socket.SocketKind): boolean =>
  type === C.SOCK_STREAM && (domain === C.AF_INET || domain === C.AF_INET6)

/** Why a descriptor is not a TCP socket, if it is not. */
export const checkTcp = (fd: number): Failure | undefined => {
  const kind = Socket.socketKind(fd)
  return isFailure(kind) ? kind : isTcp(kind) ? undefined : new Failure("EINVAL", `fd ${fd} is not a TCP socket`)
}

/** A new socket with an address, and with the options that libuv would give it. */
export const boundSocket = ({ address, ipv6Only, reusePort }: BindRequest): Result<number> =>
  orClose(
    Socket.socket(Socket.domainOf(address), C.SOCK_STREAM),
    (fd) =>
      Socket.setsockopt(fd, C.SOL_SOCKET, C.SO_REUSEADDR, 1) ??
      (reusePort ? Socket.setsockopt(fd, C.SOL_SOCKET, C.SO_REUSEPORT, 1) : undefined) ??
      (address.family === 6 ? Socket.setsockopt(fd, C.IPPROTO_IPV6, C.IPV6_V6ONLY, Number(ipv6Only)) : undefined) ??
      Socket.bind(fd, address) ??
      fd
  )

/** As `tcpListenerOn`, for a socket that may not listen yet. */
export const startListening = (fd: number, request: AcceptRequest): Result<TcpListenerDriver> =>
  Socket.listen(fd, request.backlog) ?? tcpListenerOn(fd, request.simultaneousAccepts)

const dial = (fd: number, address: Address, done: Callback<TcpConnectionDriver>): Result<Cancel> => {
  const refusal = Socket.connect(fd, address)
  if (refusal !== undefined && refusal.code !== "EINPROGRESS") return refusal
  let isPending = true
  const watcher = watch(fd, () => {
    isPending = false
    if (!isFailure(watcher)) watcher.close()
    const errno = Socket.getsockopt(fd, C.SOL_SOCKET, C.SO_ERROR)
    done(orClose(fd, () => (isFailure(errno) ? errno : errno ? failureOfErrno(errno) : tcpConnectionOn(fd, address))))
  })
  if (isFailure(watcher)) return watcher
  watcher.set({ writable: true })
  return () => {
    watcher.close()
    if (isPending) close(fd)
    isPending = false
  }
}

export const bind = (request: BindRequest): Result<TcpBoundDriver> =>
  orClose<TcpBoundDriver>(boundSocket(request), (fd) => {
    const address = Socket.getsockname(fd) as Result<Address>
    if (isFailure(address)) return address
    return {
      address,
      listen: (request) => orClose(dup(fd), (copy) => startListening(copy, request)),
      connect: (peer, done) => {
        const cancel = orClose(dup(fd), (copy) => dial(copy, peer, done))
        if (!isFailure(cancel)) return cancel
        done(cancel)
        return () => {}
      },
      ...idleDescriptor(fd)
    }
  })
