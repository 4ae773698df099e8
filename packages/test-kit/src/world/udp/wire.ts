/**
 * A datagram's way from one socket to others. Unless a fault strikes, those on one link arrive once and in order.
 *
 * Not modelled: fragments, so a long datagram is lost no more often than a short one, and the rate limit on ICMP.
 */
import type { Endpoint } from "../event.ts"
import { type Host, perHost } from "../host.ts"
import type { Link } from "../network.ts"
import type { Device } from "../zones.ts"
import { isBroadcast, isMulticast } from "./groups.ts"
import type { UdpSocket } from "./socket.ts"
import { udpOf } from "./stack.ts"

/** A datagram on its way. Its addresses are never mapped ones. */
export interface Flight {
  readonly sender: UdpSocket
  readonly from: Endpoint
  readonly to: Endpoint
  readonly device: Device
  readonly data: Uint8Array
}

/** For each link from a host, when its latest datagram is due. */
const lastDue: (host: Host) => Map<Link, number> = perHost(() => new Map<Link, number>())

/** Runs `arrive` when a packet has crossed the link, or `lose` if it is cut by then. */
const cross = (link: Link, micros: number, arrive: () => void, lose: () => void): void => {
  const step = (): void => (link.isHeld ? link.whenReleased(step) : link.isCut ? lose() : arrive())
  link.from.world.after(micros, step)
}

const arrive = (flight: Flight, id: number, host: Host): void => {
  const { network, trace } = host.world
  const receivers = udpOf(host).receivers(flight)
  for (const socket of receivers) {
    if (socket.offer(flight)) trace.deliver(host, id)
    else trace.drop(host, id, "the receive buffer was full")
  }
  if (receivers.length > 0 || isMulticast(flight.to.host) || isBroadcast(flight.to.host)) return
  trace.drop(host, id, "nothing was bound to the port")
  const back = network.link(host, flight.sender.host)
  cross(
    back,
    back.transmit(0),
    () => flight.sender.onRefused(flight.to),
    () => {}
  )
}

const travel = (flight: Flight, id: number, link: Link): void => {
  const { from, isFaulty, to } = link
  const { dice, now, trace } = from.world
  const launch = (micros: number): void =>
    cross(
      link,
      micros,
      () => arrive(flight, id, to),
      () => trace.drop(to, id, "the link was cut")
    )
  const what = (fate: string) => () => `a datagram to ${to.name} ${fate}`

  const due = Math.max(now + link.transmit(flight.data.length), lastDue(from).get(link) ?? 0)
  lastDue(from).set(link, due)
  if (!isFaulty) return launch(due - now)
  if (dice.strikes("udpLoss", from, what("is lost"))) return trace.drop(to, id, "it was lost")
  const copies = dice.strikes("udpDuplicate", from, what("is duplicated")) ? 2 : 1
  for (let i = 0; i < copies; i++)
    launch(due - now + dice.delay("udpReorder", "reorderDelay", from, what("falls behind")))
}

/** Sends a datagram towards each of the hosts. Faults strike each copy separately. */
export const transmit = (flight: Flight, hosts: ReadonlyArray<Host>): void => {
  const { data, from, sender, to } = flight
  const { network, trace } = sender.host.world
  const id = trace.send(sender.host, () => ({
    protocol: "udp",
    connection: 0,
    from,
    to,
    type: "data",
    offset: 0,
    data
  }))
  if (hosts.length === 0) trace.drop(sender.host, id, "there was no host to get it")
  for (const host of hosts) travel(flight, id, network.link(sender.host, host))
}
