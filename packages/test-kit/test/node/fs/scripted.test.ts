import { once } from "node:events"
import fs from "node:fs"
import { text } from "node:stream/consumers"
import { pipeline } from "node:stream/promises"
import { pathToFileURL } from "node:url"
import { gunzipSync, createGzip } from "node:zlib"
import { beforeAll, describe, it } from "vitest"
import { compare, forms, inRealFolder, type Note } from "./support.ts"

// Node's lazy modules copy functions as they load, so these have to come before the first run.
beforeAll(() =>
  inRealFolder(async (folder) => {
    fs.mkdirSync(`${folder}/a`)
    await forms.callback("readFile", new URL(import.meta.url))
    await fs.promises.cp(`${folder}/a`, `${folder}/b`, { recursive: true })
  })
)

const tree = () => {
  fs.mkdirSync("a/b", { recursive: true })
  fs.writeFileSync("a/b/deep", "deep")
  fs.writeFileSync("a/g", "g")
  fs.writeFileSync("f", "hello")
  fs.symlinkSync("g", "a/link")
  fs.symlinkSync("nowhere", "dangling")
}

const everything = (note: Note) =>
  note(() =>
    (fs.readdirSync(".", { recursive: true }) as Array<string>).sort().map((path) => {
      const stats = fs.lstatSync(path)
      return [path, stats, stats.isFile() ? fs.readFileSync(path) : stats.isSymbolicLink() && fs.readlinkSync(path)]
    })
  )

