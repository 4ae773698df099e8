import { once } from "node:events"
import { setImmediate } from "node:timers/promises"
import { dial, Expected, watch } from "../support/clients.ts"
import { nodeServer, type Port, uvServer } from "../support/servers.ts"
import type { Run, Workload } from "../workload.ts"

const RECORD = Buffer.from(Array.from({ length: 32 }, (_, i) => i))
/** Between bursts each writer lets its loop turn, as a server has to. */
const BURST = 1000

const load = async ({ port }: Port, run: Run): Promise<void> => {
  const streams = Array.from({ length: run.size }, () => new Expected(RECORD))
  for (const expected of streams) await dial(port, (bytes) => expected.take(bytes))
  await watch(run, () => streams.reduce((sum, { count }) => sum + count, 0) / RECORD.length)
}

export const workloads: ReadonlyArray<Workload> = [
  {
    id: "small-writes",
    title: "Many 32 B writes",
    unit: "writes",
    size: [1, "connections"],
    load,
    contenders: {
      "effect-uv": uvServer((socket, Effect) =>
        Effect.gen(function* () {
          while (true) {
            for (let i = 0; i < BURST; i++) yield* socket.write(RECORD)
            yield* Effect.promise(() => setImmediate())
          }
        })
      ),
      "node:net": nodeServer(async (socket) => {
        while (!socket.destroyed) {
          for (let i = 0; i < BURST; i++) if (!socket.write(RECORD)) await once(socket, "drain").catch(() => {})
          await setImmediate()
        }
      })
    },
    targets: [{ against: "node:net", atLeast: 2 }]
  }
]
