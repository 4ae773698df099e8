import * as Dns from "@effect-uv/core/Dns"
import * as Tcp from "@effect-uv/core/Tcp"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import { describe, expect, it } from "../../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Option from "#effect/Option"
import { codeOf, dial, echoServer, ping, PORT, simulate, timed } from "./support.ts"
import * as Fibers from "@effect-uv/core/major/fibers"
import { failureOf } from "../../../../test/support/effects.ts"

const test = (name, body, faults = Faults.none) => it.effect(name, () => simulate(Effect.gen(body), { faults }))

describe("links", () => {
  test(
    "a round trip takes twice the latency",
    function* () {
      const { socket } = yield* dial("far")
      expect(yield* timed(ping(socket))).toEqual(["ping", 80])
    },
    Faults.make({ latency: "40 millis", jitter: 0, split: 0 })
  )

  test(
    "bandwidth bounds a transfer",
    function* () {
      const { socket } = yield* dial("slow")
      yield* Effect.forkChild(socket.write(new Uint8Array(1_000_000)))
      const [, took] = yield* timed(socket.readExactly(1_000_000))
      expect(took).toBeGreaterThanOrEqual(10_000)
      expect(took).toBeLessThan(13_000)
    },
    Faults.make({ bandwidth: 100_000 })
  )

  test("a partition delays a stream and loses none of it", function* () {
    const { socket } = yield* dial("b")
    yield* Sim.partition("main", "b")
    const answer = yield* Effect.forkChild(ping(socket))
    yield* Effect.sleep("10 seconds")
    expect(Fibers.poll(answer)).toBeUndefined()
    yield* Sim.heal("main", "b")
    expect(yield* Fiber.join(answer)).toBe("ping")
  })

  test("a one-way partition lets the other direction through", function* () {
    const server = yield* Tcp.listen({ host: "0.0.0.0", port: PORT })
    const talker = Effect.flatMap(Tcp.connect({ host: "main", port: PORT }), (socket) =>
      Effect.andThen(Effect.sleep("1 second"), ping(socket, "hello"))
    )
    const host = yield* Sim.host("b", talker)
    const socket = yield* server.accept
    yield* Sim.partition("main", "b", { oneWay: true })
    expect(yield* socket.readLine).toBe("hello")
    yield* socket.write("back\n")
    expect(yield* Effect.timeoutOption(host.exit, "1 minute")).toEqual(Option.none())
    yield* Sim.healAll
    expect(yield* Effect.flatten(host.exit)).toBe("back")
  })

  test("a connect gives up after 127 s, and a write after about 925 s", function* () {
    const { socket } = yield* dial("b")
    yield* Sim.partition("main", "b")
    expect(yield* timed(codeOf(Tcp.connect({ host: "b", port: PORT, family: 4 })))).toEqual([
      "ETIMEDOUT",
      expect.closeTo(127_000, -2)
    ])
    expect(yield* timed(codeOf(ping(socket)))).toEqual(["ETIMEDOUT", expect.closeTo(925_000, -4)])
  })

  test("what is held arrives at its release", function* () {
    const { socket } = yield* dial("b")
    yield* Sim.hold("main", "b")
    yield* Effect.forkChild(Effect.delay(Sim.release("main", "b"), "7 seconds"))
    expect(yield* timed(ping(socket))).toEqual(["ping", expect.closeTo(7_000, -1)])
  })

  test("a reset breaks connections, and new ones work", function* () {
    const { socket } = yield* dial("b")
    yield* ping(socket)
    yield* Sim.reset("main", "b")
    expect(yield* codeOf(socket.read)).toBe("ECONNRESET")
    expect(yield* Effect.flatMap(Tcp.connect({ host: "b", port: PORT }), ping)).toBe("ping")
  })

  test("only keep-alive finds a black hole", function* () {
    const { socket: plain } = yield* dial("b")
    const probed = yield* Tcp.connect({ host: "b", port: PORT, keepAlive: "30 seconds" })
    yield* Sim.blackHole("main", "b")
    expect(yield* timed(codeOf(probed.read))).toEqual(["ETIMEDOUT", expect.closeTo(40_000, -3)])
    expect(yield* Effect.timeoutOption(plain.read, "1 day")).toEqual(Option.none())
  })

  test("an unknown host is refused by name", function* () {
    expect((yield* Effect.flip(Sim.partition("main", "nope"))).message).toMatch(/EINVAL.*"nope"; there are main/)
  })
})

