/** Effect 4 has negative durations, and reads any object as one. Neither may turn a mistake into a wait of zero. */
import { Tcp, Timer } from "@effect-uv/core"
import { EFFECT_MAJOR } from "@effect-uv/core/major/version"
import { Sim } from "@effect-uv/test-kit"
import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Clock from "effect/Clock"
import { describe, expect, it } from "vitest"

/** Each waits for as long as it is told. */
const waits = {
  "Timer.start": (timeout) => Effect.flatMap(Timer.start({ timeout }), (timer) => timer.next),
  "Timer.deadline": (duration) =>
    Effect.catchTag(Timer.deadline(Effect.never, duration), "ETIMEDOUT", () => Effect.void),
  "Server.drain": (timeout) =>
    Effect.gen(function* () {
      const server = yield* Tcp.listen({ port: 0 })
      yield* Effect.all([Tcp.connect(server.address), server.accept, server.drain({ timeout })])
    })
}

/** The whole milliseconds that the wait took, or its error's code. */
const outcome = (wait) =>
  Effect.all([Clock.currentTimeMillis, wait, Clock.currentTimeMillis]).pipe(
    Effect.match({ onSuccess: ([start, , end]) => end - start, onFailure: ({ _tag }) => _tag }),
    Effect.scoped,
    Effect.provide(Sim.layer()),
    Effect.runPromise
  )

/** The input, and its outcome on Effect 3 and on Effect 4. */
const rows = [
  [{ seconds: 2, milliseconds: 5 }, "EINVAL", 2005],
  [{ hours: 1, minutes: undefined }, "EINVAL", 3_600_000],
  [{ seconds: 0 }, "EINVAL", 0],
  // Effect 3 has made zero of it before we see it.
  [Duration.millis(-1), 0, "EINVAL"],
  ...[-1, -1n, "-1 second", "-Infinity", [-1, 0], [1, -1], NaN].map((input) => [input, "EINVAL", "EINVAL"]),
  ...[
    { seconds: -1 },
    { minutes: 1, seconds: -1 },
    { seconds: NaN },
    { seconds: "1" },
    { second: 1 },
    {},
    new Date(5)
  ].map((input) => [input, "EINVAL", "EINVAL"])
]

describe.each(Object.entries(waits))("%s", (_, wait) => {
  it.each(rows)("given %o", async (input, on3, on4) => {
    const expected = EFFECT_MAJOR === 3 ? on3 : on4
    expect(await outcome(wait(input))).toEqual(typeof expected === "number" ? expect.closeTo(expected, -0.5) : expected)
  })
})
