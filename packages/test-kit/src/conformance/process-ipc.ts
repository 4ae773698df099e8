import * as Pipe from "@effect-uv/core/Pipe"
import * as Process from "@effect-uv/core/Process"
import * as Tcp from "@effect-uv/core/Tcp"
import * as Transfer from "@effect-uv/core/Transfer"
import * as Udp from "@effect-uv/core/Udp"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Stream from "#effect/Stream"
import { equal, fails, matches, ok, pattern, started, text } from "./assert.ts"
import { type Case, needing, test } from "./case.ts"
import { scratch } from "./fs-support.ts"
import echo, { url } from "./process-children.ts"
import { allText, cat, forEver, LOTS, node, shell } from "./process-support.ts"
import { tcpPair } from "./sockets.ts"

const WITH_CHANNEL = { stdio: ["ignore", "ignore", "inherit", "ipc"] } as const

const plainEcho = node(
  `process.on("message", (message, handle) => {
    const greet = (kind) => (socket) => socket.once("data", (line) => socket.end(kind + " " + line))
    if (!handle || message === "return") process.send(message, handle)
    else if (handle.bind) handle.once("message", (data, from) => handle.send("udp " + data, from.port, from.address))
    else if (handle.listen) handle.once("connection", greet("tcpServer"))
    else greet("tcp")(handle)
  })`,
  echo
)

const connected = (command: typeof plainEcho, options: Process.CommonOptions = {}) =>
  Effect.flatMap(command, ([file, args]) => Process.spawn(file, args, { ...options, ...WITH_CHANNEL }))

const bounce = ({ ipc }: { readonly ipc: Process.Channel }, message: unknown) =>
  Effect.map(Effect.andThen(ipc.send(message), ipc.receive), (received) => received.message)

const structured = { bytes: pattern(LOTS), map: new Map([[1, new Set(["a"])]]), date: new Date(5), big: 1n, no: NaN }

