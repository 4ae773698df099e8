/** The pipe driver on the native path. */
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type {
  BindRequest,
  ConnectRequest,
  Ends,
  Named,
  PipeBoundDriver,
  PipeConnectionDriver,
  PipeDriver,
  PipeListenerDriver
} from "@effect-uv/core/driver/pipe"
import { C } from "../native/abi.ts"
import { close, dup, orClose, pipe2 } from "../native/fd.ts"
import * as Socket from "../native/socket.ts"
import { idleDescriptor } from "./fd-idle.ts"
import { pipeEndOn, unixListenerOn, unixSocketOn } from "./pipe-fd.ts"
import { removeStale, withFile } from "./pipe-file.ts"
import { keepsMessages, messagesOn } from "./pipe-messages.ts"
import { isFifo, unpackIf } from "./transfer.ts"

const newSocket = (type: number = C.SOCK_STREAM): Result<number> => Socket.socket(C.AF_UNIX, type)

const checkUnix = (fd: number): Failure | undefined => {
  const kind = Socket.socketKind(fd)
  if (isFailure(kind)) return kind
  const fits = kind.domain === C.AF_UNIX && kind.type === C.SOCK_STREAM
  return fits ? undefined : new Failure("EINVAL", `fd ${fd} is not a unix stream socket`)
}

const listen = (fd: number, backlog: number, ipc: boolean): Result<PipeListenerDriver> =>
  Socket.listen(fd, backlog) ?? unixListenerOn(fd, unpackIf(ipc))

const connect = (socket: Result<number>, { ipc, path }: ConnectRequest): Result<PipeConnectionDriver> =>
  orClose(socket, (fd) => Socket.connect(fd, { path }) ?? unixSocketOn(fd, unpackIf(ipc)))

/** Binds a new socket and makes a driver of it. */
const named = <D>(request: BindRequest, make: (fd: number) => Result<D>): Result<Named<D>> =>
  orClose(newSocket(), (fd) => Socket.bind(fd, { path: request.path }) ?? withFile(request, () => make(fd)))

const bound = (fd: number, path: string): PipeBoundDriver => ({
  address: { path },
  listen: (backlog, ipc) => orClose(dup(fd), (copy) => listen(copy, backlog, ipc)),
  connect: (request) => connect(dup(fd), request),
  ...idleDescriptor(fd)
})

/** Makes a driver of each of two new descriptors, or closes both. */
export const bothEnds = <D extends { close(done: () => void): void }>(
  fds: Result<readonly [number, number]>,
  open: (fd: number) => Result<D>
): Result<readonly [D, D]> => {
  if (isFailure(fds)) return fds
  const ends = fds.map((fd) => orClose(fd, open))
  const failure = ends.find(isFailure)
  if (failure === undefined) return ends as [D, D]
  for (const end of ends) if (!isFailure(end)) end.close(() => {})
  return failure
}

/** A datagram socket finds out whether anything is bound to the name, and a listener there sees no connection. */
const knock = (path: string): Failure | undefined => {
  const fd = newSocket(C.SOCK_DGRAM)
  if (isFailure(fd)) return fd
  const failure = Socket.connect(fd, { path })
  close(fd)
  return failure
}

export const nativePipe: PipeDriver = {
  bind: (request) => named(request, (fd) => bound(fd, request.path)),
  listen: (request, done) => done(named(request, (fd) => listen(fd, request.backlog, request.ipc))),
  connect: (request, done) => done(connect(newSocket(), request)),
  removeStale: (path, done) => removeStale(path, (answer) => answer(knock(path)), done),
  open: (fd, ipc) => {
    if (isFifo(fd)) return ipc ? new Failure("ENOTSOCK", "ipc needs a socket") : pipeEndOn(fd)
    const peer = checkUnix(fd) ?? Socket.getpeername(fd)
    return isFailure(peer) ? peer : unixSocketOn(fd, unpackIf(ipc))
  },
  openServer: (fd, backlog, ipc) => checkUnix(fd) ?? listen(fd, backlog, ipc),
  pair: (ipc, done) => done(bothEnds(Socket.socketpair(C.SOCK_STREAM), (fd) => unixSocketOn(fd, unpackIf(ipc)))),
  messagePair: (type) => bothEnds(Socket.socketpair(type === "dgram" ? C.SOCK_DGRAM : C.SOCK_SEQPACKET), messagesOn),
  openMessages: (fd) => {
    const kind = Socket.socketKind(fd)
    if (isFailure(kind)) return kind
    if (!keepsMessages(kind)) return new Failure("EINVAL", `fd ${fd} is not a dgram or seqpacket unix socket`)
    const peer = Socket.getpeername(fd)
    return isFailure(peer) ? peer : messagesOn(fd)
  },
  anonymous: (): Result<Ends> => bothEnds(pipe2(), pipeEndOn),
  dup
}
