import type * as Effect from "#effect/Effect"
import { type Address, type Family, parseIP } from "../../Address.ts"
import type { Passed } from "../../driver/transfer.ts"
import type { UdpSocketDriver } from "../../driver/udp.ts"
import type { Destination, MembershipOptions, OptionError, Socket } from "../../Udp.ts"
import * as Args from "../arguments.ts"
import type { Origin } from "../handle.ts"
import type { Resolver } from "../resolve.ts"
import * as calls from "./calls.ts"
import { InetAddressing } from "./destination.ts"
import type { Settings } from "./options.ts"
import { DatagramBase } from "./socket.ts"

const ipOf = (name: string, value: unknown, family: Family): string => {
  const ip = Args.ip(name, value)
  if (ip.family === family) return ip.host
  throw new Args.BadArgument(name, `an IPv${family} address`, value)
}

const isMulticast = (ip: string): boolean => {
  const bytes = parseIP(ip)!
  return bytes.length === 4 ? bytes[0]! >> 4 === 0xe : bytes[0] === 0xff
}

export class UdpSocket extends DatagramBase<Address, Destination, UdpSocketDriver> implements Socket {
  constructor(origin: Origin, driver: UdpSocketDriver, settings: Settings, dns?: Resolver) {
    super(origin, driver, settings, new InetAddressing(driver.address.family, dns))
  }

  get passed(): Passed {
    return { kind: "udp", driver: this.driver }
  }

  setBroadcast(on: boolean): Effect.Effect<void, OptionError> {
    return this.attempt(calls.option, () => this.driver.setBroadcast(Args.boolean("on", on)))
  }

  setTTL(hops: number): Effect.Effect<void, OptionError> {
    return this.attempt(calls.option, () => this.driver.setTTL(Args.integer("hops", hops, 1, 255)))
  }

  setMulticastTTL(hops: number): Effect.Effect<void, OptionError> {
    return this.attempt(calls.option, () => this.driver.setMulticastTTL(Args.integer("hops", hops, 0, 255)))
  }

  setMulticastLoopback(on: boolean): Effect.Effect<void, OptionError> {
    return this.attempt(calls.option, () => this.driver.setMulticastLoopback(Args.boolean("on", on)))
  }

  setMulticastInterface(address: string): Effect.Effect<void, OptionError> {
    return this.attempt(calls.option, () =>
      this.driver.setMulticastInterface(ipOf("address", address, this.address.family))
    )
  }

  joinGroup(group: string, options: MembershipOptions = {}): Effect.Effect<void, OptionError> {
    return this.setMembership(true, group, options)
  }

  leaveGroup(group: string, options: MembershipOptions = {}): Effect.Effect<void, OptionError> {
    return this.setMembership(false, group, options)
  }

  private setMembership(join: boolean, written: string, options: MembershipOptions): Effect.Effect<void, OptionError> {
    return this.attempt(calls.option, () => {
      // An IPv6 socket can also join an IPv4 group.
      const family = this.address.family === 4 ? 4 : Args.ip("group", written).family
      const group = ipOf("group", written, family)
      if (!isMulticast(group) || group.includes("%")) {
        throw new Args.BadArgument("group", "a multicast address with no zone", written)
      }
      const optional = (name: keyof MembershipOptions): string | undefined =>
        Args.record("options", options)[name] === undefined ? undefined : ipOf(name, options[name], family)
      return this.driver.setMembership({ join, group, interface: optional("interface"), source: optional("source") })
    })
  }
}
