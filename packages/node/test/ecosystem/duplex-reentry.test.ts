/** A call on a Duplex only starts the work. Its events and callbacks come after the call, as a `net.Socket`'s do. */
import * as Tcp from "@effect-uv/core/Tcp"
import * as NodeDuplex from "@effect-uv/node/NodeDuplex"
import * as NodeTls from "@effect-uv/node/NodeTls"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import { describe, expect } from "vitest"
import { ca, identity } from "./certificates.ts"
import { eventually, onBoth, tcpPair, text } from "./support.ts"

describe("no fiber runs inside one of Node's calls", () => {
  onBoth("a write is still pending when `write` returns", function* () {
    const { client, peer } = yield* tcpPair
    const socket = yield* NodeDuplex.toDuplex(client)
    // By the second, the fiber that sends is waiting.
    for (const line of ["one", "two"]) {
      yield* eventually(Effect.sync(() => socket.writableLength === 0))
      socket.write(`${line}\n`)
      expect(socket.writableLength).toBe(4)
      expect(yield* peer.readLine).toBe(line)
    }
  })

  onBoth("a connect that fails at once is reported after `connect` has returned", function* () {
    const socket = (yield* NodeDuplex.makeDialer())()
    socket.connect(-1, "127.0.0.1")
    expect([socket.connecting, socket.destroyed]).toEqual([true, false])
    yield* eventually(Effect.sync(() => socket.destroyed))
    expect(socket.errored.code).toBe("EINVAL")
  })

  onBoth("a scope that ends before the Duplex's fiber has begun still sends and closes", function* () {
    const { client, peer } = yield* tcpPair
    const events: Array<string> = []
    const write = (socket) => socket.on("close", () => events.push("close")).write("sent", () => events.push("written"))
    yield* Effect.scoped(Effect.flatMap(NodeDuplex.toDuplex(client), (socket) => Effect.fail(write(socket)))).pipe(
      Effect.ignore
    )
    expect([text(yield* peer.readAll()), events]).toEqual(["sent", ["written", "close"]])
  })

  onBoth("the code after a handshake does not run inside OpenSSL's callback", function* () {
    const listener = yield* Tcp.listen({ port: 0 })
    const tls = yield* NodeTls.makeServer(identity("server"))
    const stackAfter = (handshake) => Effect.map(handshake, () => new Error().stack)
    const limit = Error.stackTraceLimit
    yield* Effect.addFinalizer(() => Effect.sync(() => (Error.stackTraceLimit = limit)))
    Error.stackTraceLimit = 100
    const accepting = yield* Effect.forkChild(stackAfter(Effect.flatMap(listener.accept, (_) => tls.accept(_))))
    const socket = yield* Tcp.connect(listener.address)
    const stacks = [yield* stackAfter(NodeTls.connect(socket, { ca, serverName: "localhost" }))]
    stacks.push(yield* Fiber.join(accepting))
    for (const stack of stacks) expect(stack).not.toContain("TLSSocket")
  })
})
