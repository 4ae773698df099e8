import * as UvPlatform from "@effect-uv/core/UvPlatform"
import * as NodeFileSystem from "@effect/platform-node/NodeFileSystem"
import * as Effect from "#effect/Effect"
import * as FileSystem from "#effect/FileSystem"
import * as Layer from "#effect/Layer"
import * as Option from "#effect/Option"
import * as Path from "#effect/Path"
import * as Stream from "#effect/Stream"
import * as Schedule from "effect/Schedule"
import { describe, expect } from "vitest"
import { byMajor, detailsOf, parity } from "./parity.ts"
import { bytes, onBoth, text } from "./support.ts"

const KeyValueStore = await import(
  byMajor({ 3: "@effect/platform/KeyValueStore", 4: "effect/persistence/KeyValueStore" })
)

const same = parity({ stock: NodeFileSystem.layer, ours: UvPlatform.layerFileSystem })

/** A folder that holds the file `f`, and the folder `d` with the file `g`. */
const setUp = Effect.gen(function* () {
  const fs = yield* FileSystem.FileSystem
  const root = yield* fs.realPath(yield* fs.makeTempDirectoryScoped({ prefix: "parity-" }))
  const at = (name: string) => `${root}/${name}`
  yield* fs.writeFileString(at("f"), "hello")
  yield* fs.makeDirectory(at("d"))
  yield* fs.writeFileString(at("d/g"), "world")
  return { at, fs, root }
})
const tree = (fs, path) => Effect.map(fs.readDirectory(path, { recursive: true }), (names) => names.sort())

/** Repeats `poke` until an event passes `wanted`, since a stream does not tell when it has begun to watch. */
const firstEvent = (events, wanted, poke) =>
  Effect.raceFirst(
    Effect.map(Stream.runHead(Stream.filter(events, wanted)), Option.getOrThrow),
    Effect.andThen(Effect.repeat(poke, Schedule.spaced(10)), Effect.never)
  ).pipe(Effect.map(({ _tag, path }) => [_tag, path]))

