import * as Fs from "@effect-uv/core/Fs"
import * as FsEvent from "@effect-uv/core/FsEvent"
import * as Loop from "@effect-uv/core/Loop"
import * as Os from "@effect-uv/core/Os"
import * as Work from "@effect-uv/core/Work"
import * as Sim from "@effect-uv/test-kit/Sim"
import { describe, expect, it } from "../../../../test/support/vitest.ts"
import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import { codeOf, simulate, timed } from "./support.ts"
import * as Fiber from "#effect/Fiber"

const test = (name, body) => it.effect(name, () => simulate(Effect.gen(body)))

describe("Os in the simulator", () => {
  test("has each host's own values, after a restart too", function* () {
    const facts = Effect.all({ name: Os.hostname, cpus: Os.availableParallelism, env: Os.env, memory: Os.memory })
    const small = yield* Sim.host("small", facts)
    yield* Sim.configureSystem(small, {
      cpus: 1,
      totalMemory: 2 ** 30,
      env: { PORT: "80" },
      user: { name: "app", uid: 7 }
    })
    const expected = { name: "small", cpus: 1, env: { PORT: "80", HOME: "/home/app" }, memory: { free: 2 ** 30 } }
    expect(yield* Effect.flatten(small.exit)).toMatchObject(expected)
    yield* small.restart
    expect(yield* Effect.flatten(small.exit)).toMatchObject(expected)
    expect(yield* facts).toMatchObject({ name: "main", cpus: 4, env: { HOME: "/root" } })
  })

  test("counts uptime from the host's start, and lists its addresses", function* () {
    yield* Effect.sleep("1 hour")
    const late = yield* Sim.host("late", Effect.delay(Effect.all([Os.uptime, Os.interfaces]), "1 minute"))
    const [uptime, interfaces] = yield* Effect.flatten(late.exit)
    expect(Duration.toSeconds(uptime)).toBe(60)
    expect(interfaces.filter((each) => !each.isInternal).map((each) => each.host)).toEqual([
      late.address,
      late.address6
    ])
  })

  test("binds a user by permissions and priorities", function* () {
    yield* Sim.configureSystem("main", { user: { name: "app", uid: 1000 } })
    yield* Os.setPriority(Os.priorities.low)
    const refused = [
      Os.setPriority(0),
      Fs.writeFile("/f", ""),
      Os.chdir("/root"),
      Effect.scoped(FsEvent.watch("/root"))
    ]
    expect(yield* Effect.forEach(refused, codeOf)).toEqual(["EACCES", "EACCES", "EACCES", "EACCES"])
  })

  test("refuses a bad option, and changes nothing", function* () {
    for (const bad of [{ cpus: 0 }, { cores: 2 }, { loadAverage: [1] }, { env: { A: 1 } }, { user: { uid: 1 } }]) {
      const error = yield* Effect.flip(Sim.configureSystem("main", { hostname: "other", ...bad }))
      expect(error.message).toContain(Object.keys(bad)[0])
    }
    expect(yield* Os.hostname).toBe("main")
  })
})

describe("Work in the simulator", () => {
  const crunch = Work.task((seconds) => seconds, { cost: (seconds) => Duration.seconds(seconds) })

  test("takes its cost, on as many threads as the host has processors", function* () {
    yield* Sim.configureSystem("main", { cpus: 2 })
    const all = Effect.forEach([10, 10, 10, 10], (n) => Work.run(crunch, n), { concurrency: "unbounded" })
    expect(yield* timed(all)).toEqual([[10, 10, 10, 10], 20_000])
    expect((yield* Os.resourceUsage).userMicros).toBe(40e6)
  })

  test("leaves a job undone if its host crashes first", function* () {
    const runs = new Int32Array(new SharedArrayBuffer(4))
    const host = yield* Sim.host(
      "busy",
      Work.run(
        Work.task((memory) => memory[0]++, { cost: "2 seconds" }),
        runs
      )
    )
    yield* Effect.all([Effect.sleep("1 second"), host.crash, Effect.sleep("1 minute")])
    expect(runs[0]).toBe(0)
  })

  it.effect("gives the same run for a seed, whatever real time a task takes, and other bytes for another", () =>
    Effect.gen(function* () {
      const erratic = () => new Promise((resolve) => setTimeout(resolve, Math.random() * 5))
      const program = Effect.forEach([1, 2, 3, 4, 5], () => Effect.andThen(Work.run(erratic, 0), Work.random(8)), {
        concurrency: "unbounded"
      })
      const [a, b, c] = yield* Effect.forEach([1, 1, 2], (seed) => Sim.run(program, { seed }))
      expect([b.digest, yield* b.exit]).toEqual([a.digest, yield* a.exit])
      expect(yield* c.exit).not.toEqual(yield* a.exit)
    })
  )
})

describe("Loop in the simulator", () => {
  test("blocks one process while the others go on", function* () {
    const other = yield* Sim.host("other", timed(Effect.sleep("1 second")))
    const own = yield* Effect.forkChild(timed(Effect.sleep("1 second")))
    yield* Effect.all([Effect.sleep(1), Loop.sleepBlocking("1 minute")])
    expect([(yield* Effect.flatten(other.exit))[1], (yield* Fiber.join(own))[1]]).toEqual([1000, 60_001])
    expect(Duration.toMillis((yield* Loop.metrics).idleTime)).toBe(1)
  })
})
