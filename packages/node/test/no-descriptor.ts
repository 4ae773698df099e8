/** Runs each kind of server out of descriptors, with clients in another process, and prints what the user is told. */
import { closeSync, openSync } from "node:fs"
import { Pipe, Process, Tcp, UvMetrics } from "@effect-uv/core"
import { NodeUv } from "@effect-uv/node"
import * as Deferred from "#effect/Deferred"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Metric from "effect/Metric"
import { loaderIsIdle } from "./loader.ts"
import { makeLogger, withOnlyLogger } from "../../../test/support/effects.ts"

/** For each line, connects that many times, and prints what the connections read. */
const CLIENT = `require("readline").createInterface(process.stdin).on("line", async (count) => {
  let text = ""
  for (let i = 0; i < count; i++) {
    const socket = require("net").connect(JSON.parse(process.argv[1])).on("error", () => {})
    await new Promise((resolve) => socket.on("data", (data) => (text += data)).on("close", resolve))
  }
  console.log(text)
})`

const takeAll = (): Array<number> => {
  const held: Array<number> = []
  try {
    for (;;) held.push(openSync("/dev/null", "r"))
  } catch {
    return held
  }
}

const holdAll = Effect.acquireRelease(Effect.sync(takeAll), (held) =>
  Effect.sync(() => held.forEach((fd) => closeSync(fd)))
)
const counted = Effect.map(Metric.value(UvMetrics.errors), ({ occurrences }) => occurrences.get("EMFILE") ?? 0)

const examine = (listen) =>
  Effect.gen(function* () {
    const server = yield* listen
    const client = yield* Process.spawn(process.execPath, ["-e", CLIENT, JSON.stringify(server.address)])
    const visit = (count) => Effect.andThen(client.stdin.write(`${count}\n`), client.stdout.readLine)
    yield* visit(0)
    const before = yield* counted

    const accept = yield* Effect.scoped(
      Effect.gen(function* () {
        yield* holdAll
        const accepting = yield* Effect.forkChild(Effect.flip(server.accept), { startImmediately: true })
        yield* visit(1)
        return (yield* Fiber.join(accepting))._tag
      })
    )

    const lines: Array<string> = []
    const logged = yield* Deferred.make<void>()
    const logger = makeLogger(({ message }) => {
      lines.push(String(message))
      Deferred.doneUnsafe(logged, Effect.void)
    })
    const serving = server.serve((socket) => socket.write("served"))
    yield* Effect.forkScoped(withOnlyLogger(serving, logger))
    const during = yield* Effect.scoped(Effect.andThen(holdAll, Effect.tap(visit(100), Deferred.await(logged))))
    return { accept, during, after: yield* visit(1), lines, counted: (yield* counted) - before }
  }).pipe(Effect.scoped)

await loaderIsIdle()
const servers = [Tcp.listen({ port: 0 }), Pipe.listen({ path: process.argv[2]! })]
console.log(JSON.stringify(await Effect.runPromise(Effect.provide(Effect.forEach(servers, examine), NodeUv.layer))))
