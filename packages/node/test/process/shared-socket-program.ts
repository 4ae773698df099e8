/**
 * `shared-socket-program.ts <what>`: gives a socket to a child as its stdin, which makes it blocking, and then takes from
 * it until it is empty. It prints what it took some turns of the loop later, and whether the socket is still blocking.
 */
import * as Process from "@effect-uv/core/Process"
import * as Tcp from "@effect-uv/core/Tcp"
import * as Udp from "@effect-uv/core/Udp"
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as Effect from "#effect/Effect"
import { isBlocking } from "../../src/driver/fd-shared.ts"

const what = process.argv[2]
const local = { host: "127.0.0.1", port: 0 }
const turn = Effect.callback<void>((resume) => void setImmediate(() => resume(Effect.void)))

const tcp = Effect.gen(function* () {
  const server = yield* Tcp.listen({ ...local, simultaneousAccepts: what === "burst" })
  yield* (yield* Process.spawn("true", [], { stdio: [server, "ignore", "ignore"] })).exit
  const taken = yield* Effect.replicateEffect(Effect.andThen(Tcp.connect(server.address), server.accept), 3)
  return { count: taken.length, fd: yield* server.fileno }
})

const udp = Effect.gen(function* () {
  const socket = yield* Udp.bind(local)
  yield* (yield* Process.spawn("true", [], { stdio: [socket, "ignore", "ignore"] })).exit
  yield* Effect.replicateEffect(socket.send("x", socket.address), 3)
  const taken = yield* Effect.replicateEffect(socket.receive, 3)
  return { count: taken.length, fd: yield* socket.fileno }
})

const main = Effect.gen(function* () {
  const { count, fd } = what === "udp" ? yield* udp : yield* tcp
  yield* Effect.replicateEffect(turn, 5)
  console.log(JSON.stringify({ count, isBlocking: isBlocking(fd) }))
})

void Effect.runPromise(main.pipe(Effect.scoped, Effect.provide(NodeUv.layer)))
