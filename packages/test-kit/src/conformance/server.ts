import * as Tcp from "@effect-uv/core/Tcp"
import * as Deferred from "#effect/Deferred"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Fibers from "@effect-uv/core/major/fibers"
import { equal, eventually, fails, logInto, matches, openHandles, started, text } from "./assert.ts"
import { type Case, test } from "./case.ts"

const echoLine = (socket: Tcp.Socket): Effect.Effect<void, unknown> =>
  Effect.flatMap(socket.readLine, (line) => socket.write(`${line}\n`))

const ask = (socket: Tcp.Socket, line: string): Effect.Effect<string, unknown> =>
  Effect.andThen(socket.write(`${line}\n`), socket.readLine)

const becomes = (count: Effect.Effect<number>, value: number): Effect.Effect<void> =>
  eventually(Effect.map(count, (now) => now === value))

export const cases: ReadonlyArray<Case> = [
  test("serve handles connections at once, and closes each after its handler", function* () {
    const server = yield* Tcp.listen({ port: 0 })
    yield* Effect.forkScoped(server.serve(echoLine))
    const clients = yield* Effect.replicateEffect(Tcp.connect(server.address), 20, { concurrency: "unbounded" })
    for (const [i, client] of [...clients.entries()].reverse()) {
      yield* client.write(`${i}\n`)
      equal(text(yield* client.readAll()), `${i}\n`)
    }
    yield* becomes(server.connectionCount, 0)
  }),

  test("acceptors queue in order, and an interrupted one takes nothing", function* () {
    const server = yield* Tcp.listen({ port: 0 })
    const [first, second, third] = yield* Effect.replicateEffect(started(server.accept), 3)
    yield* Fiber.interrupt(first!)
    for (const acceptor of [second!, third!]) {
      const client = yield* Tcp.connect(server.address)
      equal((yield* Fiber.join(acceptor)).remoteAddress, client.localAddress)
    }
  }),

  test("a handler that fails is logged, and closes only its own connection", function* () {
    const server = yield* Tcp.listen({ port: 0 })
    const lines: Array<string> = []
    const handler = (socket: Tcp.Socket): Effect.Effect<void, unknown> =>
      Effect.flatMap(socket.readLine, (line): Effect.Effect<void, unknown> =>
        line === "bad" ? Effect.fail(line) : socket.write(`${line}\n`)
      )
    yield* Effect.forkScoped(logInto(lines)(server.serve(handler)))
    const [good, bad] = [yield* Tcp.connect(server.address), yield* Tcp.connect(server.address)]
    yield* fails(ask(bad, "bad"), "EOF")
    equal(yield* ask(good, "good"), "good")
    yield* eventually(Effect.sync(() => lines.length > 0))
    matches(lines.join(), /the handler of tcp .* failed/)
  }),

  test("connections past maxConnections wait in the backlog, and past that are reset", function* () {
    const server = yield* Tcp.listen({ port: 0, maxConnections: 1, backlog: 1 })
    yield* Effect.forkScoped(server.serve(echoLine))
    const served = yield* Tcp.connect(server.address)
    yield* becomes(server.connectionCount, 1)
    const waiting = yield* Tcp.connect(server.address)
    yield* waiting.write("second\n")
    yield* becomes(server.pendingCount, 1)
    yield* fails(
      Effect.flatMap(Tcp.connect(server.address), (third) => third.read),
      "ECONNRESET"
    )
    equal(yield* ask(served, "first"), "first")
    equal(yield* waiting.readLine, "second")
  }),

  test("closing a server resets the connections that nobody took", function* () {
    const server = yield* Tcp.listen({ port: 0 })
    const client = yield* Tcp.connect(server.address)
    yield* becomes(server.pendingCount, 1)
    yield* server.close
    yield* fails(client.read, "ECONNRESET")
  }),

  test("drain refuses newcomers and waits for the open connections", function* () {
    const server = yield* Tcp.listen({ port: 0 })
    const serving = yield* Effect.forkChild(server.serve(echoLine))
    const client = yield* Tcp.connect(server.address)
    yield* becomes(server.connectionCount, 1)
    const draining = yield* started(server.drain())
    yield* server.closed
    yield* fails(Tcp.connect(server.address), "ECONNREFUSED")
    equal(yield* ask(client, "late"), "late")
    yield* Fiber.join(draining)
    yield* fails(Fiber.join(serving), "ECANCELED")
  }),

  test("drain closes what is still open after its timeout", function* () {
    const server = yield* Tcp.listen({ port: 0 })
    yield* Effect.forkScoped(server.serve(echoLine))
    const client = yield* Tcp.connect(server.address)
    yield* becomes(server.connectionCount, 1)
    yield* server.drain({ timeout: "5 millis" })
    yield* fails(client.read, "EOF")
  }),

  test("interrupting serve interrupts the handlers and waits for them", function* () {
    const server = yield* Tcp.listen({ port: 0 })
    const entered = yield* Deferred.make<void>()
    let isCleanedUp = false
    const cleanUp = Effect.delay(
      Effect.sync(() => (isCleanedUp = true)),
      2
    )
    const handler = (socket: Tcp.Socket): Effect.Effect<unknown, unknown> =>
      Effect.ensuring(Effect.andThen(Deferred.succeed(entered, undefined), socket.read), cleanUp)
    const serving = yield* Effect.forkChild(server.serve(handler))
    yield* Tcp.connect(server.address)
    yield* Deferred.await(entered)
    yield* Fiber.interrupt(serving)
    equal([isCleanedUp, yield* openHandles], [true, 2])
  }),

  test("with drainTimeout, an interrupted serve lets its handlers finish", function* () {
    const server = yield* Tcp.listen({ port: 0 })
    const serving = yield* Effect.forkChild(server.serve(echoLine, { drainTimeout: "1 minute" }))
    const client = yield* Tcp.connect(server.address)
    yield* becomes(server.connectionCount, 1)
    Fibers.interrupt(serving)
    yield* server.closed
    equal(yield* ask(client, "in time"), "in time")
    yield* Fiber.await(serving)
  })
]
