/** What the clients do, and the two places where the service runs for them. */
import type * as Tcp from "@effect-uv/core/Tcp"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import * as Client from "./client.ts"
import { type Cluster, startLocally } from "./local.ts"
import * as Node from "./node.ts"

const CLIENTS = ["a", "b"]
const VISITS = 3

/** Two clients count visits at once. Then each node is asked, and has to have counted each visit once. */
const clients = ({ primary, replicas }: Cluster): Effect.Effect<ReadonlyArray<string>, Error, Tcp.Tcp> =>
  Effect.scoped(
    Effect.gen(function* () {
      const visit = (name: string) =>
        Effect.gen(function* () {
          const ask = yield* Client.connect(primary)
          for (let i = 1; i <= VISITS; i++) yield* ask(`ADD visits 1 ${name}${i}`)
          return ask
        })
      const [ask] = yield* Effect.forEach(CLIENTS, visit, { concurrency: "unbounded" })
      const readers = [ask!, ...(yield* Effect.forEach(replicas, Client.connect))]
      const answers = yield* Effect.forEach(readers, (read) => read("GET visits"))
      const expected = `VALUE ${CLIENTS.length * VISITS}`
      const wrong = answers.find((answer) => answer !== expected)
      return wrong === undefined ? answers : yield* Effect.fail(new Error(`expected ${expected}, got ${wrong}`))
    })
  )

/** All three nodes in this process, on loopback. */
export const onOneMachine: Effect.Effect<ReadonlyArray<string>, Error, Tcp.Tcp> = Effect.scoped(
  Effect.flatMap(startLocally(0), clients)
)

/** Each node on a simulated host of its own. */
export const onThreeHosts = (isNaive: boolean): Effect.Effect<ReadonlyArray<string>, Error, Tcp.Tcp | Sim.Sim> =>
  Effect.gen(function* () {
    const port = 7379
    const replicas = ["replica-1", "replica-2"].map((host) => ({ host, port }))
    const node = (options: Pick<Node.Options, "replicas">) =>
      Effect.andThen(Node.start({ ...options, host: "0.0.0.0", port, isNaive }), Effect.never)
    yield* Sim.host("primary", node({ replicas }))
    for (const { host } of replicas) yield* Sim.host(host, node({}))
    return yield* clients({ primary: { host: "primary", port }, replicas })
  })

/** A bad network. No host crashes, since the service keeps nothing on disk. */
export const badNetwork: Faults.Faults = Faults.combine(Faults.chaos, Faults.make({ crash: 0 }))
