import * as AsyncSim from "@effect-uv/test-kit/AsyncSim"
import * as Faults from "@effect-uv/test-kit/Faults"
import extra from "fs-extra"
import fs from "node:fs"
import { describe, expect, it } from "vitest"
import writeFileAtomic from "write-file-atomic"
import { compare, simulate } from "./support.ts"

/** Saves a new state, makes the rename durable, cuts the power and gives what is left. */
const afterCrash =
  (save: (path: string, text: string) => unknown): AsyncSim.Scenario<string> =>
  async (sim) => {
    const host = await sim.host("db", async () => {
      await sim.sleep(1)
      await save("/data/state", "new")
      fs.fsyncSync(fs.openSync("/data", "r"))
    })
    await sim.putFile("db", "/data/state", "old")
    await sim.sleep(1000)
    await host.crash()
    return Buffer.from(await sim.getFile("db", "/data/state")).toString()
  }

describe("write-file-atomic", () => {
  it.each([
    ["async", writeFileAtomic],
    ["sync", writeFileAtomic.sync]
  ])("keeps the new file through a crash with fsync, and leaves an empty one without (%s)", async (_form, write) => {
    expect(await simulate(afterCrash((path, text) => write(path, text)))).toBe("new")
    expect(await simulate(afterCrash((path, text) => write(path, text, { fsync: false })))).toBe("")
  })

  it("has its missing fsync found by a search, whose replay fails again", async () => {
    const scenario =
      (fsync: boolean): AsyncSim.Scenario<void> =>
      async (sim) =>
        expect(["old", "new"]).toContain(await afterCrash((path, text) => writeFileAtomic(path, text, { fsync }))(sim))
    await AsyncSim.explore(scenario(true), { runs: 10 })
    const failure = await AsyncSim.explore(scenario(false), { runs: 10 }).catch((error) => error)
    expect(failure.trace.events.map((event: { kind: string }) => event.kind)).toContain("rename")
    await expect(simulate(scenario(false), { replay: failure.replay })).rejects.toThrow("to include ''")
  })
})

describe("fs-extra", () => {
  const chores = async () => {
    await extra.outputJson("one/two/data.json", { n: 1 })
    await extra.ensureSymlink("one/two/data.json", "one/link")
    await extra.copy("one", "copy")
    extra.copySync("one", "other", { dereference: true })
    await Promise.all([extra.move("copy", "moved/here"), extra.emptyDir("one/two")])
    await extra.remove("one")
    return [await extra.readJson("other/link"), (await extra.readdir("moved", { recursive: true })).sort()]
  }

  it("does on the simulated disk what it does on the real one", () =>
    compare(async (note) => {
      const result = await chores()
      expect(result[0]).toEqual({ n: 1 })
      await note(() => result)
    }))

  it("gives the same digest twice, with faults", async () => {
    const scenario = async () => {
      for (let i = 0; i < 8; i++) await chores().catch(() => {})
    }
    const run = (seed: number) => AsyncSim.run(scenario, { seed, faults: Faults.chaos })
    const [first, second, other] = [await run(1), await run(1), await run(2)]
    expect(first.trace.events.some((event) => event.kind === "fault")).toBe(true)
    expect(second.digest).toBe(first.digest)
    expect(other.digest).not.toBe(first.digest)
  })
})
