/** A host's TCP: its ports, its listeners and its connections. */
import type { Address } from "@effect-uv/core/Address"
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import { Description } from "../descriptors.ts"
import { type Host, perHost } from "../host.ts"
import { isWildcard } from "../network.ts"
import { type Binding, covers, PortTable, toBinding } from "../ports.ts"
import type { TcpSocket } from "./socket.ts"

/** A TCP socket's claim to a port. libuv sets SO_REUSEADDR on each, so only a listener keeps others off it. */
export interface TcpBinding extends Binding {
  listener?: TcpListener
  /** Where it is connected or connecting to. */
  remote?: string
}

const sharesWith =
  ({ reusePort }: BindOptions) =>
  ({ listener }: TcpBinding): boolean =>
    listener === undefined || (listener.options.reusePort && reusePort)

export class TcpStack {
  readonly ports: PortTable<TcpBinding>
  readonly sockets = new Set<TcpSocket>()
  private readonly host: Host

  constructor(host: Host) {
    this.host = host
    this.ports = new PortTable(host, "tcp")
  }

  bind(address: Address, options: BindOptions): Result<TcpBound> {
    const binding: TcpBinding = toBinding(address.host, options.ipv6Only)
    const port = this.take(binding, address.port, options)
    return isFailure(port) ? port : new TcpBound({ ...address, port }, options, () => this.ports.release(binding, port))
  }

  listen(address: Address, options: ListenOptions): Result<TcpListener> {
    const binding: TcpBinding = toBinding(address.host, options.ipv6Only)
    const port = this.take(binding, address.port, options)
    if (isFailure(port)) return port
    return (binding.listener = new TcpListener({ ...address, port }, options, () => this.ports.release(binding, port)))
  }

  /** Claims the local port of a connection to `remote`. */
  claim(binding: TcpBinding & { remote: string }, port: number): Result<number> {
    const isOther = (other: TcpBinding): boolean => other.remote !== binding.remote || other.ip !== binding.ip
    if (port > 0) {
      const bound = this.ports.bind(binding, port, (other) => other.listener === undefined)
      if (isFailure(bound) || this.ports.at(port).every((other) => other === binding || isOther(other))) return bound
      this.ports.release(binding, port)
      return new Failure("EADDRNOTAVAIL", "that connection exists already")
    }
    if (this.host.world.network.route(this.host, binding.ip) !== this.host) return new Failure("EADDRNOTAVAIL")
    const free = this.ports.runsOut()
      ? undefined
      : this.ports.bindEphemeral(binding, (other) => other.remote !== undefined && isOther(other))
    return free ?? new Failure("EADDRNOTAVAIL", "no port is free")
  }

  /** Who takes a connection to this plain address: a listener on the address itself before one on a wildcard. */
  listenerFor(ip: string, port: number): TcpListener | undefined {
    const all = this.ports.at(port).filter((binding) => binding.listener !== undefined && covers(binding, ip))
    const exact = all.filter((binding) => !isWildcard(binding.ip))
    const best = exact.length > 0 ? exact : all
    return best[best.length > 1 ? this.host.source("reusePort").below(best.length) : 0]?.listener
  }

  onPathChange(): void {
    for (const socket of this.sockets) {
      socket.watchPeer()
      socket.peer.watchPeer()
    }
  }

  onCrash(): void {
    for (const socket of [...this.sockets]) {
      if (this.host.state === "off") socket.break(undefined, true)
      else socket.reset()
    }
  }

  private take(binding: TcpBinding, port: number, options: BindOptions): Result<number> {
    if (port === 0 && this.ports.runsOut()) return new Failure("EADDRINUSE", "no port is free")
    return this.ports.bind(binding, port, sharesWith(options))
  }
}

export const tcpOf: (host: Host) => TcpStack = perHost((host) => new TcpStack(host))

export interface BindOptions {
  readonly ipv6Only: boolean
  readonly reusePort: boolean
}

export interface ListenOptions extends BindOptions {
  readonly backlog: number
}

/** A socket that holds an address, and neither listens nor connects yet. */
export class TcpBound extends Description {
  readonly address: Address
  readonly options: BindOptions
  readonly canRead = false
  readonly canWrite = false
  private readonly unbind: () => void

  constructor(address: Address, options: BindOptions, unbind: () => void) {
    super()
    this.address = address
    this.options = options
    this.unbind = unbind
  }

  protected destroy(): void {
    this.unbind()
  }
}

export class TcpListener extends Description {
  readonly address: Address
  readonly options: ListenOptions
  readonly canWrite = false
  isClosed = false
  private readonly queue: Array<TcpSocket> = []
  private readonly unbind: () => void

  constructor(address: Address, options: ListenOptions, unbind: () => void) {
    super()
    this.address = address
    this.options = options
    this.unbind = unbind
  }

  get canRead(): boolean {
    return this.queue.length > 0
  }

  /** Linux lets one more wait than the backlog says, and ignores a SYN past that. */
  get isFull(): boolean {
    return this.queue.length > this.options.backlog
  }

  offer(socket: TcpSocket): void {
    this.queue.push(socket)
    this.notify()
  }

  /** The next connection, which nothing holds yet. */
  accept(): TcpSocket | undefined {
    return this.queue.shift()
  }

  protected destroy(): void {
    this.isClosed = true
    this.unbind()
    for (const socket of this.queue.splice(0)) socket.reset()
  }
}
