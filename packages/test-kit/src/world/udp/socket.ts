/** A UDP socket in the kernel. Not modelled: routers, so a TTL matters only where 0 keeps multicast on its host. */
import type { Address, Family } from "@effect-uv/core/Address"
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { BindRequest } from "@effect-uv/core/driver/udp"
import type { Endpoint } from "../event.ts"
import type { Host } from "../host.ts"
import { isLoopback, isWildcard, toMapped, unmapped } from "../network.ts"
import { type Binding, covers } from "../ports.ts"
import type { Process } from "../process.ts"
import { bindable, type Device, isLinkLocal, needsZone, withKernelZone, withoutZone, zoneOf } from "../zones.ts"
import { chargeFor, DatagramDescription } from "./datagram.ts"
import { Groups, isBroadcast, isMulticast } from "./groups.ts"
import { Outlet } from "./outlet.ts"
import { udpOf } from "./stack.ts"
import { type Flight, transmit } from "./wire.ts"

const MAX_LENGTH = { 4: 65_507, 6: 65_527 }

/** Where a datagram goes, and what it bears as its source. */
interface Route {
  readonly source: string
  readonly to: Endpoint
  readonly device: Device
}

export class UdpSocket extends DatagramDescription<Address> implements Binding {
  readonly host: Host
  readonly request: BindRequest
  readonly family: Family
  readonly ip: string
  readonly ipv6Only: boolean
  readonly groups = new Groups()
  port = 0
  mayBroadcast = false
  multicastTTL = 1
  multicastLoopback = true
  multicastDevice: Device | undefined = undefined
  private peer: Route | undefined = undefined
  private readonly outlet: Outlet

  private constructor(host: Host, request: BindRequest) {
    super()
    this.host = host
    this.request = request
    this.family = request.address.family
    this.ip = unmapped(withoutZone(request.address.host))
    this.ipv6Only = request.ipv6Only
    this.outlet = new Outlet(host.world)
  }

  /** Nothing holds it yet. */
  static make(host: Host, request: BindRequest): Result<UdpSocket> {
    const ip = bindable(request.address.host, request.ipv6Only)
    if (isFailure(ip)) return ip
    const socket = new UdpSocket(host, { ...request, address: { ...request.address, host: ip } })
    const port = udpOf(host).bind(socket, request.address.port)
    if (isFailure(port)) return port
    socket.port = port
    udpOf(host).sockets.add(socket)
    return socket
  }

  /** A connected socket on a wildcard takes the address that leads to its peer. */
  get localIp(): string {
    return isWildcard(this.ip) ? (this.peer?.source ?? this.ip) : this.ip
  }

  get localAddress(): Address {
    return this.seen({ host: needsZone(this.ip) ? this.request.address.host : this.localIp, port: this.port })
  }

  get remoteAddress(): Address | undefined {
    if (this.peer === undefined) return undefined
    const { device, to } = this.peer
    return this.seen(needsZone(to.host) ? { ...to, host: `${to.host}%${device}` } : to)
  }

  get canWrite(): boolean {
    return this.outlet.size < this.buffers.send || this.error !== undefined
  }

  send(_process: Process, bytes: Uint8Array, to: Address | undefined): Failure | undefined {
    const route = to === undefined ? (this.peer ?? new Failure("EDESTADDRREQ")) : this.route(to)
    if (isFailure(route)) return route
    if (bytes.length > MAX_LENGTH[route.to.host.includes(":") ? 6 : 4]) return new Failure("EMSGSIZE")
    if (this.error !== undefined) return this.takeError()
    if (route.device !== "lo") {
      if (!this.canWrite) {
        this.host.world.after(this.outlet.backlog, () => this.notify())
        return new Failure("EAGAIN")
      }
      this.outlet.add(bytes)
    }
    const from = { host: route.source, port: this.port }
    transmit({ sender: this, from, to: route.to, device: route.device, data: new Uint8Array(bytes) }, this.reach(route))
    return undefined
  }

