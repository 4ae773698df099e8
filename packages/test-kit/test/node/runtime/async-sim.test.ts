import * as AsyncSim from "@effect-uv/test-kit/AsyncSim"
import * as Faults from "@effect-uv/test-kit/Faults"
import assert from "node:assert"
import { mkdtempSync, readFileSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { afterAll, describe, expect, it } from "vitest"
import { failure, rejection, simulate, sleep, timed } from "./support.ts"

const folder = mkdtempSync(join(tmpdir(), "async-sim-"))
afterAll(() => rmSync(folder, { recursive: true }))

/** A crash between the two steps makes the first happen twice. */
const payment = async (sim: AsyncSim.Controls) => {
  const ledger = { charges: 0, isDone: false }
  await sim.host("worker", async () => {
    await sleep(10)
    ledger.charges++
    for (let i = 0; i < 5; i++) await sleep(10)
    ledger.isDone = true
  })
  while (!ledger.isDone) await sleep(100)
  assert.equal(ledger.charges, 1)
}

describe("AsyncSim", () => {
  it("explore finds a failure, shrinks it and saves its page, and run replays it", async () => {
    const page = join(folder, "new", "failure.html")
    const found = await rejection(AsyncSim.explore(payment, { faults: Faults.make({ crash: 0.1 }), page }))
    expect(found).toBeInstanceOf(AsyncSim.Failure)
    expect(found.cause).toBeInstanceOf(assert.AssertionError)
    expect(found.message).toContain(`EFFECT_UV_REPLAY=${found.replay}`)
    expect(found.trace.events.filter(({ kind }) => kind === "fault")).toHaveLength(1)
    expect(readFileSync(page, "utf8")).toContain(found.trace.digest)
    expect((await failure(payment, { replay: found.replay })).trace.digest).toBe(found.trace.digest)
  })

  it("explore counts the runs in which each case was seen", async () => {
    const result = await AsyncSim.explore((sim) => sim.sometimes("heads", Math.random() < 0.5), { runs: 20 })
    expect(result.runs).toBe(20)
    expect(result.sometimes.heads).toBeGreaterThan(2)
    expect(result.sometimes.heads).toBeLessThan(18)
  })

  it("an invariant is checked after each event", async () => {
    const { cause } = await failure(async (sim) => {
      let leaders = 0
      sim.invariant("one leader", () => leaders <= 1)
      for (const count of [2, 1]) setTimeout(() => (leaders = count), 5)
      await sleep(10)
    })
    expect(cause._tag).toBe("BrokenInvariant")
  })

  it("the controls act on the world", async () => {
    const { trace, value } = await AsyncSim.run(async (sim) => {
      const host = await sim.host("a", () => {})
      await sim.partition("main", host)
      await sim.putFile(host, "/tmp/x", "text")
      await host.powerOff()
      sim.note("done")
      return [
        await host.isUp(),
        Buffer.from(await sim.getFile("a", "/tmp/x")).toString(),
        await timed(() => sim.sleep(70))
      ]
    })
    expect(value).toEqual([false, "text", 70])
    expect(trace.events.flatMap(({ fault, kind }) => fault ?? (kind === "note" ? kind : []))).toEqual([
      "partition",
      "crash",
      "note"
    ])
  })

  it("bad arguments are named", async () => {
    expect((await simulate((sim) => rejection(sim.partition("main", "nobody")))).message).toContain("nobody")
    expect((await simulate((sim) => rejection(sim.host("a", 1 as never)))).message).toContain("a function")
    expect((await rejection(AsyncSim.run(() => {}, { seed: -1 }))).code).toBe("EINVAL")
    expect((await rejection(AsyncSim.run(() => {}, { replay: "x" }))).reason).toBe("Damaged")
    expect(await rejection(AsyncSim.explore(1 as never))).toBeInstanceOf(TypeError)
  })

  it("the controls refuse once the run has ended", async () => {
    const sim = await simulate((sim) => sim)
    expect((await rejection(sim.healAll())).message).toBe("The simulated run has ended.")
  })

  it("checkDeterminism points to state at module level", async () => {
    let isConnected = false
    const { message, reason } = await rejection(
      AsyncSim.checkDeterminism(async () => {
        if (!isConnected) isConnected = await sleep(10, true)
      })
    )
    expect(reason).toBe("Nondeterministic")
    expect(message).toMatch(/A third run equals the second[^]*module level/)
  })
})
