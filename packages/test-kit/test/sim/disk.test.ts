import * as Fs from "@effect-uv/core/Fs"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import { describe, expect, it } from "../../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import * as Stream from "#effect/Stream"
import { codeOf, simulate, timed } from "./support.ts"

const text = (bytes) => new TextDecoder().decode(bytes)
const seeds = Array.from({ length: 40 }, (_, i) => i + 1)
const overSeeds = (program, faults = Faults.none) =>
  Effect.forEach(seeds, (seed) => simulate(program, { seed, faults, trace: false }))

/** What is in /tmp/f after `program` has run on a host that then crashes. */
const afterCrash = (program, disk = {}) =>
  Effect.gen(function* () {
    const db = yield* Sim.host("db", program)
    yield* Sim.configureDisk(db, disk)
    yield* Effect.flatten(db.exit)
    yield* db.crash
    return yield* Sim.getFile(db, "/tmp/f").pipe(
      Effect.map(text),
      Effect.catchTag("ENOENT", () => Effect.succeed("(none)"))
    )
  })

const TAIL = "x".repeat(2000)
const append = Effect.andThen(Fs.writeFile("/tmp/f", "synced", { sync: true }), Fs.appendFile("/tmp/f", TAIL))

describe("a crash", () => {
  it.effect("keeps only what was synced", () =>
    Effect.gen(function* () {
      expect(yield* simulate(afterCrash(append))).toBe("synced")
      expect(yield* simulate(afterCrash(append, { strictNames: true }))).toBe("(none)")
      expect(yield* simulate(afterCrash(Effect.andThen(append, Sim.syncDisk("db"))))).toBe(`synced${TAIL}`)
    })
  )

  it.effect.each([
    ["by script", afterCrash(append, { unsynced: "torn" }), Faults.none],
    ["from the seed", afterCrash(append), Faults.make({ tornWrites: 1 })]
  ])("loses, keeps or tears the rest, %s", ([, program, faults]) =>
    Effect.gen(function* () {
      const left = yield* overSeeds(program, faults)
      expect(left.every((each) => each.startsWith("synced"))).toBe(true)
      expect(left).toContain("synced")
      expect(left).toContain(`synced${TAIL}`)
      expect(left.some((each) => /^syncedx{1,1999}$/.test(each))).toBe(true)
      expect(left.some((each) => each.includes("\0"))).toBe(true)
    })
  )

  it.effect("at any moment of replaceFile leaves the old file or the new, and the new once it has returned", () =>
    Effect.gen(function* () {
      const crashAt = (micros) =>
        Effect.gen(function* () {
          let isDone = false
          const db = yield* Sim.host(
            "db",
            Effect.map(Fs.replaceFile("/tmp/f", TAIL), () => (isDone = true))
          )
          yield* Sim.putFile(db, "/tmp/f", "old")
          yield* Sim.configureDisk(db, { unsynced: "torn", strictNames: true })
          yield* Effect.sleep(micros / 1000)
          yield* db.crash
          const left = text(yield* Sim.getFile(db, "/tmp/f"))
          return `${left === TAIL ? "new" : left}${isDone ? ", done" : ""}`
        })
      const found = yield* Effect.forEach(seeds, (seed) => simulate(crashAt(seed * 40), { seed }))
      expect([...new Set(found)].sort()).toEqual(["new", "new, done", "old"])
    })
  )
})

