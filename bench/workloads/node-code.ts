import { randomUUID } from "node:crypto"
import { once } from "node:events"
import type { Server } from "node:http"
import type { AddressInfo } from "node:net"
import { setImmediate, setTimeout as sleep } from "node:timers/promises"
import type { Contender, Workload } from "../workload.ts"

const PORT = 8080

const simulator = (): Promise<typeof import("@effect-uv/test-kit/AsyncSim")> => import("@effect-uv/test-kit/AsyncSim")

/** Gives the way to start an express server. */
const server = async (): Promise<(port: number, host: string) => Server> => {
  const { default: express } = await import("express")
  return (port, host) =>
    express()
      .get("/:n", (request, response) => void response.send(request.params.n))
      .listen(port, host)
}

/** Calls the server `count` times, one after the other, with `pause` milliseconds between them. */
const calls = async (origin: string, count: number, pause: number = 0): Promise<number> => {
  for (let n = 0; n < count; n++) {
    if ((await (await fetch(`${origin}/${n}`)).text()) !== String(n)) throw new Error("the answer is wrong")
    if (pause > 0) await sleep(pause)
  }
  return count
}

const simulated =
  (pause: number): Contender =>
  async (run) => {
    const [AsyncSim, listen] = await Promise.all([simulator(), server()])
    await run.repeat(async () => {
      const { value } = await AsyncSim.run(
        async (sim) => {
          await sim.host("api", () => listen(PORT, "0.0.0.0"))
          return calls(`http://api:${PORT}`, run.size, pause)
        },
        { trace: false }
      )
      return value
    })
  }

const loopback: Contender = async (run) => {
  const listening = (await server())(0, "127.0.0.1")
  await once(listening, "listening")
  await run.repeat(() => calls(`http://127.0.0.1:${(listening.address() as AddressInfo).port}`, run.size))
  listening.close().closeAllConnections()
}

/** What a request handler does, with little else: promises, a timer, clocks, an id and some JSON. */
const handlers: Contender = (run) =>
  run.repeat(async () => {
    for (let n = 0; n < run.size; n++) {
      const start = performance.now()
      const timer = setTimeout(() => {}, 1000 + Math.floor(Math.random() * 10))
      const text = await Promise.resolve(JSON.stringify({ n, id: randomUUID(), at: new Date(), since: Date.now() }))
      await setImmediate()
      clearTimeout(timer)
      if (JSON.parse(text).n !== n || performance.now() < start) throw new Error("the result is wrong")
    }
    return run.size
  })

/** The same code, in a process that has wrapped Node's API and run a simulation. */
const afterARun =
  (contender: Contender): Contender =>
  async (run) => {
    await (await simulator()).run(() => sleep(1000))
    await contender(run)
  }

export const workloads: ReadonlyArray<Workload> = [
  {
    id: "sim-fetch",
    title: "Simulator, fetch to express",
    unit: "calls",
    size: [1000, "calls in a run"],
    contenders: { "effect-uv": simulated(0), "real loopback": loopback },
    targets: [{ against: "real loopback", atLeast: 1 / 1.5 }]
  },
  {
    id: "sim-polling",
    title: "Simulator, an hour of one fetch a second",
    unit: "virtual seconds",
    size: [3600, "virtual seconds in a run"],
    contenders: { "effect-uv": simulated(1000) },
    targets: [{ atLeast: 500 }]
  },
  {
    id: "sim-outside-fetch",
    title: "Outside the simulator, fetch to express",
    unit: "calls",
    size: [1000, "calls"],
    contenders: { "effect-uv": afterARun(loopback), "nothing wrapped": loopback },
    targets: [{ against: "nothing wrapped", atLeast: 0.95 }]
  },
  {
    id: "sim-outside-calls",
    title: "Outside the simulator, timers, clocks and ids",
    unit: "rounds",
    size: [10_000, "rounds"],
    contenders: { "effect-uv": afterARun(handlers), "nothing wrapped": handlers },
    targets: [{ against: "nothing wrapped", atLeast: 0.95 }]
  }
]
