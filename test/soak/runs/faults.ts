/** Peers that break off, and things that vanish. Each must give a typed error, and leave the process well. */
import assert from "node:assert/strict"
import { mkdirSync, rmSync, writeFileSync } from "node:fs"
import { fileURLToPath } from "node:url"
import { type ByteStream, Fs, FsEvent, FsPoll, Process, Remoting, Tcp, Udp, Work } from "@effect-uv/core"
import { NodeDuplex } from "@effect-uv/node"
import * as Effect from "#effect/Effect"
import * as Stream from "#effect/Stream"
import { fromSource } from "../launch.ts"
import { echoServer, peer, ping } from "../peers.ts"
import { failsWith, type Random, type Run, type Setting, type Task, times, together } from "../run.ts"
import { type Ends, fresh, secure, streams, tcpPair } from "../streams.ts"
import { repeatN } from "../../support/effects.ts"

const BLOCK = new Uint8Array(100_000)
const BROKEN = ["ECONNRESET", "EPIPE", "EOF", "ENOTCONN"]

const repeated = (name: string, sizes: Run["sizes"], once: (setting: Setting) => Task, width = 4): Run => ({
  name,
  sizes,
  body: (setting) =>
    Effect.as(
      times(setting.size, width, () => once(setting)),
      { times: setting.size }
    )
})

const turn = Effect.callback<void>((resume) => void setImmediate(() => resume(Effect.void)))
const someTurns = (random: Random, most = 8): Task => Effect.suspend(() => repeatN(turn, random(most)))

/** What a program may be doing when its peer breaks off. None can succeed. */
const stages: ReadonlyArray<(stream: ByteStream.ByteStream) => Task> = [
  (stream) => Effect.forever(stream.read),
  (stream) => Effect.forever(stream.readLine),
  (stream) => stream.readExactly(10 * BLOCK.length),
  (stream) => Effect.forever(stream.write(BLOCK)),
  (stream) => Effect.forever(Effect.all([stream.write("x"), stream.flush, turn])),
  (stream) => Effect.all([stream.write(BLOCK), stream.end, Effect.forever(stream.read)]),
  (stream) => Effect.andThen(stream.pipeTo(stream), stream.read),
  (stream) => Stream.run(Stream.forever(Stream.make(BLOCK)), stream.sink),
  (stream) => together([Effect.forever(stream.read), Effect.forever(stream.write(BLOCK))])
]

const brokenOff = (name: string, count: number, open: (directory: string) => Task<readonly [Ends, Task]>): Run =>
  repeated(`${name} at each stage`, [count / 50, count], ({ directory, random }) =>
    Effect.gen(function* () {
      const [[near, far], breakOff] = yield* open(directory)
      if (random(2) === 0) yield* far.write(BLOCK.subarray(random(BLOCK.length)))
      const stage = stages[random(stages.length)]!(near)
      yield* together([failsWith(stage, ...BROKEN), Effect.andThen(someTurns(random), breakOff)])
    })
  )

const duplex = (end: ByteStream.ByteStream) => Effect.flatMap(NodeDuplex.toDuplex(end), NodeDuplex.fromDuplex)
const program = fileURLToPath(new URL("../chatter.ts", import.meta.url))

