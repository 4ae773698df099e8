import type * as ByteStream from "@effect-uv/core/ByteStream"
import * as Timer from "@effect-uv/core/Timer"
import type { Uv } from "@effect-uv/core/Uv"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Fiber from "#effect/Fiber"
import * as Scope from "#effect/Scope"
import * as Stream from "#effect/Stream"
import { bytes, equal, fails, logInto, matches, ok, pattern, started, text } from "./assert.ts"
import { type Case, test } from "./case.ts"
import { FLOOD } from "./sockets.ts"

/** Opens two connected streams. `client` has to be opened first, so that a scope closes it last. */
export type MakePair = (
  options?: ByteStream.Options
) => Effect.Effect<
  { readonly client: ByteStream.ByteStream; readonly peer: ByteStream.ByteStream },
  unknown,
  Uv | Scope.Scope
>

export const writeCases = (pair: MakePair): ReadonlyArray<Case> => {
  /** A pair in a scope that the case closes itself. Closing it settles `peer` first. */
  const pairInScope = (options?: ByteStream.Options) =>
    Effect.gen(function* () {
      const scope = yield* Effect.acquireRelease(Scope.make(), (scope) => Scope.close(scope, Exit.fail("over")))
      return { scope, ...(yield* Scope.provide(pair(options), scope)) }
    })

  return [
    test("a thousand round trips keep every byte in order", function* () {
      const { client, peer } = yield* pair()
      yield* Effect.forkScoped(peer.pipeTo(peer))
      for (let i = 0; i < 1000; i++) {
        yield* client.write(`ping ${i}\n`)
        equal(yield* client.readLine, `ping ${i}`)
      }
    }),

    test("text, bytes and arrays are written in order, and counted", function* () {
      const { client, peer } = yield* pair()
      yield* client.write(["é", bytes("-view-").subarray(1, 5), ""])
      yield* client.write([])
      yield* Stream.run(Stream.make("a", bytes("b")), client.sink)
      equal([yield* client.bytesWritten, yield* client.writeQueueSize], [8, 0])
      yield* client.end
      equal(text(yield* peer.readAll()), "éviewab")
      matches((yield* fails(peer.write(7 as never), "EINVAL")).message, /data must be/)
    }),

    test("the caller may reuse its buffer once write returns", function* () {
      const { client, peer } = yield* pair()
      const received = yield* Effect.forkChild(peer.readAll())
      let offset = 0
      for (const size of [10, 100_000, 10, 8_000_000]) {
        const buffer = pattern(size, offset)
        yield* client.write(buffer)
        buffer.fill(0)
        offset += size
      }
      yield* client.end
      equal(yield* Fiber.join(received), pattern(offset))
    }),

    test("writers wait in order, and an interrupted one writes nothing", function* () {
      const { client, peer } = yield* pair()
      yield* client.write(new Uint8Array(FLOOD))
      const writers = yield* Effect.forEach(["a", "b", "c"], (word) => started(client.write(word)))
      yield* Fiber.interrupt(writers[1]!)
      yield* peer.readExactly(FLOOD)
      yield* Fiber.joinAll([writers[0]!, writers[2]!])
      yield* client.end
      equal(text(yield* peer.readAll()), "ac")
    }),

    test("write waits only while the queue is over writeHighWaterMark", function* () {
      const { client } = yield* pair({ writeHighWaterMark: FLOOD })
      yield* Effect.replicateEffect(client.write(new Uint8Array(FLOOD)), 2)
      const waiting = yield* started(client.write("x"))
      yield* logInto([])(client.close)
      yield* fails(Fiber.join(waiting), "ECANCELED")
    }),

    test("tryWrite takes what fits, and is EAGAIN when nothing does", function* () {
      const { client, peer } = yield* pair()
      const block = new Uint8Array(256 * 1024)
      let total = 0
      const fill = Effect.forever(Effect.map(client.tryWrite(block), (count) => (total += count)))
      yield* fails(fill, "EAGAIN")
      equal(yield* client.writeQueueSize, 0)
      yield* client.close
      equal((yield* peer.readAll()).length, total)
    }),

    test("cork holds writes until the last uncork, or a flush", function* () {
      const { client, peer } = yield* pair()
      yield* Effect.all([client.cork, client.cork, client.write("a\n"), client.uncork])
      yield* fails(Timer.deadline(peer.read, "10 millis"), "ETIMEDOUT")
      equal(yield* client.writeQueueSize, 2)
      yield* client.uncork
      equal(yield* peer.readLine, "a")
      yield* Effect.all([client.cork, client.write("b\n"), client.flush])
      equal(yield* peer.readLine, "b")
    }),

    test("after end the other direction goes on", function* () {
      const { client, peer } = yield* pair()
      yield* Effect.andThen(client.write("question"), client.end)
      equal(text(yield* peer.readAll()), "question")
      yield* Effect.andThen(peer.write("answer"), peer.end)
      yield* fails(client.write("more"), "EPIPE")
      yield* fails(client.end, "ENOTCONN")
      equal(yield* client.isWritable, false)
      equal(text(yield* client.readAll()), "answer")
    }),

    test("end waits for large writes, and the whole echo comes before EOF", function* () {
      const { client, peer } = yield* pair()
      const data = pattern(12_000_000)
      const echo = yield* Effect.forkChild(peer.pipeTo(peer))
      const received = yield* Effect.forkChild(client.readAll())
      for (let at = 0; at < data.length; at += 4_000_000) yield* client.write(data.subarray(at, at + 4_000_000))
      yield* client.end
      equal(yield* client.writeQueueSize, 0)
      equal(yield* Fiber.join(received), data)
      yield* Fiber.join(echo)
    }),

    test("short writes followed by close arrive", function* () {
      const { client, peer } = yield* pair()
      for (let i = 0; i < 32; i++) yield* client.write("x")
      yield* client.close
      equal(text(yield* peer.readAll()), "x".repeat(32))
    }),

    test("writing to a peer that has closed is an error, and no crash", function* () {
      const { client, peer } = yield* pair()
      yield* peer.close
      yield* fails(client.read, "EOF")
      yield* fails(
        Effect.forever(Effect.andThen(client.write(new Uint8Array(FLOOD / 8)), client.flush)),
        "EPIPE",
        "ECONNRESET"
      )
      equal(yield* client.isWritable, false)
    }),

    test("a scope that succeeds flushes first", function* () {
      const { client, peer, scope } = yield* pairInScope()
      yield* peer.write(new Uint8Array(FLOOD))
      const received = yield* started(client.readExactly(FLOOD))
      const closing = yield* Effect.forkChild(Scope.close(scope, Exit.void))
      yield* peer.closed
      equal(yield* peer.writeQueueSize, 0)
      ok((yield* client.bytesRead) > FLOOD / 2, "the scope waited for the reader")
      yield* Effect.all([Fiber.join(closing), Fiber.await(received)])
    }),

    test("a flush that passes its deadline logs what was lost", function* () {
      const { peer, scope } = yield* pairInScope({ flushTimeout: "10 millis" })
      const lines: Array<string> = []
      yield* peer.write(new Uint8Array(FLOOD))
      yield* logInto(lines)(Scope.close(scope, Exit.void))
      matches(lines.join(), /up to \d+ queued bytes were not sent/)
    }),

    test("a scope that fails closes at once, and a waiting flush is cancelled", function* () {
      const { peer, scope } = yield* pairInScope({ flushTimeout: "1 hour" })
      yield* peer.write(new Uint8Array(FLOOD))
      const flush = yield* started(peer.flush)
      yield* logInto([])(Scope.close(scope, Exit.fail("no")))
      yield* fails(Fiber.join(flush), "ECANCELED")
    }),

    test("pipeTo copies what was buffered too, and can leave its target open", function* () {
      const [source, target] = [yield* pair(), yield* pair()]
      yield* Effect.andThen(source.client.write("head\nbody"), source.client.end)
      equal(yield* source.peer.readLine, "head")
      yield* source.peer.pipeTo(target.client, { end: false })
      yield* Effect.andThen(target.client.write(", tail"), target.client.end)
      equal(text(yield* target.peer.readAll()), "body, tail")
    }),

    test("an interrupted pipeTo loses no byte", function* () {
      const [source, target] = [yield* pair(), yield* pair()]
      const data = pattern(6_000_000)
      yield* Effect.forkChild(Effect.andThen(source.client.write(data), source.client.end))
      const piping = yield* Effect.forkChild(source.peer.pipeTo(target.client, { end: false }))
      const first = yield* target.peer.readExactly(1000)
      yield* Fiber.interrupt(piping)
      const piped = yield* Effect.forkChild(target.peer.readAll())
      const rest = yield* source.peer.readAll()
      yield* target.client.end
      const middle = yield* Fiber.join(piped)
      equal(first.length + middle.length + rest.length, data.length)
      equal(middle, data.subarray(1000, 1000 + middle.length))
      equal(rest, data.subarray(data.length - rest.length))
    }),

    test("pipeTo fails when its target closes", function* () {
      const [source, target] = [yield* pair(), yield* pair()]
      const piping = yield* started(source.peer.pipeTo(target.client))
      yield* target.client.close
      yield* fails(Fiber.join(piping), "ECANCELED")
    })
  ]
}
