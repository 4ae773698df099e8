import { Remoting, RemotingContract, SocketProtocol, Tcp } from "@effect-uv/core"
import { Faults, Sim } from "@effect-uv/test-kit"
import { describe, expect, it } from "../../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Result from "#effect/Result"
import * as Schema from "#effect/Schema"
import * as Clock from "effect/Clock"
import * as Random from "effect/Random"
import * as Causes from "@effect-uv/core/major/causes"
import { BigIntFromString, failureOf, SCHEMA_ERROR } from "../../../../test/support/effects.ts"

const pair = Effect.gen(function* () {
  const server = yield* Tcp.listen({ port: 0, noDelay: true })
  return [yield* Tcp.connect({ ...server.address, noDelay: true }), yield* server.accept]
})

const simulated = (name, body) =>
  it.effect(name, () =>
    Effect.flatMap(Sim.run(Effect.scoped(Effect.gen(body)), { seed: 1, trace: false, quiet: true }), (run) => run.exit)
  )

const range = (length) => Array.from({ length }, (_, i) => i)
const unbounded = { concurrency: "unbounded" }

describe("Remoting", () => {
  it.effect("gives each caller its own answer under any fiber order, delay and interruption", () =>
    Sim.explore(
      Effect.gen(function* () {
        const pause = Effect.flatMap(Random.nextIntBetween(0, 20), Effect.sleep)
        const objects = { peer: { echo: (n) => Effect.as(pause, n) } }
        const ends = yield* Effect.forEach(yield* pair, (socket) => Remoting.attach(socket, { objects, maxCalls: 8 }))
        const call = (n) =>
          Effect.map(
            Effect.race(ends[n % 2].call("peer.echo", [n]), Effect.as(Effect.andThen(pause, pause), n)),
            (got) => expect(got).toBe(n)
          )
        yield* Effect.forEach(range(40), call, unbounded)
        for (const end of ends) expect(yield* end.call("peer.echo", ["last"])).toBe("last")
      }).pipe(Effect.scoped),
      { runs: 30, seed: 1, faults: Faults.lan }
    )
  )

  simulated("runs `concurrency` methods at once, and leaves a flood of requests to the kernel", function* () {
    const [near, far] = yield* pair
    let running = 0
    const hang = () => (running++, Effect.never)
    yield* Remoting.attach(near, { objects: { a: { hang } }, concurrency: 5 })
    yield* Effect.forkScoped(far.write("ATtay1:ay4:hanghah\0".repeat(500_000)))
    yield* Effect.sleep("1 minute")
    expect(running).toBe(5)
    expect(yield* near.bytesRead).toBeLessThan(512 * 1024)
  })

  simulated("stops serving a peer that reads no answers", function* () {
    const [near, far] = yield* pair
    let served = 0
    yield* Remoting.attach(near, { objects: { a: { huge: () => (served++, "x".repeat(4000)) } } })
    yield* Effect.forkScoped(far.write("ATtay1:ay4:hugehah\0".repeat(100_000)))
    yield* Effect.sleep("1 minute")
    expect(served).toBeGreaterThan(0)
    expect(served).toBeLessThan(5000)
  })

  simulated("closes with Overflow when requests pile up in front of an awaited answer", function* () {
    const [near, far] = yield* pair
    const objects = { a: { hang: () => Effect.never } }
    const connection = yield* Remoting.attach(near, { objects, concurrency: 1, maxPendingBytes: 1000 })
    const call = yield* Effect.forkChild(Effect.flip(connection.call("b.c")))
    yield* far.read
    yield* far.write("ATtay1:ay4:hanghah\0".repeat(100))
    expect((yield* Fiber.join(call)).reason).toBe("Overflow")
  })

  simulated("sends no more than `maxCalls` requests ahead of their answers", function* () {
    const [near, far] = yield* pair
    const connection = yield* Remoting.attach(near, { maxCalls: 3 })
    for (const _ of range(10)) yield* Effect.forkChild(connection.call("a.b"))
    const arrived = Effect.map(Effect.delay(far.read, "1 second"), (bytes) => bytes.filter((b) => b === 0).length)
    expect(yield* arrived).toBe(3)
    yield* far.write("AFfn\0")
    expect(yield* arrived).toBe(1)
  })

  simulated("gives methods `drainTimeout` after the peer has ended", function* () {
    const [near, far] = yield* pair
    const objects = { a: { hang: () => Effect.never } }
    const connection = yield* Remoting.attach(near, { objects, drainTimeout: "2 seconds" })
    const start = yield* Clock.currentTimeMillis
    yield* far.write("ATtay1:ay4:hanghah\0")
    yield* far.end
    yield* connection.closed
    expect(Math.round(((yield* Clock.currentTimeMillis) - start) / 1000)).toBe(2)
  })

  simulated("lets a method close its own connection", function* () {
    const [near, far] = yield* pair
    const quit = () => Effect.flatMap(Remoting.Peer, (peer) => peer.close)
    const server = yield* Remoting.attach(near, { objects: { a: { quit } } })
    const client = yield* Remoting.attach(far)
    expect((yield* Effect.flip(client.call("a.quit"))).reason).toBe("Closed")
    yield* server.closed
  })

  simulated("passes every message through the hooks, and tells onError of each exception", function* () {
    const [near, far] = yield* pair
    const reverse = (data) => [...data].reverse().join("")
    const hooks = { encodeData: reverse, decodeData: reverse }
    const heard = []
    const server = yield* SocketProtocol.make(near, { ...hooks, objects: { a: { no: () => Effect.fail("é") } } })
    const client = yield* SocketProtocol.make(far, hooks)
    yield* client.sendRequest("a.no", [1])
    yield* server.processRequest(yield* server.readMessage, (path, args, cause) => {
      heard.push([path, args, Causes.soleError(cause).error])
    })
    expect(heard).toEqual([[["a", "no"], [1], "é"]])
    expect(new TextDecoder().decode(yield* far.readExactly(14))).toBe("AO9A%3C%:6yxf\0")
    expect((yield* Effect.flip(server.processRequest("fn"))).message).toBe("Not a request")
    expect((yield* Effect.flip(client.processAnswer("tahah"))).message).toBe("Not an answer")
  })

  simulated("names a bad option", function* () {
    const [near] = yield* pair
    for (const [name, value] of Object.entries({ concurrency: 0, registry: {}, encodeData: 1, drainTimeout: -1 })) {
      const error = yield* Effect.flip(Remoting.attach(near, { [name]: value }))
      expect([error._tag, error.detail.split(" ")[0]]).toEqual(["EINVAL", name])
    }
  })

  it("encodes and decodes every header", () => {
    for (const length of range(4096)) {
      const { c1, c2 } = Result.getOrThrow(SocketProtocol.encodeMessageLength(length))
      expect(SocketProtocol.messageLength(c1, c2)).toBe(length)
    }
    expect(failureOf(SocketProtocol.encodeMessageLength(4096)).reason).toBe("TooBig")
    expect(SocketProtocol.messageLength(0x41, 0x25)).toBeUndefined()
  })
})

