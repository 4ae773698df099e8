import * as Fs from "@effect-uv/core/Fs"
import * as FsEvent from "@effect-uv/core/FsEvent"
import * as Loop from "@effect-uv/core/Loop"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Stream from "#effect/Stream"
import { equal, fails, matches, ok, openHandles, started } from "./assert.ts"
import { type Case, test } from "./case.ts"
import { scratch } from "./fs-support.ts"

/** The events up to the first that fits. */
const until = (watcher: FsEvent.Watcher, filename: string, kind?: FsEvent.Kind) =>
  watcher.events.pipe(
    Stream.takeUntil((event) => event.filename === filename && (kind === undefined || event.kind === kind)),
    Stream.runCollect,
    Effect.map((events) => [...events])
  )

const names = (events: ReadonlyArray<FsEvent.Event>): Array<string> =>
  [...new Set(events.map(({ filename }) => filename))].sort()

export const cases: ReadonlyArray<Case> = [
  test("a directory reports each entry that comes and goes", function* () {
    const at = yield* scratch
    const watcher = yield* FsEvent.watch(at())
    const files = Array.from({ length: 16 }, (_, i) => `f${i}`)
    for (const act of [(path: string) => Fs.writeFile(path, ""), Fs.unlink]) {
      for (const name of files) yield* act(at(name))
      equal(names(yield* until(watcher, "f15", "rename")), files.toSorted())
    }
  }),

  test("a write to a file is a change with its last name, for each of two watchers", function* () {
    const at = yield* scratch
    yield* Fs.writeFile(at("file.jsx"), "")
    const watchers = [yield* FsEvent.watch(at("file.jsx")), yield* FsEvent.watch(at("file.jsx"))]
    yield* Fs.writeFile(at("file.js"), "a sibling")
    yield* Fs.appendFile(at("file.jsx"), "x")
    for (const watcher of watchers) equal(yield* watcher.next, { kind: "change", filename: "file.jsx" })
  }),

  test("a file stays watched after saves by rename, and after it was gone", function* () {
    const at = yield* scratch
    yield* Fs.writeFile(at("f"), "")
    const watcher = yield* FsEvent.watch(at("f"))
    const rewrite = Effect.andThen(Fs.unlink(at("f")), Fs.writeFile(at("f"), "new"))
    for (const save of [Fs.replaceFile(at("f"), "one"), Fs.replaceFile(at("f"), "two"), rewrite]) {
      yield* save
      equal(names(yield* until(watcher, "f", "rename")), ["f"])
      yield* Effect.race(until(watcher, "f", "change"), Effect.forever(Fs.appendFile(at("f"), "more")))
    }
  }),

  test("a file is watched through a symbolic link, and through its other names", function* () {
    const at = yield* scratch
    yield* Effect.all([Fs.mkdir(at("d")), Fs.writeFile(at("d/real"), ""), Fs.symlink("d/real", at("link"))])
    yield* Fs.link(at("d/real"), at("hard"))
    const watcher = yield* FsEvent.watch(at("link"))
    yield* Fs.appendFile(at("hard"), "x")
    equal(yield* watcher.next, { kind: "change", filename: "link" })
    yield* Fs.replaceFile(at("d/real"), "y")
    yield* until(watcher, "link", "rename")
  }),

  test("a directory is watched again when it comes back, its parent too", function* () {
    const at = yield* scratch
    yield* Fs.mkdir(at("a/b"), { recursive: true })
    const watcher = yield* FsEvent.watch(at("a/b"))
    yield* Fs.remove(at("a"), { recursive: true })
    equal(yield* watcher.next, { kind: "rename", filename: "." })
    yield* Fs.mkdir(at("a/b"), { recursive: true })
    yield* Effect.race(until(watcher, "f"), Effect.forever(Fs.writeFile(at("a/b/f"), "x")))
  }),

  test("only a recursive watch sees below, in old and new directories", function* () {
    const at = yield* scratch
    yield* Fs.mkdir(at("old/deep"), { recursive: true })
    const [flat, deep] = [yield* FsEvent.watch(at()), yield* FsEvent.watch(at(), { recursive: true })]
    yield* Fs.writeFile(at("old/deep/f"), "")
    yield* Effect.andThen(Fs.mkdir(at("new/deep"), { recursive: true }), Fs.writeFile(at("new/deep/g"), ""))
    equal(names(yield* until(deep, "new/deep/g")), ["new", "new/deep", "new/deep/g", "old/deep/f"])
    yield* Effect.andThen(Fs.replaceFile(at("new/deep/g"), "saved"), Fs.appendFile(at("new/deep/g"), "x"))
    yield* until(deep, "new/deep/g", "change")
    yield* Fs.mkdir(at("end"))
    equal(names(yield* until(flat, "end")), ["end", "new"])
  }),

  test("a directory that moves is reported under its new name, and not once it has left", function* () {
    const [at, outside] = [yield* scratch, yield* scratch]
    yield* Fs.mkdir(at("a/sub"), { recursive: true })
    const watcher = yield* FsEvent.watch(at(), { recursive: true })
    yield* Effect.andThen(Fs.rename(at("a"), at("b")), Fs.writeFile(at("b/sub/f"), ""))
    equal(names(yield* until(watcher, "b/sub/f")), ["a", "b", "b/sub", "b/sub/f"])
    yield* Effect.all([Fs.rename(at("b"), outside("b")), Fs.symlink(outside(), at("link"))])
    yield* until(watcher, "link")
    yield* Effect.all([Fs.mkdir(outside("b/sub/unseen")), Fs.mkdir(outside("unseen")), Fs.mkdir(at("end"))])
    equal(names(yield* until(watcher, "end")), ["end"])
  }),

  test("a subdirectory that is removed and made again at once is still watched", function* () {
    const at = yield* scratch
    const watcher = yield* FsEvent.watch(at(), { recursive: true })
    for (let round = 0; round < 10; round++) {
      yield* Effect.all([Fs.mkdir(at("d")), Fs.rmdir(at("d")), Fs.mkdir(at("d")), Fs.mkdir(at(`d/${round}`))])
      yield* until(watcher, `d/${round}`)
      yield* Fs.remove(at("d"), { recursive: true })
    }
  }),

  test("what is ignored is neither reported nor entered", function* () {
    const at = yield* scratch
    yield* Fs.mkdir(at("skip"))
    const watcher = yield* FsEvent.watch(at(), { recursive: true, ignore: (name) => /^skip$|\.tmp$/.test(name) })
    yield* Effect.all([Fs.writeFile(at("skip/f"), ""), Fs.writeFile(at("a.tmp"), ""), Fs.mkdir(at("end"))])
    equal(yield* watcher.next, { kind: "rename", filename: "end" })
  }),

  test("watchEntry reports the directory and not what it holds", function* () {
    const at = yield* scratch
    yield* Fs.mkdir(at("d"))
    const watcher = yield* FsEvent.watch(at("d"), { watchEntry: true })
    yield* Effect.andThen(Fs.writeFile(at("d/d"), "x"), Fs.rename(at("d"), at("e")))
    equal(yield* watcher.next, { kind: "rename", filename: "d" })
  }),

  test("with stat it finds the same changes", function* () {
    const at = yield* scratch
    yield* Effect.andThen(Fs.mkdir(at("d")), Fs.writeFile(at("d/f"), ""))
    const watcher = yield* FsEvent.watch(at(), { recursive: true, stat: true, interval: 2 })
    yield* Fs.appendFile(at("d/f"), "x")
    equal(yield* watcher.next, { kind: "change", filename: "d/f" })
    yield* Fs.unlink(at("d/f"))
    equal(names(yield* until(watcher, "d/f", "rename")), ["d/f"])
    yield* Fs.mkdir(at("d/g"))
    equal(yield* watcher.next, { kind: "rename", filename: "d/g" })
  }),

  test("a full queue is ENOBUFS after the events that fitted, and the watcher goes on", function* () {
    const at = yield* scratch
    const [small, witness] = [yield* FsEvent.watch(at(), { maxPendingEvents: 2 }), yield* FsEvent.watch(at())]
    for (const name of "abcde") yield* Fs.mkdir(at(name))
    yield* until(witness, "e")
    equal(names([yield* small.next, yield* small.next]), ["a", "b"])
    matches((yield* fails(small.next, "ENOBUFS")).message, /maxPendingEvents/)
    yield* Fs.mkdir(at("f"))
    equal((yield* small.next).filename, "f")
  }),

  test("an interrupted wait takes no event, and a close ends the waits and the stream", function* () {
    const at = yield* scratch
    const path = `${at()}//../${at().split("/").pop()}/`
    const watcher = yield* FsEvent.watch(path)
    equal([watcher.path, watcher.type, yield* watcher.isActive], [path, "fs_event", true])
    equal((yield* Loop.handles).at(-1)?.label, path)
    yield* Fiber.interrupt(yield* started(watcher.next))
    yield* Fs.mkdir(at("d"))
    equal((yield* watcher.next).filename, "d")
    const [waiter, drain] = [yield* started(watcher.next), yield* started(Stream.runDrain(watcher.events))]
    yield* watcher.close
    yield* fails(Fiber.join(waiter), "ECANCELED")
    yield* Fiber.join(drain)
    yield* fails(watcher.next, "EBADF")
  }),

  test("a watcher that its own handler closes has given one event, and lets the loop end", function* () {
    const at = yield* scratch
    const watcher = yield* FsEvent.watch(at())
    for (const name of "abc") yield* Fs.mkdir(at(name))
    equal(yield* Stream.runCount(Stream.tap(watcher.events, () => watcher.close)), 1)
    equal(yield* Loop.isAlive, false)
  }),

  test("a missing path or a bad argument fails, and leaves nothing open", function* () {
    const at = yield* scratch
    const before = yield* openHandles
    for (const path of [at("none"), ""]) {
      for (const stat of [false, true]) yield* fails(FsEvent.watch(path, { stat }), "ENOENT")
    }
    const bad: ReadonlyArray<readonly [string, FsEvent.WatchOptions]> = [
      ["recursive", { recursive: 1 as never }],
      ["recursive", { recursive: true, watchEntry: true }],
      ["stat", { interval: 5 }],
      ["interval", { stat: true, interval: 0 }],
      ["maxPendingEvents", { maxPendingEvents: NaN }],
      ["ignore", { ignore: /x/ as never }]
    ]
    for (const [name, options] of bad) {
      matches((yield* fails(FsEvent.watch(at(), options), "EINVAL")).message, new RegExp(`\\(${name} must be`))
    }
    yield* fails(FsEvent.watch("a\0b"), "EINVAL")
    ok((yield* openHandles) === before, "no handle is left")
  })
]
