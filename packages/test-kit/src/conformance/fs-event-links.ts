/** A watch follows its path when links and directories on the way are replaced. */
import * as Fs from "@effect-uv/core/Fs"
import * as FsEvent from "@effect-uv/core/FsEvent"
import * as FsPoll from "@effect-uv/core/FsPoll"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import { equal } from "./assert.ts"
import { type Case, test } from "./case.ts"
import { scratch } from "./fs-support.ts"

const put = (path: string, data = "") =>
  Effect.andThen(Fs.mkdir(path.slice(0, path.lastIndexOf("/")), { recursive: true }), Fs.writeFile(path, data))

const swap = (link: string, target: string) =>
  Effect.andThen(Fs.symlink(target, `${link}.next`), Fs.rename(`${link}.next`, link))

const until = (watcher: FsEvent.Watcher, kind: FsEvent.Kind, filename: string) =>
  Effect.repeat(watcher.next, { until: (event) => event.kind === kind && event.filename === filename })

/** Ends once the watcher has told of a new inode, and then of a write to `file`. */
const follows = (watcher: FsEvent.Watcher, file: string, filename: string, root = filename) =>
  Effect.gen(function* () {
    yield* until(watcher, "rename", root)
    const writer = yield* Effect.forkChild(Effect.forever(Fs.appendFile(file, "x")))
    yield* until(watcher, "change", filename)
    yield* Fiber.interrupt(writer)
  })

export const cases: ReadonlyArray<Case> = [
  test("a mounted configuration is followed through each swap of the link in the middle", function* () {
    const at = yield* scratch
    yield* Effect.all([put(at("v0/config")), Fs.symlink("v0", at("data")), Fs.symlink("data/config", at("config"))])
    const watcher = yield* FsEvent.watch(at("config"))
    for (const version of [1, 2, 3, 4]) {
      yield* Effect.andThen(put(at(`v${version}/config`)), swap(at("data"), `v${version}`))
      if (version % 2 === 0) yield* Fs.remove(at(`v${version - 1}`), { recursive: true })
      yield* follows(watcher, at(`v${version}/config`), "config")
    }
  }),

  test("each link of a chain may be swapped: absolute, relative, and before a `..`", function* () {
    const at = yield* scratch
    for (const name of "abcd") yield* Effect.andThen(put(at(`${name}/f`)), Fs.mkdir(at(`${name}/sub`)))
    yield* Fs.mkdir(at("links"))
    yield* Effect.all([swap(at("3"), "a/sub"), swap(at("links/2"), "../3"), swap(at("1"), at("links/2"))])
    const watcher = yield* FsEvent.watch(at("1/../f"))
    for (const [link, name] of [
      ["3", "b"],
      ["links/2", "c"],
      ["1", "d"]
    ] as const) {
      yield* swap(at(link), at(`${name}/sub`))
      yield* follows(watcher, at(`${name}/f`), "f")
    }
  }),

  test("a watch outlasts a link that is removed, leads nowhere or loops", function* () {
    const at = yield* scratch
    yield* Effect.all([put(at("a/f")), swap(at("middle"), "a"), swap(at("f"), "middle/f")])
    const watcher = yield* FsEvent.watch(at("f"))
    for (const [index, target] of [undefined, "later/on", "middle"].entries()) {
      yield* target === undefined ? Fs.unlink(at("middle")) : swap(at("middle"), target)
      yield* until(watcher, "rename", "f")
      const directory = target === "later/on" ? target : `${index}`
      yield* put(at(`${directory}/f`))
      if (directory !== target) yield* swap(at("middle"), directory)
      yield* follows(watcher, at(`${directory}/f`), "f")
    }
  }),

  test("a directory far up the path may be renamed and made again", function* () {
    const at = yield* scratch
    yield* put(at("a/b/c/f"))
    const watcher = yield* FsEvent.watch(at("a/b/c/f"))
    yield* Fs.rename(at("a"), at("old"))
    equal(yield* watcher.next, { kind: "rename", filename: "f" })
    yield* put(at("a/b/c/f"))
    yield* follows(watcher, at("a/b/c/f"), "f")
  }),

  test("flat, recursive and polling watches of a directory move to the new release", function* () {
    const at = yield* scratch
    yield* Effect.all([put(at("1/app/src/f")), put(at("2/app/src/f")), swap(at("current"), "1")])
    const flat = yield* FsEvent.watch(at("current/app/src"))
    const dotted = yield* FsEvent.watch(at("current/app/src/.."), { recursive: true })
    const deep = yield* FsEvent.watch(at("current/app"), { recursive: true })
    const byStat = yield* FsEvent.watch(at("current/app/."), { recursive: true, stat: true, interval: 2 })
    const poller = yield* FsPoll.watch(at("current/app/src/f"), { interval: 2 })
    yield* swap(at("current"), "2")
    equal((yield* poller.next).current.ino, (yield* Fs.stat(at("2/app/src/f"))).ino)
    yield* follows(flat, at("2/app/src/f"), "f", ".")
    for (const watcher of [dotted, deep, byStat]) yield* follows(watcher, at("2/app/src/f"), "src/f", ".")
  }),

  test("siblings on the way, and what the path once led to, give no event", function* () {
    const at = yield* scratch
    yield* Effect.all([put(at("1/d/f")), put(at("2/d/f")), swap(at("data"), "1"), swap(at("f"), "data/d/f")])
    const watcher = yield* FsEvent.watch(at("f"))
    yield* swap(at("data"), "2")
    equal(yield* watcher.next, { kind: "rename", filename: "f" })
    yield* Effect.all([Fs.remove(at("1"), { recursive: true }), put(at("2/d/g")), put(at("2/e/f")), put(at("data2"))])
    yield* Fs.appendFile(at("2/d/f"), "x")
    equal(yield* watcher.next, { kind: "change", filename: "f" })
  })
]
