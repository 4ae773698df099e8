import * as AsyncSim from "@effect-uv/test-kit/AsyncSim"
import { AsyncLocalStorage } from "node:async_hooks"
import { once } from "node:events"
import { createServer, Socket } from "node:net"
import { performance as imported } from "node:perf_hooks"
import * as timers from "node:timers"
import * as promises from "node:timers/promises"
import { promisify } from "node:util"
import { describe, expect, it } from "vitest"
import { failure, rejection, simulate, sleep, timed } from "./support.ts"

const HOUR = 3_600_000
const copies = { setTimeout, clearTimeout, setImmediate, clearImmediate }

describe("timers", () => {
  it.each<[string, () => unknown]>([
    ["setTimeout", () => new Promise((resolve) => setTimeout(resolve, HOUR))],
    ["a copy made before the run", () => new Promise((resolve) => copies.setTimeout.call(null, resolve, HOUR))],
    ["node:timers", () => new Promise((resolve) => timers.setTimeout(resolve, HOUR))],
    ["an unreferenced timer", () => new Promise((resolve) => setTimeout(resolve, HOUR).unref())],
    ["timers/promises", () => promises.setTimeout(HOUR)],
    ["its setInterval", () => promises.setInterval(HOUR)[Symbol.asyncIterator]().next()],
    ["its scheduler", () => promises.scheduler.wait(HOUR)],
    ["util.promisify", () => promisify(setTimeout)(HOUR)],
    ["AbortSignal.timeout", () => once(AbortSignal.timeout(HOUR), "abort")],
    ["AbortSignal.any", () => once(AbortSignal.any([AbortSignal.timeout(HOUR)]), "abort")]
  ])("%s waits in virtual time", async (_, wait) => {
    expect(await simulate(() => timed(wait))).toBe(HOUR)
  })

  /** Uses only orders that do not depend on how fast the machine is. */
  const ordering = async () => {
    const log: Array<unknown> = []
    await new Promise((resolve) => {
      setTimeout(
        function (this: NodeJS.Timeout, ...args: Array<number>) {
          log.push(args, this.constructor.name, this.hasRef(), this.unref().hasRef(), this.ref().hasRef())
          const cleared = setImmediate(() => log.push("cleared by the first"))
          setImmediate(() => {
            log.push("immediate 1")
            copies.clearImmediate.call(null, late)
            setImmediate(() => resolve(log.push("immediate 3")))
            void Promise.resolve().then(() => log.push("promise 2"))
            process.nextTick(() => log.push("tick 2"))
          })
          setImmediate((n) => log.push(`immediate ${n}`), 2)
          const late = setImmediate(() => log.push("cleared late"))
          clearImmediate(cleared)
          queueMicrotask(() => log.push("microtask"))
          process.nextTick(() => log.push("tick"))
        },
        2,
        7,
        8
      )
      clearTimeout(setTimeout(() => log.push("cleared"), 1))
      clearTimeout(+setTimeout(() => log.push("cleared by id"), 1))
      setTimeout(() => log.push("closed"), 1).close()
    })
    let ticks = 0
    await new Promise((resolve) => {
      const interval = setInterval(() => ++ticks === 3 && resolve(clearInterval(interval)), 1)
    })
    let fired = 0
    await new Promise((resolve) => {
      const timer = setTimeout(
        () => (++fired === 1 ? timer.refresh() : fired === 2 ? setImmediate(() => timer.refresh()) : resolve(0)),
        1
      )
    })
    await sleep(5)
    return [...log, ticks, fired]
  }

  it("run in the order that real ones do", async () => {
    expect(await simulate(ordering)).toEqual(await ordering())
  })

  it("refresh starts the wait again", async () => {
    const wait = () =>
      new Promise((resolve) => {
        const timer = setTimeout(resolve, 1000)
        setTimeout(() => timer.refresh(), 600)
      })
    expect(await simulate(() => timed(wait))).toBe(1600)
  })

  it("a socket's timeout can be set again", async () => {
    const wait = () =>
      new Promise<void>((resolve) => new Socket().setTimeout(10).setTimeout(0).setTimeout(HOUR, resolve))
    expect(await simulate(() => timed(wait))).toBe(HOUR)
  })

  it("the timeouts of Node's own fetch are virtual", async () => {
    const outcome = await simulate(async (sim) => {
      await sim.host("mute", () => createServer().listen(80))
      const { cause } = await rejection(fetch("http://mute"))
      return [cause.code, Math.round(process.uptime())]
    })
    expect(outcome).toEqual(["UND_ERR_HEADERS_TIMEOUT", 300])
  })

  it("an abort ends a sleep", async () => {
    const error = await simulate(() => rejection(sleep(HOUR, 0, { signal: AbortSignal.timeout(5) })))
    expect(error).toMatchObject({ name: "AbortError" })
  })

  it("keep the program's own AsyncLocalStorage", async () => {
    const storage = new AsyncLocalStorage<string>()
    const read = (set: (task: () => void) => unknown) =>
      new Promise((resolve) => storage.run("mine", () => set(() => resolve(storage.getStore()))))
    expect(await simulate(() => Promise.all([read(setImmediate), read(setTimeout)]))).toEqual(["mine", "mine"])
  })

  it("let time pass for a loop that polls the clock", async () => {
    const spin = async (pause: () => unknown) => {
      for (const end = Date.now() + 20; Date.now() < end;) await pause()
    }
    expect(await simulate(() => timed(() => spin(promises.setImmediate)))).toBe(20)
    expect(await simulate(() => timed(() => spin(() => {})))).toBe(20)
  })

  it("a timer kept at module level moves to whoever refreshes it", async () => {
    let timer: NodeJS.Timeout | undefined
    let fire = (_: number) => {}
    const use = () =>
      new Promise<number>((resolve) => {
        fire = resolve
        timer = timer?.refresh() ?? setTimeout(() => fire(new Date().getFullYear()), 5)
      })
    expect([await simulate(use), await simulate(use), await use()]).toEqual([2030, 2030, new Date().getFullYear()])
  })

  it("housekeeping does not hide a deadlock, and the report says where the wait began", async () => {
    const { cause } = await failure(() => new Promise(() => setInterval(() => {}, 30_000).unref()))
    expect(cause._tag).toBe("Deadlock")
    expect(cause.message).toMatch(/main: Sim.promise on its promise, opened at .*support.ts:\d+/)
  })

  it("nor does a chain of unreferenced timers", async () => {
    const again = () => void setTimeout(again, 30_000).unref()
    expect((await failure(() => new Promise(again))).cause._tag).toBe("Deadlock")
  })

  it("an unreferenced interval goes on while anything else is due", async () => {
    const count = async () => {
      let ticks = 0
      setInterval(() => ticks++, 60_000).unref()
      await sleep(10 * HOUR + 1)
      return ticks
    }
    expect(await simulate(count)).toBe(600)
  })
})