describe("FileSystem", () => {
  same("whole files", ["hello!", "hel", "hel\0\0", true, false], function* () {
    const { at, fs } = yield* setUp
    const after = (change) => Effect.andThen(change, fs.readFileString(at("f")))
    return yield* Effect.all([
      after(fs.writeFileString(at("f"), "!", { flag: "a" })),
      after(fs.truncate(at("f"), 3)),
      after(fs.truncate(at("f"), byMajor({ 3: 5n, 4: 5 }))),
      fs.exists(at("f")),
      fs.exists(at("none"))
    ])
  })

  same(
    "stat, modes and times",
    ["File", 5n, 0o640, byMajor({ 3: 2, 4: 2n }), 1_500_000, 2000, "Directory"],
    function* () {
      const { at, fs } = yield* setUp
      yield* Effect.all([fs.chmod(at("f"), 0o640), fs.link(at("f"), at("h")), fs.utimes(at("f"), 1500, new Date(2000))])
      const { atime, gid, mode, mtime, nlink, size, type, uid } = yield* fs.stat(at("f"))
      yield* Effect.all([
        fs.chown(at("f"), uid.value, gid.value),
        fs.access(at("f"), { readable: true, writable: true })
      ])
      return [type, size, mode & 0o777, nlink.value, +atime.value, +mtime.value, (yield* fs.stat(at("d"))).type]
    }
  )

  same("names and links", ["d/g", "/d/g", ["a", "a/b", "a/b/f", "c", "l"]], function* () {
    const { at, fs, root } = yield* setUp
    yield* fs.symlink("d/g", at("l"))
    const link = [yield* fs.readLink(at("l")), (yield* fs.realPath(at("l"))).slice(root.length)]
    yield* fs.makeDirectory(at("a/b"), { recursive: true })
    yield* Effect.all([fs.copyFile(at("f"), at("c")), fs.rename(at("f"), at("a/b/f"))])
    yield* Effect.all([fs.remove(at("d"), { recursive: true }), fs.remove(at("none"), { force: true })])
    return [...link, yield* tree(fs, root)]
  })

  same("copying a tree", [["g", "l"], byMajor({ 3: "/f", 4: "../f" }), "kept", "world", 5000], function* () {
    const { at, fs, root } = yield* setUp
    yield* Effect.all([fs.symlink("../f", at("d/l")), fs.utimes(at("d/g"), 5, 5), fs.copy(at("d"), at("x/y"))])
    const copied = [yield* tree(fs, at("x/y")), (yield* fs.readLink(at("x/y/l"))).replace(root, "")]
    yield* fs.writeFileString(at("x/y/g"), "kept")
    const again = (options) => Effect.andThen(fs.copy(at("d/g"), at("x/y/g"), options), fs.readFileString(at("x/y/g")))
    const contents = [yield* again({}), yield* again({ overwrite: true, preserveTimestamps: true })]
    return [...copied, ...contents, +(yield* fs.stat(at("x/y/g"))).mtime.value]
  })

  same("an open file's cursor", ["he", 3n, byMajor({ 3: 2n, 4: 2 }), "lo", true, true, "hJ!"], function* () {
    const { at, fs } = yield* setUp
    const file = yield* fs.open(at("f"), { flag: "r+" })
    const buffer = new Uint8Array(8)
    const seen = [text((yield* file.readAlloc(2)).value), yield* file.seek(1n, "current"), yield* file.read(buffer)]
    seen.push(
      text(buffer.subarray(0, 2)),
      Option.isNone(yield* file.readAlloc(1)),
      Option.isNone(yield* file.readAlloc(0))
    )
    yield* Effect.all([
      file.seek(1n, "start"),
      file.write(bytes("JJJ")),
      file.truncate(2),
      file.writeAll(bytes("!")),
      file.sync
    ])
    return [...seen, yield* fs.readFileString(at("f"))]
  })

  same("appending leaves the cursor", ["hel", 6n], function* () {
    const { at, fs } = yield* setUp
    const file = yield* fs.open(at("f"), { flag: "a+" })
    yield* file.writeAll(bytes("!"))
    return [text((yield* file.readAlloc(3)).value), (yield* file.stat).size]
  })

  same("streams and sinks", [["el", "l"], "hello"], function* () {
    const { at, fs } = yield* setUp
    const pieces = yield* Stream.runCollect(fs.stream(at("f"), { offset: 1, bytesToRead: 3, chunkSize: 2 }))
    yield* Stream.run(fs.stream(at("f"), { chunkSize: 2 }), fs.sink(at("copy")))
    return [[...pieces].map(text), yield* fs.readFileString(at("copy"))]
  })

  same("temporary files", [true, 0n, false, true], function* () {
    const { at, fs } = yield* setUp
    const options = { directory: at("d"), prefix: "p-", suffix: ".txt" }
    const [path, { size }] = yield* Effect.scoped(
      Effect.flatMap(fs.makeTempFileScoped(options), (path) => Effect.all([Effect.succeed(path), fs.stat(path)]))
    )
    const isGone = yield* fs.exists(path.replace(/\/[^/]*$/, ""))
    return [/\/d\/p-\w{6}\/\w+\.txt$/.test(path), size, isGone, yield* fs.exists(yield* fs.makeTempFile(options))]
  })

  const failures = {
    "NotFound readFile ENOENT /none": ({ at, fs }) => fs.readFile(at("none")),
    "NotFound stat ENOENT /none": ({ at, fs }) => Stream.runDrain(fs.watch(at("none"))),
    "NotFound rename ENOENT /none": ({ at, fs }) => fs.rename(at("none"), at("x")),
    "NotFound remove ENOENT /none": ({ at, fs }) => fs.remove(at("none")),
    "NotFound copy ENOENT /none": ({ at, fs }) => fs.copy(at("none"), at("x")),
    "NotFound truncate ENOENT /none": ({ at, fs }) => fs.truncate(at("none")),
    "NotFound utime ENOENT /none": ({ at, fs }) => fs.utimes(at("none"), 1, 1),
    "AlreadyExists makeDirectory EEXIST /d": ({ at, fs }) => fs.makeDirectory(at("d")),
    "AlreadyExists open EEXIST /f": ({ at, fs }) => fs.open(at("f"), { flag: "wx" }),
    "BadResource readFile EISDIR /d": ({ at, fs }) => fs.readFile(at("d")),
    "BadResource writeFile ENOTDIR /f/x": ({ at, fs }) => fs.writeFileString(at("f/x"), ""),
    "BadResource readDirectory ENOTDIR /f": ({ at, fs }) => fs.readDirectory(at("f")),
    "BadResource stat ELOOP /l": ({ at, fs }) => Effect.andThen(fs.symlink("l", at("l")), fs.stat(at("l"))),
    [`${byMajor({ 3: "Unknown", 4: "PermissionDenied" })} link EPERM /d`]: ({ at, fs }) => fs.link(at("d"), at("x")),
    "Unknown readLink EINVAL /f": ({ at, fs }) => fs.readLink(at("f")),
    [`${byMajor({ 3: "Unknown", 4: "DirectoryNotEmpty" })} rename ENOTEMPTY /e`]: ({ at, fs }) =>
      Effect.andThen(fs.makeDirectory(at("e")), fs.rename(at("e"), at("d")))
  }
  same("errors", Object.keys(failures), function* () {
    const place = yield* setUp
    const errors = yield* Effect.forEach(Object.values(failures), (call) => Effect.flip(call(place)))
    return errors
      .map(detailsOf)
      .map((_) => `${_.kind} ${_.method} ${_.cause.code} ${_.pathOrDescriptor.slice(place.root.length)}`)
  })

  same("refusals", ["BadArgument", "BadArgument", "refused", "refused", "refused", ["d", "d/g", "f"]], function* () {
    const { at, fs, root } = yield* setUp
    const calls = [
      fs.readFile("a\0b"),
      fs.chmod(at("f"), -1),
      fs.remove(at("d")),
      fs.copy(at("d"), at("d/e")),
      fs.copy(at("f"), at("d"))
    ]
    const kinds = (yield* Effect.forEach(calls, (call) => Effect.flip(call))).map((error) => detailsOf(error).kind)
    return [...kinds.map((kind) => (kind === "BadArgument" ? kind : "refused")), yield* tree(fs, root)]
  })

  same(
    "watching",
    [
      ["Update", "f"],
      ["Update", "d/g"],
      ["Remove", "gone"]
    ],
    function* () {
      const { at, fs, root } = yield* setUp
      const touch = (name: string) => fs.writeFileString(at(name), "!", { flag: "a" })
      const isUpdate = (event) => event._tag === "Update" && event.path !== "d"
      return [
        yield* firstEvent(fs.watch(at("f")), isUpdate, touch("f")),
        yield* firstEvent(fs.watch(root, { recursive: true }), isUpdate, touch("d/g")),
        yield* firstEvent(
          fs.watch(root),
          (_) => _._tag === "Remove",
          Effect.andThen(touch("gone"), fs.remove(at("gone")))
        )
      ]
    }
  )

  same("a library on top: KeyValueStore", byMajor({ 3: Option.some("value"), 4: "value" }), function* () {
    const { at } = yield* setUp
    const roundTrip = Effect.flatMap(KeyValueStore.KeyValueStore, (store) =>
      Effect.andThen(store.set("a key", "value"), store.get("a key"))
    )
    return yield* Effect.provide(roundTrip, Layer.provide(KeyValueStore.layerFileSystem(at("store")), Path.layer))
  })
})

describe("FileSystem, beyond platform-node", () => {
  onBoth("a new name is a Create wherever the folder is, and the cause is a UvError", function* () {
    const { at, fs, root } = yield* Effect.provide(setUp, UvPlatform.layerFileSystem)
    let count = 0
    const create = Effect.suspend(() => fs.makeDirectory(at(`new-${count++}`)))
    expect(yield* firstEvent(fs.watch(root), () => true, create)).toEqual(["Create", expect.stringMatching(/^new-/)])
    expect((yield* Effect.flip(fs.stat(at("none")))).cause._tag).toBe("ENOENT")
  })

  onBoth("a WatchBackend has the first say", function* () {
    const event = { _tag: "Create", path: "made up" }
    const backend = Layer.succeed(FileSystem.WatchBackend, { register: () => Option.some(Stream.make(event)) })
    const { fs, root } = yield* Effect.provide(setUp, Layer.provide(UvPlatform.layerFileSystem, backend))
    expect([...(yield* Stream.runCollect(fs.watch(root)))]).toEqual([event])
  })
})
