import * as fs from "node:fs"
import * as Fs from "@effect-uv/core/Fs"
import * as FsEvent from "@effect-uv/core/FsEvent"
import * as NodeUv from "@effect-uv/node/NodeUv"
import { describe, expect, it } from "../../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import * as Stream from "#effect/Stream"

/** The kernel's watches of this process. */
const watchCount = () =>
  fs
    .readdirSync("/proc/self/fdinfo")
    .flatMap((fd) =>
      fs.existsSync(`/proc/self/fdinfo/${fd}`) ? fs.readFileSync(`/proc/self/fdinfo/${fd}`, "utf8").split("\n") : []
    )
    .filter((line) => line.startsWith("inotify")).length

const test = (name, body) =>
  it.live(name, (context) =>
    Effect.flatMap(Fs.mkdtempScoped("/tmp/effect-uv-"), (top) =>
      Effect.scoped(Effect.gen(() => body(top, context)))
    ).pipe(Effect.provide(NodeUv.layer))
  )

describe.skipIf(process.platform !== "linux")("FsEvent on inotify", () => {
  test("takes one watch for each directory and one for the parent, and gives them back", function* (top) {
    for (const name of ["a", "b"]) {
      fs.mkdirSync(`${top}/${name}`)
      for (let i = 0; i < 25; i++) fs.writeFileSync(`${top}/${name}/${i}`, "")
    }
    const watcher = yield* FsEvent.watch(top, { recursive: true })
    expect(watchCount()).toBe(4)
    yield* watcher.close
    expect(watchCount()).toBe(0)
  })

  test("holds no more watches after links were swapped, and none after the close", function* (top) {
    const publish = (version) => {
      fs.mkdirSync(`${top}/${version}`)
      fs.writeFileSync(`${top}/${version}/config`, "")
      fs.symlinkSync(`${version}`, `${top}/next`)
      fs.renameSync(`${top}/next`, `${top}/data`)
    }
    publish(0)
    fs.symlinkSync("data/config", `${top}/config`)
    const watcher = yield* FsEvent.watch(`${top}/config`)
    const before = watchCount()
    for (let version = 1; version <= 20; version++) {
      publish(version)
      yield* watcher.next
      expect(watchCount()).toBe(before)
    }
    yield* watcher.close
    expect(watchCount()).toBe(0)
  })

  test("does not take many watchers of one directory for an overflow", function* (top) {
    fs.writeFileSync(`${top}/f`, "")
    const watchers = yield* Effect.replicateEffect(FsEvent.watch(`${top}/f`), 100)
    for (let i = 0; i < 200; i++) fs.mkdirSync(`${top}/${i}`)
    for (const kind of ["change", "rename"]) {
      if (kind === "change") fs.appendFileSync(`${top}/f`, "x")
      else fs.renameSync(`${top}/f`, `${top}/g`)
      expect(yield* watchers[0].next).toEqual({ kind, filename: "f" })
      yield* Effect.promise(() => new Promise(setImmediate))
    }
  })

  test("reports all of a tree that appears while the loop stands still, and a file that came and went", function* (top) {
    const watcher = yield* FsEvent.watch(top, { recursive: true })
    const unseen = new Set(["brief"])
    fs.writeFileSync(`${top}/brief`, "")
    fs.unlinkSync(`${top}/brief`)
    for (let i = 0; i < 100; i++) {
      const directory = [...String(i)].join("/")
      fs.mkdirSync(`${top}/${directory}`, { recursive: true })
      fs.writeFileSync(`${top}/${directory}/f`, "")
      unseen.add(directory).add(`${directory}/f`)
    }
    yield* Stream.runForEachWhile(watcher.events, ({ filename }) =>
      Effect.sync(() => (unseen.delete(filename), unseen.size > 0))
    )
    expect([...unseen]).toEqual([])
  })

  test("tells when the kernel's queue overflows, and finds the directories that it missed", function* (top, { skip }) {
    const size = Number(fs.readFileSync("/proc/sys/fs/inotify/max_queued_events", "utf8"))
    if (size > 100_000) skip("the kernel's queue is too long to fill quickly")
    const files = ["a", "b"].map((name) => fs.openSync(`${top}/${name}`, "w"))
    const watcher = yield* FsEvent.watch(top, { recursive: true, maxPendingEvents: 1_000_000 })
    for (let i = 0; i <= size; i++) fs.writeSync(files[i % 2], "x", 0)
    for (const fd of files) fs.closeSync(fd)
    fs.mkdirSync(`${top}/missed`)
    const error = yield* Effect.flip(Stream.runDrain(watcher.events))
    expect(error).toMatchObject({ _tag: "ENOBUFS", detail: expect.stringContaining("max_queued_events") })
    yield* Effect.race(
      Effect.repeat(watcher.next, { until: ({ filename }) => filename === "missed/f" }),
      Effect.forever(Fs.writeFile(`${top}/missed/f`, "x"))
    )
  })
})
