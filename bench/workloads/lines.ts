import { createInterface } from "node:readline"
import { dial, Expected, watch } from "../support/clients.ts"
import { nodeServer, type Port, uvServer } from "../support/servers.ts"
import type { Run, Workload } from "../workload.ts"

const answer = (line: string): string => `${line.length}\n`

/** Each connection keeps `depth` lines in flight. */
const pipelined =
  (shape: (size: number) => { readonly connections: number; readonly depth: number; readonly length: number }) =>
  async ({ port }: Port, run: Run): Promise<void> => {
    const { connections, depth, length } = shape(run.size)
    const line = "GET /".padEnd(length, "key")
    const batch = Buffer.from(`${line}\n`.repeat(depth))
    const reply = Buffer.from(answer(line))
    let lines = 0
    for (let i = 0; i < connections; i++) {
      const expected = new Expected(reply)
      const socket = await dial(port, (bytes) => {
        expected.take(bytes)
        if (expected.count % (reply.length * depth) !== 0) return
        lines += depth
        socket.write(batch)
      })
      socket.write(batch)
    }
    await watch(run, () => (depth === 1 ? (lines * length) / 1024 : lines))
  }

const contenders: Workload["contenders"] = {
  "effect-uv": uvServer((socket, Effect) =>
    Effect.gen(function* () {
      while (true) yield* socket.write(answer(yield* socket.readLine))
    })
  ),
  "node:readline": nodeServer((socket) =>
    createInterface({ input: socket, crlfDelay: Infinity })
      .on("line", (line) => socket.write(answer(line)))
      .on("error", () => {})
  )
}

export const workloads: ReadonlyArray<Workload> = [
  {
    id: "lines",
    title: "Line protocol, 10 connections, 100 lines pipelined",
    unit: "lines",
    size: [100, "lines in flight"],
    load: pipelined((depth) => ({ connections: 10, depth, length: 40 })),
    contenders,
    targets: [{ against: "node:readline", atLeast: 1 }]
  },
  {
    id: "long-line",
    title: "Lines of 1 MiB",
    unit: "KiB",
    size: [1024, "KiB in a line"],
    load: pipelined((size) => ({ connections: 1, depth: 1, length: size * 1024 })),
    contenders,
    targets: [{ against: "node:readline", atLeast: 1 }]
  }
]
