import { once } from "node:events"
import { createServer, request } from "node:http"
import { hostname } from "node:os"
import { expect, it } from "vitest"
import { simulate } from "./support.ts"

it.each([
  ["upgrade", { headers: { connection: "upgrade", upgrade: "echo" } }],
  ["connect", { method: "CONNECT", path: "db:5432" }]
])("the listeners for %s run on their own hosts", async (event, options) => {
  const hosts = await simulate(async (sim) => {
    const hosts: Array<string> = []
    await sim.host("api", () =>
      createServer()
        .on(event, (_request, socket) => {
          hosts.push(hostname())
          socket.end("HTTP/1.1 101 Switching Protocols\r\nConnection: upgrade\r\nUpgrade: echo\r\n\r\n")
        })
        .listen(80)
    )
    const sent = request("http://api", options).on(event, () => hosts.push(hostname()))
    await once(sent.end(), event)
    return hosts
  })
  expect(hosts).toEqual(["api", "main"])
})
