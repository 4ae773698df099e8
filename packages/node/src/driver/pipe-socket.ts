/** Unix sockets and ends of pipes over Node's own objects. Node cannot ask for their names, so they are remembered. */
import { linkSync, renameSync, rmSync } from "node:fs"
import type * as net from "node:net"
import { dirname } from "node:path"
import { type Callback, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { Address, PipeConnectionDriver } from "@effect-uv/core/driver/pipe"
import { attempt } from "../internal/failure.ts"
import { remake } from "../internal/socket-handle.ts"
import { setNonBlocking } from "../native/fd.ts"
import { requireNative } from "../native/load.ts"
import { ServerListener } from "./listener.ts"
import { type MakeSocket, SocketStream } from "./stream.ts"

export class PipeConnection extends SocketStream implements PipeConnectionDriver {
  readonly localAddress: Address
  readonly remoteAddress: Address
  readonly channel = undefined

  constructor(makeSocket: MakeSocket, localPath = "", remotePath = "") {
    super(makeSocket)
    this.localAddress = { path: localPath }
    this.remoteAddress = { path: remotePath }
  }

  setBlocking(on: boolean): Result<void> {
    const fd = requireNative("setBlocking") ?? this.fileno()
    return isFailure(fd) ? fd : setNonBlocking(fd, !on)
  }
}

/** An end of a pipe, which has no `shutdown`. */
export class PipeEnd extends PipeConnection {
  override shutdown(done: Callback): void {
    this.stopSharing()
    this.socket.once("close", () => done(undefined)).destroy()
  }
}

/** Takes over a connected socket that has read nothing. */
export const pipeConnectionOf = (socket: net.Socket): PipeConnection =>
  new PipeConnection((options) => remake(socket, options))

export class PipeListener extends ServerListener<PipeConnection, Address> {
  constructor(server: net.Server, path: string) {
    super(server, { path }, (makeSocket) => new PipeConnection(makeSocket, path))
  }

  /** libuv unlinks the path, whoever owns it by now. Core has removed the file if it was to go, so put back any other. */
  protected override closeServer(): void {
    const { path } = this.address
    const aside = `${dirname(path)}/.${crypto.randomUUID()}`
    const isKept = /^[^\0]/.test(path) && !isFailure(attempt(() => linkSync(path, aside)))
    super.closeServer()
    if (!isKept) return
    attempt(() => renameSync(aside, path))
    attempt(() => rmSync(aside, { force: true }))
  }
}
