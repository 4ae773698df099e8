/** Names that are not UTF-8. */
import * as Fs from "@effect-uv/core/Fs"
import * as FsEvent from "@effect-uv/core/FsEvent"
import * as FsPoll from "@effect-uv/core/FsPoll"
import * as Effect from "#effect/Effect"
import { equal, fails, ok } from "./assert.ts"
import { type Case, test } from "./case.ts"
import { readText, scratch } from "./fs-support.ts"

const latin1 = (text: string): Uint8Array => Uint8Array.from(text, (character) => character.charCodeAt(0))

const ACUTE = "caf\udce9"
const GRAVE = "caf\udce8"

export const cases: ReadonlyArray<Case> = [
  test("names that differ only in bytes that are not UTF-8 are listed, read and removed apart", function* () {
    const at = yield* scratch
    const names = ["café", GRAVE, ACUTE, "caf\ufffd", "\ufeffcafé"]
    yield* Fs.mkdir(at(ACUTE))
    for (const [index, name] of names.entries()) yield* Fs.writeFile(at(`${ACUTE}/${name}`), `${index}`)
    equal(yield* Fs.readdir(at(ACUTE)), names)
    for (const [index, name] of names.entries()) equal(yield* readText(at(`${ACUTE}/${name}`)), `${index}`)
    equal([...(yield* Fs.readFile(latin1(at("caf\xe9/caf\xe8"))))], [0x31])
    yield* Fs.remove(at(ACUTE), { recursive: true })
    equal(yield* Fs.readdir(at()), [])
  }),

  test("a name that is not UTF-8 is kept by copies, links, temporary names and errors", function* () {
    const at = yield* scratch
    const directory = yield* Fs.mkdtemp(latin1(at("\xff")))
    ok(directory.startsWith(at("\udcff")), "the prefix is kept")
    yield* Fs.replaceFile(at(ACUTE), "one")
    yield* Fs.copyFile(at(ACUTE), at("\udc80"))
    yield* Fs.rename(at("\udc80"), at("\udc81"))
    yield* Fs.link(at("\udc81"), `${directory}/${GRAVE}`)
    yield* Fs.symlink(latin1("caf\xe8"), `${directory}/link`)
    equal([yield* Fs.readlink(`${directory}/link`), (yield* Fs.lstat(`${directory}/link`)).size], [GRAVE, 4])
    equal(yield* Fs.realpath(`${directory}/link`), `${yield* Fs.realpath(directory)}/${GRAVE}`)
    equal(yield* readText(`${directory}/link`), "one")
    equal((yield* fails(Fs.stat(latin1(at("caf\xe8"))), "ENOENT")).path, at(GRAVE))
  }),

  test("a string that would be a second name for a file is refused", function* () {
    const at = yield* scratch
    // The first is the bytes of "é", escaped.
    for (const name of ["\udcc3\udca9", "\udc2f", "\udc00", "\ud800", "\udd00"]) {
      yield* fails(Fs.writeFile(at(name), ""), "EINVAL")
      yield* fails(Fs.symlink(name, at("link")), "EINVAL")
    }
    yield* fails(Fs.writeFile(latin1(at("a\0b")), ""), "EINVAL")
    equal(yield* Fs.readdir(at()), [])
  }),

  test("a name may have 255 bytes, UTF-8 or not", function* () {
    const at = yield* scratch
    yield* Fs.replaceFile(at("\udce9".repeat(255)), "")
    yield* fails(Fs.writeFile(at("\udce9".repeat(256)), ""), "ENAMETOOLONG")
    yield* fails(Fs.writeFile(at(`${"é".repeat(127)}\udcff\udcff`), ""), "ENAMETOOLONG")
  }),

  test("a name that is not UTF-8 can be watched, and is in events as it is in listings", function* () {
    const at = yield* scratch
    const file = at(`${ACUTE}/${GRAVE}/\udcff`)
    yield* Fs.mkdir(at(`${ACUTE}/${GRAVE}`), { recursive: true })
    yield* Fs.writeFile(file, "")
    const tree = yield* FsEvent.watch(latin1(at("caf\xe9")), { recursive: true })
    const [single, poller] = [yield* FsEvent.watch(file), yield* FsPoll.watch(file, { interval: 2 })]
    yield* Fs.appendFile(file, "x")
    equal(yield* tree.next, { kind: "change", filename: `${GRAVE}/\udcff` })
    equal(yield* single.next, { kind: "change", filename: "\udcff" })
    yield* Effect.repeat(poller.next, { until: ({ current }) => current.size === 1 })
  })
]
