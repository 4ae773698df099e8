/** Runs short of descriptors, of disk and of a network. Each has a process, and limits or a namespace, of its own. */
import assert from "node:assert/strict"
import { execFileSync } from "node:child_process"
import { closeSync, openSync, readdirSync, readFileSync, readlinkSync } from "node:fs"
import { performance } from "node:perf_hooks"
import { Dns, Fs, FsEvent, Pipe, Process, Tcp, Timer, Udp } from "@effect-uv/core"
import * as Effect from "#effect/Effect"
import * as Result from "#effect/Result"
import * as Stream from "#effect/Stream"
import { withDescriptors } from "../../../packages/node/test/loader.ts"
import { echoServer, peer, ping } from "../peers.ts"
import { eventually, failsWith, type Run, type Task, times, together } from "../run.ts"
import { fresh, streams, tcpPair } from "../streams.ts"
import { failureOf } from "../../support/effects.ts"

const BLOCK = new Uint8Array(300_000)
const fewDescriptors = withDescriptors(128)

/** Holds all descriptors but `spare` until the scope closes. */
const hog = (spare: number) =>
  Effect.acquireRelease(
    Effect.sync(() => {
      const held: Array<number> = []
      assert.throws(() => {
        for (;;) held.push(openSync("/dev/null", "r"))
      }, /EMFILE/)
      for (const fd of held.splice(held.length - spare)) closeSync(fd)
      return held
    }),
    (held) => Effect.sync(() => held.forEach((fd) => closeSync(fd)))
  )

const acquisitions = (directory: string): Record<string, Task> => ({
  "Tcp.listen": Tcp.listen({ port: 0 }),
  "Tcp.bind": Effect.flatMap(Tcp.bind(), (bound) => bound.listen()),
  "Tcp.connect": Effect.flatMap(Tcp.listen({ port: 0 }), ({ address }) => Tcp.connect(address)),
  "Pipe.connect": Effect.flatMap(Pipe.listen({ path: fresh(directory) }), ({ address }) => Pipe.connect(address)),
  "Pipe.pair": Pipe.pair(),
  "Pipe.pair with ipc": Pipe.pair({ ipc: true }),
  "Pipe.pair of messages": Pipe.pair({ type: "dgram" }),
  "Pipe.anonymous": Pipe.anonymous(),
  receiveHandle: Effect.gen(function* () {
    const [near, far] = yield* Pipe.pair({ ipc: true })
    yield* near.sendHandle(yield* Tcp.listen({ port: 0 }), "x")
    yield* far.receiveHandle
  }),
  "Udp.bind": Udp.bind({ host: "127.0.0.1" }),
  "Udp.bind of a path": Udp.bind({ path: fresh(directory) }),
  "Process.run": Process.run("true"),
  "Process.spawn with ipc": Process.spawn("true", [], { stdio: ["pipe", "pipe", "pipe", "ipc"], group: true }),
  "Process.pipeline": Process.pipeline([["true"], ["true"]]),
  "Fs.readFile": Fs.readFile("/dev/null"),
  "Fs.scandir": Fs.scandir(directory),
  "Fs.replaceFile": Effect.andThen(Fs.replaceFile(`${directory}/file`, "x"), Fs.unlink(`${directory}/file`)),
  "FsEvent.watch": FsEvent.watch(directory, { recursive: true }),
  "Dns.lookup": Dns.lookup("127.0.0.1")
})

const lastDescriptors: Run = {
  name: "each acquisition, with no descriptor to spare and then one more at a time",
  sizes: [1, 5],
  under: fewDescriptors,
  body: ({ directory, size }) =>
    Effect.gen(function* () {
      let refusals = 0
      for (const [name, acquisition] of Object.entries(acquisitions(directory))) {
        yield* times(size, 1, () =>
          Effect.gen(function* () {
            for (let spare = 0; ; spare++) {
              const outcome = yield* Effect.scoped(
                Effect.andThen(hog(spare), Effect.result(Effect.scoped(acquisition)))
              )
              if (Result.isSuccess(outcome)) return
              assert.equal(
                (failureOf(outcome) as { _tag: string })._tag,
                "EMFILE",
                `${name}, ${spare} spare: ${failureOf(outcome)}`
              )
              assert(spare < 30, `${name} never succeeds`)
              refusals++
            }
          })
        )
      }
      return { refusals }
    })
}

const crowded: Run = {
  name: "a server out of descriptors does not spin, and recovers",
  sizes: [1, 5],
  under: withDescriptors(256),
  body: ({ size }) =>
    Effect.gen(function* () {
      const server = yield* echoServer()
      let busiest = 0
      yield* times(size, 1, () =>
        Effect.gen(function* () {
          yield* Effect.scoped(
            Effect.gen(function* () {
              const crowd = yield* peer("crowd", server.address, 200)
              yield* hog(10)
              yield* crowd.stdout.readLine
              yield* Effect.sleep(100)
              const before = performance.eventLoopUtilization()
              yield* Effect.sleep(500)
              busiest = Math.max(busiest, performance.eventLoopUtilization(before).utilization)
              assert((yield* server.connectionCount) < 200)
            })
          )
          yield* eventually(Effect.map(server.connectionCount, (count) => count === 0))
          yield* ping(server.address)
        })
      )
      assert(busiest < 0.5, `the loop was busy for ${busiest} of the time`)
      return { "loop busy %": Math.round(busiest * 1000) / 10 }
    })
}

