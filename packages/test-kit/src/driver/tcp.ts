import { type Address, format } from "@effect-uv/core/Address"
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { TcpConnectionDriver, TcpDriver, TcpListenerDriver } from "@effect-uv/core/driver/tcp"
import type { Process } from "../world/process.ts"
import { Dial } from "../world/tcp/dial.ts"
import { TcpSocket } from "../world/tcp/socket.ts"
import { type TcpListener, tcpOf } from "../world/tcp/stack.ts"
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

  reset(done: () => void): void {
    this.description.resetsOnClose = true
    this.close(done)
  }
}

export const tcpListener = (process: Process, fd: number, listener: TcpListener): TcpListenerDriver =>
  new SimListener(process, fd, listener, (fd, socket: TcpSocket) => new TcpConnection(process, fd, socket))

export const makeTcp = (process: Process): TcpDriver => ({
  listen: ({ address, ...options }, done) => {
    const listener = process.syscall("listen") ?? tcpOf(process.host).listen(address, options)
    if (isFailure(listener)) return done(listener)
    const fd = process.open(listener)
    if (isFailure(fd)) return done(fd)
    process.world.trace.note(process.host, "listen", () => `tcp ${format(listener.address)}, fd ${fd}`)
    done(tcpListener(process, fd, listener))
  },

  connect: ({ address, local }, done) => {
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
  },

  open: (fd) => {
    const description = process.fds.get(fd)
    if (description instanceof TcpSocket) return new TcpConnection(process, fd, description)
    return new Failure(description === undefined ? "EBADF" : "ENOTSOCK")
  }
})
