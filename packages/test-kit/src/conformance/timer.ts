import * as Loop from "@effect-uv/core/Loop"
import * as Timer from "@effect-uv/core/Timer"
import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Stream from "#effect/Stream"
import * as Clock from "effect/Clock"
import { equal, fails, matches, ok, started } from "./assert.ts"
import { type Case, test } from "./case.ts"

/** Asserts that `timer` has not fired by the time that one with a later deadline does. */
const staysQuiet = (timer: Timer.Timer, millis: number): Effect.Effect<unknown> =>
  fails(Timer.deadline(timer.next, millis), "ETIMEDOUT")

const since = (start: bigint): Effect.Effect<number> =>
  Effect.map(Clock.currentTimeNanos, (now) => Number(now - start) / 1e6)

export const cases: ReadonlyArray<Case> = [
  test("a one-shot timer fires once, never early, and is inactive by then", function* () {
    const start = yield* Clock.currentTimeNanos
    const timer = yield* Timer.start({ timeout: "10 millis" })
    yield* timer.next
    ok((yield* since(start)) >= 10, "10 ms have passed")
    equal([yield* timer.isActive, Duration.toMillis(yield* timer.dueIn)], [false, 0])
    yield* staysQuiet(timer, 25)
  }),

  test("a repeating timer stays active, and its ticks end when it closes", function* () {
    const start = yield* Clock.currentTimeNanos
    const timer = yield* Timer.start({ timeout: 10, repeat: 10 })
    let count = 0
    const onTick = Effect.flatMap(
      timer.isActive,
      (isActive) => (ok(isActive, "it is active"), ++count === 5 ? timer.close : Effect.void)
    )
    yield* Stream.runForEach(timer.ticks, () => onTick)
    equal(count, 5)
    ok((yield* since(start)) >= 50, "50 ms have passed")
  }),

  test("a stopped timer does not fire", function* () {
    const timer = yield* Timer.make
    yield* Effect.andThen(timer.start({ timeout: 1 }), timer.stop)
    yield* staysQuiet(timer, 10)
  }),

  test("timers with one timeout fire in the order of their starts", function* () {
    const timers = yield* Effect.replicateEffect(Timer.make, 3)
    for (const timer of timers.toReversed()) yield* timer.start({ timeout: 5 })
    for (const [i, timer] of [...timers.entries()].reverse()) {
      yield* timer.next
      for (const earlier of timers.slice(i)) equal(yield* earlier.isActive, false)
    }
  }),

  test("huge timeouts are kept, and do not fire", function* () {
    for (const timeout of [2 ** 31, 2 ** 48 - 1, 2 ** 64, Infinity]) {
      const timer = yield* Timer.start({ timeout })
      yield* staysQuiet(timer, 3)
      ok(Duration.toMillis(yield* timer.dueIn) >= timeout - 60_000, `${timeout} ms remain`)
    }
  }),

  test("again needs an earlier start, and start an open timer", function* () {
    const timer = yield* Timer.make
    matches((yield* fails(timer.again, "EINVAL")).message, /never started/)
    const waiter = yield* started(timer.next)
    yield* timer.close
    yield* fails(Fiber.join(waiter), "ECANCELED")
    yield* fails(timer.start({ timeout: 1 }), "EINVAL")
    yield* fails(timer.next, "EBADF")
  }),

  test("again puts the next tick a whole repeat away", function* () {
    const timer = yield* Timer.start({ timeout: "1 hour", repeat: "2 hours" })
    yield* timer.again
    ok(Duration.isGreaterThan(yield* timer.dueIn, Duration.minutes(119)), "two hours remain")
    yield* timer.setRepeat(1)
    equal(Duration.toMillis(yield* timer.repeat), 1)
    ok(Duration.isGreaterThan(yield* timer.dueIn, Duration.minutes(119)), "the tick that was due keeps its time")
    yield* Effect.andThen(timer.again, timer.next)
  }),

  test("the work after a tick counts towards the repeat", function* () {
    const timer = yield* Timer.start({ timeout: 0, repeat: "1 hour" })
    yield* Effect.andThen(timer.next, Effect.sleep(20))
    ok(Duration.toMillis(yield* timer.dueIn) <= 3_600_000 - 17, "the next tick has come nearer")
  }),

  test("ticks that nobody took count as one", function* () {
    const timer = yield* Timer.start({ timeout: 1, repeat: 1 })
    yield* (yield* Timer.start({ timeout: 10 })).next
    yield* timer.setRepeat("1 hour")
    yield* (yield* Timer.start({ timeout: 5 })).next
    yield* timer.next
    yield* staysQuiet(timer, 5)
  }),

  test("a stall of several repeats gives one tick, and the next is a repeat away", function* () {
    const timer = yield* Timer.start({ timeout: 5, repeat: 5 })
    yield* Loop.sleepBlocking(20)
    yield* Effect.andThen(timer.setRepeat("1 hour"), timer.next)
    yield* staysQuiet(timer, 10)
    ok(Duration.isGreaterThan(yield* timer.dueIn, Duration.minutes(59)), "an hour remains")
  }),

  test("a bad duration is EINVAL, and named", function* () {
    for (const bad of [-1, NaN, "soon", "-1 seconds", undefined] as Array<never>) {
      matches((yield* fails(Timer.start({ timeout: bad }), "EINVAL")).message, /\(timeout must be/)
    }
    matches((yield* fails(Timer.start({ timeout: 1, repeat: -1 }), "EINVAL")).message, /\(repeat must be/)
  })
]
