import { type Address, format } from "@effect-uv/core/Address"
import { type Callback, type Cancel, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type {
  AcceptRequest,
  ConnectRequest,
  TcpBoundDriver,
  TcpConnectionDriver,
  TcpDriver,
  TcpListenerDriver
} from "@effect-uv/core/driver/tcp"
import { grantedSize } from "../world/buffer-size.ts"
import type { Process } from "../world/process.ts"
import { Dial } from "../world/tcp/dial.ts"
import { TcpSocket } from "../world/tcp/socket.ts"
import { type ListenOptions, TcpBound, TcpListener, tcpOf } from "../world/tcp/stack.ts"
import { SimBound } from "./bound.ts"
import { wrongKind } from "./descriptor-kind.ts"
import { SimListener } from "./listener.ts"
import { SimStream } from "./stream.ts"

export class TcpConnection extends SimStream<TcpSocket> implements TcpConnectionDriver {
  get localAddress(): Address {
    return this.description.local
  }

  get remoteAddress(): Address {
    return this.description.remote
  }

  /** Nagle's algorithm is not modelled. */
  setNoDelay(_on: boolean): Result<void> {}

  setKeepAlive(seconds: number): Result<void> {
    this.description.setKeepAlive(seconds)
  }

  bufferSize(direction: "send" | "receive"): Result<number> {
    return direction === "send" ? this.description.sendBufferSize : this.description.receiveBufferSize
  }

  setBufferSize(direction: "send" | "receive", bytes: number): Result<void> {
    this.description.resize(direction, grantedSize(direction, bytes))
  }

  reset(done: () => void): void {
    this.description.resetsOnClose = true
    this.close(done)
  }
}

export const tcpListener = (process: Process, fd: number, listener: TcpListener): TcpListenerDriver =>
  new SimListener(process, fd, listener, (fd, socket: TcpSocket) => new TcpConnection(process, fd, socket))

const listen = (process: Process, address: Address, options: ListenOptions): Result<TcpListenerDriver> => {
  const listener = process.syscall("listen") ?? tcpOf(process.host).listen(address, options)
  if (isFailure(listener)) return listener
  const fd = process.open(listener)
  if (isFailure(fd)) return fd
  process.world.trace.note(process.host, "listen", () => `tcp ${format(listener.address)}, fd ${fd}`)
  return tcpListener(process, fd, listener)
}

const connect = (process: Process, { address, local }: ConnectRequest, done: Callback<TcpConnectionDriver>): Cancel => {
  const dial = process.syscall("connect") ?? Dial.make(process.host, address, local)
  const fd = isFailure(dial) ? dial : process.open(dial)
  if (isFailure(dial) || isFailure(fd)) {
    done(fd as Failure)
    return () => {}
  }
  let isPending = true
  process.world.trace.note(process.host, "connect", () => `tcp ${format(address)}, fd ${fd}`)
  dial.start((result) => {
    if (!isFailure(result)) process.fds.set(fd, result)
    process.post(() => {
      if (!isPending) return
      isPending = false
      if (isFailure(result)) process.fds.close(fd)
      done(isFailure(result) ? result : new TcpConnection(process, fd, result))
    })
  })
  return () => {
    if (isPending) process.fds.close(fd)
    isPending = false
  }
}

class Bound extends SimBound<TcpBound> implements TcpBoundDriver {
  listen({ backlog }: AcceptRequest): Result<TcpListenerDriver> {
    return listen(this.process, this.address, { ...this.description.options, backlog })
  }

  connect(address: Address, done: Callback<TcpConnectionDriver>): Cancel {
    return connect(this.process, { address, local: this.address }, done)
  }
}

export const makeTcp = (process: Process): TcpDriver => ({
  bind: ({ address, ...options }) => {
    const bound = process.syscall("bind") ?? tcpOf(process.host).bind(address, options)
    if (isFailure(bound)) return bound
    const fd = process.open(bound)
    return isFailure(fd) ? fd : new Bound(process, fd, bound)
  },

  listen: ({ address, ...options }, done) => done(listen(process, address, options)),

  connect: (request, done) => connect(process, request, done),

  open: (fd) => {
    const socket = process.fds.get(fd)
    if (socket instanceof TcpSocket) return new TcpConnection(process, fd, socket)
    const isTcp = socket instanceof TcpListener || socket instanceof TcpBound
    return isTcp ? new Failure("ENOTCONN") : wrongKind(process, fd, "TCP socket")
  },

  openServer: (fd, { backlog }) => {
    const socket = process.fds.get(fd)
    if (socket instanceof TcpListener) return tcpListener(process, fd, socket)
    if (socket instanceof TcpSocket) return new Failure("EINVAL")
    if (!(socket instanceof TcpBound)) return wrongKind(process, fd, "TCP socket")
    const listener = tcpOf(process.host).listen(socket.address, { ...socket.options, backlog })
    if (isFailure(listener)) return listener
    process.fds.set(fd, listener)
    return tcpListener(process, fd, listener)
  }
})