const fullDevice: Run = {
  name: "a full device, and a limit on file size",
  sizes: [1, 1],
  under: ["sh", "-c", 'ulimit -f 2048; exec "$@"', "sh"],
  body: ({ directory }) =>
    Effect.gen(function* () {
      yield* failsWith(Fs.writeFile("/dev/full", "x"), "ENOSPC")
      yield* failsWith(Stream.run(Stream.make(BLOCK), Fs.sink("/dev/full")), "ENOSPC")
      const file = yield* Fs.open(`${yield* Fs.mkdtempScoped(`${directory}/`)}/file`, "w")
      yield* failsWith(Effect.forever(file.write(BLOCK)), "EFBIG")
    })
}

/** Guards the commands below, which must never reach the machine's own mounts or firewall. */
const inOwn = (kind: "mnt" | "net", command: string, ...args: ReadonlyArray<string>) =>
  Effect.sync(() => {
    assert.notEqual(readlinkSync(`/proc/self/ns/${kind}`), readlinkSync(`/proc/${process.ppid}/ns/${kind}`))
    execFileSync(command, args)
  })

const fullDisk: Run = {
  name: "a full disk",
  sizes: [2, 100],
  under: ["unshare", "--mount"],
  needsRoot: true,
  body: ({ directory, size }) =>
    Effect.gen(function* () {
      yield* inOwn("mnt", "mount", "-t", "tmpfs", "-o", "size=256k,nr_inodes=8", "tmpfs", directory)
      const [kept, other] = [`${directory}/kept`, `${directory}/other`]
      yield* Fs.writeFile(kept, BLOCK.subarray(0, 200_000))
      const writes: ReadonlyArray<Task> = [
        Fs.writeFile(other, BLOCK),
        Fs.appendFile(other, BLOCK, { sync: true }),
        Fs.copyFile(kept, other),
        Fs.replaceFile(kept, BLOCK),
        Stream.run(Fs.stream(kept), Fs.sink(other)),
        Fs.mkdir(`${other}/1/2/3/4/5/6/7/8`, { recursive: true })
      ]
      yield* times(size * writes.length, 1, (index) =>
        Effect.gen(function* () {
          yield* failsWith(writes[index % writes.length]!, "ENOSPC")
          yield* Fs.remove(other, { recursive: true, force: true })
          assert.deepEqual(readdirSync(directory), ["kept"])
          assert.equal(readFileSync(kept).length, 200_000)
        })
      )
      yield* Fs.unlink(kept)
      return { refusals: size * writes.length }
    })
}

const cut = (verdict: string) =>
  Effect.acquireRelease(
    inOwn(
      "net",
      "nft",
      `table inet cut { chain in { type filter hook input priority 0; meta l4proto { tcp, udp } ${verdict}; }; }`
    ),
    () => inOwn("net", "nft", "delete table inet cut")
  )

const cutLink: Run = {
  name: "a link cut by nftables",
  sizes: [1, 3],
  // Linux gives up after seconds here, and not after a quarter of an hour.
  under: [
    "unshare",
    "--net",
    "sh",
    "-c",
    'ip link set lo up; cd /proc/sys/net/ipv4; echo 3 > tcp_retries2; echo 1 > tcp_syn_retries; echo 1 > tcp_keepalive_intvl; echo 1 > tcp_keepalive_probes; cd "$OLDPWD"; exec "$@"',
    "sh"
  ],
  needsRoot: true,
  body: ({ size }) =>
    Effect.as(
      times(size, 1, () =>
        Effect.gen(function* () {
          const { address } = yield* echoServer()
          const [[writer], [idle], [tls], [patient, patientPeer]] = yield* Effect.all([
            tcpPair,
            tcpPair,
            streams.TLS(),
            tcpPair
          ])
          yield* idle.setKeepAlive("1 second")
          yield* Effect.scoped(
            Effect.andThen(
              cut("drop"),
              together([
                failsWith(Effect.forever(writer.write(BLOCK)), "ETIMEDOUT"),
                failsWith(Effect.forever(tls.write(BLOCK)), "ETIMEDOUT"),
                failsWith(idle.read, "ETIMEDOUT"),
                failsWith(Tcp.connect(address), "ETIMEDOUT"),
                failsWith(Timer.deadline(patient.read, 100), "ETIMEDOUT")
              ])
            )
          )
          yield* Effect.scoped(
            Effect.andThen(cut("reject with icmpx host-unreachable"), failsWith(Tcp.connect(address), "EHOSTUNREACH"))
          )
          yield* patientPeer.write("still here\n")
          assert.equal(yield* patient.readLine, "still here")
          yield* ping(address)
        })
      ),
      { cuts: 2 * size }
    )
}

export const runs: ReadonlyArray<Run> = [lastDescriptors, crowded, fullDevice, fullDisk, cutLink]
