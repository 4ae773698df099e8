import * as Sim from "@effect-uv/test-kit/Sim"
import * as sim from "@effect-uv/test-kit/Vitest"
import * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Fiber from "#effect/Fiber"
import * as TestClock from "#effect/testing/TestClock"
import * as Tracer from "effect/Tracer"
import { hostname } from "node:os"
import { describe, expect, it } from "../../../../../test/support/vitest.ts"
import { rejection, sleep, timed } from "./support.ts"

const HOUR = 3_600_000
const run = (program, options = {}) => Effect.runPromise(Sim.run(program, { quiet: true, ...options }))
const valueOf = async (program, options = {}) => Effect.runPromise((await run(program, options)).exit)
const errorOf = (exit) => (Exit.isFailure(exit) ? Cause.squash(exit.cause) : undefined)
const year = () => new Date().getFullYear()
const realYear = year()
const anHour = () => timed(() => sleep(HOUR))

describe("Sim.promise", () => {
  const error = new Error("no")

  it("fails as Effect.tryPromise does", async () => {
    const reject = () => Promise.reject(error)
    const expected = await Effect.runPromise(Effect.flip(Effect.tryPromise(reject)))
    expect(await valueOf(Effect.flip(Sim.promise(reject)))).toMatchObject({ _tag: expected._tag, cause: error })
    expect(await valueOf(Effect.flip(Sim.promise({ try: reject, catch: (cause) => [cause] })))).toEqual([error])
  })

  it("is simulated alone, and real outside the simulator", async () => {
    const both = Effect.all([Sim.promise(async () => year()), Effect.sync(year)])
    expect(await valueOf(both)).toEqual([2030, realYear])
    expect(await Effect.runPromise(both)).toEqual([realYear, realYear])
  })

  it("aborts its signal, in its process, when it is interrupted", async () => {
    let abortedIn: number | undefined
    const wait = Sim.promise((signal) => new Promise(() => (signal.onabort = () => (abortedIn = year()))))
    await valueOf(Effect.andThen(Effect.ignore(Effect.timeout(wait, 50)), Effect.sleep(1)))
    expect(abortedIn).toBe(2030)
  })

  it("works in the finalizer of a scope around Sim.layer", async () => {
    let took: number | undefined
    const program = Effect.acquireRelease(Sim.promise(anHour), () =>
      Effect.orDie(Sim.promise(async () => (took = await anHour())))
    )
    await Effect.runPromise(Effect.scoped(Effect.provide(program, Sim.layer())))
    expect(took).toBe(HOUR)
  })

  it("an uncaught exception fails a program under Sim.layer", async () => {
    const program = Effect.andThen(
      Sim.node("a", () => void Promise.reject(error)),
      Sim.promise(anHour)
    )
    expect(errorOf(await Effect.runPromiseExit(Effect.provide(program, Sim.layer())))).toBe(error)
  })
})

describe("node: true", () => {
  const program = Effect.gen(function* () {
    const host = yield* Sim.host(
      "a",
      Effect.promise(() => sleep(Math.random() * 1000).then(hostname))
    )
    return [yield* Effect.flatten(host.exit), hostname(), yield* Effect.promise(anHour), year()]
  })
  const expected = ["a", "main", HOUR, 2030]
  const checked = Effect.map(program, (value) => expect(value).toEqual(expected))

  it("simulates every fiber, and the replay string says so", async () => {
    const first = await run(program, { node: true, seed: 3 })
    expect(first.exit).toEqual(Exit.succeed(expected))
    expect((await run(program, { replay: first.replay })).digest).toBe(first.digest)
  })

  it("leaves the caller outside", async () => {
    const after = Effect.all([Effect.sync(year), Effect.promise(() => sleep(1).then(year))])
    for (const simulated of [Sim.run(program, { node: true }), Effect.provide(checked, Sim.layer({ node: true }))]) {
      expect(await Effect.runPromise(Effect.andThen(simulated, after))).toEqual([realYear, realYear])
    }
  })

  sim.explore("works with explore", checked, { node: true, runs: 5 })
  sim.sweep("works with sweep", checked, { node: true })
  sim.deterministic("works with checkDeterminism", checked, { node: true })

  it.effect("follows a TestClock", () =>
    Effect.gen(function* () {
      const fiber = yield* Effect.forkChild(Effect.promise(anHour))
      yield* TestClock.adjust(HOUR)
      expect(yield* Fiber.join(fiber)).toBe(HOUR)
    }).pipe(Effect.provide(Sim.layer({ node: true, time: "ambient" })))
  )

  it("holds under a tracer that the program brings, which gets the spans", async () => {
    const names = []
    const traced = Effect.flatMap(Effect.tracer, (outer) => {
      const tracer = Tracer.make({
        span: (...args) => (names.push(args[0].name ?? args[0]), outer.span(...args)),
        context:
          outer.context &&
          ((step, fiber) => (typeof step === "function" ? step() : step["~effect/Effect/evaluate"](fiber)))
      })
      return Effect.withTracer(Effect.all([Effect.sync(year), Effect.withSpan(Effect.promise(anHour), "wait")]), tracer)
    })
    expect(await valueOf(traced, { node: true })).toEqual([2030, HOUR])
    expect(await Effect.runPromise(Effect.provide(traced, Sim.layer({ node: true })))).toEqual([2030, HOUR])
    expect([names, year()]).toEqual([["wait", "wait"], realYear])
  })

  it("Sim.foreign gets the real API", async () => {
    const real = Sim.foreign(
      "a real timer",
      Effect.promise(() => sleep(1).then(year))
    )
    expect(await valueOf(Effect.all([real, Effect.sync(year)]), { node: true })).toEqual([realYear, 2030])
  })

  it("Effect.never is still a deadlock", async () => {
    expect(errorOf((await run(Effect.never, { node: true })).exit)).toBeInstanceOf(Sim.Deadlock)
  })

  it("must be a boolean", async () => {
    expect((await rejection(run(Effect.void, { node: "yes" }))).message).toContain("node")
  })
})
