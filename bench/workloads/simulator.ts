import * as Tcp from "@effect-uv/core/Tcp"
import * as Timer from "@effect-uv/core/Timer"
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import { badNetwork, onThreeHosts } from "../../examples/kv/job.ts"
import type { Workload } from "../workload.ts"

const simulate = <A, E>(program: Parameters<typeof Sim.run<A, E, Tcp.Tcp | Timer.Timers | Sim.Sim>>[0]): Promise<A> =>
  Effect.runPromise(Effect.flatMap(Sim.run(program, { trace: false }), ({ exit }) => exit))

const roundTrips = (count: number): Effect.Effect<number, Error, Tcp.Tcp> =>
  Effect.gen(function* () {
    const server = yield* Tcp.listen({ port: 0, noDelay: true })
    yield* Effect.forkScoped(server.serve((socket) => socket.pipeTo(socket)))
    const client = yield* Tcp.connect({ ...server.address, noDelay: true })
    const message = new Uint8Array(64)
    for (let i = 0; i < count; i++) {
      message[0] = i
      yield* client.write(message)
      if ((yield* client.readExactly(64))[0] !== message[0]) throw new Error("the echo is wrong")
    }
    return count
  }).pipe(Effect.scoped)

const PORT = 9000
const BEAT = 100

/** A ring in which each host beats to the next. Gives the beats that were heard. */
const heartbeats = (hosts: number, seconds: number): Effect.Effect<number, Error, Tcp.Tcp | Timer.Timers | Sim.Sim> =>
  Effect.gen(function* () {
    let heard = 0
    const node = (next: string) =>
      Effect.gen(function* () {
        const server = yield* Tcp.listen({ host: "0.0.0.0", port: PORT })
        const listen = (socket: Tcp.Socket) => Effect.forever(Effect.map(socket.readLine, () => heard++))
        yield* Effect.forkScoped(server.serve((socket) => Effect.ignore(listen(socket))))
        const timer = yield* Timer.start({ timeout: BEAT, repeat: BEAT })
        yield* timer.next
        const socket = yield* Tcp.connect({ host: next, port: PORT })
        while (true) {
          yield* socket.write("beat\n")
          yield* timer.next
        }
      })
    for (let i = 0; i < hosts; i++) yield* Sim.host(`node-${i}`, node(`node-${(i + 1) % hosts}`))
    yield* Effect.sleep(Duration.millis(seconds * 1000 + BEAT / 2))
    if (heard !== (hosts * seconds * 1000) / BEAT) throw new Error(`${heard} beats were heard`)
    return heard
  })

export const workloads: ReadonlyArray<Workload> = [
  {
    id: "sim-round-trips",
    title: "Simulator, TCP round trips, trace off",
    unit: "round trips",
    size: [5000, "round trips in a run"],
    contenders: {
      "effect-uv": (run) => run.repeat(() => simulate(roundTrips(run.size))),
      "real loopback": (run) => run.repeat(() => Effect.runPromise(Effect.provide(roundTrips(run.size), NodeUv.layer)))
    },
    targets: [{ against: "real loopback", atLeast: 1 }]
  },
  {
    id: "sim-heartbeats",
    title: "Simulator, a ring of 5 hosts with 100 ms heartbeats",
    unit: "virtual seconds",
    size: [100, "virtual seconds in a run"],
    contenders: {
      "effect-uv": (run) => run.repeat(() => simulate(Effect.as(heartbeats(5, run.size), run.size)))
    },
    targets: [{ atLeast: 1000 }]
  },
  {
    id: "sim-hosts",
    title: "Simulator, a ring of 1,000 hosts",
    unit: "heartbeats",
    size: [1000, "hosts"],
    growsFrom: 100,
    contenders: { "effect-uv": (run) => run.repeat(() => simulate(heartbeats(run.size, 2))) },
    targets: []
  },
  {
    id: "sim-explore",
    title: "Sim.explore on the start example",
    unit: "seeds",
    size: [300, "seeds"],
    contenders: {
      "effect-uv": (run) =>
        run.repeat(async () => {
          const options = { runs: run.size, faults: badNetwork, onProgress: () => Effect.void }
          return (await Effect.runPromise(Sim.explore(onThreeHosts(false), options))).runs
        })
    },
    targets: [{ atLeast: 200 }]
  }
]