export const runs: ReadonlyArray<Run> = [
  brokenOff("a reset", 5000, () => Effect.map(tcpPair, (ends) => [ends, ends[1].reset])),
  brokenOff("a reset of an accepted socket", 5000, () =>
    Effect.map(tcpPair, ([near, far]) => [[far, near], near.reset])
  ),
  brokenOff("a reset under TLS", 1000, () =>
    Effect.flatMap(tcpPair, (ends) => Effect.map(secure(ends), (secured) => [secured, ends[1].reset]))
  ),
  brokenOff("a reset under a Duplex", 2000, () =>
    Effect.flatMap(tcpPair, ([near, far]) => Effect.map(duplex(near), (wrapped) => [[wrapped, far], far.reset]))
  ),
  ...(["unix socket", "socket pair", "socket pair with ipc"] as const).map((kind) =>
    brokenOff(`a close of a ${kind}`, 2000, (directory) =>
      Effect.map(streams[kind](directory), (ends) => [ends, ends[1].close])
    )
  ),
  {
    name: "resets before and during the accept",
    sizes: [200, 10_000],
    body: ({ random, size }) =>
      Effect.gen(function* () {
        const { address } = yield* echoServer()
        yield* times(size, 16, () =>
          Effect.flatMap(Tcp.connect(address), (client) =>
            random(2) === 0 ? client.reset : Effect.all([client.tryWrite("x"), someTurns(random, 2), client.reset])
          )
        )
        yield* ping(address)
        return { times: size }
      })
  },
  repeated("a reset during the TLS handshake", [20, 1000], ({ random }) =>
    Effect.flatMap(tcpPair, (ends) =>
      together([
        Effect.result(secure(ends)),
        Effect.andThen(someTurns(random, 12), Effect.ignore(ends[random(2)]!.reset))
      ])
    )
  ),
  repeated("a reset during remoting calls", [20, 2000], ({ random }) =>
    Effect.gen(function* () {
      const [near, far] = yield* tcpPair
      yield* Remoting.attach(far, { objects: { o: { echo: (value: unknown) => value } } })
      const calling = Effect.forever((yield* Remoting.attach(near)).call("o.echo", ["hello"]))
      yield* together([failsWith(calling, "RemotingError"), Effect.andThen(someTurns(random), far.reset)])
    })
  ),
  repeated("a peer killed in mid-write", [2, 50], ({ random }) =>
    Effect.gen(function* () {
      const server = yield* Tcp.listen({ port: 0 })
      const child = yield* peer("flood", server.address)
      const socket = yield* server.accept
      yield* socket.readExactly(1 + random(1_000_000))
      yield* child.kill("SIGKILL")
      yield* failsWith(Effect.forever(socket.read), "EOF", "ECONNRESET")
      yield* failsWith(Effect.forever(socket.write(BLOCK)), "EPIPE", "ECONNRESET")
    })
  ),
  repeated("a child killed with its pipes and channel full", [8, 300], ({ random }) =>
    Effect.gen(function* () {
      const child = yield* Process.spawn("sleep", ["60"], { stdio: ["pipe", "pipe", "pipe", "ipc"] })
      const { exit, ipc, stdin, stdout } = child
      yield* together([
        failsWith(Effect.forever(stdin.write(BLOCK)), "EPIPE", "ECONNRESET"),
        failsWith(Effect.forever(ipc.send("x".repeat(100_000))), "EPIPE", "ECONNRESET"),
        failsWith(ipc.receive, "EOF", "ECONNRESET"),
        failsWith(stdout.read, "EOF"),
        Effect.andThen(someTurns(random, 20), child.kill("SIGKILL"))
      ])
      assert.equal((yield* exit).signal, "SIGKILL")
    })
  ),
  repeated("a child and a grandchild that ignore SIGTERM", [4, 100], () =>
    Effect.gen(function* () {
      const script = "trap '' TERM; sleep 60 & echo $!; wait"
      const grandchild = yield* Effect.scoped(
        Effect.flatMap(
          Process.spawn("sh", ["-c", script], { group: true, killAfter: 20 }),
          ({ stdout }) => stdout.readLine
        )
      )
      const state = yield* Effect.orElseSucceed(Fs.readFile(`/proc/${grandchild}/stat`), () => "")
      assert.doesNotMatch(Buffer.from(state).toString(), /\(sleep\) [RSD]/)
    })
  ),
  repeated("a child that writes nonsense to its channel", [2, 20], () =>
    Effect.gen(function* () {
      const child = yield* Process.spawn("sh", ["-c", "printf '\\0\\0\\0\\12{not json\\n' >&3"], {
        stdio: ["ignore", "ignore", "ignore", "ipc"]
      })
      yield* failsWith(child.ipc.receive, "EPROTO", "EOF")
    })
  ),
  repeated("a closed stdout", [1, 3], () =>
    Effect.gen(function* () {
      const child = yield* Process.spawn(process.execPath, [...fromSource, program])
      yield* child.stdout.readLine
      yield* child.stdout.close
      assert.match(Buffer.from(yield* child.stderr.readAll()).toString(), /^(EPIPE|ECONNRESET)\n$/)
      assert.equal((yield* child.exit).code, 0)
    })
  ),
  repeated("a watched folder deleted", [20, 1000], ({ directory, random }) =>
    Effect.gen(function* () {
      const path = fresh(directory)
      mkdirSync(`${path}/a/b`, { recursive: true })
      writeFileSync(`${path}/a/file`, "")
      const events = yield* FsEvent.watch(path, { recursive: random(2) === 0 })
      const polls = yield* FsPoll.watch(path, { interval: 1 })
      mkdirSync(`${path}/a/b/c/d`, { recursive: true })
      yield* someTurns(random)
      rmSync(path, { recursive: true })
      yield* Effect.repeat(events.next, { until: ({ filename, kind }) => filename === "." && kind === "rename" })
      yield* failsWith(Effect.forever(polls.next), "ENOENT")
    })
  ),
  repeated("datagrams to a closed port", [20, 2000], () =>
    Effect.gen(function* () {
      const [near, far] = [yield* Udp.bind({ host: "127.0.0.1" }), yield* Udp.bind({ host: "127.0.0.1" })]
      yield* near.connect(far.address)
      // The port stays ours, and the kernel refuses all but its peer.
      yield* far.connect(far.address)
      yield* near.send("x")
      yield* failsWith(near.receive, "ECONNREFUSED")
    })
  ),
  repeated("a thread that exits or throws late", [1, 20], () =>
    Effect.gen(function* () {
      const exits = yield* Work.spawn(() => process.exit(1), undefined)
      const throws = yield* Work.spawn(() => new Promise(() => setImmediate(() => JSON.parse("{"))), undefined)
      yield* Effect.all([Effect.flip(exits.join), Effect.flip(throws.join)])
    })
  )
]
