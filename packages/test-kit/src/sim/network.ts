import { normalizeIP } from "@effect-uv/core/Address"
import { isCode } from "@effect-uv/core/UvError"
import type { LookupError } from "@effect-uv/core/Dns"
import type * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Args from "../internal/arguments.ts"
import { hostNamed, Sim, type SimError, withProcess } from "../internal/service.ts"
import type { Host } from "../world/host.ts"
import { setName } from "../world/names.ts"
import type { Link } from "../world/network.ts"
import { tcpOf } from "../world/tcp/stack.ts"

/** A host or several, each by name or as `Sim.host` returned it. */
export type Hosts = string | { readonly name: string } | ReadonlyArray<string | { readonly name: string }>

/** Options of the calls that act on links. */
export interface LinkOptions {
  /** Only for packets from the first hosts to the second. Default false. */
  readonly oneWay?: boolean | undefined
}

/** A call on the links between two groups of hosts. */
export type LinkCall = (a: Hosts, b: Hosts, options?: LinkOptions) => Effect.Effect<void, SimError, Sim>

const eachPair = (call: string, a: Hosts, b: Hosts, act: (from: Host, to: Host) => void) =>
  withProcess(call, (process) => {
    const [these, those] = [a, b].map((hosts) => [hosts].flat().map((name) => hostNamed(process, name)))
    for (const from of these!) for (const to of those!) if (from !== to) act(from, to)
  })

const linkCall =
  (call: string, isFault: boolean, verb: string, change: (link: Link) => void): LinkCall =>
  (a, b, options = {}) =>
    eachPair(call, a, b, (from, to) => {
      const { dice, network, trace } = from.world
      const text = `packets ${options.oneWay ? "to" : "to and from"} ${to.name} ${verb}`
      if (isFault) dice.report("partition", from, text)
      else trace.note(from, "host", text)
      for (const link of options.oneWay ? [network.link(from, to)] : [network.link(from, to), network.link(to, from)]) {
        change(link)
        link.changed()
      }
    })

/**
 * Loses every packet between the hosts, in silence, until `heal`. Datagrams are gone. TCP sends again at growing
 * intervals, and gives `ETIMEDOUT` after 127 s for a connect and 925 s for a connection, as Linux does.
 *
 * @example
 * yield* Sim.partition("a", ["b", "c"])
 */
export const partition: LinkCall = linkCall("Sim.partition", true, "are lost", (link) => (link.isCutByScript = true))

/** Ends a `partition`. TCP goes on at its next retransmission. */
export const heal: LinkCall = linkCall("Sim.heal", false, "get through", (link) => (link.isCutByScript = false))

/** Keeps every packet between the hosts on the wire, until `release`. Nothing is lost. */
export const hold: LinkCall = linkCall("Sim.hold", true, "are held", (link) => (link.isHeldByScript = true))

/** Ends a `hold`. What was held arrives at once, in order. */
export const release: LinkCall = linkCall("Sim.release", false, "are released", (link) => (link.isHeldByScript = false))

/** Ends every `partition` and `hold`. */
export const healAll: Effect.Effect<void, never, Sim> = Effect.map(Sim, ({ process: { host, world } }) => {
  world.trace.note(host, "host", "every link is healed")
  world.network.healAll()
})

const connectionCall =
  (call: string, kind: "reset" | "blackHole", verb: string) =>
  (a: Hosts, b: Hosts): Effect.Effect<void, SimError, Sim> =>
    eachPair(call, a, b, (from, to) => {
      from.world.dice.report(kind, from, `every connection with ${to.name} ${verb}`)
      for (const socket of [...tcpOf(from).sockets].filter(({ peer }) => peer.host === to)) {
        if (kind === "reset") socket.reset("ECONNRESET")
        else socket.silence()
      }
    })

/** Breaks the TCP connections that now stand between the hosts. Both ends get `ECONNRESET`. */
export const reset: (a: Hosts, b: Hosts) => Effect.Effect<void, SimError, Sim> = connectionCall(
  "Sim.reset",
  "reset",
  "is reset"
)

/**
 * The TCP connections that now stand between the hosts deliver nothing more, as when a firewall forgets them. New ones
 * work. An end finds out only if it writes or has keep-alive on.
 */
export const blackHole: (a: Hosts, b: Hosts) => Effect.Effect<void, SimError, Sim> = connectionCall(
  "Sim.blackHole",
  "blackHole",
  "goes silent"
)

/** What a name resolves to: addresses, or the code that its lookup fails with. */
export type DnsAnswer = string | ReadonlyArray<string> | { readonly error: LookupError["_tag"] }

/**
 * Sets what every host's resolver answers for a name, in place of anything that it knew. `undefined` takes that back.
 *
 * @example
 * yield* Sim.dns("db.internal", [replica.address, primary.address], { delay: "20 millis" })
 * yield* Sim.dns("db.internal", { error: "EAI_AGAIN" })
 */
export const dns = (
  name: string,
  answer: DnsAnswer | undefined,
  options: { readonly delay?: Duration.Input | undefined } = {}
): Effect.Effect<void, SimError, Sim> =>
  withProcess("Sim.dns", ({ world }) => {
    if (typeof name !== "string" || name === "") throw Args.refusal("name", "a host name", name)
    if (answer === undefined) return setName(world, name, undefined)
    const delay = Args.millis("delay", options.delay ?? 0) * 1000
    if (typeof answer === "object" && answer !== null && "error" in answer) {
      if (!isCode(answer.error)) throw Args.refusal("error", "one of libuv's codes", answer.error)
      return setName(world, name, { answer: answer.error, delay })
    }
    const addresses = [answer].flat().map((text) => {
      const address = normalizeIP(text)
      if (address === undefined) throw Args.refusal("each answer", "an IP address", text)
      return address
    })
    setName(world, name, { answer: addresses, delay })
  })

/** No more faults are drawn from here on. An outage that has begun still runs its course. */
export const stopFaults: Effect.Effect<void, never, Sim> = Effect.map(Sim, ({ process: { host, world } }) => {
  world.trace.note(host, "host", "the faults stop")
  world.dice.stop()
})
