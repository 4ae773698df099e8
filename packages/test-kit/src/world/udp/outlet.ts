import type { World } from "../world.ts"
import { chargeFor } from "./datagram.ts"

/** Microseconds that the network card needs for a datagram, where no bandwidth limit makes it more. */
const LEAST_MICROS = 1

/** A UDP socket's send buffer: the datagrams that have yet to leave the host. Those to the host itself never wait. */
export class Outlet {
  private readonly world: World
  private readonly waiting: Array<{ readonly leaves: number; readonly charge: number }> = []
  private charged = 0

  constructor(world: World) {
    this.world = world
  }

  get size(): number {
    while (this.waiting.length > 0 && this.waiting[0]!.leaves <= this.world.now) {
      this.charged -= this.waiting.shift()!.charge
    }
    return this.charged
  }

  /** Microseconds until it is empty. */
  get backlog(): number {
    return Math.max(0, (this.waiting.at(-1)?.leaves ?? 0) - this.world.now)
  }

  add(data: Uint8Array): void {
    const { world } = this
    const micros = Math.max(world.cost(LEAST_MICROS), (data.length * 1e6) / world.dice.settings.bandwidth)
    this.waiting.push({ leaves: world.now + this.backlog + micros, charge: chargeFor(data) })
    this.charged += chargeFor(data)
  }
}
