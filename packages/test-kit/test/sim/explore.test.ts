import * as Tcp from "@effect-uv/core/Tcp"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as sim from "@effect-uv/test-kit/Vitest"
import { afterEach, describe, expect, it, vi } from "../../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Fiber from "#effect/Fiber"
import * as Scope from "#effect/Scope"
import * as Random from "effect/Random"
import { chatter, defectOf, dial, echoServer, ping, PORT } from "./support.ts"

afterEach(() => void vi.unstubAllEnvs())

/** Fails at the first reset. */
const fragile = Effect.flatMap(dial("b"), ({ socket }) => Effect.replicateEffect(ping(socket), 10))
const resets = Faults.combine(Faults.lan, Faults.make({ reset: 0.005 }))

/** The first random number of each run, which tells its seed from others. */
const visited = (options) =>
  Effect.gen(function* () {
    const seen = []
    yield* Sim.explore(
      Effect.map(Random.next, (n) => seen.push(n)),
      options
    )
    return seen
  })

describe("Sim.explore", () => {
  it.effect("shrinks a failure to its one fault, and reports it", () =>
    Effect.gen(function* () {
      const failure = yield* Effect.flip(Sim.explore(fragile, { runs: 200, faults: resets }))
      expect(failure.choices).toEqual([
        { label: expect.stringMatching(/^reset on/), index: expect.any(Number), value: 1 }
      ])
      expect(failure.report).toMatch(
        /^Seed \d+ fails.*Shrunk from \d+ choices to 1\.[^]*ECONNRESET[^]*Faults:[^]*The last/
      )
      expect(failure.report.split("\n").at(-1)).toBe(`EFFECT_UV_REPLAY=${failure.replay}`)
      const again = yield* Sim.run(fragile, { replay: failure.replay })
      expect([defectOf(again.exit)._tag, again.digest]).toEqual(["ECONNRESET", failure.trace.digest])
    })
  )

  it.effect("does not shrink one failure into another", () =>
    Effect.gen(function* () {
      const program = Effect.andThen(fragile, Effect.fail("the mild failure"))
      const faults = Faults.make({ reset: 0.5 })
      expect((yield* Effect.flip(Sim.explore(program, { faults }))).report).toMatch(/ECONNRESET/)
    })
  )

  it.effect("splits a range into shards that make up the whole", () =>
    Effect.gen(function* () {
      const whole = yield* visited({ seed: 5, runs: 10 })
      const parts = yield* Effect.forEach([1, 2], (index) => visited({ seed: 5, runs: 10, shard: { index, count: 3 } }))
      vi.stubEnv("EFFECT_UV_SHARD", "3/3")
      const rest = yield* visited({ seed: 5, runs: 10 })
      expect(new Set(whole).size).toBe(10)
      expect([...parts.flat(), ...rest].sort()).toEqual(whole.sort())
    })
  )

  it.effect("starts no run after its duration", () =>
    Effect.map(Sim.explore(chatter, { duration: 0 }), ({ runs }) => expect(runs).toBe(1))
  )

  it.effect("shows progress every five seconds", () =>
    Effect.gen(function* () {
      let now = 0
      const clock = vi.spyOn(performance, "now").mockImplementation(() => now)
      const shown = []
      const onProgress = ({ runs, total }) => Effect.sync(() => shown.push([runs, total]))
      yield* Sim.explore(
        Effect.sync(() => (now += 2_000)),
        { runs: 7, onProgress }
      )
      clock.mockRestore()
      expect(shown).toEqual([
        [3, 7],
        [6, 7]
      ])
    })
  )

  it.effect("obeys EFFECT_UV_SEED and EFFECT_UV_REPLAY", () =>
    Effect.gen(function* () {
      const failure = yield* Effect.flip(Sim.explore(fragile, { runs: 200, faults: resets }))
      const seventh = yield* visited({ seed: 7, runs: 1 })
      vi.stubEnv("EFFECT_UV_SEED", " 7\r")
      expect(yield* visited({ runs: 50 })).toEqual(seventh)
      vi.stubEnv("EFFECT_UV_REPLAY", failure.replay)
      expect((yield* Effect.flip(Sim.explore(fragile))).report).toMatch(/^The replay of seed \d+ fails[^]*ECONNRESET/)
    })
  )

  it.effect("counts what sometimes happens, and fails for what never does", () =>
    Effect.gen(function* () {
      const below = (limit) => Effect.flatMap(Random.next, (n) => Sim.sometimes("low", n < limit))
      expect((yield* Sim.explore(below(0.5))).sometimes.low).toBeCloseTo(50, -1.5)
      expect(yield* Effect.flip(Sim.explore(below(0)))).toMatchObject({
        reason: "NeverSeen",
        report: expect.stringContaining('"low"')
      })
    })
  )

  it.effect("says so when a failure does not come again", () =>
    Effect.gen(function* () {
      let runs = 0
      const once = Effect.suspend(() => (++runs === 1 ? Effect.fail("once") : Effect.void))
      expect((yield* Effect.flip(Sim.explore(once))).reason).toBe("Nondeterministic")
    })
  )

  it.effect("names a bad option", () =>
    Effect.gen(function* () {
      for (const [name, value] of Object.entries({ runs: 0, duration: -1, shard: { index: 3, count: 2 }, seed: 0.5 })) {
        expect(defectOf(yield* Effect.exit(Sim.explore(Effect.void, { [name]: value }))).message).toContain(name)
      }
    })
  )
})

