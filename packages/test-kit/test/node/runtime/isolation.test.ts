import { spawnSync } from "node:child_process"
import { once } from "node:events"
import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { text } from "node:stream/consumers"
import { describe, expect, it, onTestFinished, vi } from "vitest"
import { failure, simulate, sleep } from "./support.ts"

// Copies, from before anything is wrapped.
const copiedSpawnSync = spawnSync
const copiedExecSync = process.getBuiltinModule("node:child_process").execSync

describe("the real process", () => {
  it.each([
    ["true now", () => copiedSpawnSync("true", ["now"])],
    ["/bin/sh -c true", () => copiedExecSync("true")]
  ])("does not run %s for a copied function", async (command, use) => {
    const { cause } = await failure(use)
    expect(cause).toMatchObject({ code: "ERR_NOT_SIMULATED", message: expect.stringContaining(command) })
    expect(cause.stack).toContain("isolation.test.ts")
  })

  it("keeps its input, and each simulated process has an empty one", async () => {
    const read = () => text(process.stdin)
    expect([await simulate(read), await simulate(read)]).toEqual(["", ""])
    expect(await simulate(() => process.stdin)).not.toBe(await simulate(() => process.stdin))
  })

  it("keeps no listener of a simulated process, which hears its own events", async () => {
    const events = ["warning", "message", "disconnect"]
    const counts = () => events.map((event) => process.listenerCount(event))
    const before = counts()
    const heard = await simulate(() => {
      const heard: Array<string> = []
      for (const event of events) process.on(event, () => heard.push(event))
      process.emit("message", "shutdown", undefined)
      return heard
    })
    expect([heard, counts()]).toEqual([["message"], before])
  })

  it.skipIf(process.send === undefined)("sends its parent nothing (needs a forked test runner)", async () => {
    // The real function throws for a message that it cannot serialize.
    expect(await simulate(() => new Promise((resolve) => process.send!(Symbol(), resolve)))).toBe(null)
  })

  it("is not kept alive by a channel that a run leaves open", async () => {
    const ports = () => process.getActiveResourcesInfo().filter((name) => name === "MessagePort").length
    const before = ports()
    await simulate(async () => {
      const { port1, port2 } = new MessageChannel()
      port1.on("message", () => {})
      port2.postMessage(1)
      await once(port1, "message")
    })
    expect(ports()).toBe(before)
  })

  it("gives a crashed host no broadcast", async () => {
    const heard = await simulate(async (sim) => {
      const heard: Array<string> = []
      const listen = (name: string) =>
        sim.host(name, () => (new BroadcastChannel("news").onmessage = () => heard.push(name)))
      await listen("up")
      await (await listen("down")).crash()
      new BroadcastChannel("news").postMessage(1)
      await sleep(10)
      return heard
    })
    expect(heard).toEqual(["up"])
  })
})

describe("clocks that Node reads by itself", () => {
  it("Intl formats the host's time", async () => {
    const years = new Intl.DateTimeFormat("en", { year: "numeric", timeZone: "UTC" })
    const read = () => [years.format(), years.formatToParts()[0]!.value, years.format(0)]
    expect(await simulate(read)).toEqual(["2030", "2030", "1970"])
    expect(years.format()).toBe(String(new Date().getUTCFullYear()))
  })

  it.skipIf(!("Temporal" in globalThis))("Temporal.Now is the host's time (needs a Node with Temporal)", async () => {
    const { Now } = Reflect.get(globalThis, "Temporal")
    const read = () => [Now.instant(), Now.plainDateISO("UTC"), Now.plainTimeISO("+01:00")].map(String)
    expect(await simulate(read)).toEqual(["2030-01-01T00:00:00Z", "2030-01-01", "01:00:00"])
  })

  it("marks and measures take virtual time, in which the loop is idle", async () => {
    const result = await simulate(async () => {
      const { startTime } = performance.mark("start")
      const load = performance.eventLoopUtilization()
      await sleep(5000)
      return [
        performance.now() - startTime,
        performance.measure("a", "start").duration,
        performance.measure("b", { start: "start", detail: 1 }).duration,
        performance.measure("c", { start: "start", duration: 7 }).duration,
        performance.eventLoopUtilization(load)
      ]
    })
    expect(result).toEqual([5000, 5000, 5000, 7, { idle: 5000, active: 0, utilization: 0 }])
  })
})

describe.skipIf(process.versions.sqlite === undefined)("node:sqlite (needs Node 22.13)", () => {
  it("is reported when it uses a file, and not in memory", async () => {
    const folder = mkdtempSync(join(tmpdir(), "sqlite-"))
    onTestFinished(() => rmSync(folder, { recursive: true }))
    const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {})
    onTestFinished(() => warn.mockRestore())
    const open = (path: string) => {
      const sqlite = process.getBuiltinModule("node:sqlite") as {
        DatabaseSync: new (path: string) => { exec(sql: string): void; close(): void }
      }
      return new sqlite.DatabaseSync(path)
    }
    const early = open(join(folder, "early.db"))
    await simulate(() => {
      for (const db of [open(":memory:"), open(join(folder, "late.db")), early]) {
        db.exec("select 1")
        db.close()
      }
    })
    const warnings = warn.mock.calls.map(([warning]) => String(warning)).filter((line) => line.includes("simulated"))
    expect(warnings).toEqual([
      expect.stringMatching(/late\.db" is not simulated.*\n +at .*isolation.test.ts/),
      expect.stringContaining("early.db")
    ])
  })
})
