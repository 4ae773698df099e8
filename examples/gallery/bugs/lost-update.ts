/** Between a read and the write that depends on it, another handler may run. */
import * as Fs from "@effect-uv/core/Fs"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import * as Semaphore from "#effect/Semaphore"
import * as Function from "effect/Function"
import * as Random from "effect/Random"
import type { Bug, Program } from "../bug.ts"
import { ask, check, serveLines, text } from "../support.ts"

type Guard = <A, E, R>(update: Effect.Effect<A, E, R>) => Effect.Effect<A, E, R>

const scenario = (makeGuard: Effect.Effect<Guard>): Program =>
  Effect.gen(function* () {
    const guard = yield* makeGuard
    const count = Effect.map(Fs.readFile("/tmp/hits"), (bytes) => Number(text(bytes)))
    const hit = Effect.flatMap(count, (hits) => Fs.replaceFile("/tmp/hits", String(hits + 1)))
    yield* Fs.writeFile("/tmp/hits", "0")
    yield* Effect.forkScoped(serveLines(() => guard(hit)))

    const visit = Effect.flatMap(Random.nextIntBetween(1, 100), (wait) => Effect.delay(ask("main", "hit"), wait))
    const visitors = yield* Effect.forEach(["a", "b"], (name) => Sim.host(name, visit))
    const exits = yield* Effect.forEach(visitors, (visitor) => visitor.exit)
    const served = exits.filter((exit) => exit._tag === "Success").length
    yield* check((yield* count) >= served, `${served} visits were counted as ${yield* count}`)
  })

export const bug: Bug = {
  faults: Faults.lan,
  symptom: /2 visits were counted as 1/,
  buggy: scenario(Effect.succeed(Function.identity)),
  fixed: scenario(Effect.map(Semaphore.make(1), (lock) => lock.withPermits(1)))
}
