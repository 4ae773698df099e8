/** A host's TCP: its ports, its listeners and its connections. */
import type { Address } from "@effect-uv/core/Address"
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import { Description } from "../descriptors.ts"
import { type Host, perHost } from "../host.ts"
import { isWildcard } from "../network.ts"
import { type Binding, covers, PortTable, toBinding } from "../ports.ts"
import { bindable } from "../zones.ts"
import type { TcpSocket } from "./socket.ts"

/** A TCP socket's claim to a port. libuv sets SO_REUSEADDR on each, so only a listener keeps others off it. */
export interface TcpBinding extends Binding {
  listener?: TcpListener
  /** Where it is connected or connecting to. */
  remote?: string
}

interface Taken {
  readonly address: Address
  readonly binding: TcpBinding
  readonly unbind: () => void
}

export const isIPv6Group = (ip: string): boolean => /^ff[\da-f]{2}:/.test(ip)

/** `bindable` for a TCP socket, which cannot have an IPv6 multicast address. */
export const tcpBindable = (written: string, ipv6Only: boolean): Result<string> => {
  const ip = bindable(written, ipv6Only)
  return !isFailure(ip) && isIPv6Group(ip) ? new Failure("EINVAL") : ip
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
    const taken = this.take(address, options)
    return isFailure(taken) ? taken : new TcpBound(taken.address, options, taken.unbind)
  }

  listen(address: Address, options: ListenOptions): Result<TcpListener> {
    const taken = this.take(address, options)
    return isFailure(taken) ? taken : (taken.binding.listener = new TcpListener(taken.address, options, taken.unbind))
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

  private take(address: Address, options: BindOptions): Result<Taken> {
    const host = tcpBindable(address.host, options.ipv6Only)
    if (isFailure(host)) return host
    if (address.port === 0 && this.ports.runsOut()) return new Failure("EADDRINUSE", "no port is free")
    const binding: TcpBinding = toBinding(host, options.ipv6Only)
    const port = this.ports.bind(binding, address.port, sharesWith(options))
    if (isFailure(port)) return port
    return { address: { ...address, host, port }, binding, unbind: () => this.ports.release(binding, port) }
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
