import { Tcp, UvMetrics } from "@effect-uv/core"
import { Faults, Sim } from "@effect-uv/test-kit"
import { expect, it } from "../../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import * as Metric from "effect/Metric"
import { ping, PORT } from "./support.ts"
import { logInto } from "../../src/conformance/assert.ts"

const count = Effect.map(Metric.value(UvMetrics.errors), ({ occurrences }) => occurrences.get("EMFILE") ?? 0)
const options = { faults: Faults.make({ maxFiles: 6 }), quiet: true }
const connect = Tcp.connect({ host: "server", port: PORT, family: 4 })
const visit = Effect.scoped(Effect.flatMap(connect, ping))

/** Listens, and holds the other descriptors for 100 seconds. */
const listenWithNoDescriptor = (use) =>
  Sim.host(
    "server",
    Effect.gen(function* () {
      const server = yield* Tcp.listen({ host: "::", port: PORT })
      const hold = Effect.andThen(Effect.replicateEffect(Tcp.bind(), 2), Effect.sleep("100 seconds"))
      yield* Effect.forkChild(Effect.scoped(hold))
      yield* use(server)
    })
  )

it.effect("serve counts each EMFILE, logs ever fewer of them, and recovers", () => {
  const lines = []
  const program = Effect.gen(function* () {
    const before = yield* count
    yield* listenWithNoDescriptor((server) => logInto(lines)(server.serve((socket) => socket.pipeTo(socket))))
    yield* Effect.replicateEffect(Effect.delay(Effect.flip(visit), "300 millis"), 200)
    expect((yield* count) - before).toBe(200)
    expect(yield* Effect.delay(visit, "1 minute")).toBe("ping")
    // After 0, 1, 3, 7, 15 and 31 seconds.
    expect(lines).toHaveLength(6)
    expect(lines[0]).toMatch(/^accept EMFILE/)
    expect(lines[1]).toMatch(/; 3 more since the last such line$/)
  })
  return Effect.flatMap(Sim.run(program, options), ({ exit }) => exit)
})

it.effect("EMFILE is counted while no fiber accepts", () => {
  const program = Effect.gen(function* () {
    const before = yield* count
    yield* listenWithNoDescriptor(() => Effect.never)
    yield* Effect.replicateEffect(Effect.delay(Effect.flip(visit), "1 second"), 3)
    expect((yield* count) - before).toBe(3)
  })
  return Effect.flatMap(Sim.run(program, options), ({ exit }) => exit)
})
