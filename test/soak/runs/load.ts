/** Many connections, and peers that try to make this process hold without bound. */
import assert from "node:assert/strict"
import { appendFileSync, mkdirSync, rmdirSync } from "node:fs"
import { Framing, Fs, FsEvent, Pipe, Process, Remoting, Signal, SocketProtocol, Tcp, Timer, Udp } from "@effect-uv/core"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Schema from "#effect/Schema"
import * as Scope from "#effect/Scope"
import * as Stream from "#effect/Stream"
import { liveBytes, mebibytes } from "../census.ts"
import { echoServer, peer, ping } from "../peers.ts"
import { eventually, failsWith, type Run, type Setting, type Task, times, together } from "../run.ts"
import { fresh, streams } from "../streams.ts"
import * as Fibers from "@effect-uv/core/major/fibers"

const MIB = 2 ** 20
const BLOCK = new Uint8Array(65_536).fill(120)

const atOnce: Run = {
  name: "connections at once",
  sizes: [500, 10_000],
  body: ({ size }) =>
    Effect.gen(function* () {
      const server = yield* echoServer()
      const before = liveBytes()
      const client = yield* peer("atOnce", server.address, size)
      assert.equal(yield* client.stdout.readLine, "open")
      assert.equal(yield* server.connectionCount, size)
      const each = (liveBytes() - before) / size
      assert(each < 32_768, `${each} bytes for each connection`)
      yield* client.stdin.end
      assert.equal((yield* client.exit).code, 0)
      yield* eventually(Effect.map(server.connectionCount, (count) => count === 0))
      return { connections: size, "bytes each": Math.round(each) }
    })
}

const inTurn: Run = {
  name: "connections in turn",
  sizes: [1500, 1_000_000],
  body: ({ size }) =>
    Effect.gen(function* () {
      const server = yield* echoServer()
      const serve = (count: number) =>
        Effect.gen(function* () {
          assert.equal((yield* (yield* peer("inTurn", server.address, count)).exit).code, 0)
          yield* eventually(Effect.map(server.connectionCount, (open) => open === 0))
          return [liveBytes(), process.memoryUsage.rss()] as const
        })
      const [early, earlyResident] = yield* serve(size / 10)
      const [late, lateResident] = yield* serve(size - size / 10)
      assert(late - early < 2 * MIB, `grew by ${late - early} bytes`)
      return {
        connections: size,
        "live MiB after a tenth": mebibytes(early),
        "at the end": mebibytes(late),
        "resident MiB": `${mebibytes(earlyResident)} to ${mebibytes(lateResident)}`
      }
    })
}

/**
 * `begin` starts the pressure, and gives the step that keeps it up. After `size` steps, each with an exchange on an
 * innocent connection, the process may hold `allowance` MiB more than before.
 */
const pressure = (name: string, allowance: number, begin: (setting: Setting) => Task<Task>): Run => ({
  name,
  sizes: [25, 2000],
  body: (setting) =>
    Effect.gen(function* () {
      const bystander = yield* Tcp.connect((yield* echoServer()).address)
      const press = (steps: number) =>
        Effect.flatMap(begin(setting), (step) =>
          times(steps, 1, () => Effect.all([step, bystander.write("ping\n"), bystander.readLine, Effect.sleep(1)]))
        )
      // Compiled code and each thread's shared buffers come once, and are not what is measured.
      yield* Effect.scoped(press(setting.size / 5))
      const before = liveBytes()
      yield* press(setting.size)
      const held = mebibytes(Math.max(0, liveBytes() - before))
      assert(held <= allowance, `holds ${held} MiB`)
      return { "MiB held": held }
    })
})

/** Forks a task that must still be at work, or blocked, at each step. */
const unending = (task: Task): Task<Task> =>
  Effect.map(Effect.forkScoped(task), (fiber) => Effect.sync(() => assert.equal(Fibers.poll(fiber), undefined)))

const flooded = Effect.gen(function* () {
  const server = yield* Tcp.listen({ port: 0 })
  yield* peer("flood", server.address)
  return yield* server.accept
})

/** Output that nobody will read need not be flushed. */
const abruptly = (handle: { readonly close: Effect.Effect<void> }) => Effect.addFinalizer(() => handle.close)

const neverRead = (kind: keyof typeof streams): Run =>
  pressure(`a peer that never reads, over ${kind}`, 3, ({ directory }) =>
    Effect.gen(function* () {
      const [near, far] = yield* streams[kind](directory)
      yield* Effect.all([abruptly(near), abruptly(far), near.write("x"), far.read])
      return yield* unending(Effect.forever(near.write(BLOCK)))
    })
  )

const endless = (name: string, read: (socket: Tcp.Socket) => Task): Run =>
  pressure(`${name} with no end`, 40, () => Effect.map(flooded, (socket) => failsWith(read(socket), "ENOBUFS")))