describe.each(Object.entries(forms))("node:fs equals the real one, in its %s form", (_form, api) => {
  const each = async (note: Note, calls: ReadonlyArray<readonly [string, ...Array<unknown>]>) => {
    for (const [name, ...args] of calls) await note(() => api(name, ...args), `${name} ${args.map(String).join(" ")}`)
  }

  it("for whole files", () =>
    compare(async (note, folder) => {
      tree()
      await each(note, [
        ["writeFile", "new", "héllo"],
        ["appendFile", "new", Buffer.from([0, 255])],
        ["writeFile", "new", "x", { flag: "wx" }],
        ["writeFile", "hex", "00ff", { encoding: "hex", mode: 0o600, flush: true }],
        ["writeFile", "view", new Uint16Array([1, 2, 3]).subarray(1)],
        ["writeFile", "empty", ""],
        ["writeFile", "a", "x"],
        ["writeFile", "no/x", "x"],
        ["writeFile", "new", 5],
        ["readFile", "new"],
        ["readFile", "new", "utf8"],
        ["readFile", pathToFileURL(`${folder}/f`), "base64"],
        ["readFile", "made", { flag: "a+" }],
        ["readFile", "no"],
        ["readFile", ""],
        ["readFile", "a\0b"],
        ["readFile", "x".repeat(300)],
        ["readFile", "/dev/null"],
        ["truncate", "f", 7],
        ["copyFile", "f", "copy"],
        ["copyFile", "f", "copy", fs.constants.COPYFILE_EXCL],
        ["copyFile", "f", "copy", 9],
        ["copyFile", "no", "copy"]
      ])
      const large = Buffer.alloc(1_500_000, "0123456789a")
      await api("writeFile", "large", large)
      await note(async () => large.equals(await api("readFile", "large")))
      await note(async () => String(large) === (await api("readFile", "large", "utf8")))
      await api("unlink", "large")
      await everything(note)
    }))

  it("for names and attributes", () =>
    compare(async (note) => {
      tree()
      const odd = Buffer.from([0x6e, 0xff, 0x80])
      await each(note, [
        ...["q/r/s", "q/r", "f", "f/r/s", "dangling", "dangling/x", "t/../u/", ""].map(
          (path) => ["mkdir", path, { recursive: true }] as const
        ),
        ["mkdir", "q"],
        ["mkdir", "m", 0o750],
        ["rmdir", "a"],
        ["unlink", "a"],
        ["rename", "f", "a"],
        ["link", "f", "twin"],
        ["symlink", "f", "twin"],
        ["readlink", "a/link", "buffer"],
        ["readlink", "f"],
        ["realpath", "a/link"],
        ["realpath", "dangling"],
        ["access", "f", fs.constants.X_OK],
        ["access", "f", 9],
        ["access", "f", "r"],
        ["chmod", "f", "640"],
        ["chown", "f", -1, -1],
        ["stat", "f", { bigint: true }],
        ["stat", "f/x", { throwIfNoEntry: false }],
        ["lstat", "f/x", { throwIfNoEntry: false }],
        ["stat", "no", { throwIfNoEntry: false }],
        ["lstat", "dangling"],
        ["writeFile", odd, "odd"],
        ["writeFile", "lone\udcff", ""],
        ["readdir", ".", "buffer"],
        ["readdir", "."],
        ["readFile", odd],
        ["unlink", odd],
        ["unlink", odd],
        ["readdir", "a", { withFileTypes: true }],
        ["readdir", "f"],
        ["readdir", "a", { recursive: true }],
        ["readdir", "a", { recursive: true, withFileTypes: true }],
        ["readdir", "no", { recursive: true }],
        ["opendir", "f"],
        ["utimes", "f", 1000.5, new Date(2_000_250)],
        ["lutimes", "dangling", 3, 4]
      ])
      await note(() => [fs.statSync("f").atimeMs, fs.statSync("f", { bigint: true }).mtimeNs])
      await note(() => fs.lstatSync("dangling").mtimeMs)
      await note(async () => fs.statSync(await api("mkdtemp", "a/tmp-")))
      await note(() => fs.readdirSync("a").map((name) => name.replace(/(?<=-)\w{6}$/, "")))
      await note(async () => Object.entries(await api("statfs", ".")).map(([key, value]) => [key, typeof value]))
      await note(() => [fs.existsSync("f"), fs.existsSync("dangling"), fs.realpathSync.native("a/link")])
      await note(() => process.chdir("f"))
    }))

  it("for descriptors", () =>
    compare(async (note) => {
      const fd = await api("open", "file", "w+", 0o640)
      const [one, two] = [Buffer.alloc(4), Buffer.alloc(20)]
      const calls = async (fd: unknown) => {
        const rest: Array<[string, ...Array<unknown>]> = [
          ["write", "hello"],
          ["write", "ff", 1, "hex"],
          ["write", Buffer.from("0123456789"), 2, 5],
          ["write", Buffer.from("far"), 0, 3, 14],
          ["writev", [Buffer.from("a"), Buffer.from("bc")]],
          ["read", one, 1, 3, 0n],
          ["readv", [one.subarray(0, 1), two], 2],
          ["read", two, 0, 2, null],
          ["ftruncate", 16],
          ["fchmod", 0o600],
          ["fchown", -1, -1],
          ["futimes", 1, 2],
          ["fsync"],
          ["fdatasync"],
          ["fstat"],
          ["writeFile", "more"],
          ["close"]
        ]
        for (const [name, ...args] of rest) await note(() => api(name, fd, ...args), name)
      }
      await calls(fd)
      await note(() => [one, two])
      await calls(987_654)
      await each(note, [
        ["close", "x"],
        ["fstat", -1],
        ["fsync", 1.5]
      ])
      const reader = await api("open", "file", "r")
      await note(() => api("write", reader, "x"))
      await note(() => api("readFile", reader))
      await api("close", reader)
    }))

  it("for copying and removing trees", () =>
    compare(async (note) => {
      tree()
      const recursive = true
      await each(note, [
        ["cp", "a", "x/y", { recursive }],
        ["cp", "a", "verbatim", { recursive, verbatimSymlinks: true }],
        ["cp", "a", "filtered", { recursive, filter: (path: string) => !path.endsWith("g") }],
        ["cp", "a/b", "x/y/b", { recursive }],
        ["cp", "a/b", "x/y/b", { recursive, force: false, errorOnExist: true }],
        ["cp", "f", "x/y/g"],
        ["cp", "f", "new/f"],
        ["cp", "a", "f", { recursive }],
        ["cp", "f", "a"],
        ["cp", "a", "z"],
        ["cp", "a", "a/b/c", { recursive }],
        ["cp", "f", "f"],
        ["cp", "no", "f"]
      ])
      await everything(note)
      await each(note, [
        ["rm", "a"],
        ["rm", "no"],
        ["rm", "no", { force: true }],
        ["rm", "a/link"],
        ["rm", "x", { recursive }],
        ["rm", "f"]
      ])
      await everything(note)
    }))
})