describe("RemotingContract", () => {
  class Overdrawn extends Schema.TaggedError()("Overdrawn", { missing: Schema.Int }) {}
  const { method } = RemotingContract
  const Bank = RemotingContract.make({
    bank: {
      withdraw: method({ args: Schema.Tuple([Schema.Int]), success: BigIntFromString, error: Overdrawn }),
      audit: {
        ping: method(),
        wrong: method({ success: Schema.Int }),
        any: method({ args: Schema.Tuple([Schema.Any]) })
      }
    }
  })
  const handlers = {
    bank: {
      withdraw: (amount) => (amount > 10 ? new Overdrawn({ missing: amount - 10 }) : BigInt(10 - amount)),
      audit: { ping: () => {}, wrong: () => 0.5, any: () => {} },
      secret: () => "not in the contract"
    }
  }
  const connected = Effect.gen(function* () {
    const [near, far] = yield* pair
    yield* Remoting.attach(far, { objects: RemotingContract.implement(Bank, handlers) })
    const connection = yield* Remoting.attach(near, { useCache: true })
    const thrown = (path, args) => Effect.map(Effect.flip(connection.call(path, args)), ({ value }) => value)
    return { connection, thrown, ...RemotingContract.client(Bank, connection) }
  })

  simulated("decodes results and declared errors, whose encoded side is on the wire", function* () {
    const { bank, connection, thrown } = yield* connected
    expect([yield* bank.withdraw(3), yield* connection.call("bank.withdraw", [3])]).toEqual([7n, "7"])
    expect(yield* Effect.flip(bank.withdraw(12))).toBeInstanceOf(Overdrawn)
    expect(yield* thrown("bank.withdraw", [12])).toEqual({ _tag: "Overdrawn", missing: 2 })
    expect(yield* bank.audit.ping()).toBeUndefined()
  })

  simulated("refuses what does not fit, on either side", function* () {
    const { bank, thrown } = yield* connected
    expect((yield* Effect.flip(bank.withdraw(0.5)))._tag).toBe(SCHEMA_ERROR)
    expect(yield* thrown("bank.withdraw", ["3"])).toMatch(/^Invalid arguments for bank.withdraw at 0: Expected number/)
    expect(yield* thrown("bank.secret", [])).toBe("No such method bank.secret")
    expect((yield* Effect.flip(bank.audit.wrong())).value).toBe("Internal error")
    expect(() => RemotingContract.implement(Bank, { bank: {} })).toThrow("bank.withdraw is missing")
  })

  simulated("refuses a short message that stands for billions of values", function* () {
    const { thrown } = yield* connected
    const vast = range(40).reduce((half) => [half, half], [])
    expect(yield* thrown("bank.audit.any", [vast])).toMatch(/at most 65536 values/)
  })
})
