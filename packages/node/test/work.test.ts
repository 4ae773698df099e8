/** What only real threads, and the end of a real process, can show. */
import { threadId } from "node:worker_threads"
import * as Os from "@effect-uv/core/Os"
import * as Work from "@effect-uv/core/Work"
import * as Loop from "@effect-uv/core/Loop"
import * as NodeUv from "@effect-uv/node/NodeUv"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { constants } from "node:os"
import { runModule } from "./native/support.ts"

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
  import { createRequire } from "node:module"
  import { FsEvent, FsPoll, Loop, Tcp, Timer, Work } from "@effect-uv/core"
  import { NodeUv } from "@effect-uv/node"
  import * as Effect from "effect/Effect"
  import * as Scope from "effect/Scope"
  const isLoaded = (name) => Object.keys(createRequire(process.cwd() + "/").cache).some((file) => file.includes(name))
  const openers = [
    Timer.start({ timeout: "1 hour" }), Tcp.listen({ port: 0 }), FsEvent.watch("packages/node/src", { recursive: true }),
    FsPoll.watch("packages"), Loop.async, Loop.idle, Loop.prepare, Loop.check, Work.spawn(() => new Promise(() => {}), 0)
  ]
  // The scope is never closed.
  Effect.gen(function* () { ${body} }).pipe(
    Effect.provideServiceEffect(Scope.Scope, Scope.make()), Effect.provide(NodeUv.layer), Effect.runPromise)`

describe("a process", () => {
  it("loads the pool on first use, waits for a job and its output, and not for idle threads", async () => {
    const result = await runModule(
      program(`
        console.log(isLoaded("piscina"))
        yield* Work.run(() => { console.log("one"); console.log("two") }, 0)
        console.log(isLoaded("piscina"))
        setTimeout(() => process.exit(9), 8000).unref()`)
    )
    expect([result.exit, result.stdout.split("\n").sort()]).toEqual([0, ["false", "one", "true", "two"]])
  })

  it("is kept alive by each kind of handle, until that is unreferenced", async () => {
    const result = await runModule(
      program(`
        for (const open of openers) {
          const handle = yield* open
          yield* Effect.async((resume) => void setTimeout(() => resume(Effect.void), 20).unref())
          yield* handle.unref
        }
        yield* (yield* Work.spawn(() => new Promise(() => {}), 0)).detach
        console.log(yield* Loop.isAlive, (yield* Loop.handles).length)`)
    )
    expect(result).toMatchObject({ exit: 0, stdout: "false 9" })
  })
})
