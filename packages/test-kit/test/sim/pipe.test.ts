import { Fs, Pipe, Tcp } from "@effect-uv/core"
import { Faults, Sim } from "@effect-uv/test-kit"
import { describe, expect, it } from "../../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import { codeOf, simulate } from "./support.ts"

const test = (name, body) => it.effect(name, () => simulate(Effect.gen(body)))

describe("simulated unix sockets", () => {
  test("each host has its own files and abstract names", function* () {
    const paths = ["/tmp/s", "\0s"]
    for (const path of paths) yield* Pipe.listen({ path })
    const tryBoth = (path) => Effect.tap(codeOf(Pipe.connect({ path })), Pipe.listen({ path }))
    const other = yield* Sim.host("other", Effect.forEach(paths, tryBoth))
    expect(yield* other.exit).toEqual(Exit.succeed(["ENOENT", "ECONNREFUSED"]))
  })

  test("a socket is an entry of the disk, and follows a rename", function* () {
    const server = yield* Pipe.listen({ path: "/tmp/s" })
    yield* Fs.rename("/tmp/s", "/tmp/moved")
    expect(yield* codeOf(Pipe.connect(server.address))).toBe("ENOENT")
    expect((yield* Pipe.connect({ path: "/tmp/moved" })).remoteAddress).toEqual({ path: "/tmp/s" })
  })

  test("a crash leaves a stale file, if its directory was synced, and frees an abstract name", function* () {
    const boots = []
    const host = yield* Sim.host(
      "b",
      Effect.gen(function* () {
        yield* Pipe.listen({ path: "\0s" })
        boots.push(
          yield* Effect.match(Pipe.listen({ path: "/tmp/s" }), { onSuccess: () => "ok", onFailure: (e) => e._tag })
        )
        if (boots.length > 1) return yield* Effect.asVoid(Pipe.listen({ path: "/tmp/s", replaceStale: true }))
        yield* (yield* Fs.open("/tmp", "r")).sync
        yield* Effect.sleep("1 hour")
      })
    )
    yield* Effect.all([Effect.sleep("1 second"), host.crash, host.restart])
    expect([yield* host.exit, boots]).toEqual([Exit.void, ["ok", "EADDRINUSE"]])
  })

  it.effect("a blocking write that only its own process could read stops that process", () =>
    Effect.gen(function* () {
      const program = Effect.gen(function* () {
        const [writer, reader] = yield* Pipe.pair({ blocking: true })
        yield* Effect.forkChild(reader.readAll())
        yield* Effect.all([writer.write(new Uint8Array(1_000_000)), Effect.sleep(1)])
      })
      const { exit } = yield* Sim.run(program, { quiet: true })
      expect(String(exit)).toMatch(/deadlock/i)
    })
  )

  it.effect("passing leaks nothing, wherever it is interrupted or fails", () => {
    const program = Effect.gen(function* () {
      const door = yield* Pipe.listen({ path: "/tmp/s", ipc: true })
      const [sender, receiver] = [yield* Pipe.connect({ path: "/tmp/s", ipc: true }), yield* door.accept]
      const server = yield* (yield* Tcp.bind()).listen()
      for (const handle of [server, ...(yield* Pipe.anonymous())]) yield* sender.sendHandle(handle, "x")
      yield* Effect.replicateEffect(receiver.receiveHandle, 2)
    })
    return Effect.andThen(
      Sim.sweep(Effect.scoped(program)),
      Sim.explore(Effect.ignore(Effect.scoped(program)), { runs: 50, seed: 1, faults: Faults.chaos })
    )
  })
})