describe("Sim.sweep", () => {
  // It closes its socket, unless it is interrupted between the connect and the answer.
  const careless = Effect.gen(function* () {
    yield* Sim.host("b", echoServer)
    const scope = yield* Scope.make()
    yield* Effect.flatMap(Scope.provide(Tcp.connect({ host: "b", port: PORT }), scope), ping)
    yield* Scope.close(scope, Exit.void)
  })

  it.effect("finds a leak that only an interruption shows", () =>
    Effect.gen(function* () {
      yield* Sim.explore(careless, { runs: 10, checkLeaks: true })
      const { replay, report } = yield* Effect.flip(Sim.sweep(careless))
      expect(report).toMatch(/interrupted at I\/O point \d+ of \d+[^]*1 handle is still open[^]*explore\.test\.ts/)
      expect((yield* Sim.run(careless, { replay })).leaks).toHaveLength(1)
    })
  )

  it.effect("finds a finalizer that hangs", () =>
    Effect.gen(function* () {
      const program = Effect.flatMap(dial("b"), ({ socket }) => Effect.onInterrupt(ping(socket), () => Effect.never))
      expect((yield* Effect.flip(Sim.sweep(program))).report).toMatch(/Deadlock/)
    })
  )

  it.effect("visits every point, or as many as it may", () =>
    Effect.gen(function* () {
      const { points, runs } = yield* Sim.sweep(chatter)
      expect([runs, points > 10]).toEqual([points, true])
      expect(yield* Sim.sweep(chatter, { maxPoints: 3 })).toEqual({ runs: 3, points })
    })
  )
})

describe("Sim.checkDeterminism", () => {
  const sending = (line) => Effect.flatMap(dial("b"), ({ socket }) => ping(socket, line()))

  it.effect.each([
    [
      "Math.random in a delay",
      Effect.suspend(() => Effect.delay(Sim.note("woke"), Math.random() * 1e6)),
      /event 1\b[^]*woke/
    ],
    ["Date.now in a payload", sending(() => String(Date.now())), /first differ at event \d+[^]*bytes/],
    ["Math.random in the result", Effect.sync(Math.random), /results differ/],
    [
      "a real timer",
      Effect.promise(() => new Promise((resolve) => setTimeout(resolve, 60_000).unref())),
      /real promise or timer/
    ]
  ])("finds $0", ([, program, pattern]) =>
    Effect.map(Effect.flip(Sim.checkDeterminism(program)), ({ report }) => expect(report).toMatch(pattern))
  )

  it.effect("can overlook payloads", () =>
    Effect.map(
      Sim.checkDeterminism(
        sending(() => crypto.randomUUID()),
        { contents: false }
      ),
      ({ digest }) => expect(digest).toMatch(/^[\da-f]{16}$/)
    )
  )
})

describe("the vitest helpers", () => {
  sim.explore("explore", chatter, { runs: 20, faults: Faults.chaos, checkLeaks: true })
  sim.sweep("sweep", chatter)
  sim.deterministic("deterministic", chatter, { faults: Faults.chaos })
})

describe("the order of fibers", () => {
  const race = Effect.gen(function* () {
    const worker = yield* Effect.forkChild(Effect.all([Effect.never, Effect.never], { concurrency: 2 }))
    yield* Effect.flatMap(Effect.forkChild(Fiber.interrupt(worker)), Fiber.join)
  })
  sim.explore("never lets an interruption overtake the start of a concurrent forEach", race)
})
