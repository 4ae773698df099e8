import * as Tcp from "@effect-uv/core/Tcp"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import { describe, expect, it } from "../../../../test/support/vitest.ts"
import * as Deferred from "#effect/Deferred"
import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Fiber from "#effect/Fiber"
import { execFile } from "node:child_process"
import { fileURLToPath } from "node:url"
import { promisify } from "node:util"
import { digests } from "./digests.ts"
import { chatter, defectOf, dial, ping, PORT } from "./support.ts"

const endOf = (program, options = {}) =>
  Effect.map(Sim.run(program, { quiet: true, ...options }), ({ exit }) => defectOf(exit))

describe("Sim.run", () => {
  it.live(
    "gives the same digest for 1,000 seeds, twice here and in a fresh process",
    () =>
      Effect.gen(function* () {
        const script = fileURLToPath(new URL("print-digests.ts", import.meta.url))
        const fresh = promisify(execFile)(process.execPath, ["--conditions=effect-uv-source", "--import=tsx", script])
        const first = yield* digests(true)
        expect(new Set(first).size).toBeGreaterThan(990)
        expect(yield* digests(false)).toEqual(first)
        expect(JSON.parse((yield* Effect.promise(() => fresh)).stdout)).toEqual(first)
      }),
    600_000
  )

  it.effect("keeps payloads out of the digest", () =>
    Effect.gen(function* () {
      const say = (line) =>
        Sim.run(
          Effect.flatMap(dial("b"), ({ socket }) => ping(socket, line)),
          { faults: Faults.lan }
        )
      expect((yield* say("a short line")).digest).toBe((yield* say("another line, and a longer one")).digest)
    })
  )

  it.effect("lists its choices, calls and time", () =>
    Effect.gen(function* () {
      const forks = Effect.flatMap(Effect.replicateEffect(Effect.forkChild(Effect.void), 8), Fiber.joinAll)
      const run = yield* Sim.run(Effect.delay(Effect.andThen(forks, chatter), "1 hour"))
      expect(run.choices.map(({ label }) => label)).toContain("fiber order")
      expect(run.calls).toMatchObject({ listen: 1, connect: 2 })
      expect(Math.round(Duration.toSeconds(run.elapsed))).toBe(3600)
      expect(run.leaks).toEqual([])
    })
  )

  it.effect("names both sides of a deadlock", () =>
    Effect.gen(function* () {
      const listener = Effect.flatMap(Tcp.listen({ host: "::", port: PORT }), (server) =>
        Effect.flatMap(server.accept, (socket) => socket.readLine)
      )
      const caller = Effect.flatMap(Tcp.connect({ host: "b", port: PORT }), (socket) => socket.read)
      const { message, waiters } = yield* endOf(Effect.andThen(Sim.host("b", listener), caller))
      expect(waiters.map(({ host }) => host)).toEqual(["main", "b"])
      expect(message).toMatch(/main: read on tcp .*:7, opened at .*run\.test\.ts:\d+/)
    })
  )

  it.effect("reports a deadlock that involves no handle", () =>
    Effect.gen(function* () {
      for (const stuck of [Effect.never, Effect.flatMap(Deferred.make(), Deferred.await)]) {
        expect((yield* endOf(stuck)).message).toMatch(/No fiber waits on a handle/)
      }
    })
  )

  it.effect("ends a livelock by steps, by time, or when the grace after the faults is over", () =>
    Effect.gen(function* () {
      const busy = Effect.forever(Effect.sleep("1 second"))
      const faults = Faults.until(Faults.lan, "1 minute", { grace: "1 minute" })
      expect((yield* endOf(Effect.forever(Effect.void), { maxSteps: 1000 })).message).toMatch(/Livelock.*maxSteps/)
      expect((yield* endOf(busy, { maxTime: "1 minute" })).message).toMatch(/Livelock.*maxTime/)
      expect((yield* endOf(busy, { faults })).message).toMatch(/Livelock.*after the faults stopped/)
    })
  )

  it.effect("fails at the step that breaks an invariant", () =>
    Effect.gen(function* () {
      let count = 0
      const counter = Effect.forever(
        Effect.delay(
          Effect.sync(() => count++),
          1
        )
      )
      const defect = yield* endOf(
        Effect.andThen(
          Sim.invariant("few", () => count < 3),
          counter
        )
      )
      expect([defect.message, count]).toEqual(['The invariant "few" does not hold.', 3])
    })
  )

  it.effect("lets promises settle, and holds the clock for a foreign effect", () =>
    Effect.gen(function* () {
      const real = Effect.promise(() => new Promise((resolve) => setImmediate(() => setImmediate(resolve, "real"))))
      const both = Effect.all([Effect.promise(async () => await "settled"), Sim.foreign("two turns", real)])
      const { exit } = yield* Sim.run(Effect.timeout(both, 1))
      expect(exit).toEqual(Exit.succeed(["settled", "real"]))
    })
  )

  it.live("frees the fibers of its hosts, crashed ones too, when it is interrupted", () =>
    Effect.gen(function* () {
      const hasCrashed = yield* Deferred.make()
      const ended = []
      const idle = (name) =>
        Effect.ensuring(
          Effect.never,
          Effect.sync(() => ended.push(name))
        )
      const program = Effect.gen(function* () {
        const [host] = yield* Effect.forEach(["a", "b"], (name) => Sim.host(name, idle(name)))
        yield* Effect.delay(host.crash, 1)
        yield* Deferred.succeed(hasCrashed, true)
        yield* Effect.forever(Effect.sleep(1))
      })
      const run = yield* Effect.forkChild(Sim.run(program))
      yield* Deferred.await(hasCrashed)
      yield* Fiber.interrupt(run)
      expect(ended.sort()).toEqual(["a", "b"])
    })
  )
})
