/** Each call that takes something, interrupted at each of its steps in turn: it gives the value or leaves it. */
import { Framing, Tcp, Udp } from "@effect-uv/core"
import { NodeUv } from "@effect-uv/node"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import { describe, expect, it } from "vitest"
import { repeatN } from "../support/effects.ts"
import { interruptAtStep } from "./interrupt.ts"

const text = (bytes) => new TextDecoder().decode(bytes)
const turns = repeatN(
  Effect.callback((resume) => void setImmediate(resume, Effect.void)),
  3
)

/** Each gives how to send one character, a call that takes it, and the character in that call's result. */
const stream = (take, suffix, show) =>
  Effect.gen(function* () {
    const server = yield* Tcp.listen({ port: 0 })
    const client = yield* Tcp.connect({ ...server.address, noDelay: true })
    return [(data) => client.write(data + suffix), take(yield* server.accept), show]
  })
const datagrams = (take, show) =>
  Effect.map(Udp.bind({ host: "127.0.0.1" }), (udp) => [(data) => udp.send(data, udp.address), take(udp), show])
const calls = {
  read: stream((socket) => socket.read, "", text),
  readExactly: stream((socket) => socket.readExactly(1), "", text),
  readLine: stream((socket) => socket.readLine, "\n", String),
  "Framing.read": stream((socket) => Framing.read(socket, Framing.delimited(";")), ";", text),
  receive: datagrams(
    (udp) => udp.receive,
    ({ data }) => text(data)
  ),
  receiveBatch: datagrams(
    (udp) => udp.receiveBatch,
    ([{ data }]) => text(data)
  )
}

describe.each(["before", "during"])("with data that comes %s the call", (when) => {
  it.each(Object.entries(calls))("%s loses nothing", (_, open) =>
    Effect.gen(function* () {
      const [send, take, show] = yield* open
      let at = 0
      for (let steps = Infinity; at <= steps;) {
        const taken = []
        const call = Effect.gen(function* () {
          taken.push(show(yield* take))
        })
        const sending = yield* Effect.forkChild(Effect.andThen(turns, send("a")))
        if (when === "before") yield* Effect.andThen(Fiber.join(sending), turns)
        ;({ steps } = yield* interruptAtStep(call, ++at, 0))
        yield* Fiber.join(sending)
        if (taken.length === 0) yield* Effect.timeoutOption(call, "10 seconds")
        expect(taken, `at step ${at}`).toEqual(["a"])
      }
      expect(at).toBeGreaterThan(3)
    }).pipe(Effect.scoped, Effect.provide(NodeUv.layer), Effect.runPromise)
  )
})
