import { describe, expect, it } from "vitest"
import { runModule, withoutNativePath } from "./support.ts"

/** Runs `body` in a worker thread, which then ends as `workerData` says with its handles open. */
const worker = (body) => `
  import { parentPort, workerData } from "node:worker_threads"
  import { register } from "tsx/esm/api"
  register()
  const { Loop, Os, Pipe, Tcp, Udp } = await import("@effect-uv/core")
  const { NodeUv } = await import("@effect-uv/node")
  const Effect = await import("#effect/Effect")
  Effect.runFork(Effect.gen(function* () {
    const udp = yield* Udp.bind({ host: "127.0.0.1" })
    const [a, b] = yield* Pipe.pair()
    ${body}
    if (workerData === "exit") process.exit(0)
    if (workerData === "throw") setImmediate(() => { throw new Error("thrown") })
    else parentPort.postMessage("terminate me")
    yield* udp.receive
  }).pipe(Effect.scoped, Effect.provide(NodeUv.layer), Effect.tapCause(Effect.logError)))`

const endsCleanly = async (body, setting) => {
  const main = `
    import { readdirSync, readlinkSync } from "node:fs"
    import { Worker } from "node:worker_threads"
    const target = (fd) => { try { return readlinkSync("/proc/self/fd/" + fd) } catch { return "closed" } }
    // By inode, not by count: the loader has sockets of its own, which close at a time of their choosing.
    const sockets = () => readdirSync("/proc/self/fd").map(target).filter((name) => name.startsWith("socket:"))
    const before = sockets()
    for (const how of ["terminate", "exit", "throw"]) {
      const worker = new Worker(${JSON.stringify(worker(body))}, { eval: true, workerData: how })
      worker.on("message", () => worker.terminate()).on("error", (error) => console.log(error.message))
      await new Promise((resolve) => worker.on("exit", resolve))
      console.log(how, sockets().filter((name) => !before.includes(name)).length)
    }`
  const { exit, stderr, stdout } = await runModule(main, { EFFECT_UV_NATIVE: setting })
  expect([exit, stdout], stderr).toEqual([0, "terminate 0\nexit 0\nthrown\nthrow 0"])
}

describe.skipIf(withoutNativePath)(
  "a worker thread that is stopped leaves no socket, and the process lives (needs koffi)",
  () => {
    it("with busy handles, since the native path is off there", () =>
      endsCleanly(
        `if (!/worker thread/.test(yield* Effect.flip(Tcp.bind()))) throw new Error("no hint")
       yield* Os.threadResourceUsage
       yield* Effect.all([Effect.forkChild(a.pipeTo(a)), Effect.forkChild(b.pipeTo(b)), a.write("round and round")])
       yield* Effect.replicateEffect(Effect.andThen(udp.send("x", udp.address), udp.receive), 51)`,
        ""
      ))

    it("with idle handles, where the native path was asked for", () =>
      endsCleanly(
        `yield* Effect.all([Tcp.bind(), Tcp.listen({ port: 0, simultaneousAccepts: true }), Pipe.pair({ type: "dgram" })])
       yield* Effect.all([Effect.forkChild(a.read), Effect.scoped(Pipe.anonymous())])
       yield* Loop.poll(yield* b.fileno)`,
        "1"
      ))
  }
)