describe("node:fs equals the real one", () => {
  it("for a FileHandle", () =>
    compare(async (note) => {
      const file = await fs.promises.open("file", "w+")
      await note(() => file.write("one\ntwo\n"))
      await note(() => file.writev([Buffer.from("three\n")]))
      await note(() => file.read(Buffer.alloc(3), 0, 3, 4))
      await note(() => file.appendFile("four"))
      await note(() => Promise.all([file.sync(), file.datasync(), file.truncate(16)]))
      await note(() => file.stat())
      await note(() => file.close())
      await note(() => file.stat())
      const lines: Array<string> = []
      for await (const line of (await fs.promises.open("file")).readLines()) lines.push(line)
      await note(() => lines)
      const reader = await fs.promises.open("file")
      for await (const chunk of reader.readableWebStream()) await note(() => new Uint8Array(chunk))
      await reader.close()
      await note(async () => (await fs.openAsBlob("file")).text())
      await note(() => fs.promises.readFile("file", { signal: AbortSignal.abort("no") }))
    }))

  it("for streams, and the order of their events", () =>
    compare(async (note) => {
      const events: Array<string> = []
      const watched = <S extends NodeJS.EventEmitter>(stream: S, names: string) => {
        for (const name of names.split(" ")) stream.on(name, () => events.push(name))
        return stream
      }
      const output = watched(fs.createWriteStream("file", { highWaterMark: 4 }), "open ready drain finish close")
      output.write("0123")
      output.write("4567")
      await once(output, "drain")
      await once(output.end("89"), "close")
      const input = fs.createReadStream("file", { start: 1, end: 7, highWaterMark: 3 })
      await once(watched(input, "open ready data end close"), "close")
      await note(() => events)
      await pipeline(fs.createReadStream("file"), createGzip(), fs.createWriteStream("file.gz"))
      await note(() => gunzipSync(fs.readFileSync("file.gz")))
      await note(() => text(fs.createReadStream("no")))
      await note(() => text(fs.createReadStream(".")))
    }))

  it("for a Dir", () =>
    compare(async (note) => {
      tree()
      for (let i = 0; i < 200; i++) fs.writeFileSync(`file${i}`, "")
      for (const [path, recursive] of [
        [".", false],
        ["a", true]
      ] as const) {
        const names: Array<string> = []
        for await (const entry of await fs.promises.opendir(path, { recursive })) names.push(entry.name)
        await note(() => names.sort())
      }
      const dir = fs.opendirSync("a/b")
      await note(() => [dir.readSync(), dir.readSync(), dir.closeSync()])
      await note(() => dir.readSync())
    }))

  it("for fs.watch", () =>
    compare(async (note) => {
      tree()
      const watcher = fs.watch("a")
      const events: Array<unknown> = []
      const last = new Promise((resolve) =>
        watcher.on("change", (kind, name) => events.push([kind, name]) && name === "last" && resolve(0))
      )
      fs.appendFileSync("a/g", "more")
      fs.renameSync("a/g", "a/h")
      fs.symlinkSync("h", "a/last")
      await last
      watcher.close()
      await once(watcher, "close")
      await note(() => events)
      await note(() => fs.watch("no"))

      const changes = fs.promises.watch("f", { encoding: "buffer" })[Symbol.asyncIterator]()
      const next = changes.next()
      fs.appendFileSync("f", "x")
      await note(() => next)
      await changes.return!()

      const deep = fs.watch(".", { recursive: true })
      fs.writeFileSync("a/b/new", "")
      await note(async () => (await once(deep, "change"))[1])
      deep.close()
    }))

  it("for fs.watchFile", () =>
    compare(async (note) => {
      const watcher = fs.watchFile("file", { interval: 5, bigint: true }, () => {})
      const sizes = async () => (await once(watcher, "change")).map((stats) => stats.size)
      await note(sizes)
      for (const content of ["one", "three"]) {
        fs.writeFileSync("next", content)
        fs.renameSync("next", "file")
        await note(async () => {
          // A rename sets the time of change a moment after the name is there, which is a second event.
          for (;;) {
            const seen = await sizes()
            if (seen[0] !== seen[1]) return seen
          }
        })
      }
      fs.unwatchFile("file")
    }))
})
