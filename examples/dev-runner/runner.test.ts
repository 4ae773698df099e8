import * as Fs from "@effect-uv/core/Fs"
import * as Process from "@effect-uv/core/Process"
import * as Signal from "@effect-uv/core/Signal"
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as Leaks from "@effect-uv/test-kit/Leaks"
import * as Sim from "@effect-uv/test-kit/Sim"
import { describe, expect, it } from "#test/vitest"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Queue from "effect/Queue"
import { run } from "./runner.ts"

/** The program under development prints its file. Then it exits if that says "crash", and otherwise serves. */
const SCRIPT =
  'text=$(cat "$0"); [ "$text" = stubborn ] && trap "" TERM; echo "$text"; [ "$text" = crash ] && exit 3; exec sleep 60'

const fakeShell = Sim.program("/bin/sh", ({ args, stdout }) =>
  Effect.gen(function* () {
    const text = new TextDecoder().decode(yield* Fs.readFile(args[2]))
    if (text === "stubborn") yield* Signal.watch("SIGTERM")
    yield* stdout.write(`${text}\n`)
    return text === "crash" ? 3 : yield* Effect.callback(() => {})
  })
)

const start = (text, options = {}) =>
  Effect.gen(function* () {
    const directory = yield* Fs.mkdtempScoped("/tmp/effect-uv-")
    const save = (text) => Fs.replaceFile(`${directory}/app`, text)
    yield* save(text)
    const reports = yield* Queue.unbounded()
    const command = { directory, command: "/bin/sh", args: ["-c", SCRIPT, `${directory}/app`] }
    const runner = yield* Effect.forkScoped(
      run({ ...command, quietTime: 10, killAfter: 20, ...options }, (report) => Queue.offer(reports, report))
    )
    const next = (tag) => Effect.repeat(Queue.take(reports), { until: (report) => report._tag === tag })
    return { directory, save, runner, next }
  })

const isGone = (pid) =>
  Effect.match(Process.kill(pid, 0), { onFailure: ({ _tag }) => _tag === "ESRCH", onSuccess: () => false })

describe.each([
  ["Node", NodeUv.layer, Effect.void],
  ["the simulator", Sim.layer(), fakeShell]
])("the dev runner on %s", (_, layer, install) => {
  const test = (name, body) =>
    it.live(name, () => Effect.provide(Leaks.check(Effect.andThen(install, Effect.gen(body))), layer))

  test("restarts after each save, once the old command is gone, though that ignores SIGTERM", function* () {
    const { next, runner, save } = yield* start("one")
    let { pid } = yield* next("Started")
    expect((yield* next("Output")).line).toBe("one")
    for (const text of ["stubborn", "three"]) {
      yield* save(text)
      expect((yield* next("Changed")).files).toEqual(["app"])
      const old = pid
      pid = (yield* next("Started")).pid
      expect([yield* isGone(old), (yield* next("Output")).line]).toEqual([true, text])
    }
    yield* Fiber.interrupt(runner)
    expect(yield* isGone(pid)).toBe(true)
  })

  test("waits for a fix after a crash", function* () {
    const { next, save } = yield* start("crash")
    expect((yield* next("Exited")).status).toEqual({ code: 3, signal: null })
    yield* save("fixed")
    expect((yield* next("Output")).line).toBe("fixed")
  })

  test("sees into a new directory, and not into node_modules", function* () {
    const { directory, next } = yield* start("one")
    yield* next("Output")
    yield* Fs.mkdir(`${directory}/node_modules/left-pad`, { recursive: true })
    yield* Effect.andThen(Fs.mkdir(`${directory}/lib`), Fs.writeFile(`${directory}/lib/util`, ""))
    const files = new Set()
    while (!files.has("lib/util")) for (const file of (yield* next("Changed")).files) files.add(file)
    expect([...files]).toEqual(["lib", "lib/util"])
  })

  test("outlives a command that cannot start", function* () {
    const { next, save } = yield* start("one", { command: "/no/such/command" })
    expect((yield* next("Failed")).message).toContain("ENOENT")
    yield* save("two")
    expect((yield* next("Failed")).message).toContain("ENOENT")
  })
})

it.effect("fifty saves in a burst are one restart, with the last of them, in any order of fibers", () =>
  Sim.explore(
    Effect.gen(function* () {
      yield* fakeShell
      const { next, save } = yield* start("first")
      yield* next("Output")
      for (let i = 1; i <= 50; i++) yield* save(`version ${i}`)
      expect((yield* next("Output")).line).toBe("version 50")
      expect(yield* Sim.spawned).toHaveLength(2)
    }),
    { runs: 5 }
  )
)
