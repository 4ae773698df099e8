/**
 * The handshake.
 *
 * Not modelled: the final ACK. The listener has the connection from the moment that the client does.
 */
import type { Address } from "@effect-uv/core/Address"
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { Timeout } from "../agenda.ts"
import { Description } from "../descriptors.ts"
import type { Endpoint, Packet } from "../event.ts"
import type { Host } from "../host.ts"
import { isLoopback, isWildcard, type Link, toMapped, unmapped } from "../network.ts"
import { isLinkLocal, withoutZone, zoneOf } from "../zones.ts"
import { SYN, timeoutAfter } from "./retry.ts"
import { TcpSocket } from "./socket.ts"
import { isIPv6Group, tcpBindable, type TcpBinding, type TcpListener, tcpOf } from "./stack.ts"

/** How long Linux asks for a neighbour that does not exist. */
const ARP_TIMEOUT = 3_000_000

const seenAs = (family: 4 | 6, { host, port }: Endpoint): Address => ({
  host: family === 6 ? toMapped(host) : host,
  port,
  family
})

/** The peer's address and the local one, with no zone and not mapped, or why the two cannot be connected. */
const endsOf = (
  host: Host,
  peer: string,
  local: string | undefined
): Result<{ readonly plain: string; readonly source: string | undefined }> => {
  const zone = zoneOf(peer)
  const bound = local && tcpBindable(local, false)
  if (isFailure(bound)) return bound
  if (isFailure(zone)) return zone
  const plain = unmapped(withoutZone(peer))
  const source = bound && unmapped(bound)
  if (source !== undefined && host.world.network.route(host, source) !== host) return new Failure("EADDRNOTAVAIL")
  if (isIPv6Group(plain)) return new Failure("ENETUNREACH")
  if (isLinkLocal(plain) && zone !== "eth0") return new Failure(zone === undefined ? "EINVAL" : "ENETUNREACH")
  if (source === undefined || source === "::" || source.includes(":") === plain.includes(":")) return { plain, source }
  if (source.includes(":")) return new Failure("ENETUNREACH")
  // From a mapped address, "::" stands for IPv4's loopback address.
  return plain === "::" ? { plain: "127.0.0.1", source } : new Failure("EAFNOSUPPORT")
}

/** A socket that is connecting. Releasing it gives up. */
export class Dial extends Description {
  readonly canRead = false
  readonly canWrite = false
  private readonly host: Host
  private readonly family: 4 | 6
  private readonly from: Endpoint
  private readonly to: Endpoint
  private readonly id: number
  private unbind: (() => void) | undefined
  private done: ((result: Result<TcpSocket>) => void) | undefined = undefined
  private timer: Timeout | undefined = undefined

  private constructor(host: Host, family: 4 | 6, from: Endpoint, to: Endpoint, unbind: () => void) {
    super()
    this.host = host
    this.family = family
    this.from = from
    this.to = to
    this.id = host.world.nextId()
    this.unbind = unbind
  }

  /** Claims a local port, and sends nothing yet. */
  static make(host: Host, address: Address, local: Address | undefined): Result<Dial> {
    const { network } = host.world
    const ends = endsOf(host, address.host, local?.host)
    if (isFailure(ends)) return ends
    const { plain, source } = ends
    const to = { host: isWildcard(plain) ? network.sourceFor(host, plain) : plain, port: address.port }
    const ip = source === undefined || isWildcard(source) ? network.sourceFor(host, plain) : source
    if (isLoopback(ip) && network.route(host, plain) !== host) return new Failure("EINVAL")
    const binding: TcpBinding & { remote: string } = { ip, ipv6Only: false, remote: `${to.host} ${to.port}` }
    const stack = tcpOf(host)
    const port = stack.claim(binding, local?.port ?? 0)
    if (isFailure(port)) return port
    return new Dial(host, address.family, { host: ip, port }, to, () => stack.ports.release(binding, port))
  }

  /** `done` is called in the kernel, with a socket that nothing holds yet. */
  start(done: (result: Result<TcpSocket>) => void): void {
    const { world } = this.host
    this.done = done
    const target = world.network.route(this.host, this.to.host)
    if (target !== undefined) return this.attempt(target, 0)
    const isNeighbour = /^(10\.|fd00:)/.test(this.to.host) || isLinkLocal(this.to.host)
    const failure = new Failure(isNeighbour ? "EHOSTUNREACH" : "ENETUNREACH")
    this.timer = world.after(isNeighbour ? ARP_TIMEOUT : 0, () => this.finish(failure))
  }

  protected destroy(): void {
    this.done = undefined
    this.timer?.cancel()
    this.unbind?.()
  }

  private attempt(target: Host, failures: number): void {
    const { world } = this.host
    if (failures === SYN.tries) return this.finish(new Failure("ETIMEDOUT"))
    this.timer = world.after(timeoutAfter(SYN, failures), () => this.attempt(target, failures + 1))
    this.carry(world.network.link(this.host, target), "syn", this.from, this.to, () => {
      const stack = tcpOf(target)
      const listener = stack.listenerFor(this.to.host, this.to.port)
      if (listener?.isFull) return
      const type = listener === undefined ? "rst" : "syn-ack"
      this.carry(world.network.link(target, this.host), type, this.to, this.from, () =>
        listener === undefined ? this.finish(new Failure("ECONNREFUSED")) : this.establish(target, listener)
      )
    })
  }

  private carry(link: Link, type: Packet["type"], from: Endpoint, to: Endpoint, arrive: () => void): void {
    const { world } = this.host
    const { dice, trace } = world
    const id = trace.send(link.from, () => ({ protocol: "tcp", connection: this.id, from, to, type, offset: 0 }))
    const isLost =
      link.isFaulty && dice.strikes("tcpLoss", link.from, `a handshake with ${link.to.name} loses a packet`)
    const land = (): void => {
      if (link.isHeld) return link.whenReleased(land)
      if (isLost || link.isCut) return trace.drop(link.to, id, "lost")
      trace.deliver(link.to, id)
      if (this.done !== undefined) arrive()
    }
    world.after(link.transmit(0), land)
  }

  private establish(target: Host, listener: TcpListener): void {
    const { family, from, host, to } = this
    const connection = { id: this.id, isBlackHole: false }
    const served = listener.address.family
    const client = new TcpSocket(connection, host, target, seenAs(family, from), seenAs(family, to))
    const server = new TcpSocket(connection, target, host, seenAs(served, to), seenAs(served, from))
    client.peer = server
    server.peer = client
    for (const socket of [client, server]) {
      const { sockets } = tcpOf(socket.host)
      const unbind = socket === client ? this.unbind : undefined
      sockets.add(socket)
      socket.onGone = () => sockets.delete(socket) && unbind?.()
    }
    this.unbind = undefined
    // The listener may have closed, or its host crashed, while the answer was on its way.
    if (listener.isClosed) server.reset()
    else listener.offer(server)
    this.finish(client)
  }

  private finish(result: Result<TcpSocket>): void {
    const { done } = this
    this.done = undefined
    this.timer?.cancel()
    done?.(result)
  }
}