describe("disk faults by script", () => {
  it.effect("a filled disk cuts a write short, spares a file that is replaced, and has room when freed", () =>
    simulate(
      Effect.gen(function* () {
        yield* Fs.writeFile("/tmp/kept", "old")
        yield* Sim.fillDisk("main", { leave: 4096 })
        const error = yield* Effect.flip(Fs.writeFile("/tmp/f", new Uint8Array(10_000)))
        expect([error._tag, error.detail]).toEqual(["ENOSPC", expect.stringContaining("4096")])
        expect((yield* Fs.statfs("/tmp")).bavail).toBe(0)
        expect(yield* codeOf(Fs.replaceFile("/tmp/kept", "new"))).toBe("ENOSPC")
        expect([yield* Fs.readdir("/tmp"), text(yield* Fs.readFile("/tmp/kept"))]).toEqual([["f", "kept"], "old"])
        yield* Sim.freeDisk("main")
        yield* Fs.writeFile("/tmp/f", new Uint8Array(10_000))
      })
    )
  )

  it.effect("a broken disk gives EIO to the calls named, until it is repaired", () =>
    simulate(
      Effect.gen(function* () {
        const file = yield* Fs.open("/tmp/f", "w+")
        const calls = [file.read(1, 0), file.write("x"), file.sync, Fs.copyFile("/tmp/f", "/tmp/g")]
        const outcomes = Effect.forEach(calls, (call) =>
          Effect.match(call, { onFailure: (error) => error._tag, onSuccess: () => "ok" })
        )
        yield* Sim.breakDisk("main")
        expect(yield* outcomes).toEqual(["EIO", "EIO", "EIO", "EIO"])
        yield* Sim.breakDisk("main", { on: ["sync"] })
        expect(yield* outcomes).toEqual(["ok", "ok", "EIO", "ok"])
        yield* Sim.repairDisk("main")
        expect(yield* outcomes).toEqual(["ok", "ok", "ok", "ok"])
      })
    )
  )

  it.effect("a read that fails ahead of a stream's consumer fails the stream, in its place", () =>
    simulate(
      Effect.gen(function* () {
        yield* Sim.putFile("main", "/tmp/f", "aabbcc")
        const seen = []
        const slowly = (bytes) =>
          Effect.andThen(
            Effect.sleep(1),
            Effect.sync(() => seen.push(text(bytes)))
          )
        expect(yield* codeOf(Stream.runForEach(Fs.stream("/tmp/f", { chunkSize: 2 }), slowly))).toBe("EIO")
        expect(seen).toEqual(["aa", "bb"])
      }),
      { faults: Faults.failCall("read", "EIO", { nth: 3 }) }
    )
  )

  it.effect("a slow disk delays each call", () =>
    simulate(
      Effect.gen(function* () {
        yield* Sim.slowDisk("main", "2 seconds")
        expect((yield* timed(Fs.stat("/tmp")))[1]).toBe(2000)
        yield* Sim.repairDisk("main")
        expect((yield* timed(Fs.stat("/tmp")))[1]).toBe(0)
      })
    )
  )

  it.effect("bad arguments are named", () =>
    simulate(
      Effect.gen(function* () {
        for (const [name, call] of [
          ["no host", Sim.fillDisk("nobody")],
          ["leave", Sim.fillDisk("main", { leave: -1 })],
          ["on", Sim.breakDisk("main", { on: ["open"] })],
          ["latency", Sim.slowDisk("main", NaN)],
          ["unsynced", Sim.configureDisk("main", { unsynced: "kept" })],
          ["path", Sim.putFile("main", "relative", "")],
          ["data", Sim.putFile("main", "/f", 5)]
        ]) {
          expect((yield* Effect.flip(call)).message).toMatch(new RegExp(`EINVAL.*\\(${name} `))
        }
        expect(yield* codeOf(Sim.getFile("main", "/tmp"))).toBe("EISDIR")
      })
    )
  )
})

describe("disk faults from the seed", () => {
  const save = Effect.match(Fs.writeFile("/tmp/f", TAIL, { sync: true }), {
    onFailure: (error) => `${error.syscall} ${error._tag}`,
    onSuccess: () => "ok"
  })

  it.effect.each([
    [{ diskError: 0.3 }, ["fsync EIO", "ok", "write EIO"]],
    [{ diskFull: 0.3 }, ["ok", "write ENOSPC"]],
    [{ diskCapacity: 1 }, ["write ENOSPC"]]
  ])("%j", ([options, expected]) =>
    Effect.map(overSeeds(save, Faults.make(options)), (found) => expect([...new Set(found)].sort()).toEqual(expected))
  )

  it.effect("latency stays within diskDelay", () =>
    Effect.gen(function* () {
      const runs = yield* overSeeds(timed(Fs.stat("/tmp")), Faults.make({ diskSlow: 1, diskDelay: 100 }))
      const longest = Math.max(...runs.map(([, millis]) => millis))
      expect(longest).toBeGreaterThan(50)
      expect(longest).toBeLessThanOrEqual(100)
    })
  )
})
