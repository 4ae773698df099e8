/** What only Effect 4's `FileSystem` and `Path` have. */
import * as Os from "@effect-uv/core/Os"
import * as UvPlatform from "@effect-uv/core/UvPlatform"
import * as NodeServices from "@effect/platform-node/NodeServices"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { FileSystem, WatchBackend } from "effect/FileSystem"
import * as Latch from "effect/Latch"
import * as Option from "effect/Option"
import { Path } from "effect/Path"
import * as Stream from "effect/Stream"
import { describe, expect } from "vitest"
import { detailsOf, parity } from "../parity.ts"
import { simulated, text } from "../support.ts"

const same = parity({ stock: NodeServices.layer, ours: UvPlatform.layerContext })

/** A folder that holds the file `f.txt`, the link `l` to it, and the folder `d` with the file `g.txt`. */
const setUp = Effect.gen(function* () {
  const fs = yield* FileSystem
  const root = yield* fs.makeTempDirectoryScoped({ prefix: "parity-" })
  const at = (name: string) => `${root}/${name}`
  yield* fs.writeFileString(at("f.txt"), "hello")
  yield* fs.symlink("f.txt", at("l"))
  yield* fs.makeDirectory(at("d"))
  yield* fs.writeFileString(at("d/g.txt"), "world")
  return { at, fs, root }
})
const failureOf = (effect) =>
  Effect.map(Effect.flip(effect), (error) => `${detailsOf(error).kind} ${error.reason.method}`)

describe("FileSystem", () => {
  same(
    "lstat and entries do not follow a link",
    ["SymbolicLink", "d Directory", "f.txt File", "l SymbolicLink"],
    function* () {
      const { at, fs, root } = yield* setUp
      const entries = (yield* fs.readDirectoryEntries(root)).map(({ name, type }) => `${name} ${type}`)
      return [(yield* fs.lstat(at("l"))).type, ...entries.sort()]
    }
  )

  same("glob", ["d/g.txt", "f.txt"], function* () {
    const { fs, root } = yield* setUp
    return (yield* fs.glob("**/*.txt", { root })).sort()
  })

  same("noFollow", ["BadResource open", "BadResource open", 5n], function* () {
    const { at, fs } = yield* setUp
    return [
      yield* failureOf(fs.open(at("l"), { noFollow: true })),
      yield* failureOf(fs.open(at("l"), { flag: "w", noFollow: true })),
      (yield* (yield* fs.open(at("f.txt"), { flag: "a", noFollow: true })).stat).size
    ]
  })

  same("remove takes a directory if it is empty", ["DirectoryNotEmpty remove", false], function* () {
    const { at, fs } = yield* setUp
    const refused = yield* failureOf(fs.remove(at("d"), { force: true }))
    yield* Effect.all([fs.remove(at("d/g.txt")), fs.remove(at("d"))])
    return [refused, yield* fs.exists(at("d"))]
  })

  same("a read at a position leaves the cursor", ["lo", 2, "el", true, "he"], function* () {
    const { at, fs } = yield* setUp
    const [file, buffer] = [yield* fs.open(at("f.txt")), new Uint8Array(2)]
    return [
      text((yield* file.readAlloc(9, { position: 3n })).value),
      yield* file.read(buffer, { position: 1n }),
      text(buffer),
      Option.isNone(yield* file.readAlloc(1, { position: 9n })),
      text((yield* file.readAlloc(2)).value)
    ]
  })

  const refusals = ["seek", "read", "readAlloc", "readAlloc"].map((method) => `BadArgument ${method}`)
  same("bad positions and sizes", [...refusals, 2n ** 60n + 1n], function* () {
    const { at, fs } = yield* setUp
    const file = yield* fs.open(at("f.txt"))
    const before = { position: -1n }
    const calls = [
      file.seek(-1n, "current"),
      file.read(new Uint8Array(1), before),
      file.readAlloc(1, before),
      file.readAlloc(1.5)
    ]
    return [...(yield* Effect.forEach(calls, failureOf)), yield* file.seek(2n ** 60n + 1n, "current")]
  })

  same("after onReady no event is missed", { _tag: "Create", path: "new" }, function* () {
    const { at, fs, root } = yield* setUp
    const ready = yield* Latch.make()
    const first = yield* Effect.forkChild(Stream.runHead(fs.watch(root, { onReady: () => ready.openUnsafe() })))
    yield* Effect.andThen(ready.await, fs.makeDirectory(at("new")))
    return (yield* Fiber.join(first)).value
  })

  same("the caller's WatchBackend has the first say", ["made up"], function* () {
    const { fs, root } = yield* setUp
    const backend = { register: () => Option.some(Stream.make("made up")) }
    return yield* Effect.provideService(Stream.runCollect(fs.watch(root)), WatchBackend, backend)
  })
})

describe("Path", () => {
  same("absolute paths", ["/a/c", "../c", "file:///a%20b/", true], function* () {
    const path = yield* Path
    const url = yield* path.toFileUrl("/a b/")
    return [
      path.resolve("x", "/a/b", "../c"),
      path.relative("/a/b", "/a/c"),
      url.href,
      path.resolve() === (yield* Os.cwd)
    ]
  })

  simulated("a relative path starts in the process's own directory", function* () {
    const path = yield* Effect.provide(Path, UvPlatform.layerPath)
    yield* Os.chdir("/tmp")
    expect([path.resolve("a"), path.relative("a", "/b"), path.resolveWithin("a", "b").value]).toEqual([
      "/tmp/a",
      "../../b",
      "/tmp/a/b"
    ])
    expect((yield* Effect.forEach(["a/", ""], path.toFileUrl)).map(String)).toEqual(["file:///tmp/a/", "file:///tmp"])
  })
})
