import { isFailure } from "@effect-uv/core/driver/failure"
import { linuxOpenFlags as O } from "@effect-uv/core/driver/fs"
import { describe, expect, it } from "vitest"
import { Disk } from "../src/world/disk/disk.ts"

const user = { uid: 1000, gid: 1000, umask: 0o022, cwd: "/tmp" }
const bytes = (text) => new TextEncoder().encode(text)

const ok = (result) => {
  if (isFailure(result)) throw new Error(result.code)
  return result
}

const setUp = (choose = (_label, _bound) => 0) => {
  const disk = new Disk({ now: () => 0, choose })
  const using = (path, flags, use) => {
    const file = ok(disk.open(user, path, flags))
    const result = use(file)
    file.close()
    return result
  }
  return {
    disk,
    sync: (path) => using(path, O.O_RDONLY, (file) => ok(file.sync())),
    write: (path, text, flags = O.O_TRUNC) =>
      using(path, O.O_WRONLY | O.O_CREAT | flags, (file) => file.write(bytes(text))),
    read: (path) =>
      using(path, O.O_RDONLY, (file) => {
        const buffer = new Uint8Array(ok(file.stat()).size)
        file.read(buffer)
        return new TextDecoder().decode(buffer)
      }),
    names: (path = ".") =>
      ok(disk.list(user, path))
        .map((entry) => entry.name)
        .sort()
  }
}

describe("a crash of the simulated disk", () => {
  it("keeps a synced new file and the directories that lead to it, and nothing else", () => {
    const { disk, names, read, sync, write } = setUp()
    write("unsynced", "a")
    disk.mkdir(user, "d")
    write("d/log", "one")
    sync("d/log")
    write("d/log", "two", O.O_APPEND)
    disk.crash()
    expect(names()).toEqual(["d"])
    expect(read("d/log")).toBe("one")
  })

  it("needs a sync of the directory for a new name when names are strict", () => {
    const { disk, names, sync, write } = setUp()
    disk.settings.strictNames = true
    write("a", "x")
    sync(".")
    write("b", "x")
    sync("b")
    disk.crash()
    expect(names()).toEqual(["a"])
  })

  it.each([
    { file: false, directory: false, left: "old" },
    { file: true, directory: false, left: "old" },
    { file: false, directory: true, left: "" },
    { file: true, directory: true, left: "new" }
  ])("leaves '$left' after a rename (file synced: $file, directory: $directory)", ({ directory, file, left }) => {
    const { disk, read, sync, write } = setUp()
    write("state", "old")
    disk.sync()
    write("next", "new")
    if (file) sync("next")
    disk.rename(user, "next", "state")
    if (directory) sync(".")
    disk.crash()
    expect(read("state")).toBe(left)
  })

  it("brings back a file whose removal or truncation was not synced", () => {
    const { disk, read, write } = setUp()
    write("a", "first")
    write("b", "second")
    disk.sync()
    disk.unlink(user, "a")
    write("b", "")
    disk.crash()
    expect([read("a"), read("b")]).toEqual(["first", "second"])
  })

  it("loses what a failed sync covered, though a second sync succeeds", () => {
    const { disk, read } = setUp()
    const file = ok(disk.open(user, "f", O.O_WRONLY | O.O_CREAT))
    file.write(bytes("abc"))
    file.failSync()
    ok(file.sync())
    expect(read("f")).toBe("abc")
    disk.crash()
    expect(read("f")).toBe("\0\0\0")
    expect(file.write(bytes("x")).code).toBe("EBADF")
  })

  it.each([
    [0, 0, "head"],
    [1, 0, "head12345678"],
    [2, 128, "head1234"],
    [3, 0, "head\0\0\0\0\0\0\0\0"]
  ])("applies fate %i to an unsynced append", (fate, damage, left) => {
    const { disk, read, write } = setUp((label) => (label === "disk.crash.data" ? fate : damage))
    disk.settings.unsynced = "torn"
    write("log", "head")
    disk.sync()
    write("log", "12345678", O.O_APPEND)
    disk.crash()
    expect(read("log")).toBe(left)
  })

  it("tears an overwrite only between sectors", () => {
    const { disk, read, write } = setUp((label) => (label === "disk.crash.data" ? 2 : 100))
    disk.settings.unsynced = "torn"
    write("f", "o".repeat(2048))
    disk.sync()
    write("f", "n".repeat(2048), 0)
    disk.crash()
    expect(read("f")).toBe("n".repeat(512) + "o".repeat(1536))
  })

  it("leaves a socket file that nobody listens on", () => {
    const { disk } = setUp()
    ok(disk.bindSocket(user, "s", "server"))
    expect(disk.findSocket(user, "s").binding).toBe("server")
    disk.sync()
    disk.crash()
    expect(disk.findSocket(user, "s").code).toBe("ECONNREFUSED")
    expect(disk.bindSocket(user, "s", "again").code).toBe("EADDRINUSE")
  })

  it("always leaves a tree, with the entries of the directory that was synced last", () => {
    for (let seed = 1; seed <= 120; seed++) {
      let state = seed
      const draw = (bound) => (state = (state * 48271) % 2147483647) % bound
      const { disk, names, sync, write } = setUp((_label, bound) => draw(bound))
      disk.settings.unsynced = seed % 2 ? "torn" : "lost"
      const directories = (path = "/tmp") => [
        path,
        ...ok(disk.list(user, path)).flatMap((e) => (e.type === "directory" ? directories(`${path}/${e.name}`) : []))
      ]
      const directory = () => directories()[draw(directories().length)]
      const path = () => `${directory()}/${"abc"[draw(3)]}`
      const steps = [
        () => disk.mkdir(user, path()),
        () => disk.mkdir(user, path()),
        () => disk.rename(user, path(), path()),
        () => disk.rename(user, path(), path()),
        () => disk.rmdir(user, path()),
        () => write(`${directory()}/f`, "x"),
        () => disk.rename(user, `${directory()}/f`, `${directory()}/f`),
        () => sync(directory())
      ]
      for (let step = 0; step < 60; step++) steps[draw(steps.length)]()
      const last = directory()
      const expected = { ino: disk.stat(user, last).ino, names: names(last) }
      sync(last)
      disk.crash()
      const found = directories().map((at) => ({ ino: disk.stat(user, at).ino, names: names(at) }))
      expect(new Set(found.map(({ ino }) => ino)).size, `seed ${seed}`).toBe(found.length)
      expect(found, `seed ${seed}`).toContainEqual(expected)
    }
  })
})

describe("a full simulated disk", () => {
  it("cuts a write short, refuses the next, and has room once the last holder of a removed file closes", () => {
    const { disk, write } = setUp()
    disk.settings.capacity = 8192
    const file = ok(disk.open(user, "big", O.O_WRONLY | O.O_CREAT))
    expect(file.write(new Uint8Array(10_000))).toBe(8192)
    expect(file.write(new Uint8Array(1)).code).toBe("ENOSPC")
    disk.unlink(user, "big")
    expect(write("small", "x").code).toBe("ENOSPC")
    file.close()
    expect(write("small", "x")).toBe(1)
  })
})