  connect(_process: Process, to: Address): Failure | undefined {
    const ip = withKernelZone(to.host)
    // A socket may have an interface for multicast, which then stands in for the zone.
    const hasInterface = needsZone(this.ip) || (isMulticast(to.host) && this.multicastDevice !== undefined)
    const route = isFailure(ip) && !hasInterface ? ip : this.route(to)
    if (isFailure(route)) return route
    this.peer = route
    return undefined
  }

  disconnect(): undefined {
    this.peer = undefined
  }

  /** Whether a datagram to its port is for this socket. */
  accepts({ from, to }: Flight): boolean {
    const { ipv6Only, localIp, peer } = this
    return covers({ ip: localIp, ipv6Only }, to.host) && (peer === undefined || isSame(peer.to, from))
  }

  /** Queues a datagram, unless the buffer is full. An empty buffer takes one of any length. */
  offer({ data, from }: Flight): boolean {
    if (this.queued > 0 && this.queued + chargeFor(data) > this.buffers.receive) return false
    this.enqueue({ data, from: this.seen(from) })
    return true
  }

  /** ICMP has said that nothing is bound to `to`. */
  onRefused(to: Endpoint): void {
    const isTold = this.peer === undefined ? this.request.recvErr : isSame(this.peer.to, to)
    if (isTold && !this.isClosed) this.fail(new Failure("ECONNREFUSED"))
  }

  protected destroy(): void {
    this.isClosed = true
    this.purge()
    udpOf(this.host).release(this)
  }

  private seen({ host, port }: Endpoint): Address {
    return { host: this.family === 6 ? toMapped(host) : host, port, family: this.family }
  }

  private route({ host: written, port }: Address): Result<Route> {
    const { host } = this
    const { network } = host.world
    const plain = unmapped(withoutZone(written))
    const isV6 = plain.includes(":")
    if (!isV6 && this.ip.includes(":") && (this.ipv6Only || this.ip !== "::")) return new Failure("ENETUNREACH")
    if (isV6 && !this.ip.includes(":")) return new Failure("EAFNOSUPPORT")
    if (isBroadcast(plain) && !this.mayBroadcast) return new Failure("EACCES")
    const zone = zoneOf(written)
    if (isFailure(zone)) return zone
    if (isLinkLocal(plain) && zone === "lo") return new Failure("ENETUNREACH")

    const bound = isWildcard(this.ip) || isMulticast(this.ip) || isBroadcast(this.ip) ? undefined : this.ip
    const isOnLoopback = bound !== undefined && isLoopback(bound)
    const loopback = isV6 ? "::1" : "127.0.0.1"
    const ip = isWildcard(plain) ? (isV6 ? loopback : (bound ?? loopback)) : plain
    let device: Device = network.route(host, ip) === host ? "lo" : "eth0"
    if (isMulticast(ip)) device = zone ?? this.multicastDevice ?? (isOnLoopback ? "lo" : "eth0")
    else if (ip === "255.255.255.255" && isOnLoopback) device = "lo"
    if (device === "eth0" && isOnLoopback) return new Failure("EINVAL")
    const source = bound ?? (isMulticast(ip) && device === "lo" ? loopback : network.sourceFor(host, ip))
    return { source, to: { host: ip, port }, device }
  }

  private reach({ device, to }: Route): ReadonlyArray<Host> {
    const { world } = this.host
    if (device === "lo") return [this.host]
    if (isBroadcast(to.host)) return [...world.hosts.values()]
    if (!isMulticast(to.host)) return [world.network.route(this.host, to.host) ?? []].flat()
    return [...world.hosts.values()].filter((host) =>
      host === this.host ? this.multicastLoopback : this.multicastTTL > 0
    )
  }
}

const isSame = (a: Endpoint, b: Endpoint): boolean => a.host === b.host && a.port === b.port
