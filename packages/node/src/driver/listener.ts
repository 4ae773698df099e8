import cluster from "node:cluster"
import * as net from "node:net"
import { setImmediate } from "node:timers"
import { type Callback, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { ListenerDriver, ListenerEvents } from "@effect-uv/core/driver/stream"
import { onNoDescriptor } from "../internal/descriptor-check.ts"
import { attempt, toFailure } from "../internal/failure.ts"
import { fdOf, listenAt, onAccept } from "../internal/socket-handle.ts"
import { requireNative } from "../native/load.ts"
import { checkSocket, type MakeSocket } from "./stream.ts"

/** A listener driver over a listening `net.Server`. */
export class ServerListener<C extends { close(done: () => void): void }, A> implements ListenerDriver<C, A> {
  readonly address: A
  readonly server: net.Server
  protected events: ListenerEvents<C> | undefined = undefined
  private readonly early: Array<C> = []
  private stopChecking: (() => void) | undefined = undefined

  constructor(server: net.Server, address: A, wrap: (makeSocket: MakeSocket) => C) {
    this.server = server
    this.address = address
    onAccept(server, (makeSocket) => {
      const connection = wrap(makeSocket)
      if (this.events === undefined) this.early.push(connection)
      else this.events.onConnection(connection)
    })
    server.on("error", (error) => this.events?.onError(toFailure(error)))
  }

  attach(events: ListenerEvents<C>): void {
    this.events = events
    this.stopChecking = onNoDescriptor((failure) => events.onNoDescriptor?.(failure))
    for (const connection of this.early.splice(0)) events.onConnection(connection)
  }

  /** Node offers no way to stop. */
  setAccepting(_on: boolean): void {}

  fileno(): Result<number> {
    const fd = fdOf(this.server)
    return fd >= 0 ? fd : new Failure("ENOTSUP")
  }

  setRef(on: boolean): void {
    if (on) this.server.ref()
    else this.server.unref()
  }

  close(done: () => void): void {
    this.events = undefined
    for (const connection of this.early.splice(0)) connection.close(() => {})
    this.closeServer()
    // The callback of `close` would wait for every connection. The loop frees the handle between these two.
    setImmediate(() => setImmediate(done))
  }

  protected closeServer(): void {
    this.stopChecking?.()
    this.server.close()
  }
}

/** A server whose sockets read nothing until asked, and may be half closed. */
const makeServer = (): net.Server => net.createServer({ allowHalfOpen: true, pauseOnConnect: true })

/** Listens on a socket's descriptor, through Node alone. Node cannot examine it first, and closes it if that fails. */
export const listenOn = (fd: number, backlog: number): Result<net.Server> => {
  const refusal = checkSocket(fd)
  if (refusal !== undefined) return refusal
  // A worker would have the primary listen on its own descriptor of that number.
  if (cluster.isWorker) return requireNative("Listening on a descriptor in a cluster worker")!
  const server = makeServer().on("error", () => {})
  const started = attempt(() => server.listen({ fd }, backlog))
  if (isFailure(started)) return started
  return server.listening ? server : new Failure("EINVAL", `fd ${fd} cannot listen`)
}

/** Binds and listens, through Node alone. */
export const listen = (options: net.ListenOptions, done: Callback<net.Server>): void => {
  const server = makeServer()
  const onError = (error: Error): void => done(toFailure(error))
  server.once("error", onError)
  const started = attempt(() => listenAt(server, options, () => done(server.off("error", onError))))
  if (isFailure(started)) done(started)
}