describe("names", () => {
  test("a script gives addresses, delays and failures", function* () {
    yield* Sim.dns("db.internal", ["10.9.9.9", "fd00:0::9"], { delay: "20 millis" })
    const found = [
      { host: "10.9.9.9", family: 4 },
      { host: "fd00::9", family: 6 }
    ]
    expect(yield* timed(Dns.lookup("DB.internal"))).toEqual([found, 20])
    yield* Sim.dns("db.internal", { error: "EAI_AGAIN" })
    expect(yield* codeOf(Tcp.connect({ host: "db.internal", port: 1 }))).toBe("EAI_AGAIN")
    yield* Sim.dns("db.internal", undefined)
    expect(yield* codeOf(Dns.lookup("db.internal"))).toBe("EAI_NONAME")
  })

  test("a silent first address costs 250 ms", function* () {
    const [dead, live] = yield* Effect.forEach(["dead", "live"], (name) => Sim.host(name, echoServer))
    yield* dead.powerOff
    yield* Sim.dns("service", [dead.address, live.address])
    const [socket, took] = yield* timed(Tcp.connect({ host: "service", port: PORT }))
    expect([socket.remoteAddress.host, took]).toEqual([live.address, expect.closeTo(250, -1)])
  })

  test(
    "a drawn failure is EAI_AGAIN",
    function* () {
      yield* Sim.host("b", Effect.never)
      expect(yield* codeOf(Dns.lookup("b"))).toBe("EAI_AGAIN")
    },
    Faults.make({ dnsFailure: 1 })
  )
})

describe("limits", () => {
  const connect = Tcp.connect({ host: "b", port: PORT, family: 4 })

  test(
    "descriptors run out, and come back",
    function* () {
      yield* Sim.host("b", Effect.andThen(Tcp.listen({ host: "::", port: PORT }), Effect.never))
      const sockets = []
      const error = yield* codeOf(Effect.forever(Effect.map(connect, (socket) => sockets.push(socket))))
      expect([error, sockets.length]).toEqual(["EMFILE", 7])
      yield* sockets[0].close
      yield* connect
    },
    Faults.make({ maxFiles: 10 })
  )

  test(
    "ephemeral ports run out",
    function* () {
      yield* Sim.host("b", echoServer)
      const sockets = yield* Effect.replicateEffect(connect, 5)
      expect(new Set(sockets.map((socket) => socket.localAddress.port)).size).toBe(5)
      expect(yield* codeOf(connect)).toBe("EADDRNOTAVAIL")
    },
    Faults.make({ ports: 5 })
  )

  test(
    "the nth call fails, and only that",
    function* () {
      yield* Sim.host("b", echoServer)
      const results = yield* Effect.replicateEffect(Effect.result(connect), 3)
      expect(results.map((result) => failureOf(result)?._tag)).toEqual([undefined, "ENETUNREACH", undefined])
    },
    Faults.failCall("connect", "ENETUNREACH", { nth: 2 })
  )
})

describe("Faults", () => {
  it.each([{ reset: 2 }, { latency: -1 }, { rest: 0.1 }, { ports: 0 }, { mix: 1 }])("refuses %j", (options) => {
    expect(() => Faults.make(options)).toThrow(new RegExp(`EINVAL.*${Object.keys(options)[0]}`))
  })

  it("lets the later profile win, and keeps every failCall", () => {
    const calls = ["read", "write"].map((call) => Faults.failCall(call, "EIO"))
    const { settings } = Faults.combine(calls[0], Faults.chaos, Faults.make({ crash: 0 }), calls[1])
    expect(settings).toMatchObject({ crash: 0, reset: 0.01, calls: [{ call: "read" }, { call: "write" }] })
  })

  test(
    "stop at their time",
    function* () {
      yield* Sim.host("b", echoServer)
      const exchange = Effect.flatMap(Tcp.connect({ host: "b", port: PORT }), ping)
      expect(yield* codeOf(exchange)).toBe("ECONNRESET")
      expect(yield* Effect.delay(exchange, "5 seconds")).toBe("ping")
    },
    Faults.until(Faults.make({ reset: 1 }), "5 seconds")
  )

  test(
    "stop when the program says so",
    function* () {
      yield* Sim.host("b", echoServer)
      const exchange = Effect.flatMap(Tcp.connect({ host: "b", port: PORT }), ping)
      expect(yield* codeOf(exchange)).toBe("ECONNRESET")
      yield* Sim.stopFaults
      expect(yield* exchange).toBe("ping")
    },
    Faults.make({ reset: 1 })
  )
})
