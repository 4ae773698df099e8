/** Node's layers under a Clock or a resolver that the program brings. */
import * as Dns from "@effect-uv/core/Dns"
import * as Fs from "@effect-uv/core/Fs"
import * as FsPoll from "@effect-uv/core/FsPoll"
import * as Loop from "@effect-uv/core/Loop"
import * as Tcp from "@effect-uv/core/Tcp"
import * as Timer from "@effect-uv/core/Timer"
import * as UvError from "@effect-uv/core/UvError"
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as Sim from "@effect-uv/test-kit/Sim"
import { describe, expect, it } from "../../../test/support/vitest.ts"
import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Layer from "#effect/Layer"
import * as Stream from "#effect/Stream"
import * as TestClock from "#effect/testing/TestClock"
import * as Fibers from "@effect-uv/core/major/fibers"

const on = (layer) => (name, body) => it.effect(name, () => Effect.provide(Effect.scoped(Effect.gen(body)), layer))

describe.each([
  ["Node", NodeUv.layer],
  ["the simulator", Sim.layer({ time: "ambient" })]
])("TestClock on %s", (_, layer) => {
  const test = on(layer)

  test("moves a timer and the loop's time, and nothing else does", function* () {
    const start = yield* Loop.now
    const timer = yield* Timer.start({ timeout: "30 days" })
    const waiter = yield* Effect.forkChild(timer.next)
    yield* TestClock.adjust("29 days")
    expect([Duration.toDays(yield* timer.dueIn), Fibers.poll(waiter)]).toEqual([1, undefined])
    yield* TestClock.adjust("1 day")
    yield* Fiber.join(waiter)
    expect([yield* timer.isActive, (yield* Loop.now) - start]).toEqual([false, Duration.toMillis("30 days")])
  })

  test("gives each tick of a repeat in one jump, and none after a stop", function* () {
    const timer = yield* Timer.start({ timeout: "1 minute", repeat: "1 hour" })
    const ticks = yield* Effect.forkChild(Stream.runCount(timer.ticks))
    yield* TestClock.adjust("181 minutes")
    yield* timer.stop
    yield* TestClock.adjust("1 day")
    yield* timer.close
    expect(yield* Fiber.join(ticks)).toBe(4)
  })

  test("fires a 50 ms repeat 33 ms after work that took 17", function* () {
    const timer = yield* Timer.start({ timeout: 50, repeat: 50 })
    const round = Effect.all([Effect.andThen(timer.next, Loop.now), Effect.andThen(Effect.sleep(17), timer.dueIn)])
    const start = yield* Loop.now
    const rounds = yield* Effect.forkChild(Effect.replicateEffect(round, 3))
    yield* TestClock.adjust(167)
    const seen = (yield* Fiber.join(rounds)).map(([at, dueIn]) => `${at - start} ${Duration.toMillis(dueIn)}`)
    expect(seen).toEqual(["50 33", "100 33", "150 33"])
  })

  test("keeps a repeat from firing for as long as again is called", function* () {
    const timer = yield* Timer.start({ timeout: 100, repeat: 100 })
    const start = yield* Loop.now
    const firedAt = yield* Effect.forkChild(Effect.andThen(timer.next, Loop.now))
    yield* Effect.replicateEffect(Effect.andThen(TestClock.adjust(50), timer.again), 10)
    yield* TestClock.adjust(100)
    expect((yield* Fiber.join(firedAt)) - start).toBe(600)
  })

  test("ends a deadline", function* () {
    const late = yield* Effect.forkChild(Effect.flip(Timer.deadline(Effect.sleep("2 hours"), "1 hour")))
    yield* TestClock.adjust("1 hour")
    expect((yield* Fiber.join(late))._tag).toBe("ETIMEDOUT")
  })

  test("paces a poller", function* () {
    const file = yield* Fs.open(`${yield* Fs.mkdtempScoped("/tmp/effect-uv-")}/f`, "w")
    const watcher = yield* FsPoll.watch(file.path, { interval: "1 hour" })
    for (const size of [2, 4]) {
      yield* Effect.all([
        file.write("x"),
        TestClock.adjust("59 minutes"),
        file.write("x"),
        TestClock.adjust("1 minute")
      ])
      expect(yield* watcher.next).toMatchObject({ previous: { size: size - 2 }, current: { size } })
    }
  })
})

describe("a Dns layer", () => {
  const hosts = Dns.layerHosts({ "db.invalid": "127.0.0.1" })
  const dial = Effect.gen(function* () {
    const server = yield* Tcp.listen({ port: 0 })
    return (yield* Tcp.connect({ host: "DB.invalid.", port: server.address.port })).remoteAddress.host
  })

  it.live.each([
    ["inside all of Node's", Effect.provide(Effect.provide(Effect.scoped(dial), hosts), NodeUv.layer)],
    ["beside Node's TCP alone", Effect.provide(Effect.scoped(dial), Layer.merge(NodeUv.layerTcp, hosts))],
    ["inside the simulator's", Effect.provide(Effect.provide(Effect.scoped(dial), hosts), Sim.layer())]
  ])("answers a connect, %s", ([, program]) => Effect.map(program, (host) => expect(host).toBe("127.0.0.1")))

  on(hosts)("knows its own names both ways, and no others", function* () {
    expect(yield* Dns.lookup("db.invalid", { service: "ssh" })).toEqual([{ host: "127.0.0.1", family: 4, port: 22 }])
    expect((yield* Dns.reverse("::1")).hostname).toBe("localhost")
    expect((yield* Effect.flip(Dns.lookup("other.invalid")))._tag).toBe("EAI_NONAME")
    expect((yield* Effect.flip(Dns.lookup("db.invalid", { family: 6 })))._tag).toBe("EAI_NODATA")
  })

  const failing = Dns.layer({ lookup: () => Effect.fail(UvError.make("EAI_AGAIN", { syscall: "getaddrinfo" })) })
  on(Layer.merge(NodeUv.layerTcp, failing))("passes its failure to the call that asked", function* () {
    expect((yield* Effect.flip(dial))._tag).toBe("EAI_AGAIN")
  })
})
