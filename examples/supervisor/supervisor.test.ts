import { Loop, Process, Signal, Tcp } from "@effect-uv/core"
import { NodeUv } from "@effect-uv/node"
import { Faults, Sim } from "@effect-uv/test-kit"
import { describe, expect, it } from "#test/vitest"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Schedule from "effect/Schedule"
import { vi } from "vitest"
import { supervise, workerUrl } from "./supervisor.ts"

// The supervisor logs each start and end of a worker.
vi.spyOn(console, "log").mockImplementation(() => {})

const ask = (socket: Tcp.Socket, line: string) => Effect.andThen(socket.write(`${line}\n`), socket.readLine)

/** Connects until the named worker answers. */
const reach = (address: Tcp.ConnectOptions, name: string) =>
  Effect.gen(function* () {
    while (true) {
      const socket = yield* Tcp.connect(address)
      if ((yield* ask(socket, "hi")) === `${name}: HI`) return socket
      yield* Effect.andThen(socket.close, Effect.sleep("20 millis"))
    }
  })

const restartsAndDrains = Effect.gen(function* () {
  const { address, pidOf, stopped } = yield* supervise({ port: 0, workers: 2, drainTimeout: "1 minute" })
  const [doomed, lasting] = [yield* reach(address, "worker 1"), yield* reach(address, "worker 2")]

  const first = pidOf("worker 1")!
  yield* Process.kill(first, "SIGKILL")
  expect((yield* Effect.flip(doomed.read))._tag).toBe("EOF")
  yield* Effect.flatMap(reach(address, "worker 1"), (socket) => socket.close)
  const pids = [pidOf("worker 1")!, pidOf("worker 2")!]
  expect(pids).not.toContain(first)

  yield* Signal.raise("SIGTERM")
  const isListening = Effect.isSuccess(Effect.scoped(Tcp.connect(address)))
  yield* Effect.repeat(isListening, { while: (is) => is, schedule: Schedule.spaced("5 millis") })
  expect(yield* ask(lasting, "still here")).toBe("worker 2: STILL HERE")
  yield* Effect.andThen(lasting.close, stopped)
  for (const pid of pids) expect((yield* Effect.flip(Process.kill(pid, 0)))._tag).toBe("ESRCH")
})

const cutsOffAfterTheTimeout = Effect.gen(function* () {
  const { address, stopped } = yield* supervise({ port: 0, workers: 1, drainTimeout: "50 millis" })
  const idle = yield* reach(address, "worker 1")
  yield* Effect.andThen(Signal.raise("SIGTERM"), stopped)
  expect((yield* Effect.flip(idle.read))._tag).toBe("EOF")
})

describe.each([
  ["Node", NodeUv.layer],
  ["the simulator", Sim.layer({ seed: 1 })]
] as const)("the supervisor on %s", (_, layer) => {
  const check = (scenario: typeof restartsAndDrains | typeof cutsOffAfterTheTimeout) => () =>
    Effect.gen(function* () {
      yield* Effect.scoped(Effect.orDie<void, unknown, Effect.Services<typeof scenario>>(scenario))
      expect(yield* Loop.handles).toEqual([])
    }).pipe(Effect.provide(layer as typeof NodeUv.layer))

  it.live("restarts a killed worker, and lets open connections finish after SIGTERM", check(restartsAndDrains))
  it.live("ends the workers whose connections outlast the drain", check(cutsOffAfterTheTimeout))
})

it.effect("keeps serving while the simulator kills workers and slows their start", () =>
  Sim.explore(
    Effect.gen(function* () {
      const options = { host: "0.0.0.0", port: 80, workers: 2, drainTimeout: "10 seconds" } as const
      const web = yield* Sim.host(
        "web",
        Effect.flatMap(supervise(options), ({ stopped }) => stopped)
      )
      const request = Effect.scoped(
        Effect.flatMap(Tcp.connect({ host: "web", port: 80 }), (socket) => ask(socket, "x"))
      )
      const clients = Effect.replicateEffect(Effect.retry(request, Schedule.spaced(10)), 10, { concurrency: 3 })
      const answers = yield* Effect.forkChild(clients)
      yield* Effect.andThen(Effect.sleep(3), Sim.kill({ host: web, program: workerUrl }))
      for (const answer of yield* Fiber.join(answers)) expect(answer).toMatch(/^worker [12]: X$/)
      yield* Sim.kill({ host: web }, "SIGTERM")
      yield* Effect.flatten(web.exit)
      expect((yield* Sim.spawned).filter(({ exit }) => exit === undefined)).toEqual([])
    }),
    { runs: 50, seed: 1, faults: Faults.make({ kill: 0.03, slowStart: 0.5 }) }
  )
)
