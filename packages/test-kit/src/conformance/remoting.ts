import * as Remoting from "@effect-uv/core/Remoting"
import * as SocketProtocol from "@effect-uv/core/SocketProtocol"
import * as Deferred from "#effect/Deferred"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import { equal, fails, logInto, matches, ok, started, text } from "./assert.ts"
import { type Case, test } from "./case.ts"
import { tcpPair } from "./sockets.ts"

const math = { add: (a: number, b: number) => a + b, repeat: (count: number) => "x".repeat(count) }

/** Two attached ends. The far one publishes `math` and `far`. */
const connected = (far: object = {}, near: object = {}, options: Omit<Remoting.Options, "objects"> = {}) =>
  Effect.gen(function* () {
    const { client, peer } = yield* tcpPair({ noDelay: true })
    return {
      far: yield* Remoting.attach(peer, { ...options, objects: { math, far } }),
      near: yield* Remoting.attach(client, { objects: { near } })
    }
  })

/** What a call fails with: the thrown value of an exception, or else the reason. */
const failureOf = (call: Effect.Effect<unknown, Remoting.CallError>): Effect.Effect<unknown, unknown> =>
  Effect.map(Effect.flip(call), (error) =>
    error._tag === "HaxeException" ? error.value : "reason" in error ? error.reason : error._tag
  )

const range = (length: number): Array<number> => Array.from({ length }, (_, i) => i)

export const cases: ReadonlyArray<Case> = [
  test("answers leave in the order of their requests, also after the peer has ended", function* () {
    const { client, peer } = yield* tcpPair()
    const gate = yield* Deferred.make<number>()
    const a = { slow: () => Deferred.await(gate), fast: () => Effect.as(Deferred.succeed(gate, 1), 2) }
    const server = yield* Effect.forkChild(Remoting.serve(peer, { objects: { a } }))
    yield* client.write("ATtay1:ay4:slowhah\0ATtay1:ay4:fasthah\0")
    yield* client.end
    equal(text(yield* client.readAll()), "AGfi1\0AGfi2\0")
    yield* Fiber.join(server)
  }),

  test("methods start in the order of their requests", function* () {
    const { client, peer } = yield* tcpPair()
    const seen: Array<number> = []
    yield* Remoting.attach(peer, { objects: { log: { add: (n: number) => seen.push(n) } }, concurrency: 7 })
    const protocol = yield* SocketProtocol.make(client)
    for (const n of range(50)) yield* protocol.sendRequest("log.add", [n])
    for (const n of range(50)) equal(yield* protocol.processAnswer(yield* protocol.readMessage), n + 1)
    equal(seen, range(50))
  }),

  test("pipelined calls that call back do not deadlock past the limit of either end", function* () {
    const twice = (n: number) => Effect.flatMap(Remoting.Peer, (peer) => peer.call("near.double", [n]))
    const { near } = yield* connected({ twice }, { double: (n: number) => n * 2 }, { concurrency: 4, maxCalls: 2 })
    const results = yield* Effect.forEach(range(60), (n) => near.call("far.twice", [n]), { concurrency: "unbounded" })
    equal(
      results,
      range(60).map((n) => n * 2)
    )
  }),

  test("an interrupted call does not shift later answers", function* () {
    const [begun, gate] = [yield* Deferred.make<void>(), yield* Deferred.make<string>()]
    const { near } = yield* connected({
      wait: () => Effect.andThen(Deferred.succeed(begun, undefined), Deferred.await(gate))
    })
    const first = yield* Effect.forkChild(near.call("far.wait"))
    yield* Deferred.await(begun)
    yield* Fiber.interrupt(first)
    const second = yield* started(near.call("math.add", [1, 2]))
    yield* Deferred.succeed(gate, "late")
    equal(yield* Fiber.join(second), 3)
  }),

  test("closing fails the calls of both ends, and interrupts the methods", function* () {
    const [begun, stopped] = [yield* Deferred.make<void>(), yield* Deferred.make<void>()]
    const hang = () =>
      Deferred.succeed(begun, undefined).pipe(
        Effect.andThen(Effect.never),
        Effect.onInterrupt(() => Deferred.succeed(stopped, undefined))
      )
    const { far, near } = yield* connected({ hang })
    const pending = yield* Effect.forkChild(failureOf(near.call("far.hang")))
    yield* Deferred.await(begun)
    yield* far.close
    ok(yield* Deferred.isDone(stopped), "close waits for the methods")
    equal(yield* Fiber.join(pending), "Closed")
    yield* near.closed
    equal([yield* failureOf(near.call("math.add")), yield* failureOf(far.call("near.any"))], ["Closed", "Closed"])
  }),

  test("a failure travels as an exception, and a defect as two words", function* () {
    const lines: Array<string> = []
    const far = {
      fail: () => Effect.fail({ code: 7 }),
      error: () => Effect.fail(new RangeError("too far")),
      die: () => Effect.die(new Error("secret"))
    }
    const { near } = yield* logInto(lines)(connected(far))
    equal(yield* failureOf(near.call("far.fail")), { code: 7 })
    equal(yield* failureOf(near.call("far.error")), "RangeError: too far")
    equal(yield* failureOf(near.call("far.die")), "Internal error")
    equal(yield* failureOf(near.call("far.constructor")), "No such method far.constructor")
    equal(lines, ["the method far.die failed"])
  }),

  test("what is too big or cannot be serialized leaves the connection usable", function* () {
    const { near } = yield* connected({ symbol: () => Symbol() }, {}, { onError: () => {} })
    equal(yield* failureOf(near.call("math.add", ["x".repeat(4096)])), "TooBig")
    equal(yield* failureOf(near.call("math.add", [() => {}])), "Unsupported")
    equal(yield* near.call("math.repeat", [4085]), "x".repeat(4085))
    matches(String(yield* failureOf(near.call("math.repeat", [4086]))), /^Message is too big/)
    equal(yield* failureOf(near.call("far.symbol")), "Cannot serialize a symbol")
    yield* fails(near.call("math.add", 1 as never), "EINVAL")
    equal(yield* near.call("math.add", [1, 2]), 3)
  }),

  test("a request that cannot be decoded is answered, in its turn", function* () {
    const { client, peer } = yield* tcpPair()
    yield* Remoting.attach(peer, { objects: { math } })
    const protocol = yield* SocketProtocol.make(client)
    const answer = Effect.flatMap(protocol.readMessage, protocol.processAnswer)
    const requests = ["t", "t?", "ti1i2", "tahau999999999h", `tah${"a".repeat(4000)}`, "tahacy4:Evilgh", "tahxn"]
    for (const request of requests) yield* protocol.sendMessage(request)
    yield* protocol.sendRequest(["math", "add"], [1, 2])
    for (const _ of requests) matches((yield* Effect.flip(answer)).message, /^Invalid request: /)
    equal(yield* answer, 3)
  }),

  test("bytes that break the protocol close the connection, with the reason", function* () {
    const inputs = {
      InvalidHeader: "{}",
      InvalidMessage: "AGfi3!",
      InvalidData: "AFi3\0",
      UnexpectedAnswer: "AGfi3\0"
    }
    for (const [reason, input] of Object.entries(inputs)) {
      const { client, peer } = yield* tcpPair()
      const connection = yield* Remoting.attach(peer)
      yield* client.write(input)
      equal([yield* failureOf(connection.closed), yield* failureOf(connection.call("a.b"))], [reason, reason])
      yield* fails(client.read, "EOF")
    }
  })
]
