import * as net from "node:net"
import { setImmediate } from "node:timers"
import { type Callback, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { ListenerDriver, ListenerEvents } from "@effect-uv/core/driver/stream"
import { attempt, toFailure } from "../internal/failure.ts"
import { fdOf, remake } from "../internal/socket-handle.ts"
import type { MakeSocket } from "./stream.ts"

/** A listener driver over a listening `net.Server`. */
export class ServerListener<C extends { close(done: () => void): void }, A> implements ListenerDriver<C, A> {
  readonly address: A
  readonly server: net.Server
  private events: ListenerEvents<C> | undefined = undefined
  private readonly early: Array<C> = []

  constructor(server: net.Server, address: A, wrap: (makeSocket: MakeSocket) => C) {
    this.server = server
    this.address = address
    server.on("connection", (socket) => {
      const connection = wrap((options) => remake(socket, options))
      if (this.events === undefined) this.early.push(connection)
      else this.events.onConnection(connection)
    })
    server.on("error", (error) => this.events?.onError(toFailure(error)))
  }

  attach(events: ListenerEvents<C>): void {
    this.events = events
    for (const connection of this.early.splice(0)) events.onConnection(connection)
  }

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
    this.server.close()
    // The callback of `close` would wait for every connection. The loop frees the handle between these two.
    setImmediate(() => setImmediate(done))
  }
}

/** Starts a server whose sockets read nothing until asked, and may be half closed. */
export const listen = (options: net.ListenOptions | { readonly fd: number }, done: Callback<net.Server>): void => {
  const server = net.createServer({ allowHalfOpen: true, pauseOnConnect: true })
  const onError = (error: Error): void => done(toFailure(error))
  server.once("error", onError)
  const started = attempt(() => server.listen(options, () => done(server.off("error", onError))))
  if (isFailure(started)) done(started)
}
