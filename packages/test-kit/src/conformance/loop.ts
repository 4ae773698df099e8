import * as Fs from "@effect-uv/core/Fs"
import * as Loop from "@effect-uv/core/Loop"
import * as Tcp from "@effect-uv/core/Tcp"
import * as Timer from "@effect-uv/core/Timer"
import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Stream from "#effect/Stream"
import * as Fibers from "@effect-uv/core/major/fibers"
import { equal, fails, matches, ok, started } from "./assert.ts"
import { type Case, needing, test } from "./case.ts"
import { scratch } from "./fs-support.ts"
import { cases as requests } from "./requests.ts"

const poll = (fd: number, interest?: Loop.Interest) => needing("the native path", "ENOTSUP")(Loop.poll(fd, interest))

export const cases: ReadonlyArray<Case> = [
  test("it is alive while a referenced handle is active or a request is out", function* () {
    equal(yield* Loop.isAlive, false)
    const timer = yield* Timer.start({ timeout: "1 hour" })
    equal(yield* Loop.isAlive, true)
    yield* timer.unref
    equal(yield* Loop.isAlive, false)
    yield* Effect.andThen(timer.ref, timer.stop)
    equal(yield* Loop.isAlive, false)
    const stat = yield* started(Fs.stat("/"))
    equal([yield* Loop.isAlive, yield* Loop.requests], [true, [{ type: "fs", label: "stat /", state: "running" }]])
    yield* Fiber.join(stat)
    equal(yield* Loop.isAlive, false)
  }),

  test("the table has a line for each handle and request", function* () {
    equal(yield* Loop.table, "no handles and no requests")
    const timer = yield* Timer.start({ timeout: "1 hour" })
    yield* Effect.all([timer.unref, started(timer.next), started(timer.next), started(Effect.ignore(Fs.stat("a\nb")))])
    const [head, first, second, ...rest] = (yield* Loop.table).split("\n")
    matches(head!, /^TYPE +STATE +WHAT +WAITING +OPENED AT$/)
    matches(first!, /^timer +active, unref +once, after 1h +timer_next ×2/)
    matches(second!, /^fs +running +stat a\\x0ab$/)
    equal(rest, [])
  }),

  test("now moves on with timers, and a blocking sleep holds everything back", function* () {
    const [start, nanos] = [yield* Loop.now, yield* Loop.hrtime]
    const timer = yield* Timer.start({ timeout: 1 })
    yield* Loop.sleepBlocking(15)
    equal(yield* timer.isActive, true, "the timer being still due")
    yield* Loop.updateTime
    const later = yield* Loop.now
    ok(Number.isInteger(later) && later - start >= 15 && (yield* Loop.hrtime) - nanos >= 15_000_000n, "15 ms passed")
    yield* Effect.flatMap(Timer.start({ timeout: 5 }), (second) => second.next)
    ok((yield* Loop.now) - later >= 5, "5 more passed")
    for (const bad of [-1, NaN, Infinity]) yield* fails(Loop.sleepBlocking(bad), "EINVAL")
  }),

  test("metrics count turns, events and the time spent waiting", function* () {
    const before = yield* needing("loop metrics", "ENOTSUP")(Loop.metrics)
    const round = Effect.andThen(Effect.andThen(Fs.stat("/"), Effect.sleep(5)), Loop.metrics)
    let after = yield* round
    // On a busy machine a timer can be due before the loop has begun to wait for it.
    for (let left = 200; left > 0 && !Duration.isGreaterThan(after.idleTime, before.idleTime); left--)
      after = yield* round
    ok(after.iterations > before.iterations && after.events > before.events, "the counts rose")
    ok(after.eventsWaiting <= after.events && Duration.isGreaterThan(after.idleTime, before.idleTime), "it waited")
  }),

  test("an idle handle spins the loop, and keeps no timer from firing", function* () {
    const idle = yield* Loop.idle
    const spins = yield* Effect.forkChild(Stream.runCount(idle.ticks))
    yield* idle.next
    yield* Effect.flatMap(Timer.start({ timeout: 20 }), (timer) => timer.next)
    yield* Effect.replicateEffect(idle.next, 5)
    yield* idle.close
    ok((yield* Fiber.join(spins)) >= 5, "it ran in each turn")
  }),

  test("each turn has one idle, one prepare and one check, in that order", function* () {
    const hooks = [yield* Loop.check, yield* Loop.prepare, yield* Loop.idle]
    const seen: Array<string> = []
    const note = (hook: Loop.Hook) =>
      Effect.replicateEffect(
        Effect.map(hook.next, () => seen.push(hook.type)),
        6
      )
    yield* Effect.forEach(hooks, note, { concurrency: 3 })
    matches(seen.join(" "), /(idle prepare check ){3}/)
  }),

  test("a check handle runs after I/O, and does not spin the loop", function* () {
    const check = yield* Loop.check
    yield* Effect.andThen(Fs.stat("/"), check.next)
    let passes = 0
    yield* started(Stream.runForEach(check.ticks, () => Effect.sync(() => passes++)))
    // Other work in the process turns the loop too, but not in every one of these waits, as a spin would.
    const counts = yield* Effect.replicateEffect(
      Effect.map(Effect.sleep(20), () => passes),
      3
    )
    const fewest = Math.min(...counts.map((count, i) => count - (counts[i - 1] ?? 0)))
    ok(passes >= 1 && fewest < 50, `it ran a few times in each wait, not ${counts.join(", ")} in all`)
  }),

  test("a stopped hook wakes nobody until it is started", function* () {
    const [idle, check] = [yield* Loop.idle, yield* Loop.check]
    yield* check.stop
    const waiter = yield* started(check.next)
    yield* Effect.replicateEffect(idle.next, 3)
    equal([yield* check.isActive, Fibers.poll(waiter) === undefined], [false, true])
    yield* Effect.all([check.start, Fiber.join(waiter), check.close])
    yield* fails(check.start, "EBADF")
  }),

  test("sends to an async handle count as one, and none is lost to an interruption", function* () {
    const { close, next, send } = yield* Loop.async
    yield* Fiber.interrupt(yield* started(next))
    for (let i = 0; i < 3; i++) send()
    yield* next
    const second = yield* started(next)
    ok(Fibers.poll(second) === undefined, "three sends woke it once")
    send()
    yield* Fiber.join(second)
    const third = yield* started(next)
    yield* close
    send()
    yield* fails(Fiber.join(third), "ECANCELED")
  }),

  test("an async handle that its own handler closes runs it no more", function* () {
    const { close, send, ticks } = yield* Loop.async
    let calls = 0
    send()
    yield* Stream.runForEach(ticks, () => Effect.suspend(() => (send(), ++calls === 3 ? close : Effect.void)))
    equal(calls, 3)
  }),

  test("a poll handle tells when a socket can be written, read, and has lost its peer", function* () {
    const server = yield* Tcp.listen({ port: 0 })
    const client = yield* Tcp.connect(server.address)
    const accepted = yield* server.accept
    const watch = yield* poll(yield* accepted.fileno, { readable: true, writable: true })
    for (let i = 0; i < 2; i++) equal(yield* watch.next, { readable: false, writable: true, disconnect: false })
    yield* watch.stop
    const waiter = yield* started(watch.next)
    yield* Effect.all([watch.start({ readable: true, disconnect: true }), client.write("x"), client.flush])
    equal(yield* Fiber.join(waiter), { readable: true, writable: false, disconnect: false })
    yield* Effect.andThen(watch.start({ disconnect: true }), client.end)
    equal(yield* watch.next, { readable: false, writable: false, disconnect: true })
    yield* watch.close
    equal((yield* accepted.readAll()).length, 1, "what the socket's owner reads")
  }),

  test("a poll handle refuses a file, a descriptor that is not open, and no interest", function* () {
    const fd = yield* (yield* Fs.open((yield* scratch)("f"), "w")).fileno
    const outcome = Effect.catchTag(Loop.poll(fd), "EPERM", () => Effect.succeed("refused"))
    equal(yield* needing("the native path", "ENOTSUP")(outcome), "refused")
    yield* fails(Loop.poll(1_000_000), "EBADF")
    matches((yield* fails(Loop.poll(-1), "EINVAL")).message, /\(fd must be/)
    matches((yield* fails(Loop.poll(fd, {}), "EINVAL")).message, /\(interest must be/)
  }),

  ...requests
]
