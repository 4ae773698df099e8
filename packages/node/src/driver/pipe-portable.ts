/** The pipe driver where there is no native path: what `node:net` can do, and `ENOTSUP` with a hint for the rest. */
import { constants, fstatSync, mkdtempSync, rmSync } from "node:fs"
import * as net from "node:net"
import { tmpdir } from "node:os"
import { type Callback, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { Ends, PipeDriver } from "@effect-uv/core/driver/pipe"
import { attempt, toFailure } from "../internal/failure.ts"
import { requireNative } from "../native/load.ts"
import { flagsOf } from "./fd-shared.ts"
import { listen, listenOn } from "./listener.ts"
import { removeStale, socketFile } from "./pipe-file.ts"
import { PipeConnection, pipeConnectionOf, PipeEnd, PipeListener } from "./pipe-socket.ts"
import { sharedStream } from "./stream.ts"

const MAX_PATH_BYTES = 108

const lacking = (feature: string): Failure => requireNative(feature)!
const noIpc = (): Failure => lacking("Passing handles (ipc: true)")

/** Node cuts a long path short, and takes one that reads as a number for a port. */
const listenAt = (name: string, backlog: number, done: Callback<net.Server>): void => {
  const path = Number(name) >= 0 ? `./${name}` : name
  if (Buffer.byteLength(path) > MAX_PATH_BYTES) return done(lacking(`Listening at ${path}, which is too long,`))
  listen({ path, backlog, exclusive: true }, done)
}

const connect = (path: string, remotePath: string, done: Callback<PipeConnection>): void => {
  const connection = new PipeConnection((options) => new net.Socket(options), "", remotePath)
  const onError = (error: Error): void => done(toFailure(error))
  connection.socket.once("error", onError).connect({ path }, () => {
    connection.socket.off("error", onError)
    done(connection)
  })
}

/** Two sockets meet in a directory that nobody else can enter. */
const pair = (done: Callback<Ends>): void => {
  const directory = attempt(() => mkdtempSync(`${tmpdir()}/pair-`))
  if (isFailure(directory)) return done(directory)
  const path = `${directory}/s`
  const finish = (result: Result<Ends>): void => {
    attempt(() => rmSync(directory, { recursive: true }))
    done(result)
  }
  listenAt(path, 1, (server) => {
    if (isFailure(server)) return finish(server)
    const accepted = new Promise<Result<PipeConnection>>((resolve) => {
      server.once("connection", (socket) => resolve(pipeConnectionOf(socket)))
      server.once("error", (error) => resolve(toFailure(error)))
    })
    connect(path, "", async (first) => {
      const second = isFailure(first) ? first : await accepted
      server.close()
      if (isFailure(first)) finish(first)
      else if (isFailure(second)) first.close(() => finish(second))
      else finish([first, second])
    })
  })
}

/** Which ways a pipe is open. Only Linux tells; elsewhere the wrong way fails when it is tried. */
const accessOf = (fd: number): { readonly readable: boolean; readonly writable: boolean } => {
  const mode = (flagsOf(fd) ?? constants.O_RDWR) & 3
  return { readable: mode !== constants.O_WRONLY, writable: mode !== constants.O_RDONLY }
}

const open = (fd: number): Result<PipeConnection> => {
  const stat = attempt(() => fstatSync(fd))
  if (isFailure(stat)) return stat
  if (stat.isSocket()) return attempt(() => sharedStream(fd, (make) => new PipeConnection(make)))
  if (!stat.isFIFO()) return new Failure("ENOTSOCK")
  const access = accessOf(fd)
  return attempt(() =>
    Object.assign(
      sharedStream(fd, (make) => new PipeEnd(make), access),
      access
    )
  )
}

export const portablePipe: PipeDriver = {
  bind: () => lacking("Pipe.bind"),
  listen: ({ backlog, ipc, mode, path }, done) => {
    if (ipc) return done(noIpc())
    if (mode !== undefined) return done(lacking("Setting mode before anyone can connect (chmod sets it afterwards)"))
    listenAt(path, backlog, (server) =>
      done(isFailure(server) ? server : { driver: new PipeListener(server, path), file: socketFile(path) })
    )
  },
  connect: ({ ipc, path }, done) => (ipc ? done(noIpc()) : connect(path, path, done)),
  removeStale: (path, done) =>
    removeStale(
      path,
      (answer) =>
        connect(path, path, (probe) => (isFailure(probe) ? answer(probe) : probe.close(() => answer(undefined)))),
      done
    ),
  open: (fd, ipc) => (ipc ? noIpc() : open(fd)),
  openServer: (fd, backlog, ipc) => {
    const server = ipc ? noIpc() : listenOn(fd, backlog)
    return isFailure(server) ? server : new PipeListener(server, "")
  },
  pair: (ipc, done) => (ipc ? done(noIpc()) : pair(done)),
  messagePair: () => lacking("A dgram or seqpacket socket"),
  openMessages: () => lacking("A dgram or seqpacket socket"),
  anonymous: () => lacking("Pipe.anonymous"),
  dup: () => lacking("Transfer.detach")
}
