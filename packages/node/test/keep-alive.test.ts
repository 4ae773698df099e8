import { expect, it } from "vitest"
import { runModule } from "./native/support.ts"

/**
 * Each wait is ended by a timer that does not keep Node alive, and each other handle is unreferenced. So the program goes
 * on only if the handle that it waits on keeps Node alive. The last wait is on an unreferenced handle, and must not.
 */
const PROGRAM = `
  import { Fs, FsEvent, FsPoll, Loop, Pipe, Process, Signal, Tcp, Timer, Udp } from "@effect-uv/core"
  import { NodeUv } from "@effect-uv/node"
  import * as Effect from "#effect/Effect"
  const pause = Effect.callback((resume) => void setTimeout(() => resume(Effect.void), 30).unref())
  const quiet = (open) => Effect.tap(open, (handle) => handle.unref)
  const until = (wait, wake) => Effect.andThen(Effect.forkChild(Effect.andThen(pause, wake)), wait)
  const stream = function* (server, connect) {
    const client = yield* quiet(connect(server.address))
    const peer = yield* server.accept
    yield* server.close
    yield* until(peer.read, client.write("x"))
  }
  const waits = {
    *accept() {
      const server = yield* Tcp.listen({ port: 0 })
      yield* until(server.accept, Tcp.connect(server.address))
    },
    *serve() {
      const server = yield* Tcp.listen({ port: 0 })
      yield* until(Effect.ignore(server.serve(() => Effect.void)), server.close)
    },
    *tcp() {
      yield* stream(yield* Tcp.listen({ port: 0 }), Tcp.connect)
    },
    *pipe(folder) {
      yield* stream(yield* Pipe.listen({ path: folder + "/socket" }), Pipe.connect)
    },
    *udp() {
      const udp = yield* Udp.bind({ host: "127.0.0.1" })
      yield* until(udp.receive, udp.send("x", udp.address))
    },
    *timer() {
      yield* (yield* Timer.start({ timeout: 30 })).next
    },
    *signal() {
      yield* until((yield* Signal.watch("SIGWINCH")).next, Signal.raise("SIGWINCH"))
    },
    *child() {
      const child = yield* Process.spawn(process.execPath, ["-e", "setTimeout(() => {}, 60000)"], { stdio: "ignore" })
      yield* until(child.exit, child.kill())
    },
    *event(folder) {
      yield* until((yield* FsEvent.watch(folder)).next, Fs.mkdir(folder + "/a"))
    },
    *poll(folder) {
      yield* until((yield* FsPoll.watch(folder, { interval: 5 })).next, Fs.mkdir(folder + "/a"))
    },
    *async() {
      const wake = yield* Loop.async
      yield* until(wake.next, Effect.sync(() => wake.send()))
    }
  }
  Effect.gen(function* () {
    for (const [name, wait] of Object.entries(waits)) {
      yield* Effect.scoped(Effect.flatMap(Fs.mkdtempScoped("/tmp/uv-alive-"), (folder) => Effect.gen(() => wait(folder))))
      console.log(name)
    }
    yield* (yield* quiet(Tcp.listen({ port: 0 }))).accept
  }).pipe(Effect.scoped, Effect.provide(NodeUv.layer), Effect.runPromise)`

it.each(["1", "0"])("a program that waits only on a handle keeps Node alive (EFFECT_UV_NATIVE=%s)", async (setting) => {
  const { exit, stderr, stdout } = await runModule(PROGRAM, { EFFECT_UV_NATIVE: setting })
  expect([exit, stdout.replaceAll("\n", " ")], stderr).toEqual([
    0,
    "accept serve tcp pipe udp timer signal child event poll async"
  ])
})
