import { Process, Signal } from "@effect-uv/core"
import { Faults, Sim } from "@effect-uv/test-kit"
import { describe, expect, it } from "../../../../test/support/vitest.ts"
import * as Context from "#effect/Context"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as TestClock from "#effect/testing/TestClock"
import * as Console from "effect/Console"
import { codeOf, defectOf, simulate, timed } from "./support.ts"

const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes)
const forEver = Effect.callback<void>(() => {})
const children = new URL("../../src/conformance/process-children.ts", import.meta.url)

const simulated = (name: string, body, options = {}) => it.live(name, () => simulate(Effect.gen(body), options))

describe("Sim.program", () => {
  simulated("gives canned output after its delay, and records what was spawned", function* () {
    yield* Sim.program("git", { stdout: "4f2a\n", stderr: "hint\n", code: 3, delay: "2 seconds" })
    const [output, millis] = yield* timed(Process.run("git", ["push"], { cwd: "/tmp", env: { A: "1" } }))
    expect([output.code, text(output.stdout), text(output.stderr), millis]).toEqual([3, "4f2a\n", "hint\n", 2001])
    expect(yield* Sim.spawned).toMatchObject([
      { host: "main", file: "git", args: ["push"], cwd: "/tmp", env: { A: "1" }, signals: [], exit: { code: 3 } }
    ])
  })

  simulated("is found through the child's PATH and cwd", function* () {
    yield* Sim.program("/tmp/tool", { code: 1 })
    yield* Sim.program("tool", { code: 2 })
    const code = (file: string, options = {}) => Effect.map(Process.run(file, [], options), ({ code }) => code)
    expect(yield* Effect.all([code("tool"), code("/bin/tool"), code("./tool", { cwd: "/tmp" })])).toEqual([2, 2, 1])
    expect(yield* code("tool", { env: { PATH: "/nowhere:/tmp:/usr/bin" } })).toBe(1)
    expect((yield* Effect.flip(code("tool", { env: { PATH: "/opt" } }))).message).toMatch(/ENOENT.*Sim\.program/)
  })

  simulated("prints its console, its logs and its failure to its own outputs, with the test's services", function* () {
    class Word extends Context.Service<Word, string>()("Word") {}
    const main = Effect.all([Effect.flatMap(Word, Console.log), Effect.log("logged"), Effect.fail("bad")])
    yield* Effect.provideService(Sim.program("job", main), Word, "hello")
    const { code, stderr, stdout } = yield* Process.run("job")
    expect([code, text(stdout), text(stderr)]).toEqual([1, expect.stringMatching(/^hello\n.*logged/), "Error: bad\n"])
  })

  simulated("stands in for a forked module", function* () {
    yield* Sim.program(children, ({ args }) => Effect.flatMap(Process.parent, (parent) => parent.send(args)))
    expect(yield* (yield* Process.fork(children, ["fake"])).ipc.receive).toEqual({ message: ["fake"] })
  })

  simulated("refuses bad arguments", function* () {
    const calls = [
      Sim.program("./relative", {}),
      Sim.program("x", { code: 256 }),
      Sim.program("x", { output: "" } as never),
      Sim.slowStart("x", -1),
      Sim.kill({ host: "nobody" }),
      Sim.kill({ pid: 1 }, "SIGFOO" as never),
      Process.kill(0, 0),
      Process.kill(-1, 0),
      Process.kill(1.5, 0)
    ]
    for (const call of calls) expect(yield* codeOf(call)).toBe("EINVAL")
    expect(yield* codeOf(Process.parent)).toBe("ENOTCONN")
  })

  it.effect("fails the run with a defect of its own", () =>
    Effect.gen(function* () {
      const program = Effect.andThen(Sim.program("x", Effect.die("broken fake")), Process.run("x"))
      expect(defectOf((yield* Sim.run(program)).exit)).toBe("broken fake")
    })
  )

  it.effect("follows the TestClock under ambient time", () =>
    Effect.gen(function* () {
      yield* Sim.program("slow", { stdout: "late", delay: "1 hour" })
      const fiber = yield* Effect.forkChild(Process.run("slow"))
      yield* TestClock.adjust("1 hour")
      expect(text((yield* Fiber.join(fiber)).stdout)).toBe("late")
    }).pipe(Effect.provide(Sim.layer({ time: "ambient" })))
  )
})

