import * as Tcp from "@effect-uv/core/Tcp"
import * as Sim from "@effect-uv/test-kit/Sim"
import { describe, expect, it } from "../../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Option from "#effect/Option"
import * as Clock from "effect/Clock"
import { codeOf, dial, echoServer, ping, PORT, simulate, timed } from "./support.ts"

const test = (name, body) => it.effect(name, () => simulate(Effect.gen(body)))

describe("Sim.host", () => {
  test("has a name, addresses and a loopback of its own", function* () {
    const { host, socket } = yield* dial("Db", { family: 4 })
    expect([host.name, socket.remoteAddress.host]).toEqual(["db", host.address])
    expect(yield* Effect.flatMap(Tcp.connect({ host: host.address6, port: PORT }), ping)).toBe("ping")
    expect(yield* codeOf(Tcp.connect({ port: PORT }))).toBe("ECONNREFUSED")
    expect(yield* (yield* Sim.host("other", Sim.hostName)).exit).toEqual(Exit.succeed("other"))
  })

  test("refuses a bad or taken name", function* () {
    for (const name of ["", "a b", "10.0.0.9", "main", "localhost", 7]) {
      expect(yield* codeOf(Sim.host(name, Effect.void))).toBe("EINVAL")
    }
  })

  test("a crash runs no finalizer that the world can see, and a restart begins afresh", function* () {
    const witness = yield* Tcp.listen({ host: "0.0.0.0", port: 9 })
    const report = (line) =>
      Effect.scoped(Effect.flatMap(Tcp.connect({ host: "main", port: 9 }), (socket) => socket.write(`${line}\n`)))
    const heard = Effect.flatMap(witness.accept, (socket) => socket.readLine)
    const host = yield* Sim.host(
      "b",
      Effect.ensuring(Effect.andThen(report("up"), echoServer), Effect.ignore(report("down")))
    )
    expect(yield* heard).toBe("up")
    yield* host.crash
    expect(yield* host.isUp).toBe(false)
    expect(yield* Effect.timeoutOption(heard, "1 hour")).toEqual(Option.none())
    expect(yield* codeOf(Tcp.connect({ host: "b", port: PORT }))).toBe("ECONNREFUSED")
    yield* host.restart
    expect(yield* heard).toBe("up")
    yield* host.stop
    expect(yield* heard).toBe("down")
  })

  test("a peer learns of a power cut only when it writes to the restarted host", function* () {
    const { host, socket } = yield* dial("b")
    yield* ping(socket)
    yield* host.powerOff
    yield* host.restart
    expect(yield* Effect.timeoutOption(socket.read, "1 hour")).toEqual(Option.none())
    expect(yield* codeOf(ping(socket))).toBe("ECONNRESET")
  })

  test("a paused host's kernel accepts, and its program answers later", function* () {
    const { host } = yield* dial("b")
    yield* host.pause
    const socket = yield* Tcp.connect({ host: "b", port: PORT })
    yield* Effect.forkChild(Effect.delay(host.resume, "3 seconds"))
    expect(yield* timed(ping(socket))).toEqual(["ping", expect.closeTo(3_000, -1)])
  })

  test("skew moves the wall clock and no timer", function* () {
    const start = yield* Clock.currentTimeMillis
    const host = yield* Sim.host("b", Effect.delay(Clock.currentTimeMillis, "1 second"))
    yield* host.skew(-5_000)
    expect(yield* timed(Effect.flatten(host.exit))).toEqual([start - 4_000, 1_000])
  })

  test("a program's failure is its own, and its defect is the run's", function* () {
    expect(yield* (yield* Sim.host("b", Effect.fail("no"))).exit).toEqual(Exit.fail("no"))
    const run = yield* Sim.run(Effect.andThen(Sim.host("b", Effect.die("boom")), Effect.sleep(1)), { quiet: true })
    expect(run.exit).toEqual(Exit.die("boom"))
  })

  test("a thousand of them talk to one", function* () {
    yield* Sim.host("echo", echoServer)
    const client = Effect.flatMap(Tcp.connect({ host: "echo", port: PORT }), (socket) =>
      Effect.flatMap(Sim.hostName, (name) => ping(socket, name))
    )
    const names = Array.from({ length: 1000 }, (_, i) => `h${i}`)
    const hosts = yield* Effect.forEach(names, (name) => Effect.delay(Sim.host(name, client), 1))
    expect(new Set(hosts.map(({ address }) => address)).size).toBe(1000)
    expect(yield* Effect.forEach(hosts, (host) => Effect.flatten(host.exit))).toEqual(names)
  })
})
