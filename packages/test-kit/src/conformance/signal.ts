/** Each signal here goes to this process alone, and only while a watcher catches it. */
import * as Signal from "@effect-uv/core/Signal"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Stream from "#effect/Stream"
import * as Fibers from "@effect-uv/core/major/fibers"
import { equal, fails, matches, started } from "./assert.ts"
import { type Case, test } from "./case.ts"

/** Raises a signal so many times, each once the one before has been caught, so that none merge. */
const raise = (signal: Signal.Name, times: number = 1) =>
  Effect.scoped(
    Effect.flatMap(Signal.watch(signal), ({ next }) =>
      Effect.replicateEffect(Effect.andThen(Signal.raise(signal), next), times)
    )
  )

/** Takes all that a watcher holds. */
const caught = (watcher: Signal.Watcher) =>
  Effect.gen(function* () {
    const names: Array<Signal.Name> = []
    while (true) {
      const taker = yield* started(watcher.next)
      if (Fibers.poll(taker) === undefined) return yield* Effect.as(Fiber.interrupt(taker), names)
      names.push(yield* Fiber.join(taker))
    }
  })

export const cases: ReadonlyArray<Case> = [
  test("each watcher gets all of its own signal and none of another", function* () {
    const signals = ["SIGUSR2", Signal.numbers.SIGUSR2, "SIGALRM", "SIGALRM"] as const
    const watchers = yield* Effect.forEach(signals, (signal) => Signal.watch(signal))
    const both = yield* Signal.watch(["SIGALRM", "SIGUSR2"])
    yield* Effect.all([raise("SIGUSR2", 10), raise("SIGALRM", 10)])
    const [first, second] = [Array(10).fill("SIGUSR2"), Array(10).fill("SIGALRM")]
    equal(yield* Effect.forEach(watchers, caught), [first, first, second, second])
    equal(yield* caught(both), [...first, ...second])
  }),

  test("a stopped watcher gets nothing until it is started", function* () {
    const watcher = yield* Signal.watch("SIGUSR2")
    yield* Effect.andThen(watcher.stop, raise("SIGUSR2"))
    equal([yield* watcher.isActive, yield* caught(watcher)], [false, []])
    yield* Effect.all([watcher.start, watcher.start, raise("SIGUSR2")])
    equal([yield* watcher.isActive, yield* caught(watcher)], [true, ["SIGUSR2"]])
  }),

  test("a one-shot watcher fires once for each start", function* () {
    const watcher = yield* Signal.watch("SIGUSR2", { once: true })
    yield* raise("SIGUSR2", 10)
    equal([yield* watcher.isActive, yield* caught(watcher)], [false, ["SIGUSR2"]])
    yield* Effect.andThen(watcher.start, raise("SIGUSR2", 10))
    equal([...(yield* Stream.runCollect(watcher.events))], ["SIGUSR2"])
    const waiter = yield* started(Signal.once(["SIGALRM", "SIGUSR2"]))
    yield* raise("SIGALRM")
    equal(yield* Fiber.join(waiter), "SIGALRM")
  }),

  test("closing cancels next and ends events", function* () {
    const watcher = yield* Signal.watch("SIGUSR2")
    const events = yield* started(Stream.runCount(watcher.events))
    const waiter = yield* started(fails(watcher.next, "ECANCELED"))
    yield* Effect.all([watcher.close, Fiber.join(waiter), fails(watcher.next, "EBADF"), fails(watcher.start, "EBADF")])
    equal(yield* Fiber.join(events), 0)
  }),

  test("what cannot be caught, or is no signal, is EINVAL", function* () {
    for (const signal of ["SIGKILL", "SIGSTOP", 9, "SIGFOO", "constructor", 0, -1, 4096, [], undefined]) {
      matches((yield* fails(Signal.watch(signal as Signal.Input), "EINVAL")).message, /signal must be/)
    }
    equal((yield* Signal.watch("SIGPOLL")).signals, ["SIGIO"])
  })
]
