import { once } from "node:events"
import * as net from "node:net"
import { getHeapSpaceStatistics } from "node:v8"
import * as platform from "#platform"
import { dial, watch } from "../support/clients.ts"
import { nodeServer, type Port, uvServer } from "../support/servers.ts"
import type { Run, Workload } from "../workload.ts"

const MESSAGE = Buffer.from("hello")

const exchange = async (port: number): Promise<net.Socket> => {
  let onEcho: (bytes: Buffer) => void
  const echoed = new Promise<boolean>((resolve) => (onEcho = (bytes) => resolve(bytes.equals(MESSAGE))))
  const socket = await dial(port, (bytes) => onEcho(bytes), 16)
  socket.write(MESSAGE)
  if (!(await echoed)) throw new Error("the echo is wrong")
  return socket
}

const churn = async ({ port }: Port, run: Run): Promise<void> => {
  let done = 0
  const client = async (): Promise<never> => {
    for (; ; done++) await once((await exchange(port)).end(), "close")
  }
  await Promise.race([...Array.from({ length: run.size }, client), watch(run, () => done)])
}

/** Opens the connections, uses each once, and holds them until the server has weighed itself. */
const hold = async ({ port, scales }: Port & { readonly scales: number }, run: Run): Promise<void> => {
  const weigh = async (): Promise<unknown> => once(await dial(scales, () => {}), "close")
  const open = async (count: number): Promise<Array<net.Socket>> => {
    const sockets: Array<net.Socket> = []
    while (sockets.length < count)
      sockets.push(...(await Promise.all(Array.from({ length: 50 }, () => exchange(port)))))
    return sockets
  }
  // The first thousand warm the code and the heap up, and do not count.
  await open(1000)
  await weigh()
  await open(run.size)
  await weigh()
}

const weighing = async (run: Run, port: number): Promise<void> => {
  const weights: Array<number> = []
  const scales = net.createServer((socket) => {
    gc!()
    gc!()
    // The young generation is left out: it is empty now, and its size follows the rate of allocation.
    const young = getHeapSpaceStatistics().find((space) => space.space_name === "new_space")!
    weights.push(process.memoryUsage.rss() - young.physical_space_size)
    socket.end()
  })
  await once(scales.listen(0, "127.0.0.1"), "listening")
  await run.load({ port, scales: (scales.address() as Port).port })
  run.cost((weights[1]! - weights[0]!) / run.size)
}

const echoes = (during?: typeof weighing): Workload["contenders"] => ({
  "effect-uv": uvServer(
    (socket, Effect) =>
      Effect.gen(function* () {
        while (true) yield* socket.write(yield* socket.read)
      }),
    during
  ),
  "node:net": nodeServer((socket) => socket.on("data", (data) => socket.write(data)), during),
  "@effect/platform-node": platform.echo(during)
})

export const workloads: ReadonlyArray<Workload> = [
  {
    id: "connect",
    title: "Connect, one exchange, close",
    unit: "connections",
    size: [20, "clients"],
    load: churn,
    contenders: echoes(),
    targets: [
      { against: "node:net", atLeast: 0.8 },
      { against: "@effect/platform-node", atLeast: platform.TARGETS.connect }
    ]
  },
  {
    id: "idle",
    title: "10,000 idle connections, resident memory",
    unit: "bytes each",
    isCost: true,
    size: [10_000, "connections"],
    // Ten times as many would pass the usual limit on open files.
    growsFrom: 1000,
    load: hold,
    contenders: echoes(weighing),
    targets: [
      { against: "node:net", atMost: 2 },
      { against: "@effect/platform-node", atMost: 1 }
    ]
  }
]
