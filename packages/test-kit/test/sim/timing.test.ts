/** Core's waits last as long as they have to and no longer, which only virtual time can show exactly. */
import { Process, Tcp, Timer } from "@effect-uv/core"
import { Sim } from "@effect-uv/test-kit"
import { describe, expect, it } from "../../../../test/support/vitest.ts"
import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Ref from "effect/Ref"
import { started } from "../../src/conformance/assert.ts"
import { tcpPair } from "../../src/conformance/sockets.ts"
import { codeOf, simulate, timed } from "./support.ts"
import { repeatN } from "../../../../test/support/effects.ts"

const test = (name, body) => it.effect(name, () => simulate(Effect.gen(body)))
const seconds = (effect) => Effect.map(timed(effect), ([, millis]) => Math.round(millis / 1000))

describe("streams", () => {
  test("traffic either way puts off whenIdle", function* () {
    const { client, peer } = yield* tcpPair()
    for (const sender of [client, peer]) {
      yield* Effect.forkChild(repeatN(Effect.delay(sender.write("x"), "3 seconds"), 2))
      expect(yield* seconds(client.whenIdle("5 seconds"))).toBe(14)
    }
  })

  test("the flush at a scope's end is over once the peer has read, and a failure has none", function* () {
    const server = yield* Tcp.listen({ port: 0 })
    yield* Effect.forkScoped(server.serve((socket) => Effect.delay(Effect.ignore(socket.readAll()), "2 seconds")))
    const send = Effect.flatMap(Tcp.connect({ ...server.address, flushTimeout: "1 hour" }), (socket) =>
      socket.write(new Uint8Array(1_000_000))
    )
    expect(yield* seconds(Effect.scoped(send))).toBe(2)
    expect(yield* seconds(Effect.flip(Effect.scoped(Effect.andThen(send, Effect.fail("no")))))).toBe(0)
  })
})

describe("servers", () => {
  test("drainTimeout cuts off a handler that never ends", function* () {
    const server = yield* Tcp.listen({ port: 0 })
    const serving = yield* Effect.forkChild(server.serve(() => Effect.never, { drainTimeout: "3 seconds" }))
    const client = yield* Tcp.connect(server.address)
    yield* Effect.sleep(100)
    expect(yield* seconds(Fiber.interrupt(serving))).toBe(3)
    expect(yield* codeOf(client.read)).toBe("EOF")
  })

  test("a drain's timeout closes sockets that were accepted by hand", function* () {
    const { peer, server } = yield* tcpPair()
    expect(yield* seconds(server.drain({ timeout: "3 seconds" }))).toBe(3)
    expect(yield* peer.isClosing).toBe(true)
  })

  test("a drain with time to spare lets a handler go on after its socket has closed", function* () {
    const server = yield* Tcp.listen({ port: 0 })
    const isDone = yield* Ref.make(false)
    const handler = (socket) => Effect.all([socket.read, socket.close, Effect.sleep(2000), Ref.set(isDone, true)])
    const serving = yield* Effect.forkChild(server.serve(handler))
    const client = yield* Tcp.connect(server.address)
    yield* Effect.sleep(100)
    yield* Effect.all([started(server.drain()), client.write("x"), Fiber.await(serving)])
    expect(yield* Ref.get(isDone)).toBe(true)
  })
})

describe("children", () => {
  test("a scope waits for killAfter only if the child ignores the signal", function* () {
    yield* Sim.program("wait", () => Effect.never)
    const child = Process.spawn("wait", [], { killAfter: "7 seconds" })
    expect(yield* seconds(Effect.scoped(child))).toBe(0)
    expect(yield* seconds(Effect.scoped(Effect.flatMap(child, (stopped) => stopped.kill("SIGSTOP"))))).toBe(7)
  })
})

describe("timers", () => {
  test("one tick wakes every fiber that waits, and dueIn counts down", function* () {
    const timer = yield* Timer.start({ timeout: "5 seconds" })
    const waiters = yield* Effect.replicateEffect(started(timer.next), 3)
    yield* Effect.sleep("2 seconds")
    expect(Duration.toMillis(yield* timer.dueIn)).toBe(3000)
    expect(yield* seconds(Fiber.joinAll(waiters))).toBe(3)
  })

  test("again leaves a one-shot timer alone", function* () {
    const timer = yield* Timer.start({ timeout: "5 seconds" })
    expect(yield* seconds(Effect.andThen(timer.again, timer.next))).toBe(5)
  })

  test("an interrupted deadline waits for its effect's finalizers", function* () {
    const slow = Effect.ensuring(Effect.never, Effect.sleep("2 seconds"))
    const fiber = yield* Effect.forkChild(Timer.deadline(slow, "1 hour"))
    yield* Effect.sleep(100)
    expect(yield* seconds(Fiber.interrupt(fiber))).toBe(2)
  })
})