export const runs: ReadonlyArray<Run> = [
  atOnce,
  inTurn,
  ...(Object.keys(streams) as Array<keyof typeof streams>).map(neverRead),
  pressure("a flood into a slow reader", 2, () => Effect.map(flooded, (socket) => socket.readExactly(100))),
  pressure("a flood into an echo that is never read", 2, () =>
    Effect.flatMap(Effect.tap(flooded, abruptly), (socket) => unending(socket.pipeTo(socket)))
  ),
  pressure("a flood that is never accepted", 2, () =>
    Effect.flatMap(Tcp.listen({ port: 0 }), ({ address }) => Effect.as(peer("flood", address), Effect.void))
  ),
  endless("a line", (socket) => socket.readLine),
  endless("a delimited frame", (socket) => Framing.read(socket, Framing.delimited("\0"))),
  endless("a line of JSON", (socket) => Framing.read(socket, Framing.ndjson(Schema.Unknown))),
  endless("readAll of a stream", (socket) => socket.readAll({ maxBytes: 4 * MIB })),
  pressure("a line trickled a byte at a time", 1, () =>
    Effect.gen(function* () {
      const [near, far] = yield* streams.TCP()
      const waiting = yield* unending(far.readLine)
      return Effect.andThen(
        times(20, 1, () => Effect.andThen(near.write("x"), near.flush)),
        waiting
      )
    })
  ),
  pressure("a child that prints for ever", 2, () =>
    Effect.gen(function* () {
      yield* failsWith(Process.run("yes", [], { maxBytes: MIB }), "ENOBUFS")
      return (yield* Process.spawn("yes")).stdout.readLine
    })
  ),
  pressure("a child that sends messages for ever", 8, () =>
    Effect.map(
      Process.spawn("yes", [JSON.stringify("x".repeat(4000))], {
        stdio: ["ignore", "ipc", "ignore"],
        serialization: "json"
      }),
      ({ ipc }) => ipc.receive
    )
  ),
  pressure("a child that takes no message", 3, () =>
    Effect.flatMap(Process.spawn("sleep", ["3600"], { stdio: ["ignore", "ignore", "ignore", "ipc"] }), ({ ipc }) =>
      unending(Effect.forever(ipc.send("x".repeat(65_536))))
    )
  ),
  pressure("datagrams that are never received", 10, () =>
    Effect.gen(function* () {
      const [near, far] = [yield* Udp.bind({ host: "127.0.0.1" }), yield* Udp.bind({ host: "127.0.0.1" })]
      return near.sendBatch(Array(16).fill({ data: BLOCK.subarray(0, 8000), to: far.address }))
    })
  ),
  pressure("tiny datagrams that are never received", 4, () =>
    Effect.gen(function* () {
      const [near, far] = [yield* Udp.bind({ host: "127.0.0.1" }), yield* Udp.bind({ host: "127.0.0.1" })]
      return near.send("x", far.address)
    })
  ),
  pressure("unix datagrams that are never received", 10, ({ directory }) =>
    Effect.gen(function* () {
      const [near, far] = [yield* Udp.bind({ path: fresh(directory) }), yield* Udp.bind({ path: fresh(directory) })]
      yield* Effect.all([abruptly(near), near.send("x", far.address), far.receive])
      return yield* unending(Effect.forever(near.send(BLOCK, far.address)))
    })
  ),
  pressure("handles that are never taken", 2, () =>
    Effect.gen(function* () {
      const [near, far] = yield* Pipe.pair({ ipc: true, maxPendingHandles: 8 })
      const passed = yield* Udp.bind({ host: "127.0.0.1" })
      yield* Effect.all([abruptly(near), Effect.forkScoped(Stream.runDrain(far.stream))])
      const sending = yield* unending(Effect.forever(near.sendHandle(passed, "x")))
      return Effect.andThen(
        sending,
        Effect.map(far.pendingCount, (count) => assert(count <= 8 + 253, `${count} wait`))
      )
    })
  ),
  pressure("remoting calls whose answers are never read", 8, () =>
    Effect.gen(function* () {
      const [near, far] = yield* streams.TCP()
      yield* Remoting.attach(far, { objects: { o: { big: () => "x".repeat(4000) } } })
      yield* Effect.all([abruptly(near), abruptly(far)])
      const protocol = yield* SocketProtocol.make(near)
      return yield* unending(Effect.forever(protocol.sendRequest("o.big", ["x".repeat(1000)])))
    })
  ),
  pressure("file events that are never taken", 2, ({ directory }) =>
    Effect.gen(function* () {
      const path = yield* Fs.mkdtempScoped(`${directory}/`)
      yield* FsEvent.watch(path, { recursive: true, maxPendingEvents: 100 })
      return Effect.sync(() => {
        const child = fresh(path)
        mkdirSync(child)
        appendFileSync(`${path}/log`, "x")
        rmdirSync(child)
      })
    })
  ),
  pressure("ticks and signals that are never taken", 1, () =>
    Effect.as(
      Effect.all([Timer.start({ timeout: 0, repeat: 1 }), Signal.watch("SIGWINCH")]),
      times(20, 1, () => Signal.raise("SIGWINCH"))
    )
  ),
  pressure("waits that are given up", 1, () =>
    Effect.gen(function* () {
      const [, socket] = yield* streams.TCP()
      const server = yield* Tcp.listen({ port: 0 })
      const udp = yield* Udp.bind({ host: "127.0.0.1" })
      const waits: Array<Task> = [socket.read, socket.closed, server.accept, udp.receive, (yield* Timer.make).next]
      const giveUp = (wait: Task) =>
        Effect.flatMap(Effect.tap(Effect.forkChild(wait), Effect.yieldNow), Fiber.interrupt)
      // One that stays at the head of the queue, so that those behind it cannot be dropped from the front.
      yield* Effect.forEach(waits.slice(1), (wait) => Effect.forkScoped(wait))
      return times(5, 1, () => together(waits.map(giveUp)))
    })
  ),
  pressure("handles closed early in a long-lived scope", 1, () =>
    Effect.map(Effect.scope, (scope) =>
      times(20, 1, () => Effect.flatMap(Scope.provide(Timer.make, scope), (timer) => timer.close))
    )
  ),
  pressure("a crowd past maxConnections", 4, () =>
    Effect.gen(function* () {
      const server = yield* echoServer({ maxConnections: 10, backlog: 20 })
      yield* ping(server.address)
      yield* (yield* peer("crowd", server.address, 500)).stdout.readLine
      return Effect.zipWith(server.connectionCount, server.pendingCount, (open, waiting) =>
        assert(open <= 10 && waiting <= 20)
      )
    })
  )
]
