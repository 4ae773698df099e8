/**
 * Broadcast and multicast on one host whose eth0 is 10.0.0.1/8 and fd00::1/64. That is the simulator's main host, and
 * the namespace that the system test makes: never run these on a real network.
 */
import { deepStrictEqual } from "node:assert"
import { Udp } from "@effect-uv/core"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"

const GROUP = "239.1.2.3"
const HOST = "10.0.0.1"

const is = <E, R>(effect: Effect.Effect<unknown, E, R>, expected: unknown) =>
  Effect.map(effect, (actual) => deepStrictEqual(actual, expected))
const fails = (call: Effect.Effect<unknown, { readonly _tag: string }>, code: string) =>
  is(Effect.match(call, { onFailure: ({ _tag }) => _tag, onSuccess: () => "success" }), code)

/** All that has reached a socket with a port of its own, up to a marker that is sent to it now. */
const heard = (socket: Udp.Socket) =>
  Effect.gen(function* () {
    yield* socket.send("", { port: socket.address.port })
    const all: Array<string> = []
    while (true) {
      const { data, from } = yield* socket.receive
      if (data.length === 0) return all
      all.push(`${new TextDecoder().decode(data)} from ${from.host}`)
    }
  })

export const cases: Readonly<Record<string, Effect.Effect<void, unknown, Udp.Udp | Scope.Scope>>> = {
  "broadcast is EACCES until it is allowed, and reaches only sockets on every interface": Effect.gen(function* () {
    const [sender, listener] = [yield* Udp.bind(), yield* Udp.bind()]
    const { port } = listener.address
    yield* fails(sender.send("x", { host: "255.255.255.255", port }), "EACCES")
    yield* fails(sender.connect({ host: "10.255.255.255", port }), "EACCES")
    yield* sender.setBroadcast(true)
    yield* sender.send("all", { host: "255.255.255.255", port })
    yield* sender.send("subnet", { host: "10.255.255.255", port })
    yield* is(heard(listener), [`all from ${HOST}`, `subnet from ${HOST}`])

    const narrow = yield* Udp.bind({ host: HOST })
    yield* sender.send("missed", { host: "10.255.255.255", port: narrow.address.port })
    yield* sender.send("direct", narrow.address)
    yield* is(
      Effect.map(narrow.receive, ({ data }) => data.length),
      6
    )
  }),

  "a member gets its group's traffic from the join to the leave": Effect.gen(function* () {
    const [sender, member] = [yield* Udp.bind(), yield* Udp.bind()]
    const to = { host: GROUP, port: member.address.port }
    yield* Effect.andThen(sender.send("early", to), is(heard(member), []))
    yield* member.joinGroup(GROUP)
    yield* Effect.andThen(sender.send("in time", to), is(heard(member), [`in time from ${HOST}`]))
    yield* member.leaveGroup(GROUP)
    yield* Effect.andThen(sender.send("late", to), is(heard(member), []))
  }),

  "every socket that shares the port gets a copy, also one that has not joined": Effect.gen(function* () {
    const first = yield* Udp.bind({ reuseAddr: true })
    const { port } = first.address
    const others = [yield* Udp.bind({ port, reuseAddr: true }), yield* Udp.bind({ host: GROUP, port, reuseAddr: true })]
    yield* first.joinGroup(GROUP, { interface: HOST })
    yield* first.send("copy", { host: GROUP, port })
    for (const socket of [first, ...others])
      yield* is(
        Effect.map(socket.receive, ({ data }) => data.length),
        4
      )
  }),

  "loopback can be turned off, and a TTL of 0 still reaches this host": Effect.gen(function* () {
    const [sender, member] = [yield* Udp.bind(), yield* Udp.bind()]
    const to = { host: GROUP, port: member.address.port }
    yield* member.joinGroup(GROUP)
    yield* Effect.andThen(sender.setMulticastLoopback(false), sender.send("off", to))
    yield* Effect.all([sender.setMulticastLoopback(true), sender.setMulticastTTL(0), sender.send("on", to)])
    yield* is(heard(member), [`on from ${HOST}`])
  }),

  "a membership is on one interface": Effect.gen(function* () {
    const [sender, member] = [yield* Udp.bind(), yield* Udp.bind()]
    const to = { host: GROUP, port: member.address.port }
    yield* member.joinGroup(GROUP, { interface: "127.0.0.1" })
    yield* sender.send("by eth0", to)
    yield* Effect.andThen(sender.setMulticastInterface("127.0.0.1"), sender.send("by lo", to))
    yield* is(heard(member), ["by lo from 127.0.0.1"])
    yield* fails(sender.setMulticastInterface("10.9.9.9"), "EADDRNOTAVAIL")
    yield* fails(member.joinGroup(GROUP, { interface: "10.9.9.9" }), "ENODEV")
  }),

  "a source-specific member hears only its sources": Effect.gen(function* () {
    const [sender, member] = [yield* Udp.bind(), yield* Udp.bind()]
    const to = { host: "232.1.1.1", port: member.address.port }
    yield* member.joinGroup(to.host, { source: "10.0.0.9" })
    yield* Effect.andThen(sender.send("unwanted", to), is(heard(member), []))
    yield* member.joinGroup(to.host, { source: HOST })
    yield* Effect.andThen(sender.send("wanted", to), is(heard(member), [`wanted from ${HOST}`]))
    yield* fails(member.joinGroup(to.host, { source: HOST }), "EADDRNOTAVAIL")
    yield* member.leaveGroup(to.host, { source: HOST })
    yield* Effect.andThen(sender.send("no longer", to), is(heard(member), []))
    yield* fails(member.leaveGroup(GROUP, { source: HOST }), "EINVAL")
  }),

  "joining twice, leaving what was not joined and joining too much all fail": Effect.gen(function* () {
    const socket = yield* Udp.bind()
    for (let i = 1; i <= 20; i++) yield* socket.joinGroup(`239.0.0.${i}`)
    yield* fails(socket.joinGroup("239.0.0.1"), "EADDRINUSE")
    yield* fails(socket.leaveGroup(GROUP), "EADDRNOTAVAIL")
    yield* fails(socket.joinGroup(GROUP), "ENOBUFS")
  }),

  "IPv6 multicast works, for any source and for one": Effect.gen(function* () {
    const [sender, member] = [yield* Udp.bind({ host: "fd00::1" }), yield* Udp.bind({ family: 6 })]
    yield* sender.setMulticastInterface("::%eth0")
    yield* member.joinGroup("ff15::1", { interface: "::%eth0" })
    yield* member.joinGroup("ff35::1", { interface: "::%eth0", source: "fd00::1" })
    yield* member.joinGroup("ff35::2", { interface: "::%eth0", source: "fd00::9" })
    const { port } = member.address
    yield* sender.sendBatch(
      ["ff15::1", "ff15::2", "ff35::1", "ff35::2"].map((host) => ({ data: host, to: { host, port } }))
    )
    yield* is(heard(member), ["ff15::1 from fd00::1", "ff35::1 from fd00::1"])
  }),

  // On Linux, datagrams for a host that does not answer ARP stay in the sender's buffer until the kernel gives up.
  "a full send buffer is EAGAIN for trySend, and makes send wait": Effect.gen(function* () {
    const socket = yield* Udp.bind()
    const to = { host: "10.0.0.2", port: 9 }
    const batch = Array.from({ length: 20 }, () => ({ data: "x", to }))
    yield* socket.setSendBufferSize(1)
    yield* is(
      Effect.map(socket.trySendBatch(batch), (count) => count > 0 && count < batch.length),
      true
    )
    yield* fails(socket.trySend("x", to), "EAGAIN")
    yield* socket.sendBatch(batch)
    yield* is(socket.sendQueueCount, 0)
  }),

  "a socket on loopback cannot send to the network": Effect.gen(function* () {
    yield* fails((yield* Udp.bind({ host: "127.0.0.1" })).send("x", { host: "10.0.0.2", port: 9 }), "EINVAL")
  })
}
