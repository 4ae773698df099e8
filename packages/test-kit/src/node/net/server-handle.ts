/** The handle of a simulated `net.Server`. */
import type { Address } from "@effect-uv/core/Address"
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { SocketFile } from "@effect-uv/core/driver/pipe"
import type { ListenerDriver, StreamDriver } from "@effect-uv/core/driver/stream"
import { makePipe } from "../../driver/pipe.ts"
import { makeTcp } from "../../driver/tcp.ts"
import { fillAddress, statusOf } from "./bindings.ts"
import { asEvent } from "./events.ts"
import type { NodeProcess } from "../process.ts"
import { PipeHandle, type StreamHandle, TcpHandle } from "./stream-handle.ts"

/** libuv's flags. */
const UV_TCP_IPV6ONLY = 1
const UV_TCP_REUSEPORT = 2
const UV_READABLE = 1
const UV_WRITABLE = 2

type Listener = ListenerDriver<StreamDriver, unknown>

export abstract class ServerHandle {
  declare onconnection: (status: number, client?: StreamHandle) => void
  readonly node: NodeProcess
  protected listener: Listener | undefined = undefined
  private isReferenced = true

  constructor(node: NodeProcess) {
    this.node = node
  }

  get fd(): number {
    return (this.listener?.fileno() as number | undefined) ?? -1
  }

  /** It binds as well. Node reports a failure of either as one of `listen`. */
  listen(backlog: number): number {
    const listener = this.open(backlog)
    if (isFailure(listener)) return statusOf(listener)
    this.listener = listener
    listener.attach({
      onConnection: asEvent(this.node, (connection) => this.onconnection(0, this.makeClient().adopt(connection))),
      onError: asEvent(this.node, (failure) => this.onconnection(statusOf(failure)))
    })
    return 0
  }

  close(done: () => void = () => {}): void {
    this.listener?.close(done)
    this.listener = undefined
  }

  ref(): void {
    this.isReferenced = true
  }

  unref(): void {
    this.isReferenced = false
  }

  hasRef(): boolean {
    return this.isReferenced
  }

  protected abstract open(backlog: number): Result<Listener>
  protected abstract makeClient(): StreamHandle
}

export class TcpServerHandle extends ServerHandle {
  private readonly address: Address
  private readonly flags: number

  constructor(node: NodeProcess, address: Address, flags: number) {
    super(node)
    this.address = address
    this.flags = flags
  }

  getsockname(out: object): number {
    return fillAddress(out, (this.listener?.address as Address | undefined) ?? this.address)
  }

  protected open(backlog: number): Result<Listener> {
    const { address, flags } = this
    const options = { ipv6Only: (flags & UV_TCP_IPV6ONLY) !== 0, reusePort: (flags & UV_TCP_REUSEPORT) !== 0 }
    let listener!: Result<Listener>
    const request = { ...options, address, backlog, exclusive: true, simultaneousAccepts: true }
    makeTcp(this.node.process).listen(request, (result) => (listener = result))
    return listener
  }

  protected makeClient(): StreamHandle {
    return new TcpHandle(this.node)
  }
}

export class PipeServerHandle extends ServerHandle {
  private readonly path: string
  private file: SocketFile | undefined = undefined

  constructor(node: NodeProcess, path: string) {
    super(node)
    this.path = path
  }

  fchmod(flags: number): number {
    const mode = this.file?.mode() ?? new Failure("EBADF")
    if (isFailure(mode)) return statusOf(mode)
    return statusOf(this.file!.chmod(mode | (flags & UV_READABLE ? 0o444 : 0) | (flags & UV_WRITABLE ? 0o222 : 0)))
  }

  override close(done?: () => void): void {
    this.file?.remove()
    this.file = undefined
    super.close(done)
  }

  protected open(backlog: number): Result<Listener> {
    let listener!: Result<Listener>
    makePipe(this.node.process).listen({ path: this.path, mode: undefined, backlog, ipc: false }, (result) => {
      // libuv reports a missing folder so, as Windows does.
      if (isFailure(result)) return void (listener = result.code === "ENOENT" ? new Failure("EACCES") : result)
      listener = result.driver
      this.file = result.file
    })
    return listener
  }

  protected makeClient(): StreamHandle {
    return new PipeHandle(this.node)
  }
}
