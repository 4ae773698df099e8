/** Each handle's whole life, interrupted at a random step. The census that follows every run finds what leaked. */
import assert from "node:assert/strict"
import { mkdirSync, rmSync, writeFileSync } from "node:fs"
import {
  Dns,
  Fs,
  FsEvent,
  FsPoll,
  Loop,
  Os,
  Pipe,
  Process,
  Remoting,
  Requests,
  Signal,
  Tcp,
  Timer,
  Udp,
  Work
} from "@effect-uv/core"
import * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Stream from "#effect/Stream"
import { interruptAtStep } from "../interrupt.ts"
import { type Run, type Task, times, together } from "../run.ts"
import { fresh, streams, tcpPair } from "../streams.ts"

const LARGE = new Uint8Array(300_000)

const exchange = (kind: keyof typeof streams) => (directory: string) =>
  Effect.gen(function* () {
    const [near, far] = yield* streams[kind](directory)
    yield* near.write("hello\n")
    assert.equal(yield* far.readLine, "hello")
    const [, all] = yield* together([Effect.andThen(near.write(LARGE), near.end), far.readAll()])
    assert.equal(all.length, LARGE.length)
  })

/** A directory with a file in it, made and removed behind the library's back. */
const folder = (directory: string) =>
  Effect.acquireRelease(
    Effect.sync(() => {
      const path = fresh(directory)
      mkdirSync(`${path}/sub`, { recursive: true })
      writeFileSync(`${path}/file`, "contents")
      return path
    }),
    (path) => Effect.sync(() => rmSync(path, { recursive: true, maxRetries: 5 }))
  )

