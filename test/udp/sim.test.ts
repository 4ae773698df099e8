import { Udp } from "@effect-uv/core"
import { Faults, Sim } from "@effect-uv/test-kit"
import { describe, expect, it } from "#test/vitest"
import * as Effect from "#effect/Effect"
import * as Stream from "#effect/Stream"
import * as Clock from "effect/Clock"
import { cases } from "./lan.ts"

const PORT = 7000
const numbers = (count: number): Array<number> => Array.from({ length: count }, (_, i) => i)

/** Starts a host that notes each number that it is sent. */
const collector = (
  name: string,
  prepare: (socket: Udp.Socket) => Effect.Effect<unknown, unknown> = () => Effect.void
) =>
  Effect.gen(function* () {
    const got: Array<number> = []
    const note = ({ data }: Udp.Datagram) => Effect.sync(() => got.push(Number(new TextDecoder().decode(data))))
    const program = Effect.flatMap(Effect.tap(Udp.bind({ port: PORT }), prepare), ({ stream }) =>
      Stream.runForEach(stream, note)
    )
    const host = yield* Sim.host(name, program)
    yield* Effect.sleep(1)
    return { got, host }
  })

const sendAll = (socket: Udp.Socket, host: string, values: ReadonlyArray<number>) =>
  Effect.andThen(
    socket.sendBatch(values.map((value) => ({ data: `${value}`, to: { host, port: PORT } }))),
    Effect.sleep(1000)
  )

const thousand = Effect.gen(function* () {
  const { got } = yield* collector("b")
  yield* sendAll(yield* Udp.bind(), "b", numbers(1000))
  return got
}).pipe(Effect.scoped)

describe("simulated UDP", () => {
  for (const [name, run] of Object.entries(cases)) it.live(name, () => Sim.explore(Effect.scoped(run), { runs: 5 }))

  it.live("with no faults, every datagram arrives once and in order", () =>
    Sim.explore(
      Effect.map(thousand, (got) => expect(got).toEqual(numbers(1000))),
      { runs: 3 }
    )
  )

  it.live("each fault does its own harm, at its rate, and shows in the trace", () =>
    Effect.gen(function* () {
      for (const fault of ["udpLoss", "udpDuplicate", "udpReorder"] as const) {
        const { exit, trace } = yield* Sim.run(thousand, { seed: 1, faults: Faults.make({ [fault]: 0.1 }) })
        const got = yield* exit
        const count = (kind: string) => trace.events.filter((event) => (event.fault ?? event.kind) === kind).length
        const struck = count(fault)
        expect(Math.abs(struck - 100)).toBeLessThan(40)
        const change = { udpLoss: -struck, udpDuplicate: struck, udpReorder: 0 }[fault]
        expect([got.length, new Set(got).size]).toEqual([1000 + change, 1000 + Math.min(change, 0)])
        expect(got.some((value, i) => value < got[i - 1]!)).toBe(fault === "udpReorder")
        expect([count("send"), count("deliver"), count("drop")]).toEqual([1000, got.length, Math.max(-change, 0)])
        expect(trace.events.find(({ packet }) => packet)?.packet).toMatchObject({
          protocol: "udp",
          to: { host: "10.0.0.2", port: PORT },
          data: Uint8Array.of(48)
        })
      }
    })
  )

  it.live("a seed gives the same run twice", () =>
    Effect.gen(function* () {
      const run = Sim.run(thousand, { seed: 7, faults: Faults.lan })
      expect((yield* run).digest).toBe((yield* run).digest)
    })
  )

  it.effect("broadcast reaches every host, and multicast the members that the TTL allows", () =>
    Effect.gen(function* () {
      const join = (socket: Udp.Socket) => socket.joinGroup("239.1.1.1")
      const hosts = [yield* collector("a", join), yield* collector("b", join), yield* collector("c")]
      const socket = yield* Udp.bind()
      yield* Effect.andThen(socket.setBroadcast(true), sendAll(socket, "255.255.255.255", [1]))
      yield* sendAll(socket, "239.1.1.1", [2])
      yield* Effect.andThen(socket.setMulticastTTL(0), sendAll(socket, "239.1.1.1", [3]))
      expect(hosts.map(({ got }) => got)).toEqual([[1, 2], [1, 2], [1]])
    }).pipe(Effect.provide(Sim.layer()))
  )

  it.effect("a partition loses datagrams, a hold keeps them, and a crashed host refuses them", () =>
    Effect.gen(function* () {
      const { got, host } = yield* collector("b")
      const socket = yield* Udp.bind({ recvErr: true })
      yield* Effect.all([Sim.partition("main", "b"), sendAll(socket, "b", [1]), Sim.heal("main", "b")])
      yield* Effect.all([Sim.hold("main", "b"), sendAll(socket, "b", [2, 3])])
      expect(got).toEqual([])
      yield* Effect.all([Sim.release("main", "b"), sendAll(socket, "b", [4])])
      expect(got).toEqual([2, 3, 4])
      yield* Effect.andThen(host.crash, sendAll(socket, "b", [5]))
      expect((yield* Effect.flip(socket.receive))._tag).toBe("ECONNREFUSED")
    }).pipe(Effect.provide(Sim.layer()))
  )

  it.effect("a receive buffer that nobody empties overflows", () =>
    Effect.gen(function* () {
      const { got } = yield* collector("b", (socket) => Effect.all([socket.pause, Effect.sleep(500), socket.resume]))
      yield* sendAll(yield* Udp.bind(), "b", numbers(1000))
      expect(got).toEqual(numbers(276))
    }).pipe(Effect.provide(Sim.layer()))
  )

  it.effect("a slow link fills the send buffer, and the sender waits", () =>
    Effect.gen(function* () {
      yield* collector("b")
      const socket = yield* Udp.bind()
      const batch = numbers(1000).map(() => ({ data: new Uint8Array(1000), to: { host: "b", port: PORT } }))
      expect(yield* socket.trySendBatch(batch)).toBe(121)
      const start = yield* Clock.currentTimeMillis
      yield* socket.sendBatch(batch)
      expect((yield* Clock.currentTimeMillis) - start).toBeGreaterThan(900)
    }).pipe(Effect.provide(Sim.layer({ faults: Faults.make({ bandwidth: 1_000_000 }) })))
  )
})
