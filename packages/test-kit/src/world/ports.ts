/** Which socket holds which address of a host. TCP has one such table, and UDP another. */
import { Failure, type Result } from "@effect-uv/core/driver/failure"
import type { Host } from "./host.ts"
import { isWildcard, unmapped } from "./network.ts"

/** Where Linux's ephemeral range begins. */
const FIRST_EPHEMERAL = 32_768

/** A socket's claim to an address. */
export interface Binding {
  /** An address or a wildcard. Never a mapped one. */
  readonly ip: string
  readonly ipv6Only: boolean
}

/** Whether a packet to the plain address `ip` is for this binding. */
export const covers = (binding: Binding, ip: string): boolean =>
  binding.ip === ip ||
  (binding.ip === "0.0.0.0" && !ip.includes(":")) ||
  (binding.ip === "::" && (!binding.ipv6Only || ip.includes(":")))

export class PortTable<B extends Binding> {
  private readonly host: Host
  private readonly byPort = new Map<number, Array<B>>()
  private cursor: number

  constructor(host: Host, protocol: string) {
    this.host = host
    this.cursor = host.world.choices.entropy(`${protocol} ports on ${host.name}`) % 28_232
  }

  /** Whether the fault `noPorts` strikes a search for a free port now. */
  runsOut(): boolean {
    return this.host.world.dice.strikes("noPorts", this.host, "no port is free")
  }

  /** The bindings on a port, oldest first. */
  at(port: number): ReadonlyArray<B> {
    return this.byPort.get(port) ?? []
  }

  /** Claims `port`, or with 0 a free one. `canShare` says whether a binding that overlaps is no obstacle. */
  bind(binding: B, port: number, canShare: (other: B) => boolean): Result<number> {
    const { host } = this
    if (!isWildcard(binding.ip) && host.world.network.route(host, binding.ip) !== host) {
      return new Failure("EADDRNOTAVAIL")
    }
    if (port === 0) return this.bindEphemeral(binding, () => false) ?? new Failure("EADDRINUSE", "no port is free")
    const isInTheWay = (other: B): boolean =>
      (covers(other, binding.ip) || covers(binding, other.ip)) && !canShare(other)
    return this.at(port).some(isInTheWay) ? new Failure("EADDRINUSE") : this.add(binding, port)
  }

  /** Claims the next ephemeral port on which `canShare` accepts every other binding, if there is one. */
  bindEphemeral(binding: B, canShare: (other: B) => boolean): number | undefined {
    const { ports } = this.host.world.dice.settings
    for (let tried = 0; tried < ports; tried++) {
      const port = FIRST_EPHEMERAL + (this.cursor++ % ports)
      if (this.at(port).every(canShare)) return this.add(binding, port)
    }
    return undefined
  }

  /** Notes a binding without asking, as for an accepted connection. */
  add(binding: B, port: number): number {
    const others = this.byPort.get(port)
    if (others === undefined) this.byPort.set(port, [binding])
    else others.push(binding)
    return port
  }

  release(binding: B, port: number): void {
    const rest = this.at(port).filter((other) => other !== binding)
    if (rest.length > 0) this.byPort.set(port, rest)
    else this.byPort.delete(port)
  }
}

/** The binding for an address as a program gave it. */
export const toBinding = (ip: string, ipv6Only: boolean): Binding => ({ ip: unmapped(ip), ipv6Only })
