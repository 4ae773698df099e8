/** What only real threads, and the end of a real process, can show. */
import { threadId } from "node:worker_threads"
import * as Os from "@effect-uv/core/Os"
import * as Work from "@effect-uv/core/Work"
import * as Loop from "@effect-uv/core/Loop"
import * as NodeUv from "@effect-uv/node/NodeUv"
import { describe, expect, it } from "../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import * as Layer from "#effect/Layer"
import { constants } from "node:os"
import { runModule } from "./native/support.ts"
import * as Result from "#effect/Result"

const test = (name, body) => it.live(name, () => Effect.provide(Effect.scoped(Effect.gen(body)), NodeUv.layer))
const task = (source) => Work.fromModule(`data:text/javascript,${encodeURIComponent(source)}`)

describe("Work on Node", () => {
  test("runs on another thread", function* () {
    const whoAmI = task('import { threadId } from "node:worker_threads"; export default () => threadId')
    expect(yield* Work.run(whoAmI, 0)).not.toBe(threadId)
    const thread = yield* Work.spawn(whoAmI, 0)
    expect(yield* thread.join).toBe(thread.id)
  })

  test("reports a thread that dies, and the pool goes on", function* () {
    for (const source of ["process.exit(3)", "new Promise(() => setTimeout(() => { throw new Error('stray') }))"]) {
      const dying = task(`export default () => ${source}`)
      for (const outcome of [Work.run(dying, 0), (yield* Work.spawn(dying, 0)).join]) {
        expect(yield* Effect.flip(outcome)).toMatchObject({
          _tag: "EIO",
          detail: expect.stringMatching(/code:? 3|stray/)
        })
      }
    }
    expect(yield* Work.run((n) => n + 1, 1)).toBe(2)
  })

  test("gives each of more jobs than threads its own answer, from several loops, around a refused input", function* () {
    const jobs = Effect.forEach([1, 2, () => {}, 4, 5], (n) => Effect.result(Work.run((n) => n * 2, n)), {
      concurrency: 5
    })
    const loops = [0, 1, 2].map(() => Effect.provide(jobs, Layer.fresh(NodeUv.layer)))
    for (const results of yield* Effect.all(loops, { concurrency: 3 })) {
      expect(results.map((result) => Result.getOrElse(result, ({ _tag }) => _tag))).toEqual([2, 4, "EINVAL", 8, 10])
    }
  })

  test("lets a function import an installed package, and gives it no require", function* () {
    // From text, since the test runner would rewrite the import.
    const look = new Function('return import("effect/Function").then((f) => [f.identity(1), typeof require])')
    expect(yield* Work.run(look, 0)).toEqual([1, "undefined"])
  })

  test("hears from, and stops, a thread that never yields", function* () {
    const wakeUp = yield* Loop.async
    const thread = yield* Work.spawn(task("export default (_, { notify }) => { for (;;) notify() }"), 0, {
      onNotify: wakeUp.send
    })
    yield* Effect.replicateEffect(wakeUp.next, 3)
    expect(yield* thread.isActive).toBe(true)
    yield* thread.close
  })

  it.live.skipIf(process.platform !== "linux")("gives the kernel a thread's name, and has Linux's constants", () =>
    Effect.gen(function* () {
      const comm = task(
        'import fs from "node:fs"; export default () => fs.readFileSync("/proc/thread-self/comm", "utf8")'
      )
      expect(yield* (yield* Work.spawn(comm, 0, { name: "indexer" })).join).toBe("indexer\n")
      expect(constants.signals).toMatchObject(Os.signals)
    }).pipe(Effect.scoped, Effect.provide(NodeUv.layer))
  )
})

const program = (body) => `
  import { FsEvent, FsPoll, Loop, Tcp, Timer, Work } from "@effect-uv/core"
  import { NodeUv } from "@effect-uv/node"
  import * as Effect from "#effect/Effect"
  import * as Scope from "effect/Scope"
  let started = 0
  process.on("worker", () => started++)
  const openers = [
    Timer.start({ timeout: "1 hour" }), Tcp.listen({ port: 0 }), FsEvent.watch("packages/node/src", { recursive: true }),
    FsPoll.watch("packages"), Loop.async, Loop.idle, Loop.prepare, Loop.check, Work.spawn(() => new Promise(() => {}), 0)
  ]
  // The scope is never closed.
  Effect.gen(function* () { ${body} }).pipe(
    Effect.provideServiceEffect(Scope.Scope, Scope.make()), Effect.provide(NodeUv.layer), Effect.runPromise)`

describe("a process", () => {
  it("starts a thread on first use and reuses it, waits for a job and its output, and not for idle threads", async () => {
    const result = await runModule(
      program(`
        console.log(started)
        yield* Work.run(() => { console.log("one"); console.log("two") }, 0)
        yield* Work.run(() => 0, 0)
        console.log(started)
        setTimeout(() => process.exit(9), 8000).unref()`)
    )
    expect([result.exit, result.stdout.split("\n").sort()]).toEqual([0, ["0", "1", "one", "two"]])
  })

  it("takes the size of libuv's pool from the environment when the layer is built", async () => {
    const { stdout } = await runModule(`
      import { NodeUv } from "@effect-uv/node"
      import { Fs, Loop, Requests } from "@effect-uv/core"
      import * as Effect from "#effect/Effect"
      process.env.UV_THREADPOOL_SIZE = "6"
      await Effect.gen(function* () {
        yield* Effect.replicateEffect(Requests.submit(Fs.stat("/")), 8)
        console.log((yield* Loop.requests).filter(({ state }) => state === "running").length)
      }).pipe(Effect.scoped, Effect.provide(NodeUv.layer), Effect.runPromise)`)
    expect(stdout).toBe("6")
  })

  it("is kept alive by each kind of handle, until that is unreferenced", async () => {
    const result = await runModule(
      program(`
        for (const open of openers) {
          const handle = yield* open
          yield* Effect.callback((resume) => void setTimeout(() => resume(Effect.void), 20).unref())
          yield* handle.unref
        }
        yield* (yield* Work.spawn(() => new Promise(() => {}), 0)).detach
        console.log(yield* Loop.isAlive, (yield* Loop.handles).length)`)
    )
    expect(result).toMatchObject({ exit: 0, stdout: "false 9" })
  })
})
