import { once } from "node:events"
import * as net from "node:net"
import * as platform from "#platform"
import { watch } from "../support/clients.ts"
import { nodeServer, type Port, uvServer } from "../support/servers.ts"
import type { Run, Workload } from "../workload.ts"

const MESSAGE = Buffer.from(Array.from({ length: 64 }, (_, i) => i))

/** Each connection has one message in flight, and checks every echo. */
const load = async ({ port }: Port, run: Run): Promise<void> => {
  let trips = 0
  for (let i = 0; i < run.size; i++) {
    const buffer = Buffer.alloc(MESSAGE.length)
    let received = 0
    const callback = (count: number): boolean => {
      if (MESSAGE.compare(buffer, 0, count, received, (received += count)) !== 0) throw new Error("the echo is wrong")
      if (received < MESSAGE.length) return true
      received = 0
      trips++
      socket.write(MESSAGE)
      return true
    }
    const socket: net.Socket = net.connect({ port, host: "127.0.0.1", noDelay: true, onread: { buffer, callback } })
    await once(socket, "connect")
    socket.write(MESSAGE)
  }
  await watch(run, () => trips)
}

const shared = { unit: "round trips", size: [50, "connections"], load } as const

export const workloads: ReadonlyArray<Workload> = [
  {
    ...shared,
    id: "ping-pong",
    title: "TCP 64 B ping-pong, 50 connections, read/write loop",
    contenders: {
      "effect-uv": uvServer((socket, Effect) =>
        Effect.gen(function* () {
          while (true) yield* socket.write(yield* socket.read)
        })
      ),
      "node:net": nodeServer((socket) => socket.on("data", (data) => socket.write(data))),
      "@effect/platform-node": platform.echo()
    },
    targets: [
      { against: "node:net", atLeast: 0.9 },
      { against: "@effect/platform-node", atLeast: platform.TARGETS.pingPong }
    ]
  },
  {
    ...shared,
    id: "ping-pong-pipe",
    title: "TCP 64 B ping-pong, 50 connections, pipeTo",
    contenders: {
      "effect-uv": uvServer((socket) => socket.pipeTo(socket)),
      "node:net": nodeServer((socket) => socket.pipe(socket))
    },
    targets: [{ against: "node:net", atLeast: 1 }]
  }
]
