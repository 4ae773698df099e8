import { HaxeContext, Remoting, SocketProtocol, Tcp } from "@effect-uv/core"
import { Faults, Sim } from "@effect-uv/test-kit"
import { describe, expect, it } from "../../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Result from "#effect/Result"
import * as Random from "effect/Random"
import { build, frames, registry } from "../../../core/test/haxe/vectors.ts"
import { failureOf, valueOrError } from "../../../../test/support/effects.ts"

const pair = Effect.gen(function* () {
  const server = yield* Tcp.listen({ port: 0, noDelay: true })
  return [yield* Tcp.connect({ ...server.address, noDelay: true }), yield* server.accept]
})

const simulated = (body, options = {}) =>
  Sim.run(Effect.scoped(Effect.gen(body)), { seed: 1, trace: false, ...options }).pipe(
    Effect.flatMap(({ exit, leaks }) => Effect.map(exit, () => expect(leaks).toEqual([])))
  )

/** The context that answered the recorded requests. */
const objects = {
  math: {
    add: (a, b) => a + b,
    nothing: () => null,
    fail: () => Effect.fail("boom"),
    pi: Math.PI,
    sub: { f: () => 1 }
  },
  app: HaxeContext.recursive({ users: { get: (id) => ({ id }) } })
}

const below = (limit) => Effect.map(Random.next, (fraction) => Math.floor(fraction * limit))
const text = (bytes) => new TextDecoder().decode(bytes)
const countFrames = (bytes) =>
  bytes.length === 0 ? 0 : 1 + countFrames(bytes.subarray(SocketProtocol.messageLength(bytes[0], bytes[1])))
const exchanges = frames.filter(({ inReplyTo, name }) => inReplyTo !== undefined && name !== "failure no context")

describe("the frames that Haxe sends", () => {
  it.effect.each(frames)("$name is written and read alike", (frame) =>
    simulated(function* () {
      const [near, far] = yield* pair
      const protocol = yield* SocketProtocol.make(near, { registry, useCache: frame.cache })
      if (frame.kind === "request") yield* protocol.sendRequest(frame.path, build(frame.args, [frame.path]))
      else yield* protocol.sendAnswer(build(frame.value), frame.kind === "failure")
      expect(text(yield* far.readExactly(frame.text.length))).toBe(frame.text)

      yield* far.write(frame.text)
      const message = yield* protocol.readMessage
      expect(Result.getOrThrow(SocketProtocol.isRequest(message))).toBe(frame.kind === "request")
      if (frame.kind === "request") return
      const answer = Result.mapError(yield* Effect.result(protocol.processAnswer(message)), ({ value }) => value)
      expect(answer).toEqual((frame.kind === "answer" ? Result.succeed : Result.fail)(build(frame.value)))
    })
  )

  it.effect.each(frames.filter(({ inReplyTo }) => inReplyTo))("$name is what the same context answers", (frame) =>
    simulated(function* () {
      const [near, far] = yield* pair
      yield* Remoting.attach(near, exchanges.includes(frame) ? { objects } : {})
      yield* far.write(frame.inReplyTo.text)
      yield* far.end
      expect(text(yield* far.readAll())).toBe(frame.text)
    })
  )
})

describe("frames that arrive in pieces", () => {
  const requests = exchanges.map(({ inReplyTo }) => inReplyTo.text).join("")
  const answers = exchanges.map((frame) => frame.text).join("")

  /** Virtual time passes only when all is idle, so the peer has dealt with each piece before the next is sent. */
  const trickle = (socket, pieces) => Effect.forEach(pieces, (piece) => Effect.delay(socket.write(piece), "1 second"))
  const everySplit = (whole) => [
    [...whole],
    ...Array.from(whole, (_, at) => [whole.slice(0, at), whole.slice(at)]).slice(1)
  ]

  it.effect("requests split at every byte get the same answers", () =>
    Effect.forEach(everySplit(requests), (pieces) =>
      simulated(function* () {
        const [near, far] = yield* pair
        yield* Remoting.attach(near, { objects })
        yield* trickle(far, pieces)
        yield* far.end
        expect(text(yield* far.readAll())).toBe(answers)
      })
    )
  )

  it.effect("answers split at every byte reach the same callers", () =>
    Effect.forEach(everySplit(answers), (pieces) =>
      simulated(function* () {
        const [near, far] = yield* pair
        const connection = yield* Remoting.attach(near)
        const calls = yield* Effect.forEach(exchanges, ({ inReplyTo: { args, path } }) =>
          Effect.tap(Effect.forkChild(valueOrError(connection.call(path, args))), Effect.sleep(1))
        )
        expect(text(yield* far.readExactly(requests.length))).toBe(requests)
        yield* trickle(far, pieces)
        const results = yield* Effect.forEach(calls, Fiber.join)
        expect(results.map((result) => (result?._tag === "HaxeException" ? result.value : result))).toEqual(
          exchanges.map(({ value }) => build(value))
        )
      })
    )
  )

  it.effect("a stream that ends within a frame fails the calls and the connection", () =>
    Effect.forEach([1, 2, 3, 4, 5], (length) =>
      simulated(function* () {
        const [near, far] = yield* pair
        const connection = yield* Remoting.attach(near)
        const call = yield* Effect.forkChild(Effect.flip(connection.call("a.b")))
        yield* far.read
        yield* far.write("AGfi3\0".slice(0, length))
        yield* far.end
        expect(yield* Fiber.join(call)).toMatchObject({ reason: "Closed", cause: { _tag: "EPROTO" } })
        expect((yield* Effect.flip(connection.closed)).message).toMatch(/ended within a frame/)
      })
    )
  )

  it.effect("mutated requests are answered or end the connection with a typed error", () =>
    Effect.forEach(
      Array.from({ length: 300 }, (_, i) => i + 1),
      (seed) =>
        simulated(
          function* () {
            const [near, far] = yield* pair
            const connection = yield* Remoting.attach(near, { objects })
            const bytes = new TextEncoder().encode(requests)
            for (let i = 0; i <= seed % 3; i++) {
              bytes[yield* below(bytes.length)] = yield* below(160)
            }
            yield* far.write(bytes)
            yield* far.end
            const ending = yield* Effect.result(connection.closed)
            if (Result.isFailure(ending)) expect(failureOf(ending)._tag).toBe("RemotingError")
            else expect(countFrames(yield* far.readAll())).toBe(countFrames(bytes))
          },
          { seed, faults: Faults.none, quiet: true }
        )
    )
  )
})