export const cases: ReadonlyArray<Case> = [
  test("messages keep their structure, to a plain Node child and back", function* () {
    const child = yield* connected(plainEcho)
    for (const message of [structured, "", 0, false, null]) equal(yield* bounce(child, message), message)
    const json = yield* connected(plainEcho, { serialization: "json" })
    equal(yield* bounce(json, { date: new Date(0), no: NaN }), { date: "1970-01-01T00:00:00.000Z", no: null })
    yield* fails(json.ipc.send({ big: 1n }), "EINVAL")
  }),

  test("a message that cannot travel is EINVAL, and the channel goes on", function* () {
    const child = yield* connected(plainEcho)
    for (const message of [undefined, () => 1, { call: () => 1 }, Symbol(), { cmd: "NODE_HANDLE" }]) {
      yield* fails(child.ipc.send(message), "EINVAL")
    }
    yield* fails(child.ipc.send("x", {} as never), "EINVAL")
    equal(yield* bounce(child, "still here"), "still here")
    const mute = yield* Process.spawn(...(yield* cat))
    yield* Effect.all([fails(mute.ipc.send("x"), "EINVAL"), fails(mute.ipc.receive, "EINVAL")])
    equal(yield* mute.ipc.isConnected, false)
  }),

  test("an interrupted receive takes nothing, and senders keep their order", function* () {
    const child = yield* connected(plainEcho)
    yield* Fiber.interrupt(yield* started(child.ipc.receive))
    const numbers = Array.from({ length: 20 }, (_, i) => i)
    yield* Effect.forEach(numbers, (i) => started(child.ipc.send(i)))
    equal(
      (yield* Effect.replicateEffect(child.ipc.receive, 20)).map(({ message }) => message),
      numbers
    )
  }),

  test("a receiver that falls behind holds the sender up, and loses nothing after the exit", function* () {
    const flood = node(
      `const next = (i) => i < 200 && process.send([i, new Uint8Array(20000)], () => next(i + 1)); next(0)`,
      Effect.flatMap(Process.parent, (parent) =>
        Effect.forEach(Array(200).keys(), (i) => parent.send([i, new Uint8Array(20_000)]))
      )
    )
    const child = yield* connected(flood, { maxPendingMessages: 2 })
    yield* child.ipc.receive
    // In the time that a second child needs to send it all, the first gets nowhere.
    yield* (yield* connected(flood)).exit
    equal(yield* child.isActive, true)
    yield* Effect.replicateEffect(child.ipc.receive, 197)
    yield* child.exit
    const rest = yield* Stream.runCollect(child.ipc.messages)
    equal(
      Array.from(rest, ({ message }) => (message as Array<unknown>)[0]),
      [198, 199]
    )
    yield* Effect.all([fails(child.ipc.receive, "EOF"), fails(child.ipc.send("x"), "EPIPE")])
  }),

  test("disconnect ends both directions, once", function* () {
    const child = yield* connected(plainEcho)
    equal([yield* bounce(child, 1), yield* child.ipc.isConnected], [1, true])
    const receiver = yield* started(fails(child.ipc.receive, "EOF"))
    yield* Effect.all([child.ipc.disconnect, child.ipc.disconnect, Fiber.join(receiver)])
    yield* fails(child.ipc.send("x"), "EPIPE")
    equal([yield* child.ipc.isConnected, (yield* child.exit).code], [false, 0])
  }),

  test("a socket and a server pass to a plain Node child, with no byte lost", function* () {
    const child = yield* connected(plainEcho)
    const { client, peer, server } = yield* tcpPair()
    yield* Effect.all([client.write("early\n"), client.flush, peer.write("ours\n")])
    yield* Effect.all([child.ipc.send("serve", peer), peer.close])
    equal(yield* allText(client), "ours\ntcp early\n")
    yield* fails(child.ipc.send("serve", peer), "EBADF")
    yield* Effect.all([child.ipc.send("serve", server), server.close])
    const late = yield* Tcp.connect(server.address)
    yield* late.write("late\n")
    equal(yield* late.readLine, "tcpServer late")
  }),

  test("a socket from a plain Node child has its addresses, and can be half closed", function* () {
    const child = yield* connected(plainEcho)
    const { client, peer } = yield* tcpPair()
    yield* Effect.all([child.ipc.send("return", peer), peer.close])
    const { handle, message } = yield* child.ipc.receive
    ok(message === "return" && Transfer.is(handle, "tcp"), "a TCP socket comes back")
    equal(handle.remoteAddress, client.localAddress)
    // Until it is gone, the child may read from its own copy.
    yield* child.close
    yield* Effect.all([client.write("question"), client.end])
    equal(yield* allText(handle), "question")
    yield* handle.write("answer\n")
    equal(yield* client.readLine, "answer")
  }),

  test("a UDP socket passes to a plain Node child and to a forked one", function* () {
    for (const child of [yield* connected(plainEcho), yield* Process.fork(url)]) {
      const [passed, client] = [yield* Udp.bind({ host: "127.0.0.1" }), yield* Udp.bind({ host: "127.0.0.1" })]
      yield* Effect.all([child.ipc.send("serve", passed), passed.close, client.send("hello", passed.address)])
      equal(text((yield* client.receive).data), "udp hello")
    }
  }),

  test("a kind of socket that Node's channel cannot carry is ENOTSUP", function* () {
    const [end] = yield* needing("datagram pairs", "ENOTSUP")(Pipe.pair({ type: "dgram" }))
    matches((yield* fails((yield* connected(plainEcho)).ipc.send("x", end), "ENOTSUP")).message, /sendHandle/)
  }),

  test("a handle for a child that dies without taking it is EPIPE", function* () {
    const child = yield* connected(shell("exec sleep 60", forEver))
    const { peer } = yield* tcpPair()
    yield* child.kill("SIGSTOP")
    const sender = yield* started(fails(child.ipc.send("x", peer), "EPIPE"))
    yield* child.kill("SIGKILL")
    yield* Fiber.join(sender)
    yield* fails(child.ipc.receive, "EOF")
  }),

  test("a forked module exchanges messages, sockets and servers", function* () {
    const at = yield* scratch
    const child = yield* Process.fork(url)
    const { client, peer, server } = yield* tcpPair()
    const local = yield* Pipe.listen({ path: at("socket"), removeOnClose: false })
    const [near, far] = yield* Pipe.pair()
    const routes = [
      [peer, Effect.succeed(client)],
      [server, Tcp.connect(server.address)],
      [far, Effect.succeed(near)],
      [local, Pipe.connect(local.address)]
    ] as const
    for (const [handle, open] of routes) {
      yield* Effect.all([child.ipc.send("serve", handle), handle.close])
      const socket = yield* open
      yield* socket.write("hello\n")
      equal(yield* allText(socket), `${Transfer.kindOf(handle)} hello\n`)
    }
    equal(yield* bounce(child, structured), structured)
    yield* child.ipc.disconnect
    equal([yield* child.exit, yield* allText(child.stderr)], [{ code: 0, signal: null }, ""])
  }),

  test("a forked function gets its arguments, and its result is the exit code", function* () {
    const child = yield* Process.fork(url, ["--a", "b c"], { exportName: "report" })
    equal(yield* allText(child.stdout), `--a|b c ${"x".repeat(500_000)}\n`)
    equal((yield* child.exit).code, 42)
  }),

  test("a forked module that fails says why and exits with 1, and one that is missing is ENOENT", function* () {
    for (const [exportName, cause] of [
      ["failing", /out of luck/],
      ["url", /"url" .* neither an Effect/]
    ] as const) {
      const child = yield* Process.fork(url, [], { exportName })
      matches(yield* allText(child.stderr), cause)
      equal((yield* child.exit).code, 1)
    }
    yield* fails(Process.fork(new URL("./no-such-module.js", url)), "ENOENT")
    yield* fails(Process.fork("./relative.js"), "EINVAL")
  }),

  test("after its last watcher a signal kills again, and no finalizer runs", function* () {
    const child = yield* Process.fork(url, [], { exportName: "patient" })
    yield* Effect.andThen(child.ipc.receive, child.kill())
    equal(yield* child.ipc.receive, { message: "SIGTERM" })
    yield* child.kill()
    equal([yield* child.exit, yield* allText(child.stdout)], [{ code: null, signal: "SIGTERM" }, ""])
  })
]
