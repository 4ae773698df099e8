/**
 * The wires: which host has which address, and what a packet meets on its way.
 *
 * Every host is on one flat network. Not modelled: routers, NAT, MTU and fragments, and ICMP other than a refused port.
 */
import type { Source } from "./choices.ts"
import type { Host } from "./host.ts"
import { disturbLink } from "./nemesis.ts"
import { defaults } from "./settings.ts"

/** Microseconds that a packet takes within a host: the least, and up to how much more. */
const LOOPBACK_LATENCY = 10
const LOOPBACK_JITTER = 20
const JITTER_STEPS = 20

/** An IPv4 address as an IPv6 socket sees it. */
export const toMapped = (ip: string): string => (ip.includes(":") ? ip : `::ffff:${ip}`)
export const unmapped = (ip: string): string => (ip.startsWith("::ffff:") && ip.includes(".") ? ip.slice(7) : ip)
export const isWildcard = (ip: string): boolean => ip === "0.0.0.0" || ip === "::"
export const isLoopback = (ip: string): boolean => ip === "::1" || ip.startsWith("127.")

/** One direction between two hosts, or from a host to itself. */
export class Link {
  readonly from: Host
  readonly to: Host
  /** Whether drawn faults strike here. */
  readonly isFaulty: boolean
  /** What the program has done to it. The drawn faults count separately, so that neither undoes the other. */
  isCutByScript = false
  isHeldByScript = false
  private cuts = 0
  private holds = 0
  private held: Array<() => void> = []
  /** When the bytes already sent will have left, under a bandwidth limit. */
  private busyUntil = 0
  private readonly latency: number
  private readonly jitter: number
  private readonly source: Source

  constructor(from: Host, to: Host) {
    const { world } = from
    const { settings } = world.dice
    this.from = from
    this.to = to
    this.isFaulty = from !== to || settings.loopback
    // Under an outer Clock, only a latency that was asked for makes a packet wait.
    const micros = (key: "latency" | "jitter", loopback: number): number =>
      !this.isFaulty
        ? world.cost(loopback)
        : settings[key] === defaults[key]
          ? world.cost(settings[key] * 1000)
          : settings[key] * 1000
    this.latency = micros("latency", LOOPBACK_LATENCY)
    this.jitter = micros("jitter", LOOPBACK_JITTER)
    this.source = world.choices.source(`latency from ${from.name} to ${to.name}`)
  }

  /** A packet that would arrive now is lost. */
  get isCut(): boolean {
    return this.isCutByScript || this.cuts > 0 || this.to.state === "off"
  }

  /** A packet that would arrive now waits: see `whenReleased`. */
  get isHeld(): boolean {
    return this.isHeldByScript || this.holds > 0
  }

  get isOpen(): boolean {
    return !this.isCut && !this.isHeld
  }

  /** Puts a packet on the wire, and gives the microseconds that it will take. Only a bandwidth limit reads `bytes`. */
  transmit(bytes: number): number {
    const { world } = this.from
    let micros = this.latency
    if (this.jitter > 0) micros += (this.source.below(JITTER_STEPS + 1) * this.jitter) / JITTER_STEPS
    if (!this.isFaulty) return Math.ceil(micros)
    if (this.from !== this.to) disturbLink(this)
    micros += world.dice.delay("spike", "spikeDelay", this.from, () => `a packet to ${this.to.name} is late`)
    const { bandwidth } = world.dice.settings
    if (bandwidth < Infinity) {
      this.busyUntil = Math.max(this.busyUntil, world.now) + (bytes * 1e6) / bandwidth
      micros += this.busyUntil - world.now
    }
    return Math.ceil(micros)
  }

  /** Runs `task` when the link is no longer held. Held packets keep their order. */
  whenReleased(task: () => void): void {
    this.held.push(task)
  }

  disturb(kind: "cuts" | "holds", by: 1 | -1): void {
    this[kind] += by
    this.changed()
  }

  /** Call it after changing what the script has done. */
  changed(): void {
    if (!this.isHeld) for (const task of this.held.splice(0)) this.from.world.after(0, task)
    for (const subsystem of this.from.subsystems.values()) subsystem.onPathChange?.()
  }
}

export class Network {
  private readonly byAddress = new Map<string, Host>()
  private readonly links = new Map<number, Link>()

  attach(host: Host): void {
    this.byAddress.set(host.ipv4, host).set(host.ipv6, host)
  }

  /** The host that a packet from `from` to `ip` reaches, if any has that address. */
  route(from: Host, ip: string): Host | undefined {
    const plain = unmapped(ip)
    return isLoopback(plain) || isWildcard(plain) ? from : this.byAddress.get(plain)
  }

  /** The address that a packet from `from` to `ip` bears when its socket is bound to none. It is never a mapped one. */
  sourceFor(from: Host, ip: string): string {
    const plain = unmapped(ip)
    const isV6 = plain.includes(":")
    if (isLoopback(plain) || isWildcard(plain)) return isV6 ? "::1" : "127.0.0.1"
    return isV6 ? from.ipv6 : from.ipv4
  }

  link(from: Host, to: Host): Link {
    const key = from.index * 2 ** 24 + to.index
    let link = this.links.get(key)
    if (link === undefined) this.links.set(key, (link = new Link(from, to)))
    return link
  }

  /** Undoes every cut and hold that the program made. */
  healAll(): void {
    for (const link of this.links.values()) {
      link.isCutByScript = link.isHeldByScript = false
      link.changed()
    }
  }
}
