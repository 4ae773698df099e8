/** Waits until one of Node's own sockets or servers can be taken over. */
import { BadArgument } from "@effect-uv/core/driver/arguments"
import { type Callback, type Cancel, Failure } from "@effect-uv/core/driver/failure"
import type { EventEmitter } from "node:events"
import * as net from "node:net"
import { toFailure } from "../failure.ts"

type Family = "TCP" | "unix"

/** Answers at `event`, or with the error or the close that comes first. Cancelling gives the thing up. */
const once = (emitter: EventEmitter, event: string, giveUp: () => void, done: Callback): Cancel => {
  const onEvent = (): void => finish(undefined)
  const onError = (error: Error): void => finish(toFailure(error))
  const onClose = (): void => finish(new Failure("ENOTCONN", "it was closed meanwhile"))
  const finish = (failure: Failure | undefined): void => {
    emitter.off(event, onEvent).off("error", onError).off("close", onClose)
    done(failure)
  }
  emitter.on(event, onEvent).on("error", onError).on("close", onClose)
  return giveUp
}

const SENT = Symbol("sent") as unknown as string

export const socketReady =
  (socket: net.Socket, family: Family) =>
  (done: Callback): Cancel | void => {
    if (!(socket instanceof net.Socket) || "encrypted" in socket || socket.readableEncoding !== null) {
      return done(new BadArgument("socket", "a plain net.Socket with no encoding (fromDuplex takes TLS)", socket))
    }
    if (socket.destroyed || socket.readableEnded || socket.writableEnded || (socket.pending && !socket.connecting)) {
      return done(new Failure("ENOTCONN", "the socket is not connected in both directions"))
    }
    const check: Callback = (failure) => {
      const isTcp = socket.localPort !== undefined
      done(
        failure ?? (isTcp === (family === "TCP") ? undefined : new BadArgument("socket", `a ${family} socket`, socket))
      )
    }
    if (!socket.connecting && socket.writableLength === 0) return check(undefined)
    // Our writes go round Node's queue, so that has to empty first. It does not before the socket is connected.
    socket.pause()
    socket.write("", (error) => error ?? socket.emit(SENT))
    return once(socket, SENT, () => socket.destroy(), check)
  }

/** Silences the listeners that would compete for the bytes. */
export const takeSocket = (socket: net.Socket): net.Socket => {
  socket.allowHalfOpen = true
  return socket.removeAllListeners("data").removeAllListeners("readable")
}

export const serverReady =
  (server: net.Server, family: Family) =>
  (done: Callback): Cancel | void => {
    if (!(server instanceof net.Server) || server.listenerCount("connection") > 0) {
      return done(new BadArgument("server", "a net.Server with no connection listener", server))
    }
    const check: Callback = (failure) => {
      const isTcp = typeof server.address() !== "string"
      done(
        failure ?? (isTcp === (family === "TCP") ? undefined : new BadArgument("server", `a ${family} server`, server))
      )
    }
    return server.listening ? check(undefined) : once(server, "listening", () => server.close(), check)
  }

export const takeServer = (server: net.Server): net.Server =>
  Object.assign(server, { allowHalfOpen: true, pauseOnConnect: true })
