import * as NodeUv from "@effect-uv/node/NodeUv"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Scope from "#effect/Scope"
import { afterAll, beforeAll, describe, expect, it } from "vitest"
import { runOf } from "./digests.ts"
import { onLoopback, scenarios, startDatabase } from "./libraries.ts"
import * as Redis from "./redis.ts"
import { inFreshProcess } from "./support.ts"

let fresh
beforeAll(async () => {
  ;[fresh] = await Promise.all([inFreshProcess(new URL("digests.ts", import.meta.url)), startDatabase()])
}, 240_000)
afterAll(async () => (await startDatabase()).close())

const itIsSimulated = (name, expected) =>
  it("in the simulator, with one digest twice and in a fresh process", async () => {
    const [first, second, other] = [await runOf(name), await runOf(name), await runOf(name, 8)]
    for (const { value } of [first, second, other]) expect(value).toEqual(expected)
    expect([second.digest, fresh[name]]).toEqual([first.digest, first.digest])
    expect(other.digest).not.toBe(first.digest)
  })

describe.each(Object.entries(scenarios))("%s", (name, scenario) => {
  it("on the machine", async () => expect(await onLoopback(scenario)).toEqual(scenario.expected))
  itIsSimulated(name, scenario.expected)
})

describe("ioredis against the key-value example, through a partition and a restart", () => {
  it("on the machine, where loopback cannot be partitioned", async () => {
    const program = Effect.gen(function* () {
      const [first, second] = yield* Effect.replicateEffect(Scope.fork(yield* Effect.scope, { _tag: "Sequential" }), 2)
      const port = yield* Scope.provide(Redis.serve("127.0.77.4", 0), first)
      const restart = Effect.andThen(
        Scope.close(first, Exit.void),
        Scope.provide(Redis.serve("127.0.77.4", port), second)
      )
      return yield* Redis.count("127.0.77.4", port, { begin: Effect.void, end: Effect.void, restart })
    })
    expect(await Effect.runPromise(Effect.provide(Effect.scoped(program), NodeUv.layer))).toEqual(Redis.expected)
  })
  itIsSimulated("ioredis", Redis.expected)
})
