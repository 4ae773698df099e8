/** Each fault that a seed can draw, alone: the program feels it, within the bound of its setting, and the trace names it. */
import * as Dns from "@effect-uv/core/Dns"
import * as Fs from "@effect-uv/core/Fs"
import * as Pipe from "@effect-uv/core/Pipe"
import * as Tcp from "@effect-uv/core/Tcp"
import * as Udp from "@effect-uv/core/Udp"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import { expect, it } from "../../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import * as Clock from "effect/Clock"
import { codeOf, dial, echoServer, ping, PORT, timed } from "./support.ts"

const still = { latency: 0, jitter: 0, split: 0 }

/** The program's results under twenty seeds. */
const under = (options: Faults.Options, body) =>
  Effect.gen(function* () {
    const faults = Faults.make({ ...still, ...options })
    const seeds = Array.from({ length: 20 }, (_, i) => i + 1)
    const runs = yield* Effect.forEach(seeds, (seed) => Sim.run(Effect.gen(body), { seed, faults, quiet: true }))
    const kinds = runs.flatMap(({ trace }) =>
      trace.events.flatMap((event) => (event.kind === "fault" ? event.fault : []))
    )
    expect([...new Set(kinds)]).toEqual([Object.keys(options)[0]])
    return yield* Effect.forEach(runs, ({ exit }) => exit)
  })

const expectLongest = (times: ReadonlyArray<number>, above: number, atMost: number) => {
  expect(Math.max(...times)).toBeGreaterThan(above)
  expect(Math.max(...times)).toBeLessThanOrEqual(atMost)
}

const test = (name, body) => it.effect(name, () => Effect.gen(body))

function* roundTrip() {
  const { socket } = yield* dial("b")
  const [answer, took] = yield* timed(ping(socket))
  expect(answer).toBe("ping")
  return took
}

test("a spike delays each way by up to spikeDelay", function* () {
  expectLongest(yield* under({ spike: 1, spikeDelay: 1000 }, roundTrip), 500, 2001)
})

test("a lost segment costs a timeout, and no byte", function* () {
  expectLongest(yield* under({ tcpLoss: 0.3 }, roundTrip), 199, 60_000)
})

test("a partition heals by itself, and loses no byte", function* () {
  expectLongest(yield* under({ partition: 0.2, outage: 1000 }, roundTrip), 100, 60_000)
})

test("a black hole ends in ETIMEDOUT", function* () {
  const codes = yield* under({ blackHole: 1 }, function* () {
    return yield* codeOf(ping((yield* dial("b")).socket))
  })
  expect(new Set(codes)).toEqual(new Set(["ETIMEDOUT"]))
})

test("a slow lookup takes up to dnsDelay", function* () {
  const times = yield* under({ dnsSlow: 1, dnsDelay: 1000 }, function* () {
    yield* Sim.host("b", echoServer)
    return (yield* timed(Dns.lookup("b")))[1]
  })
  expectLongest(times, 300, 1001)
})

test("a pause holds a host's timers for up to outage", function* () {
  const times = yield* under({ pause: 1, outage: 1000 }, function* () {
    const host = yield* Sim.host("b", timed(Effect.sleep(10)))
    return (yield* Effect.flatten(host.exit))[1]
  })
  expectLongest(times, 100, 1011)
})

test("skew puts a host's wall clock ahead or behind by up to maxSkew", function* () {
  const offsets = yield* under({ skew: 1, maxSkew: 1000 }, function* () {
    const host = yield* Sim.host("b", Clock.currentTimeMillis)
    return (yield* Effect.flatten(host.exit)) - (yield* Clock.currentTimeMillis)
  })
  for (const sign of [1, -1])
    expectLongest(
      offsets.map((offset) => sign * offset),
      100,
      1001
    )
})

test("a crashed host starts again, and never the main one", function* () {
  const starts = yield* under({ crash: 0.2, outage: 100, until: "1 second" }, function* () {
    let count = 0
    yield* Sim.host(
      "b",
      Effect.andThen(
        Effect.sync(() => count++),
        Effect.andThen(Effect.sleep(1), echoServer)
      )
    )
    yield* Effect.replicateEffect(Effect.sleep(100), 20)
    expect(yield* Effect.flatMap(Tcp.connect({ host: "b", port: PORT }), ping)).toBe("ping")
    return count
  })
  expectLongest(starts, 1, 100)
})

const bindings = [Tcp.listen({ port: 0 }), Udp.bind()]

test("noFiles is EMFILE for each kind of descriptor, and spareMain leaves the main host alone", function* () {
  const opens = [...bindings, Pipe.pair(), Pipe.listen({ path: "/tmp/s" }), Fs.open("/tmp/f", "w")]
  const codes = yield* under({ noFiles: 1, spareMain: true }, function* () {
    yield* Effect.all(opens)
    return yield* Effect.flatten((yield* Sim.host("b", Effect.forEach(opens, codeOf))).exit)
  })
  expect(new Set(codes.flat())).toEqual(new Set(["EMFILE"]))
})

test("noPorts is EADDRNOTAVAIL for a connect, and EADDRINUSE for a bind to port 0", function* () {
  const codes = yield* under({ noPorts: 1 }, function* () {
    const { address } = yield* Tcp.listen({ port: PORT })
    return (yield* Effect.forEach([Tcp.connect(address), ...bindings], codeOf)).join(" ")
  })
  expect(new Set(codes)).toEqual(new Set(["EADDRNOTAVAIL EADDRINUSE EADDRINUSE"]))
})
