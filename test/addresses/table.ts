/** Each call that takes an address, with each way to write one. Every layer has to give the same table. */
import { type Address, Tcp, Udp } from "@effect-uv/core"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"

type Outcome = Effect.Effect<string, { readonly _tag: string }, Tcp.Tcp | Udp.Udp | Scope.Scope>

const hostsOf = (...addresses: ReadonlyArray<Address.Address>): string => addresses.map(({ host }) => host).join(" ")

const connected = (options: Omit<Tcp.ConnectOptions, "port">): Outcome =>
  Effect.gen(function* () {
    const server = yield* Tcp.listen({ host: "::", port: 0 })
    const client = yield* Tcp.connect({ ...options, port: server.address.port })
    const peer = yield* server.accept
    return hostsOf(client.localAddress, client.remoteAddress, peer.localAddress, peer.remoteAddress)
  })

const onSocket = (use: (socket: Udp.Socket) => Effect.Effect<void, Udp.OptionError>): Outcome =>
  Effect.as(Effect.flatMap(Udp.bind({ host: "::" }), use), "ok")

/** For a connection that would only time out. */
const notTried: Outcome = Effect.succeed("not tried")

const isGroup = (host: string): boolean => host.startsWith("ff")

const calls: Readonly<Record<string, (host: string) => Outcome>> = {
  listen: (host) => Effect.map(Tcp.listen({ host, port: 0 }), ({ address }) => address.host),
  "listen, ipv6Only": (host) =>
    Effect.map(Tcp.listen({ host, port: 0, ipv6Only: true }), ({ address }) => address.host),
  connect: (host) => (/^fe80::dead%(eth0|[1-9]\d?)$/.test(host) ? notTried : connected({ host })),
  "connect, from itself": (host) => connected({ host, localAddress: host }),
  "connect, from ::1": (host) => (/^fe80/i.test(host) ? notTried : connected({ host, localAddress: "::1" })),
  "connect, from ::ffff:127.0.0.1": (host) =>
    /^fe80/i.test(host) ? notTried : connected({ host, localAddress: "::ffff:127.0.0.1" }),
  bind: (host) => Effect.map(Udp.bind({ host }), ({ address }) => address.host),
  "bind, ipv6Only": (host) => Effect.map(Udp.bind({ host, ipv6Only: true }), ({ address }) => address.host),
  "connect UDP": (host) =>
    Effect.gen(function* () {
      const socket = yield* Udp.bind({ host: "::" })
      yield* socket.connect({ host, port: 9 })
      return hostsOf(yield* socket.remoteAddress)
    }),
  "send and answer": (host) =>
    Effect.gen(function* () {
      const [client, server] = yield* Effect.all([Udp.bind({ host: "::" }), Udp.bind({ host: "::" })])
      yield* client.send("x", { host, port: server.address.port })
      if (isGroup(host) || host.startsWith("fe80::dead")) return "sent"
      const { from } = yield* server.receiveWithin("10 seconds")
      yield* server.send("y", from)
      return hostsOf(from, (yield* client.receiveWithin("10 seconds")).from)
    }),
  setMulticastInterface: (host) => onSocket((socket) => socket.setMulticastInterface(host)),
  joinGroup: (host) => onSocket((socket) => socket.joinGroup("ff02::123", { interface: host })),
  leaveGroup: (host) => onSocket((socket) => socket.leaveGroup("ff02::123", { interface: host }))
}

export type Table = Record<string, Record<string, string>>

/** By host and call: the addresses that the call reports, or its error. */
export const tableOf = (hosts: ReadonlyArray<string>): Effect.Effect<Table, never, Tcp.Tcp | Udp.Udp> =>
  Effect.gen(function* () {
    const table: Table = {}
    for (const host of hosts) {
      const row: Record<string, string> = (table[host] = {})
      for (const [name, call] of Object.entries(calls)) {
        row[name] = yield* Effect.catch(Effect.timeout(Effect.scoped(call(host)), "20 seconds"), ({ _tag }) =>
          Effect.succeed(_tag)
        )
      }
    }
    return table
  })

/** For a machine like a simulated host: `lo` is interface 1, `eth0` has fd00::1, and neither has a link-local address. */
export const commonHosts = (eth0: number): ReadonlyArray<string> => [
  ...["::1", "0:0:0:0:0:0:0:0001", "::1%lo", "::1%1", "::1%01", "::1%0", "::1%eth0", "::%lo", "FD00::0001%eth0"],
  ...["::1%none", "::1%999", "::1%99999999999", "::1%LO", "::1%no_such+one", "fe80::dead%none", "fe80::dead%999"],
  ...["::ffff:127.0.0.1", "::FFFF:7F00:1", "0:0:0:0:0:ffff:127.0.0.1", "0000::ffff:7f00:0001", "::ffff:127.0.0.1%lo"],
  ...["::ffff:0.0.0.0", "::ffff:10.0.0.1", "::ffff:127.0.0.01", "[::1]", "::1%", "127.0.0.1%lo"],
  ...["127.0.0.01", "127.1", "0x7F.0.0.1", "0177.0.0.1", "2130706433", "012.0.0.1"],
  ...["fe80::dead%eth0", `fe80::dead%${eth0}`, "fe80::dead%lo", "ff02::1%eth0", `ff02::1%${eth0}`, "ff05::1%eth0"],
  ...["fe80::dead", "fe80::dead%0", "ff02::1"]
]
