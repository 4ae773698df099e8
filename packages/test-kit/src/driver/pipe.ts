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
import type { Description } from "../world/descriptors.ts"
import { makePipe as makePipeEnds, makeSocketPair, PipeEnd } from "../world/pipe/end.ts"
import { makeMessagePair, MessageEnd } from "../world/pipe/messages.ts"
import { connect, findName, NamedSocket } from "../world/pipe/unix.ts"
import type { Process } from "../world/process.ts"
import { SimBound } from "./bound.ts"
import { wrongKind } from "./descriptor-kind.ts"
import { PipeConnection, pipeListener } from "./pipe-end.ts"
import { socketFile } from "./pipe-file.ts"
import { MessageConnection } from "./pipe-messages.ts"
import { unpackIf } from "./transfer.ts"

const note = (process: Process, call: string, path: string, fd: number): void =>
  process.world.trace.note(process.host, call, () => `unix ${path.replaceAll("\0", "@")}, fd ${fd}`)

/** Linux takes the descriptor first, so a call that finds none makes no file and no connection. */
export const begin = (process: Process, call: string): Failure | undefined => {
  const { fds, host, world } = process
  const failure = process.syscall(call) ?? (fds.isFull ? new Failure("EMFILE") : undefined)
  if (failure !== undefined || !world.dice.strikes("noFiles", host, "no descriptor is free")) return failure
  return new Failure("EMFILE", "injected by the simulator")
}

const dial = (process: Process, { ipc, path }: ConnectRequest, from?: NamedSocket): Result<PipeConnectionDriver> => {
  const end = begin(process, "connect") ?? connect(process, path, from)
  if (isFailure(end)) return end
  const fd = process.fds.add(end) as number
  note(process, "connect", path, fd)
  return new PipeConnection(process, fd, end, unpackIf(ipc))
}

const listen = (process: Process, fd: number, socket: NamedSocket, backlog: number, ipc: boolean) => {
  socket.backlog = backlog
  note(process, "listen", socket.address.path, fd)
  return pipeListener(process, fd, socket, unpackIf(ipc))
}

class PipeBound extends SimBound<NamedSocket> implements PipeBoundDriver {
  listen(backlog: number, ipc: boolean): Result<PipeListenerDriver> {
    const fd = this.process.syscall("listen") ?? this.process.open(this.description)
    return isFailure(fd) ? fd : listen(this.process, fd, this.description, backlog, ipc)
  }

  connect(request: ConnectRequest): Result<PipeConnectionDriver> {
    return dial(this.process, request, this.description)
  }
}

/** Gives each of two new descriptions a descriptor and a driver, or destroys both. */
export const bothEnds = <E extends Description, D>(
  process: Process,
  ends: Result<readonly [E, E]>,
  open: (fd: number, end: E) => D
): Result<readonly [D, D]> => {
  if (isFailure(ends)) return ends
  const fds = ends.map((end) => process.open(end))
  const failure = fds.find(isFailure)
  if (failure === undefined) return [open(fds[0] as number, ends[0]), open(fds[1] as number, ends[1])]
  for (const fd of fds) if (!isFailure(fd)) process.fds.close(fd)
  return failure
}

export const makePipe = (process: Process): PipeDriver => {
  const named = <D>(
    call: string,
    { mode, path }: BindRequest,
    make: (fd: number, socket: NamedSocket) => D
  ): Result<Named<D>> => {
    const socket = begin(process, call) ?? NamedSocket.make(process, path)
    if (isFailure(socket)) return socket
    const file = socketFile(process, path)
    if (mode !== undefined) file?.chmod(mode)
    return { driver: make(process.fds.add(socket) as number, socket), file }
  }

  const streams = (ends: Result<readonly [PipeEnd, PipeEnd]>, ipc: boolean): Result<Ends> =>
    bothEnds(process, ends, (fd, end) => new PipeConnection(process, fd, end, unpackIf(ipc)))

  return {
    bind: (request) => named("bind", request, (fd, socket) => new PipeBound(process, fd, socket)),
    listen: (request, done) =>
      done(named("listen", request, (fd, socket) => listen(process, fd, socket, request.backlog, request.ipc))),
    connect: (request, done) => done(dial(process, request)),
    removeStale: (path, done) => {
      const file = socketFile(process, path)
      const found = findName(process, path)
      const isStale = file !== undefined && isFailure(found) && found.code === "ECONNREFUSED"
      if (isStale) file.remove()
      done(isStale)
    },
    open: (fd, ipc) => {
      const end = process.fds.get(fd)
      if (end instanceof NamedSocket) return new Failure("ENOTCONN")
      if (!(end instanceof PipeEnd)) return wrongKind(process, fd, "unix stream socket")
      return ipc && !end.isSocket
        ? new Failure("ENOTSOCK", "ipc needs a socket")
        : new PipeConnection(process, fd, end, unpackIf(ipc))
    },
    openServer: (fd, backlog, ipc) => {
      const socket = process.fds.get(fd)
      if (socket instanceof NamedSocket) return listen(process, fd, socket, backlog, ipc)
      return socket instanceof PipeEnd && socket.isSocket
        ? new Failure("EINVAL")
        : wrongKind(process, fd, "unix stream socket")
    },
    pair: (ipc, done) => done(streams(process.syscall("socketpair") ?? makeSocketPair(process.host), ipc)),
    messagePair: (type) =>
      bothEnds(
        process,
        process.syscall("socketpair") ?? makeMessagePair(process.host, type),
        (fd, end) => new MessageConnection(process, fd, end)
      ),
    openMessages: (fd) => {
      const end = process.fds.get(fd)
      return end instanceof MessageEnd
        ? new MessageConnection(process, fd, end)
        : wrongKind(process, fd, "dgram or seqpacket unix socket")
    },
    anonymous: () => streams(process.syscall("pipe") ?? makePipeEnds(process.host), false),
    dup: (fd) => {
      const description = process.syscall("dup") ?? process.fds.get(fd) ?? new Failure("EBADF")
      return isFailure(description) ? description : process.open(description)
    }
  }
}