describe("clocks", () => {
  const read = () => [
    Date.now(),
    +new Date(),
    performance.now(),
    imported.now(),
    process.uptime() * 1000,
    Number(process.hrtime.bigint()) / 1e6
  ]

  it("all follow virtual time", async () => {
    const passed = await simulate(async () => {
      const [before, hrtime] = [read(), process.hrtime()]
      await sleep(1999)
      return [
        read().map((time, i) => Math.round(time - before[i])),
        process.hrtime(hrtime),
        Date(),
        performance.timeOrigin + performance.now()
      ]
    })
    const end = Date.UTC(2030, 0, 1) + 1999
    expect(passed).toEqual([Array(6).fill(1999), [1, 999_000_000], new Date(end).toString(), end])
  })

  it("a skew moves the host's wall clock alone", async () => {
    const moved = await simulate(async (sim) => {
      const readings: Array<Array<number>> = []
      const host = await sim.host("a", () => setInterval(() => readings.push(read()), 1000))
      await sleep(1500)
      await host.skew(60_000)
      await sleep(1000)
      return readings[1].map((time, i) => Math.round(time - readings[0][i]))
    })
    expect(moved).toEqual([61_000, 61_000, 1000, 1000, 1000, 1000])
  })

  it("Date is still Date, inside and outside", async () => {
    const before = new Date(5)
    const check = () => {
      class Day extends Date {}
      expect([before instanceof Date, before.constructor === Date, new Day() instanceof Day]).toEqual([
        true,
        true,
        true
      ])
      expect([Date.name, Date.length, +new Date(7), +new Date(2000, 1), +new Date(undefined as never)]).toEqual([
        "Date",
        7,
        7,
        Date.parse("2000-02-01T00:00"),
        NaN
      ])
      return new Day().getFullYear()
    }
    expect(await simulate(check)).toBe(2030)
    expect(check()).toBe(new Date(performance.timeOrigin + performance.now()).getFullYear())
  })
})

describe("isolation", () => {
  const scenario = async (sim: AsyncSim.Controls) => {
    const log: Array<unknown> = []
    for (const name of ["a", "b"]) {
      await sim.host(name, async () => {
        while (true) log.push(name, await sleep(Math.random() * 100, Date.now()))
      })
    }
    await sleep(2000)
    return log
  }

  it("runs at the same time give what each gives alone", async () => {
    const run = async (seed: number) =>
      (({ digest, value }) => ({ digest, value }))(await AsyncSim.run(scenario, { seed }))
    const alone = [await run(1), await run(2), await run(1)]
    expect(await Promise.all([1, 2, 1].map(run))).toEqual(alone)
    expect(alone[0].value).not.toEqual(alone[1].value)
  })

  it("code outside stays real during a run and after it", async () => {
    const year = new Date().getFullYear()
    let isDone = false
    const running = simulate(async () => {
      while (!isDone) await sleep(1000)
    })
    await sleep(5)
    expect(new Date().getFullYear()).toBe(year)
    isDone = true
    await running
    await sleep(1)
    expect(new Date().getFullYear()).toBe(year)
  })
})
