import { exec, execSync, fork, spawn } from "node:child_process"
import * as os from "node:os"
import { Worker } from "node:worker_threads"
import { describe, expect, it, vi } from "vitest"
import { failure, simulate, sleep, timed } from "./support.ts"

describe("a host", () => {
  it("runs nothing after a crash, and starts afresh", async () => {
    const log = await simulate(async (sim) => {
      const log: Array<string> = []
      let starts = 0
      const host = await sim.host("a", () => {
        const start = ++starts
        setInterval(() => log.push(`${start} at ${Math.round(process.uptime())}`), 1000)
        setImmediate(() => start === 3 && log.push("immediate"))
      })
      await sleep(1500)
      await host.crash()
      await sleep(5000)
      await host.restart()
      await sleep(2500)
      return log
    })
    expect(log).toEqual(["1 at 1", "2 at 1", "2 at 2"])
  })

  it("stands still while it is paused", async () => {
    const times = await simulate(async (sim) => {
      const times: Array<number> = []
      const start = Date.now()
      const host = await sim.host("a", () => setInterval(() => times.push(Date.now() - start), 1000))
      await host.pause()
      await sleep(3500)
      await host.resume()
      await sleep(1200)
      return times
    })
    expect(times).toEqual([3500, 4500])
  })

  it("runs nothing once the run has ended", async () => {
    let ticks = 0
    await simulate((sim) =>
      sim.host("a", () => setInterval(() => ticks++, 1)).then(() => void setInterval(() => ticks++, 1))
    )
    await sleep(10)
    expect(ticks).toBe(0)
  })

  it("has its own name and addresses", async () => {
    const seen = await simulate(
      (sim) =>
        new Promise((resolve) => sim.host("db", () => resolve([os.hostname(), os.networkInterfaces().eth0![0].cidr])))
    )
    expect(seen).toEqual(["db", "10.0.0.2/8"])
  })

  it("prints unless the run is quiet", async () => {
    const printed: Array<string> = []
    const spy = vi.spyOn(console, "log").mockImplementation((text) => void printed.push(text))
    await simulate(() => console.log("quiet"))
    await simulate(() => console.log("heard"), { quiet: false })
    spy.mockRestore()
    expect(printed).toEqual(["heard"])
  })
})

describe("what nothing catches", () => {
  const error = new Error("boom")
  const fail = () => {
    throw error
  }

  it.each<[string, () => unknown]>([
    ["the host's function", fail],
    ["an async function", () => sleep(5).then(fail)],
    ["a timer", () => void setTimeout(fail, 5)],
    ["an immediate", () => void setImmediate(fail)],
    ["a tick", () => process.nextTick(fail)],
    ["a microtask", () => queueMicrotask(fail)],
    ["a promise", () => void sleep(5).then(fail)],
    ["an event target", () => AbortSignal.timeout(5).addEventListener("abort", fail)]
  ])("in %s fails the run", async (_, main) => {
    let isLate = false
    const { cause, trace } = await failure(async (sim) => {
      await sim.host("a", () => (setTimeout(() => (isLate = true), 6), main()))
      await sleep(100)
    })
    expect([cause, isLate]).toEqual([error, false])
    expect(trace.events.at(-1)).toMatchObject({ host: "a", text: expect.stringMatching(/^crashes with an un/) })
  })

  it("in the main program fails the run", async () => {
    expect((await failure(() => void Promise.reject(error))).cause).toBe(error)
  })

  it("goes to the process's own listeners, which the real process never gets", async () => {
    const count = () => ["uncaughtException", "unhandledRejection"].map((name) => process.listenerCount(name))
    const before = count()
    const heard = await simulate(async () => {
      const heard: Array<unknown> = []
      process.on("uncaughtException", (error, origin) => heard.push(origin))
      process.once("unhandledRejection", (error) => heard.push(error))
      for (const task of [fail, async () => fail(), async () => fail()]) setTimeout(task, 1)
      await sleep(5)
      return heard
    })
    expect(heard).toEqual(["uncaughtException", error, "unhandledRejection"])
    expect(count()).toEqual(before)
  })
})

describe("ending", () => {
  it("process.exit ends the host there and then", async () => {
    const log = await simulate(async (sim) => {
      const log: Array<unknown> = []
      const host = await sim.host("a", async () => {
        process.on("exit", (code) => log.push(`exit ${code}`))
        setTimeout(() => log.push("timer"), 20)
        await sleep(10)
        process.nextTick(() => log.push("tick"))
        process.exit(3)
        log.push("after")
      })
      log.push(await host.exit())
      await sleep(100)
      return log
    })
    expect(log).toEqual(["exit 3", 3])
  })

  it("process.exit in the main program fails the run", async () => {
    expect((await failure(() => process.exit(1))).cause.message).toBe("The main program called process.exit(1).")
  })

  it.each<[string, number, (work: NodeJS.Timeout) => void]>([
    ["exits", 500, () => process.on("SIGTERM", () => setTimeout(() => process.exit(0), 500))],
    ["has nothing left to do", 10, (work) => process.on("SIGTERM", () => clearInterval(work))],
    ["is out of time", 10_000, () => process.on("SIGTERM", () => {})],
    ["dies of the signal", 0, () => {}]
  ])("stop waits until the host %s", async (_, millis, main) => {
    const took = await simulate(async (sim) => {
      const host = await sim.host("a", () => main(setInterval(() => {}, 1000)))
      return timed(host.stop)
    })
    expect(took).toBe(millis)
  })

  it("process.kill reaches only simulated processes", async () => {
    const heard = await simulate(async () => {
      const signal = new Promise((resolve) => process.once("SIGWINCH", resolve))
      process.kill(process.pid, "SIGWINCH")
      expect(() => process.kill(2 ** 30, 0)).toThrow("kill ESRCH")
      return signal
    })
    expect(heard).toBe("SIGWINCH")
  })
})

describe("what is not simulated", () => {
  it.each<[string, () => unknown]>([
    ['child_process.spawn("true")', () => spawn("true")],
    ["child_process.spawn(", () => exec("true")],
    ["child_process.spawn(", () => fork("missing.js")],
    ['child_process.execSync("true")', () => execSync("true")],
    ["worker_threads.Worker", () => new Worker("", { eval: true })]
  ])("%s is refused by name, with the caller's stack", async (name, use) => {
    const { cause, trace } = await failure(use)
    expect(cause).toMatchObject({ code: "ERR_NOT_SIMULATED", message: expect.stringContaining(name) })
    expect(cause.stack).toContain("process.test.ts")
    expect(trace.events.map(({ kind }) => kind)).toContain("refused")
  })

  it("is named in a deadlock, although the refusal was caught", async () => {
    const { cause } = await failure(() => new Promise(() => expect(() => spawn("true")).toThrow()))
    expect(cause.message).toMatch(/spawn\("true"\) is not simulated, and was refused on "main"\n +at .*process.test.ts/)
  })

  it("may run inside foreign", async () => {
    const output = await simulate((sim) => sim.foreign("echo", async () => String(execSync("echo real"))))
    expect(output).toBe("real\n")
  })
})
