import * as Fs from "@effect-uv/core/Fs"
import * as Effect from "#effect/Effect"
import * as Stream from "#effect/Stream"
import { equal, fails, matches, ok } from "./assert.ts"
import { type Case, test } from "./case.ts"
import { cases as file } from "./fs-file.ts"
import { permissions, readText, scratch } from "./fs-support.ts"

export const cases: ReadonlyArray<Case> = [
  test("a missing path is ENOENT, and the error names the call and the path", function* () {
    const at = yield* scratch
    const error = yield* fails(Fs.open(at("none"), "r"), "ENOENT")
    equal([error.syscall, error.path, error.errno], ["open", at("none"), -2])
    for (const call of [Fs.stat, Fs.lstat, Fs.statfs, Fs.readlink, Fs.realpath, Fs.scandir, Fs.unlink, Fs.rmdir]) {
      for (const path of [at("none"), ""]) yield* fails(call(path), "ENOENT")
    }
    equal((yield* fails(Fs.rename(at("a"), at("b")), "ENOENT")).dest, at("b"))
  }),

  test("a name that is too long is ENAMETOOLONG, and a link to itself ELOOP", function* () {
    const at = yield* scratch
    yield* fails(Fs.open("a".repeat(65_536), "r"), "ENAMETOOLONG")
    yield* fails(Fs.writeFile(at("é".repeat(128)), ""), "ENAMETOOLONG")
    yield* Fs.writeFile(at("a".repeat(255)), "")
    yield* Fs.symlink("self", at("self"))
    yield* fails(Fs.open(at("self"), "r"), "ELOOP")
  }),

  test("temporary names keep the prefix, differ, and are private", function* () {
    const at = yield* scratch
    const [a, b] = [yield* Fs.mkdtemp(at("d-XXXXXX")), yield* Fs.mkdtemp(at("d-XXXXXX"))]
    const file = yield* Fs.mkstemp(at("d-"))
    equal(new Set([a, b, file.path]).size, 3)
    for (const path of [a, b, file.path]) matches(path.slice(at().length), /^\/d-(?!XXXXXX)\w{6}$/)
    equal([(yield* Fs.stat(a)).type, yield* permissions(a), yield* permissions(file.path)], ["directory", 0o700, 0o600])
    yield* fails(Fs.mkdtemp(at("none/d-")), "ENOENT")
  }),

  test("a scoped temporary directory goes with all that it holds", function* () {
    const fill = (directory: string) =>
      Effect.andThen(Fs.mkdir(`${directory}/a/b`, { recursive: true }), Fs.writeFile(`${directory}/a/b/c`, "x"))
    yield* fails(Fs.stat(yield* Effect.scoped(Effect.tap(Fs.mkdtempScoped("/tmp/effect-uv-"), fill))), "ENOENT")
  }),

  test("a mode is set exactly, by path or by descriptor, in any spelling", function* () {
    const file = yield* Fs.open((yield* scratch)("f"), "w")
    for (const [mode, bits] of [
      [0o200, 0o200],
      ["400", 0o400],
      ["rwxr-x--x", 0o751]
    ] as const) {
      yield* Fs.chmod(file.path, mode)
      equal(yield* permissions(file.path), bits)
    }
    yield* file.chmod(0o600)
    equal(yield* permissions(file.path), 0o600)
    yield* Fs.access(file.path, "rw")
    yield* fails(Fs.access(file.path, "x"), "EACCES")
  }),

  test("readlink gives the next link, and realpath the last file", function* () {
    const at = yield* scratch
    yield* Fs.writeFile(at("file"), "data")
    yield* Effect.andThen(Fs.symlink("file", at("one")), Fs.symlink("one", at("two")))
    equal(yield* Fs.readlink(at("two")), "one")
    equal(yield* Fs.realpath(at("two")), `${yield* Fs.realpath(at())}/file`)
    equal([(yield* Fs.lstat(at("two"))).type, (yield* Fs.stat(at("two"))).type], ["symlink", "file"])
    yield* fails(Fs.readlink(at("file")), "EINVAL")
  }),

  test("a hard link is the same file, and outlives the first name", function* () {
    const at = yield* scratch
    yield* Effect.andThen(Fs.writeFile(at("a"), "data"), Fs.link(at("a"), at("b")))
    const [a, b] = [yield* Fs.stat(at("a")), yield* Fs.stat(at("b"))]
    equal([b.ino, b.nlink], [a.ino, 2])
    yield* Fs.unlink(at("a"))
    equal(yield* readText(at("b")), "data")
  }),

  test("times are read back as they were set, before 1970 too", function* () {
    const at = yield* scratch
    const file = yield* Fs.open(at("f"), "w")
    for (const time of [400_497_753_250, 1_700_000_000_123, 1_700_000_000_999, 2_147_000_000_001, 0, -86_400_500]) {
      yield* Fs.utime(at("f"), time, new Date(time + 1))
      const { atimeMs, mtimeMs } = yield* file.stat
      equal([atimeMs, mtimeMs], [time, time + 1])
    }
    yield* file.utime(1000, 2000)
    yield* Effect.andThen(Fs.symlink("f", at("link")), Fs.lutime(at("link"), 3000, 4000))
    equal([(yield* Fs.lstat(at("link"))).mtimeMs, (yield* Fs.stat(at("link"))).mtimeMs], [4000, 2000])
  }),

  test("an owner can be set to what it is, by each of the three calls", function* () {
    const file = yield* Fs.open((yield* scratch)("f"), "w")
    const { gid, uid } = yield* file.stat
    yield* Effect.all([Fs.chown(file.path, uid, -1), Fs.lchown(file.path, -1, gid), file.chown(uid, gid)])
    const after = yield* file.stat
    equal([after.uid, after.gid], [uid, gid])
  }),

  test("a listing has each entry with its type, and no dots", function* () {
    const at = yield* scratch
    yield* Effect.all([Fs.writeFile(at("b"), ""), Fs.writeFile(at("a"), ""), Fs.mkdir(at("sub"))])
    equal(yield* Fs.scandir(at()), [
      { name: "a", type: "file" },
      { name: "b", type: "file" },
      { name: "sub", type: "directory" }
    ])
    equal(yield* Fs.readdir(at("sub")), [])
    yield* fails(Fs.scandir(at("a")), "ENOTDIR")
  }),

  test("a long listing comes in batches, each entry once", function* () {
    const at = yield* scratch
    const names = Array.from({ length: 150 }, (_, i) => `n${i}`)
    yield* Effect.forEach(names, (name) => Fs.symlink("x", at(name)), { concurrency: "unbounded" })
    const directory = yield* Fs.opendir(at())
    const first = yield* directory.read
    ok(first.length < names.length, "the first batch is not all")
    const rest = yield* Stream.runCollect(directory.entries)
    equal([...first, ...rest].map(({ name }) => name).sort(), names.toSorted())
    yield* directory.close
    yield* fails(directory.read, "EBADF")
  }),

  test("a copy replaces a file and takes the source's mode, unless it is exclusive", function* () {
    const at = yield* scratch
    yield* Fs.writeFile(at("from"), "short", { mode: 0o700 })
    yield* Fs.writeFile(at("to"), "something longer")
    yield* fails(Fs.copyFile(at("from"), at("to"), { exclusive: true }), "EEXIST")
    yield* fails(Fs.copyFile(at(), at("to")), "EISDIR")
    equal(yield* readText(at("to")), "something longer")
    yield* Effect.andThen(Fs.copyFile(at("from"), at("to")), Fs.copyFile(at("to"), at("to")))
    equal([yield* readText(at("to")), yield* permissions(at("to"))], ["short", 0o700])
    yield* fails(Fs.copyFile(at("none"), at("new")), "ENOENT")
    equal(yield* Fs.readdir(at()), ["from", "to"])
  }),

  test("a recursive mkdir accepts a directory that exists, and no file", function* () {
    const at = yield* scratch
    yield* Effect.replicateEffect(Fs.mkdir(at("a/b/c/"), { recursive: true }), 3, { concurrency: 3 })
    yield* fails(Fs.mkdir(at("a/b")), "EEXIST")
    yield* Fs.writeFile(at("a/f"), "")
    yield* fails(Fs.mkdir(at("a/f"), { recursive: true }), "EEXIST")
    yield* fails(Fs.mkdir(at("a/f/g"), { recursive: true }), "ENOTDIR")
    yield* fails(Fs.rmdir(at("a")), "ENOTEMPTY")
  }),

  test("a recursive remove follows no link", function* () {
    const at = yield* scratch
    yield* Effect.all([Fs.mkdir(at("keep")), Fs.writeFile(at("keep/f"), ""), Fs.mkdir(at("go"))])
    yield* Fs.symlink("../keep", at("go/link"))
    yield* fails(Fs.remove(at("go/link/"), { recursive: true }), "ENOTDIR")
    yield* fails(Fs.remove(at("keep/."), { recursive: true }), "EINVAL")
    yield* fails(Fs.remove(at("go")), "ENOTEMPTY")
    yield* Fs.remove(at("go"), { recursive: true })
    yield* fails(Fs.remove(at("go")), "ENOENT")
    yield* Fs.remove(at("go"), { force: true })
    equal([yield* Fs.readdir(at()), yield* Fs.readdir(at("keep"))], [["keep"], ["f"]])
  }),

  test("statfs tells the room", function* () {
    const { bavail, bfree, blocks, bsize } = yield* Fs.statfs((yield* scratch)())
    ok(bsize > 0 && bavail <= bfree && bfree <= blocks, "the counts are in order")
  }),

  test("a bad argument is EINVAL, is named, and changes nothing", function* () {
    const at = yield* scratch
    const path = at("f")
    yield* Fs.writeFile(path, "kept")
    const file = yield* Fs.open(path, "r+")
    const bad: ReadonlyArray<readonly [string, Effect.Effect<unknown, unknown, Fs.Fs>]> = [
      ["path", Fs.stat(`${path}\0x`)],
      ["path", Fs.writeFile(`${path}\ud800`, "")],
      ["path", Fs.mkdir(undefined as never, { recursive: true })],
      ["the second path", Fs.rename(path, 5 as never)],
      ["flags", Fs.writeFile(path, "", { flags: "rw" as never })],
      ["flags", Fs.writeFile(path, "", { flags: ["O_NOPE" as never] })],
      ["data", Fs.writeFile(path, 5 as never)],
      ["data", Fs.replaceFile(path, [null as never])],
      ["options", Fs.readFile(path, "utf8" as never)],
      ["mode", Fs.chmod(path, "888")],
      ["mode", Fs.access(path, "q")],
      ["uid", Fs.chown(path, -2, 0)],
      ["mtime", Fs.utime(path, 0, new Date(NaN))],
      ["position", file.write("x", 0n as never)],
      ["position", file.read(1, -1)],
      ["length", file.read(1.5)],
      ["buffers", file.readInto("text" as never)],
      ["size", file.truncate(-1)],
      ["chunkSize", Stream.runDrain(file.streamWith({ chunkSize: 0 }))]
    ]
    for (const [name, call] of bad) matches((yield* fails(call, "EINVAL")).message, new RegExp(`\\(${name} must be`))
    equal([yield* readText(path), yield* Fs.readdir(at())], ["kept", ["f"]])
  }),

  ...file
]
