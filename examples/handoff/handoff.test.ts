import { Tcp } from "@effect-uv/core"
import { NodeUv } from "@effect-uv/node"
import { Sim } from "@effect-uv/test-kit"
import { expect, it } from "#test/vitest"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import { spawn } from "node:child_process"
import { once } from "node:events"
import { mkdtempSync, rmSync } from "node:fs"
import { createInterface } from "node:readline"
import { fileURLToPath } from "node:url"
import { onTestFinished } from "vitest"
import { isNativeAvailable } from "../../packages/node/src/native/load.ts"
import { start } from "./service.ts"

const launch = (control) =>
  Effect.promise(async () => {
    const main = fileURLToPath(new URL("main.ts", import.meta.url))
    const args = ["--conditions=effect-uv-source", "--import=tsx", main, control]
    const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] })
    onTestFinished(() => void child.kill("SIGKILL"))
    const exit = once(child, "exit")
    const [banner] = await once(createInterface(child.stdout), "line")
    return { banner, pid: child.pid, port: Number(banner.split(" ").pop()), exit: Effect.promise(() => exit) }
  })

it.skipIf(!isNativeAvailable())("a second process takes over a connection in mid-line (needs the native path)", () => {
  const directory = mkdtempSync("/tmp/effect-uv-")
  onTestFinished(() => rmSync(directory, { recursive: true }))
  return Effect.gen(function* () {
    const first = yield* launch(`${directory}/control`)
    const address = { host: "127.0.0.1", port: first.port }
    const client = yield* Tcp.connect(address)
    yield* client.write("one\ntw")
    expect(yield* client.readLine).toBe(`pid ${first.pid} #1: one`)

    const second = yield* launch(`${directory}/control`)
    expect(second.banner).toContain("1 inherited")
    expect(yield* first.exit).toEqual([0, null])
    yield* client.write("o\n")
    expect(yield* client.readLine).toBe(`pid ${second.pid} #2: two`)
    const newcomer = yield* Tcp.connect(address)
    yield* newcomer.write("hello\n")
    expect(yield* newcomer.readLine).toBe(`pid ${second.pid} #1: hello`)
  }).pipe(Effect.scoped, Effect.provide(NodeUv.layer), Effect.runPromise)
})

it.effect("no line is lost or repeated while services replace each other under load", () => {
  const generation = (name) =>
    Effect.scoped(Effect.flatMap(start({ name, control: "/tmp/control", port: 7 }), ({ run }) => run))

  const client = (id) =>
    Effect.gen(function* () {
      yield* Effect.sleep(1 + id * 2)
      const socket = yield* Tcp.connect({ host: "127.0.0.1", port: 7 })
      const names = new Set()
      for (let n = 1; n <= 12; n++) {
        yield* Effect.all([socket.write(`line `), Effect.sleep(1), socket.write(`${n}\n`)])
        const [name, ...rest] = (yield* socket.readLine).split(" ")
        expect(rest.join(" ")).toBe(`#${n}: line ${n}`)
        names.add(name)
      }
      return names.size
    })

  const program = Effect.gen(function* () {
    const clients = yield* Effect.forkChild(Effect.forEach([0, 1, 2, 3, 4], client, { concurrency: "unbounded" }))
    for (const name of ["a", "b", "c"]) yield* Effect.andThen(Effect.forkScoped(generation(name)), Effect.sleep(5))
    expect((yield* Fiber.join(clients))[0]).toBe(3)
  })
  return Sim.explore(Effect.scoped(program), { runs: 40, seed: 1 })
})
