import { Fs, Handle, Pipe, Tcp, Udp, UvMetrics } from "@effect-uv/core"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Metric from "effect/Metric"
import type * as Tracer from "effect/Tracer"
import { spawn } from "node:child_process"
import { getEventListeners, once } from "node:events"
import { createInterface } from "node:readline"
import { fileURLToPath } from "node:url"
import { describe, expect, it } from "vitest"
import { eventually, onBoth, onNode, pattern, runSimulated, tcpPair } from "./support.ts"
import { metricNames, tapTracer } from "../../../../test/support/effects.ts"
import { EFFECT_MAJOR } from "@effect-uv/core/major/version"

const readings = Effect.all({
  open: Effect.map(Metric.value(UvMetrics.openHandles("tcp")), (state) => state.value),
  read: Effect.map(Metric.value(UvMetrics.bytesRead("tcp")), (state) => state.count),
  written: Effect.map(Metric.value(UvMetrics.bytesWritten("tcp")), (state) => state.count),
  refused: Effect.map(Metric.value(UvMetrics.errors), (state) => state.occurrences.get("ECONNREFUSED") ?? 0),
  ends: Effect.map(Metric.value(UvMetrics.errors), (state) => state.occurrences.get("EOF") ?? 0)
})
const since = (before) =>
  Effect.map(readings, (now) => Object.fromEntries(Object.keys(now).map((key) => [key, now[key] - before[key]])))

describe("metrics", () => {
  onBoth("count handles, bytes and errors as they happen", function* () {
    const before = yield* readings
    const { address } = yield* Effect.scoped(Tcp.listen({ port: 0 }))
    yield* Effect.flip(Tcp.connect(address))
    const { client, peer } = yield* tcpPair
    yield* Effect.forkChild(peer.pipeTo(peer, { end: false }))
    yield* client.write(pattern(100_000))
    yield* client.readExactly(100_000)
    expect(yield* since(before)).toEqual({ open: 3, read: 200_000, written: 200_000, refused: 1, ends: 0 })
    yield* Effect.all([peer.write("bye"), peer.close, peer.close, client.readAll(), Effect.flip(client.read)])
    expect(yield* since(before)).toEqual({ open: 2, read: 200_003, written: 200_003, refused: 1, ends: 0 })
    const names = yield* metricNames
    expect(names).toEqual(expect.arrayContaining(["uv.handles.open", "uv.io", "uv.errors"]))
  })

  onBoth("count datagrams' bytes", function* () {
    const counts = Effect.forEach([UvMetrics.bytesRead("udp"), UvMetrics.bytesWritten("udp")], Metric.value)
    const before = yield* counts
    const udp = yield* Udp.bind({ host: "127.0.0.1" })
    yield* udp.sendBatch(["ab", "cde"].map((data) => ({ data, to: udp.address })))
    yield* Effect.replicateEffect(udp.receive, 2)
    expect((yield* counts).map(({ count }, i) => count - before[i].count)).toEqual([5, 5])
  })

  it("forget the handles of a crashed host once its run is over", async () => {
    const before = Effect.runSync(readings)
    await runSimulated(
      Effect.gen(function* () {
        const host = yield* Sim.host("a", Effect.andThen(Tcp.listen({ port: 1 }), Effect.never))
        yield* Effect.delay(host.crash, 1)
      })
    )
    expect(Effect.runSync(since(before)).open).toBe(0)
  })
})

describe("spans", () => {
  onBoth("carry OpenTelemetry's attributes, under the caller's span", function* () {
    const spans = new Map<string, Tracer.Span>()
    const inner = yield* Effect.tracer
    const traced = Effect.withTracer(tapTracer(inner, (span) => spans.set(span.name, span)))
    const attributes = (name: string) => Object.fromEntries(spans.get(name).attributes)

    const { client } = yield* traced(Effect.withSpan(tcpPair, "outer"))
    expect(spans.get("Tcp.connect").parent.value).toBe(spans.get("outer"))
    expect(attributes("Tcp.connect")).toMatchObject({
      "network.transport": "tcp",
      "network.type": "ipv4",
      "network.local.port": client.localAddress.port,
      "network.peer.address": "127.0.0.1",
      "server.port": client.remoteAddress.port
    })
    expect(attributes("Tcp.accept")).toMatchObject({ "network.peer.port": client.localAddress.port })

    const folder = yield* Fs.mkdtempScoped("/tmp/spans-")
    yield* traced(Effect.all([Pipe.listen({ path: `${folder}/s` }), Fs.open(`${folder}/f`, "w")]))
    expect(attributes("Pipe.listen")).toMatchObject({
      "network.transport": "unix",
      "network.local.address": `${folder}/s`
    })
    expect(attributes("Fs.open")).toMatchObject({ "file.path": `${folder}/f` })

    yield* traced(Effect.flip(Tcp.listen(client.remoteAddress)))
    expect(attributes("Tcp.listen")).toMatchObject({ "error.type": "EADDRINUSE" })
  })
})

describe("an AbortSignal", () => {
  onBoth("closes a handle under its waiters, or at once if it has aborted", function* () {
    const { client, peer } = yield* tcpPair
    const controller = new AbortController()
    yield* Fiber.join(yield* Effect.forkChild(Handle.closeOnAbort(client, controller.signal)))
    const read = yield* Effect.forkChild(Effect.flip(client.read))
    yield* eventually(client.isActive)
    controller.abort()
    expect((yield* Fiber.join(read))._tag).toBe("ECANCELED")
    yield* Handle.closeOnAbort(peer, controller.signal)
    expect(yield* peer.isClosing).toBe(true)
  })

  onBoth("keeps no listener for a closed handle", function* () {
    const { signal } = new AbortController()
    const hasListeners = (count) => eventually(Effect.sync(() => getEventListeners(signal, "abort").length === count))
    const server = yield* Tcp.listen({ port: 0 })
    yield* Effect.all([Handle.closeOnAbort(server, signal), hasListeners(1), server.close, hasListeners(0)])
    expect((yield* Effect.flip(Handle.closeOnAbort(server, {}))).detail).toMatch(/^signal must/)
  })
})

describe("NodeRuntime.runMain", () => {
  for (const signal of ["SIGINT", "SIGTERM"] as const) {
    onNode(`closes everything on ${signal}`, function* () {
      const folder = yield* Fs.mkdtempScoped("/tmp/run-main-")
      const main = fileURLToPath(new URL("fixtures/run-main.ts", import.meta.url))
      const args = ["--import=tsx", "--conditions=effect-uv-source", main, folder]
      const child = yield* Effect.acquireRelease(
        Effect.sync(() => spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] })),
        (child) => Effect.sync(() => child.kill("SIGKILL"))
      )
      const exit = once(child, "exit")
      const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
      const line = Effect.promise(async () => (await lines.next()).value)

      const socket = yield* Tcp.connect({ host: "127.0.0.1", port: Number(yield* line) })
      yield* Effect.andThen(socket.write("hello\n"), socket.readLine)
      expect(yield* Fs.readdir(folder)).toHaveLength(2)
      child.kill(signal)
      expect(yield* line).toBe("0 open")
      // The code is the one that `runMain` chooses for an interruption.
      expect(yield* Effect.promise(() => exit)).toEqual([EFFECT_MAJOR === 3 ? 0 : 130, null])
      expect((yield* Effect.flip(socket.read))._tag).toBe("EOF")
      expect(yield* Fs.readdir(folder)).toEqual([])
    })
  }
})
