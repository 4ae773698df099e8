/** A host's UDP: its ports, and which of its sockets a datagram is for. */
import { Failure, type Result } from "@effect-uv/core/driver/failure"
import { type Host, perHost } from "../host.ts"
import { isWildcard } from "../network.ts"
import { covers, PortTable } from "../ports.ts"
import { isAllHosts, isBroadcast, isMulticast } from "./groups.ts"
import type { UdpSocket } from "./socket.ts"
import type { Flight } from "./wire.ts"

export class UdpStack {
  readonly sockets = new Set<UdpSocket>()
  readonly ports: PortTable<UdpSocket>
  private readonly host: Host

  constructor(host: Host) {
    this.host = host
    this.ports = new PortTable(host, "udp")
  }

  bind(socket: UdpSocket, port: number): Result<number> {
    const { reuseAddr, reusePort } = socket.request
    const canShare = ({ request }: UdpSocket): boolean =>
      (reuseAddr && request.reuseAddr) || (reusePort && request.reusePort)
    if (port === 0 && this.ports.runsOut()) return new Failure("EADDRINUSE", "no port is free")
    if (!isMulticast(socket.ip) && !isBroadcast(socket.ip)) return this.ports.bind(socket, port, canShare)
    // No host has such an address, yet any may bind to it.
    if (port === 0) return this.ports.bindEphemeral(socket, () => false) ?? new Failure("EADDRINUSE", "no port is free")
    const isTaken = this.ports.at(port).some((other) => covers(other, socket.ip) && !canShare(other))
    return isTaken ? new Failure("EADDRINUSE") : this.ports.add(socket, port)
  }

  release(socket: UdpSocket): void {
    this.ports.release(socket, socket.port)
    this.sockets.delete(socket)
  }

  /** The sockets that get a datagram which has reached this host. */
  receivers(flight: Flight): ReadonlyArray<UdpSocket> {
    const { device, from, to } = flight
    const all = this.ports.at(to.port).filter((socket) => socket.accepts(flight))
    if (isBroadcast(to.host)) return all
    if (isMulticast(to.host)) {
      // Once any socket has brought the host into a group, Linux gives it to all on the port that do not filter it out.
      const admits = (socket: UdpSocket): boolean | undefined => socket.groups.admits(device, to.host, from.host)
      return isAllHosts(to.host) || [...this.sockets].some(admits) ? all.filter((socket) => admits(socket) ?? true) : []
    }
    if (all.length <= 1) return all
    const score = (socket: UdpSocket): number =>
      (isWildcard(socket.localIp) ? 0 : 4) + (socket.remoteAddress ? 2 : 0) + (socket.family === 4 ? 1 : 0)
    const top = Math.max(...all.map(score))
    const best = all.filter((socket) => score(socket) === top)
    if (!best.at(-1)!.request.reusePort) return best.slice(-1)
    return [best[this.host.world.choices.entropy(`reusePort for ${from.host}`, from.port) % best.length]!]
  }
}

export const udpOf: (host: Host) => UdpStack = perHost((host) => new UdpStack(host))