/** Name, how many in a full run, and the life. The counts add up to 100,000. */
const lives: ReadonlyArray<readonly [string, number, (directory: string) => Task]> = [
  ["TCP", 10_000, exchange("TCP")],
  ["unix socket", 5000, exchange("unix socket")],
  ["socket pair", 5000, exchange("socket pair")],
  ["anonymous pipe", 5000, exchange("anonymous pipe")],
  ["TLS", 1000, exchange("TLS")],
  ["Duplex", 2000, exchange("Duplex")],
  ["child's stdio", 1000, exchange("child's stdio")],
  [
    "serve, by name",
    8000,
    () =>
      Effect.gen(function* () {
        const server = yield* Tcp.listen({ port: 0, maxConnections: 2 })
        yield* Effect.forkScoped(server.serve((socket) => socket.pipeTo(socket), { drainTimeout: 1 }))
        yield* times(3, 3, () =>
          Effect.gen(function* () {
            const client = yield* Tcp.connect({ host: "localhost", family: 4, port: server.address.port })
            yield* client.write("hello\n")
            yield* client.readLine
          })
        )
      })
  ],
  [
    "bind, then listen or connect",
    5000,
    () =>
      Effect.gen(function* () {
        const server = yield* (yield* Tcp.bind()).listen()
        const client = yield* (yield* Tcp.bind()).connect(server.address)
        yield* server.accept
        yield* client.reset
      })
  ],
  [
    "passing a handle",
    5000,
    () =>
      Effect.gen(function* () {
        const [left, right] = yield* Pipe.pair({ ipc: true })
        const [near, far] = yield* tcpPair
        yield* left.sendHandle(far, "x")
        yield* left.sendHandle(yield* Udp.bind({ host: "127.0.0.1" }), "y")
        const received = yield* right.receiveHandleOf("tcp")
        yield* near.write("hello\n")
        yield* received.readLine
      })
  ],
  [
    "message pair",
    3000,
    () =>
      Effect.gen(function* () {
        const [left, right] = yield* Pipe.pair({ type: "seqpacket" })
        yield* together([right.receive, left.send("hello")])
      })
  ],
  [
    "UDP",
    8000,
    () =>
      Effect.gen(function* () {
        const [near, far] = [yield* Udp.bind({ host: "127.0.0.1" }), yield* Udp.bind({ host: "127.0.0.1" })]
        yield* together([far.receive, near.send("hello", far.address)])
        yield* near.connect(far.address)
        yield* near.sendBatch([{ data: "a" }, { data: "b" }])
        yield* far.receiveWithin("1 minute")
      })
  ],
  [
    "unix datagrams",
    3000,
    (directory) =>
      Effect.gen(function* () {
        const [near, far] = [yield* Udp.bind({ path: fresh(directory) }), yield* Udp.bind({ path: fresh(directory) })]
        yield* together([far.receive, near.send("hello", far.address)])
      })
  ],
  [
    "timers",
    8000,
    () =>
      Effect.gen(function* () {
        yield* Timer.start({ timeout: "1 hour" })
        const timer = yield* Timer.start({ timeout: 0, repeat: 1 })
        yield* Timer.deadline(Stream.runDrain(Stream.take(timer.ticks, 2)), "1 hour")
      })
  ],
  [
    "signals",
    4000,
    () =>
      Effect.gen(function* () {
        yield* Effect.forkChild(Signal.once("SIGHUP"))
        // Its default action is to do nothing, so one that arrives after the watcher has gone is harmless.
        const watcher = yield* Signal.watch(["SIGWINCH", "SIGUSR2"])
        yield* Signal.raise("SIGWINCH")
        yield* watcher.next
      })
  ],
  [
    "run and pipeline",
    500,
    () =>
      Effect.gen(function* () {
        yield* Process.run("cat", [], { input: "hello" })
        yield* Effect.ignore(Process.spawn("/no/such/program"))
        yield* (yield* Process.pipeline([["echo", ["hello"]], ["cat"]])).stdout.readAll()
      })
  ],
  [
    "a child with a group and IPC",
    500,
    () =>
      Effect.gen(function* () {
        const child = yield* Process.spawn("sleep", ["60"], { group: true, stdio: ["pipe", "pipe", "pipe", "ipc"] })
        yield* child.ipc.send("hello")
      })
  ],
  [
    "files",
    5000,
    (directory) =>
      Effect.gen(function* () {
        const path = yield* Fs.mkdtempScoped(`${directory}/`)
        const file = yield* Fs.open(`${path}/a`, "w+")
        yield* file.write(LARGE)
        yield* file.read(10, 0)
        yield* Fs.writeFile(`${path}/b`, "hello")
        yield* Fs.readFile(`${path}/a`)
        yield* Fs.copyFile(`${path}/b`, `${path}/c`)
        yield* Stream.run(Fs.stream(`${path}/b`), Fs.sink(`${path}/d`))
        yield* (yield* Fs.opendir(path)).read
        yield* Fs.mkstemp(`${path}/`)
      })
  ],
  [
    "replacing a file",
    1000,
    (directory) => {
      const path = fresh(directory)
      return Effect.ensuring(
        Fs.replaceFile(path, "hello"),
        Effect.sync(() => rmSync(path, { force: true }))
      )
    }
  ],
  [
    "file events",
    4000,
    (directory) =>
      Effect.gen(function* () {
        const path = yield* folder(directory)
        yield* FsEvent.watch(`${path}/file`)
        const watcher = yield* FsEvent.watch(path, { recursive: true })
        mkdirSync(`${path}/sub/new/deep`, { recursive: true })
        yield* watcher.next
      })
  ],
  [
    "file polling",
    2000,
    (directory) =>
      Effect.gen(function* () {
        const path = yield* folder(directory)
        yield* FsEvent.watch(path, { stat: true, interval: 1 })
        const watcher = yield* FsPoll.watch(`${path}/file`, { interval: 1 })
        writeFileSync(`${path}/file`, "other contents")
        yield* watcher.next
      })
  ],
  [
    "loop hooks and poll",
    4000,
    () =>
      Effect.gen(function* () {
        for (const hook of [Loop.idle, Loop.prepare, Loop.check]) yield* hook
        const wake = yield* Loop.async
        wake.send()
        yield* wake.next
        const [, writer] = yield* Pipe.anonymous()
        yield* Effect.ignore(Effect.flatMap(Loop.poll(yield* writer.fileno, { writable: true }), (poll) => poll.next))
      })
  ],
  [
    "requests",
    4000,
    (directory) =>
      Effect.gen(function* () {
        yield* Requests.submit(Fs.stat(directory))
        yield* together([Dns.lookup("localhost", { family: 4 }), Work.random(64), Os.cwd])
      })
  ],
  [
    "threads",
    100,
    () =>
      Effect.flatMap(
        Work.spawn((n: number) => n + 1, 1),
        (thread) => thread.join
      )
  ],
  [
    "Haxe remoting",
    4000,
    () =>
      Effect.gen(function* () {
        const [near, far] = yield* tcpPair
        yield* Remoting.attach(far, { objects: { math: { double: (n: number) => 2 * n } } })
        assert.equal(yield* (yield* Remoting.attach(near)).call("math.double", [21]), 42)
      })
  ],
  ["pool tasks", 1900, () => Work.run((n: number) => n + 1, 1)]
]

export const runs: ReadonlyArray<Run> = lives.map(([name, count, life]) => ({
  name,
  sizes: [Math.max(count / 50, 4), count],
  body: ({ directory, random, size }) =>
    Effect.gen(function* () {
      const once = Effect.scoped(Effect.suspend(() => life(directory)))
      const whole = yield* interruptAtStep(once, 0, 0)
      yield* whole.exit
      let interrupted = 0
      yield* times(size, 8, () =>
        Effect.map(interruptAtStep(once, 1 + random(whole.steps), Math.max(0, random(6) - 2)), ({ exit }) => {
          if (Exit.isSuccess(exit)) return
          assert(Cause.hasInterruptsOnly(exit.cause), Cause.pretty(exit.cause))
          interrupted++
        })
      )
      assert(interrupted > 0)
      return { lives: size, interrupted }
    })
}))
