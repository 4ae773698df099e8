/** A time from another host's clock means nothing on this one's. A duration does. */
import * as Timer from "@effect-uv/core/Timer"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Clock from "effect/Clock"
import type { Bug, Program } from "../bug.ts"
import { ask, check, persistently, serveLines } from "../support.ts"

const TERM = 1000

/** Asks for the lease, and gives the way to tell whether it still holds. */
type Acquire = (
  request: Effect.Effect<number, Error, Effect.Services<Program>>
) => Effect.Effect<Effect.Effect<boolean>, Error, Effect.Services<Program>>

const scenario = (acquire: Acquire): Program =>
  Effect.gen(function* () {
    let lease = { holder: "", until: 0 }
    const grant = (name: string, now: number): number =>
      now > lease.until ? (lease = { holder: name, until: now + TERM }).until : 0
    yield* Effect.forkScoped(serveLines((name) => Effect.map(Clock.currentTimeMillis, (now) => grant(name, now))))

    const request = (name: string) =>
      ask("main", name).pipe(
        Effect.map((answer) => Number(answer)),
        Effect.filterOrFail((until) => until > 0)
      )
    const worker = (name: string) =>
      Effect.gen(function* () {
        const holds = yield* acquire(request(name))
        while (yield* holds) {
          yield* check(lease.holder === name, `${name} works while ${lease.holder} holds the lease`)
          yield* Effect.sleep(TERM / 4)
        }
      })
    const hosts = yield* Effect.forEach(["a", "b"], (name) => Sim.host(name, persistently(worker(name))))
    for (const host of hosts) yield* host.exit
  })

export const bug: Bug = {
  faults: Faults.chaos,
  symptom: /works while . holds the lease/,
  buggy: scenario((request) =>
    Effect.map(request, (until) => Effect.map(Clock.currentTimeMillis, (now) => now < until))
  ),
  // The timer starts before the request, so it runs out no later than the lease.
  fixed: scenario((request) =>
    Effect.flatMap(Timer.start({ timeout: TERM }), (timer) =>
      Effect.as(request, Effect.map(timer.dueIn, Duration.isGreaterThan(Duration.zero)))
    )
  )
}