describe("simulated processes", () => {
  it.effect("deadlock when a parent awaits the exit of a child whose pipe is full", () =>
    Effect.gen(function* () {
      const program = Effect.gen(function* () {
        yield* Sim.program("chatty", { stdout: new Uint8Array(1_000_000) })
        yield* (yield* Process.spawn("chatty")).exit
      })
      const { message } = defectOf((yield* Sim.run(program)).exit) as Sim.Deadlock
      expect(message).toMatch(/main: exit on process chatty/)
      expect(message).toMatch(/chatty \(pid \d+\): flush on pipe stdout/)
    })
  )

  simulated("run no finalizer when killed, and get SIGKILL after five seconds", function* () {
    const seen: Array<string> = []
    yield* Sim.program("stubborn", ({ stdout }) =>
      Effect.all([
        Effect.addFinalizer(() => Effect.sync(() => seen.push("finalizer"))),
        Signal.watch("SIGTERM"),
        stdout.write("ready\n"),
        forEver
      ])
    )
    const child = yield* Process.spawn("stubborn")
    yield* child.stdout.readLine
    expect((yield* timed(child.close))[1]).toBe(5000)
    expect([(yield* Sim.spawned)[0]!.signals, seen]).toEqual([["SIGTERM", "SIGKILL"], []])
  })

  simulated("keep SIGTERM pending while they are stopped", function* () {
    yield* Sim.program("idle", forEver)
    const child = yield* Process.spawn("idle")
    yield* Effect.all([child.kill("SIGSTOP"), child.kill(), Effect.sleep("1 minute")])
    expect(yield* child.isActive).toBe(true)
    yield* child.kill("SIGCONT")
    expect((yield* child.exit).signal).toBe("SIGTERM")
  })

  simulated("may not become root, nor signal another user's", function* () {
    yield* Sim.program("idle", forEver)
    const { pid } = yield* Process.spawn("idle")
    yield* Sim.program("user", ({ stdout }) =>
      Effect.flatMap(
        Effect.all([codeOf(Process.spawn("idle", [], { uid: 0 })), codeOf(Process.kill(pid, 0))]),
        (codes) => stdout.write(codes.join())
      )
    )
    expect(text((yield* Process.run("user", [], { uid: 1000, gid: 1000 })).stdout)).toBe("EPERM,EPERM")
  })

  simulated("die with their host, and outlive a parent that is killed", function* () {
    yield* Sim.program("idle", forEver)
    const parent = Effect.flatMap(Process.spawn("idle"), (child) => child.exit)
    const [a, b] = [yield* Sim.host("a", parent), yield* Sim.host("b", parent)]
    yield* Effect.all([Effect.sleep(10), a.crash, Sim.kill({ host: b })])
    expect((yield* Sim.spawned).map(({ exit, host }) => [host, exit?.signal]).sort()).toEqual([
      ["a", "SIGKILL"],
      ["b", undefined]
    ])
    expect(yield* Sim.kill({ host: b, program: "idle" })).toBe(1)
  })

  it.effect("fail the run when a signal kills the main program", () =>
    Effect.gen(function* () {
      const { exit } = yield* Sim.run(Effect.andThen(Signal.raise("SIGTERM"), Effect.sleep(1)))
      expect(String(defectOf(exit))).toMatch(/main program was killed by SIGTERM/)
    })
  )

  it.effect("give the same digest twice, with a fork", () =>
    Effect.gen(function* () {
      const talk = Effect.flatMap(Process.fork(children), ({ ipc }) => Effect.andThen(ipc.send("x"), ipc.receive))
      const run = Sim.run(Effect.all([talk, talk], { concurrency: 2 }), { seed: 5 })
      const [first, second] = [yield* run, yield* run]
      expect([yield* first.exit, first.digest]).toEqual([[{ message: "x" }, { message: "x" }], second.digest])
    })
  )
})

describe("process faults", () => {
  const cat = Sim.program("cat", ({ stdin, stdout }) => stdin.pipeTo(stdout))

  simulated("slowStart delays one program until it is lifted", function* () {
    yield* Effect.andThen(cat, Sim.slowStart("cat", "3 seconds"))
    expect((yield* timed(Process.run("cat")))[1]).toBe(3001)
    yield* Sim.slowStart("cat", 0)
    expect((yield* timed(Process.run("cat")))[1]).toBe(1)
  })

  it.effect("are drawn from the seed, and show in the trace", () =>
    Effect.gen(function* () {
      const program = Effect.andThen(cat, Process.run("cat", [], { input: "x" }))
      const { exit, trace } = yield* Sim.run(program, { faults: Faults.make({ kill: 1, slowStart: 1 }) })
      expect((yield* exit).signal).toBe("SIGKILL")
      expect(trace.events.flatMap(({ fault }) => fault ?? [])).toEqual(["slowStart", "kill"])
    })
  )

  simulated(
    "a planned failure of spawn is its typed error",
    function* () {
      expect(yield* codeOf(Effect.andThen(cat, Process.run("cat")))).toBe("EAGAIN")
    },
    { faults: Faults.failCall("spawn", "EAGAIN") }
  )

  it.effect("an interruption at any point leaves no handle and no child", () =>
    Sim.sweep(
      Effect.gen(function* () {
        yield* cat
        yield* Effect.addFinalizer(() =>
          Effect.map(Sim.spawned, (all) => expect(all.filter(({ exit }) => exit === undefined)).toEqual([]))
        )
        yield* Process.run("cat", [], { input: "x" })
        const { stdin, stdout } = yield* Process.pipeline([["cat"], ["cat"]])
        yield* Effect.all([stdin.write("x"), stdin.end, stdout.readAll()])
        const { ipc } = yield* Process.fork(children)
        yield* Effect.andThen(ipc.send("x"), ipc.receive)
      })
    )
  )
})
