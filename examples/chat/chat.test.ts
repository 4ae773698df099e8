import { Tcp, Timer } from "@effect-uv/core"
import { NodeUv } from "@effect-uv/node"
import { Faults, Sim } from "@effect-uv/test-kit"
import * as sim from "@effect-uv/test-kit/Vitest"
import { expect, it } from "#test/vitest"
import * as Effect from "#effect/Effect"
import * as Schedule from "effect/Schedule"
import { serve } from "./chat.ts"

const ROOM = { host: "room", port: 6667 }
const room = Effect.flatMap(Tcp.listen({ host: "0.0.0.0", port: ROOM.port }), serve)

const enter = (address, name) =>
  Effect.gen(function* () {
    const socket = yield* Tcp.connect({ ...address, requireNewline: true })
    yield* socket.write(`${name}\n`)
    const answer = yield* socket.readLine
    return answer === `* ${name} joined` ? socket : yield* Effect.fail(answer)
  })

const conversation = Effect.gen(function* () {
  const server = yield* Tcp.listen({ port: 0 })
  yield* Effect.forkScoped(serve(server))
  const ann = yield* enter(server.address, "ann")
  const bob = yield* enter(server.address, "bob")
  expect(yield* Effect.flip(enter(server.address, "bob"))).toBe("* bob is taken")
  yield* bob.write("hello\nI never lo")
  yield* bob.end
  expect(yield* Effect.replicateEffect(ann.readLine, 3)).toEqual(["* bob joined", "bob: hello", "* bob left"])
})

it.live("two clients talk on real sockets", () => Effect.provide(conversation, NodeUv.layer))
sim.explore("and in any order on the simulator", conversation, { runs: 100, checkLeaks: true })
sim.sweep("nothing leaks, wherever the talk is interrupted", conversation)

sim.explore(
  "a client that vanishes in silence gives up its name",
  Effect.gen(function* () {
    yield* Sim.host("room", room)
    const ann = yield* enter(ROOM, "ann")
    yield* Sim.host("laptop", Effect.andThen(enter(ROOM, "bob"), Effect.never))
    expect(yield* ann.readLine).toBe("* bob joined")
    yield* Sim.partition("laptop", "room")
    expect(yield* Timer.deadline(ann.readLine, "20 minutes")).toBe("* bob left")
    yield* enter(ROOM, "bob")
  }),
  { runs: 50, faults: Faults.lan }
)

sim.explore(
  "a client that stops reading is dropped, and holds up nobody",
  Effect.gen(function* () {
    yield* Sim.host("room", room)
    yield* enter(ROOM, "sleeper")
    const ann = yield* enter(ROOM, "ann")
    const say = Effect.andThen(ann.write(`${"z".repeat(1000)}\n`), ann.readLine)
    yield* Effect.repeat(say, { until: (line) => line === "* sleeper left" })
  }),
  { runs: 2 }
)

/** Says three lines and hears each come back, joining again after whatever goes wrong. */
const chatter = (name) =>
  Effect.gen(function* () {
    const socket = yield* enter(ROOM, name)
    for (const word of ["one", "two", "three"]) {
      yield* socket.write(`${word}.\n`)
      let line
      do {
        line = yield* socket.readLine
        expect(line).toMatch(/^(\* \w+ (joined|left)|\w+: (one|two|three)\.)$/)
      } while (!line.startsWith(`${name}:`))
      expect(line).toBe(`${name}: ${word}.`)
    }
  }).pipe(
    Effect.scoped,
    Effect.timeout("30 seconds"),
    Effect.tapError(() => Sim.sometimes("a client has to join again")),
    Effect.retry(Schedule.spaced("5 seconds"))
  )

sim.explore(
  "through resets, partitions and crashes, lines arrive whole and everyone gets a word in",
  Effect.gen(function* () {
    yield* Sim.sometimes("a client has to join again", false)
    yield* Sim.host("room", room)
    yield* Effect.forEach(["ann", "bob", "cy"], chatter, { concurrency: "unbounded" })
  }),
  { runs: 200, faults: Faults.until(Faults.chaos, "1 minute", { grace: "30 minutes" }) }
)
