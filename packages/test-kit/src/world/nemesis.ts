/**
 * The drawn faults that last: crashes, pauses and partitions, and the end of each.
 *
 * They strike at system calls, timers and packets, and not at a rate per second, so that they find the moments which
 * matter in a program that runs for a millisecond as in one that runs for a day.
 */
import type { Host } from "./host.ts"
import type { Link } from "./network.ts"
import type { Process } from "./process.ts"

const LENGTHS = 20

/** Microseconds that an outage lasts. It ends when the faults do, at the latest. */
const outage = (host: Host): number => {
  const { dice } = host.world
  return Math.min(dice.scale(1 + host.source("outage").below(LENGTHS), LENGTHS, "outage"), dice.timeLeft)
}

const lasting = (micros: number): string => `for ${micros / 1000} ms`

/** May crash or pause the host of a process at one of its I/O points. */
export const disturb = ({ host, world }: Process): void => {
  if (host.isMain) return
  const { crashes } = host
  const way = world.dice.pick("crash", host, 2)
  if (way > 0) {
    // As an event of its own, so that the call in progress takes effect and its answer is what gets lost.
    world.after(0, () => {
      if (host.crashes !== crashes || host.state !== "up") return
      const length = outage(host)
      world.dice.report("crash", host, `${way === 1 ? "crashes" : "loses power"}, and is down ${lasting(length)}`)
      host.crash(way === 1 ? "crashed" : "off")
      world.after(length, () => host.crashes === crashes + 1 && host.state !== "up" && host.boot())
    })
  } else if (!host.isPaused && world.dice.pick("pause", host, 1) > 0) {
    const length = outage(host)
    world.dice.report("pause", host, `stands still ${lasting(length)}`)
    host.setPaused(true)
    world.after(length, () => host.crashes === crashes && host.setPaused(false))
  }
}

/** May kill a child process at one of its I/O points. */
export const disturbChild = (process: Process): void => {
  const { host, name, parent, pid, world } = process
  if (parent === undefined || world.dice.pick("kill", host, 1) === 0) return
  // The call in progress takes effect, but the process gets no further: a brief one would otherwise exit first.
  process.isBlocked = true
  world.after(0, () => {
    if (process.isDead) return
    world.dice.report("kill", host, `${name} (pid ${pid}) gets SIGKILL`)
    process.signals.send("SIGKILL")
  })
}

/** May cut or hold a link as a packet enters it. */
export const disturbLink = (link: Link): void => {
  const { from, to } = link
  const { dice, network } = from.world
  const way = link.isOpen ? dice.pick("partition", from, 4) : 0
  if (way === 0) return
  const length = outage(from)
  const others = (): Array<Host> => [...from.world.hosts.values()].filter((host) => host !== from)
  const both = (other: Host): Array<Link> => [network.link(from, other), network.link(other, from)]
  const links = way <= 2 ? [link] : way === 3 ? both(to) : others().flatMap(both)
  const what = [
    `packets to ${to.name} are held`,
    `packets to ${to.name} are lost`,
    `is cut off from ${to.name}`,
    "is cut off from every host"
  ][way - 1]!
  dice.report("partition", from, `${what} ${lasting(length)}`)
  const change = (by: 1 | -1): void => links.forEach((each) => each.disturb(way === 1 ? "holds" : "cuts", by))
  change(1)
  from.world.after(length, () => change(-1))
}

/** May set a starting host's wall clock wrong. */
export const disturbClock = (host: Host): void => {
  const way = host.world.dice.pick("skew", host, 2 * LENGTHS)
  if (way === 0) return
  const micros = host.world.dice.scale(Math.ceil(way / 2), LENGTHS, "maxSkew")
  host.skew = way % 2 === 1 ? micros : -micros
  host.world.dice.report("skew", host, `its clock is ${micros / 1000} ms ${host.skew > 0 ? "ahead" : "behind"}`)
}
