/** What only the kernel, or Node's own cluster, can tell about our sockets. */
import { Tcp, Transfer, Udp } from "@effect-uv/core"
import * as Effect from "#effect/Effect"
import { execFile } from "node:child_process"
import { readdirSync } from "node:fs"
import { fileURLToPath } from "node:url"
import { promisify } from "node:util"
import { afterEach, describe, expect, it, vi } from "vitest"
import { C } from "../src/native/abi.ts"
import { getsockopt } from "../src/native/socket.ts"
import { onNode } from "./ecosystem/support.ts"
import { withoutNativePath } from "./native/support.ts"

const TCP = { NODELAY: 1, KEEPIDLE: 4, KEEPINTVL: 5, KEEPCNT: 6 }

const tuningOf = (socket: Tcp.Socket) =>
  Effect.map(socket.fileno, (fd) => ({
    noDelay: getsockopt(fd, C.IPPROTO_TCP, TCP.NODELAY),
    probes:
      getsockopt(fd, C.SOL_SOCKET, C.SO_KEEPALIVE) === 0
        ? "off"
        : [TCP.KEEPIDLE, TCP.KEEPINTVL, TCP.KEEPCNT].map((option) => getsockopt(fd, C.IPPROTO_TCP, option))
  }))

afterEach(() => vi.unstubAllEnvs())

describe.skipIf(withoutNativePath)("the kernel's options (needs the native path)", () => {
  for (const simultaneousAccepts of [false, true]) {
    onNode(`are those that were asked for, with simultaneousAccepts: ${simultaneousAccepts}`, function* () {
      const options = { noDelay: true, keepAlive: "1500 millis" } as const
      const server = yield* Tcp.listen({ ...options, port: 0, simultaneousAccepts })
      for (const socket of [yield* Tcp.connect({ ...options, ...server.address }), yield* server.accept]) {
        expect(yield* tuningOf(socket)).toEqual({ noDelay: 1, probes: [1, 1, 10] })
        yield* Effect.andThen(socket.setNoDelay(false), socket.setKeepAlive("60 seconds"))
        expect(yield* tuningOf(socket)).toEqual({ noDelay: 0, probes: [60, 1, 10] })
        yield* socket.setKeepAlive(false)
        expect(yield* tuningOf(socket)).toEqual({ noDelay: 0, probes: "off" })
      }
    })
  }

  onNode("can be turned off on a socket that came with them on", function* () {
    const server = yield* Tcp.listen({ port: 0 })
    const first = yield* Tcp.connect({ ...server.address, noDelay: true, keepAlive: "5 seconds" })
    const socket = yield* Tcp.open(yield* Transfer.detach(first))
    expect(yield* tuningOf(socket)).toEqual({ noDelay: 1, probes: [5, 1, 10] })
    yield* Effect.andThen(socket.setNoDelay(false), socket.setKeepAlive(false))
    expect(yield* tuningOf(socket)).toEqual({ noDelay: 0, probes: "off" })

    yield* Effect.andThen(socket.setNoDelay(true), socket.setKeepAlive("5 seconds"))
    const third = yield* Tcp.open(yield* Transfer.detach(socket), { noDelay: false, keepAlive: false })
    expect(yield* tuningOf(third)).toEqual({ noDelay: 0, probes: "off" })
  })
})

for (const setting of ["1", "0"]) {
  onNode(`a bind, listen or connect that fails keeps no descriptor, with EFFECT_UV_NATIVE=${setting}`, function* () {
    vi.stubEnv("EFFECT_UV_NATIVE", setting)
    const [udp, tcp] = [yield* Udp.bind({ host: "127.0.0.1" }), yield* Tcp.listen({ port: 0 })]
    const calls = [
      Udp.bind(udp.address),
      Tcp.listen(tcp.address),
      Tcp.connect({ ...tcp.address, localPort: tcp.address.port })
    ]
    const count = Effect.map(Effect.forEach(calls, Effect.flip), () => readdirSync("/proc/self/fd").length)
    const before = yield* count
    expect((yield* Effect.replicateEffect(count, 10)).at(-1)).toBe(before)
  })
}

it("workers of node:cluster listen for themselves, or with exclusive: false share a port", async () => {
  const script = fileURLToPath(new URL("./fixtures/cluster.ts", import.meta.url))
  const args = ["--conditions=effect-uv-source", "--import=tsx", script]
  const { stdout } = await promisify(execFile)(process.execPath, args, { timeout: 50_000 })
  expect(JSON.parse(stdout)).toEqual({ ownPorts: 2, sharedPorts: 1, answers: ["1", "2"] })
})
