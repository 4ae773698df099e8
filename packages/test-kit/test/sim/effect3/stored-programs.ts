/** The programs of fixtures/replays-1-services.json. A change to one makes its stored strings useless, so add new ones. */
import { Dns, Fs, FsEvent, FsPoll, Handle, Pipe, Process, Remoting, Tcp, Timer, Udp, Work } from "@effect-uv/core"
import { Sim } from "@effect-uv/test-kit"
import { Effect, Stream } from "effect"
import { echoServer, ping, PORT } from "../support.ts"

/** The child of `Process.fork`. */
export default Effect.flatMap(Process.parent, (parent) =>
  Stream.runForEach(parent.messages, ({ message }) => parent.send({ echo: message }))
)

const square = (n) => n * n

const bodies = {
  *"TCP by name and by address"() {
    yield* Sim.host("echo", echoServer)
    const addresses = yield* Dns.lookup("echo")
    for (const host of ["echo", ...addresses.map(({ host }) => host), `::ffff:${addresses[0].host}`]) {
      yield* Effect.scoped(Effect.flatMap(Tcp.connect({ host, port: PORT }), ping))
    }
    yield* Dns.reverse(addresses[0].host)
  },
  *"accept with no descriptor"() {
    const server = yield* Tcp.listen({ port: 0 })
    yield* Effect.forkScoped(server.serve((socket) => socket.pipeTo(socket)))
    for (let i = 0; i < 12; i++) yield* Effect.ignore(Effect.scoped(Effect.flatMap(Tcp.connect(server.address), ping)))
  },
  *pipes() {
    const server = yield* Pipe.listen({ path: "/tmp/socket" })
    yield* Effect.forkScoped(server.serve((socket) => socket.pipeTo(socket)))
    yield* ping(yield* Pipe.connect(server.address))
    const [near, far] = yield* Pipe.pair({ ipc: true })
    yield* near.sendHandle(yield* Tcp.listen({ port: 0 }), "x")
    yield* far.receiveHandle
  },
  *UDP() {
    const [server, client] = yield* Effect.all([Udp.bind({ host: "::" }), Udp.bind()])
    yield* server.joinGroup("ff02::123", { interface: "::%eth0" })
    yield* client.sendBatch(["a", "b", "c"].map((data) => ({ data, to: { host: "main", port: server.address.port } })))
    yield* server.send("answer", (yield* server.receiveWithin("1 second")).from)
    yield* client.receiveWithin("1 second")
  },
  *Fs() {
    yield* Fs.mkdir("/tmp/folder")
    yield* Fs.writeFile("/tmp/folder/a", "x".repeat(100_000))
    yield* Fs.copyFile("/tmp/folder/a", "/tmp/folder/b")
    yield* Fs.rename("/tmp/folder/b", "/tmp/folder/c")
    yield* Fs.replaceFile("/tmp/folder/a", yield* Fs.readFile("/tmp/folder/c"))
    yield* Fs.scandir("/tmp/folder")
    yield* Fs.remove("/tmp/folder", { recursive: true })
  },
  *FsEvent() {
    yield* Fs.mkdir("/tmp/folder")
    yield* Fs.writeFile("/tmp/folder/a", "one")
    const watchers = yield* Effect.all([FsEvent.watch("/tmp", { recursive: true }), FsEvent.watch("/tmp/folder/a")])
    yield* Fs.replaceFile("/tmp/folder/a", "two")
    for (const watcher of watchers) yield* watcher.next
  },
  *FsPoll() {
    yield* Fs.writeFile("/tmp/a", "one")
    const watcher = yield* FsPoll.watch("/tmp/a", { interval: "100 millis" })
    yield* Effect.fork(Effect.delay(Fs.writeFile("/tmp/a", "longer"), "250 millis"))
    yield* watcher.next
  },
  *"Process with IPC"() {
    yield* Sim.program("/bin/cat", ({ stdin, stdout }) => stdin.pipeTo(stdout))
    yield* Process.run("/bin/cat", [], { input: "text" })
    const child = yield* Process.fork(import.meta.url)
    for (const message of ["one", [2]]) yield* Effect.zipRight(child.ipc.send(message), child.ipc.receive)
    yield* child.kill()
    yield* child.exit
  },
  *Remoting() {
    const [near, far] = yield* Pipe.pair()
    yield* Remoting.attach(far, { objects: { math: { square } } })
    const peer = yield* Remoting.attach(near)
    yield* Effect.forEach([1, 2, 3], (n) => peer.call("math.square", [n]), { concurrency: "unbounded" })
  },
  *AbortSignal() {
    const controller = new AbortController()
    const [aborted, closed, late] = yield* Effect.replicateEffect(Tcp.listen({ port: 0 }), 3)
    for (const server of [aborted, closed]) yield* Handle.closeOnAbort(server, controller.signal)
    yield* closed.close
    yield* Effect.fork(
      Effect.delay(
        Effect.sync(() => controller.abort()),
        "1 second"
      )
    )
    yield* Effect.flip(aborted.accept)
    yield* Handle.closeOnAbort(late, controller.signal)
  },
  *timers() {
    const timer = yield* Timer.start({ timeout: 10, repeat: 25 })
    yield* Effect.all([Effect.replicateEffect(timer.next, 4), Effect.sleep(35)], { concurrency: 2 })
    yield* Effect.all([timer.again, timer.next, timer.stop])
  },
  *Work() {
    yield* Effect.forEach([1, 2, 3, 4, 5], (n) => Work.run(square, n), { concurrency: "unbounded" })
  },
  *"crash and restart"() {
    const host = yield* Sim.host("echo", Effect.zipRight(Fs.writeFile("/tmp/boot", "up"), echoServer))
    const dial = Effect.zipRight(Effect.sleep("1 second"), Tcp.connect({ host: "echo", port: PORT }))
    const socket = yield* Effect.tap(dial, ping)
    yield* host.crash
    yield* Effect.flip(ping(socket))
    yield* host.restart
    yield* ping(yield* dial)
  }
}

export const programs = Object.fromEntries(
  Object.entries(bodies).map(([name, body]) => [name, Effect.timeout(Effect.scoped(Effect.gen(body)), "10 minutes")])
)
