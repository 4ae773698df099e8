import { router } from "#platform"
import { dial, watch } from "../support/clients.ts"
import type { Port } from "../support/servers.ts"
import type { Run, Workload } from "../workload.ts"

const REQUEST = Buffer.from("GET /hello HTTP/1.1\r\nhost: bench\r\n\r\n")
const BODY = "Hello!"

/** Each connection has one request in flight, and checks every answer. */
const load = async ({ port }: Port, run: Run): Promise<void> => {
  let answers = 0
  for (let i = 0; i < run.size; i++) {
    let answer = ""
    const socket = await dial(port, (bytes) => {
      answer += bytes.toString("latin1")
      if (!answer.endsWith(BODY)) return
      if (!answer.startsWith("HTTP/1.1 200")) throw new Error("the answer is wrong")
      answer = ""
      answers++
      socket.write(REQUEST)
    })
    socket.write(REQUEST)
  }
  await watch(run, () => answers)
}

export const workloads: ReadonlyArray<Workload> = [
  {
    id: "http",
    title: "HttpRouter, keep-alive GET, 50 connections",
    unit: "requests",
    size: [50, "connections"],
    load,
    contenders: {
      "effect-uv": router(BODY, async () => {
        const { provide } = await import("#effect/Layer")
        const { layerServer } = await import("@effect-uv/node/NodeHttp")
        return provide(layerServer({ port: 0 }), (await import("@effect-uv/node/NodeUv")).layer)
      }),
      "@effect/platform-node": router(BODY, async () => {
        const { layerServer } = await import("@effect/platform-node/NodeHttpServer")
        return layerServer((await import("node:http")).createServer, { host: "127.0.0.1", port: 0 })
      })
    },
    targets: [{ against: "@effect/platform-node", atLeast: 0.7 }]
  }
]
