import * as Tcp from "@effect-uv/core/Tcp"
import * as Timer from "@effect-uv/core/Timer"
import * as Leaks from "@effect-uv/test-kit/Leaks"
import * as Sim from "@effect-uv/test-kit/Sim"
import { describe, expect, it, layer } from "../../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Scope from "#effect/Scope"
import * as TestClock from "#effect/testing/TestClock"
import * as Clock from "effect/Clock"
import * as Random from "effect/Random"
import { chatter, defectOf, dial, ping, timed } from "./support.ts"
import * as Fibers from "@effect-uv/core/major/fibers"

const echo = Effect.flatMap(dial("echo"), ({ socket }) => ping(socket))

describe("Sim.layer", () => {
  it.effect("works in it.effect", () =>
    Effect.gen(function* () {
      expect(yield* Effect.provide(Effect.scoped(echo), Sim.layer())).toBe("ping")
    })
  )

  it.effect("works in it.effect, whose scope outlives the layer", () =>
    Effect.gen(function* () {
      expect(yield* Effect.provide(echo, Sim.layer())).toBe("ping")
    })
  )

  it.live("jumps over a year", () =>
    Effect.gen(function* () {
      const [, took] = yield* Effect.provide(timed(Effect.sleep("365 days")), Sim.layer())
      expect(took).toBe(365 * 86_400_000)
    })
  )

  it.effect("takes Random and the order of fibers from the seed", () =>
    Effect.gen(function* () {
      const draw = Effect.gen(function* () {
        const order = []
        const fibers = yield* Effect.forEach([1, 2, 3, 4, 5, 6], (n) =>
          Effect.forkChild(Effect.sync(() => order.push(n)))
        )
        yield* Fiber.joinAll(fibers)
        return [order, yield* Random.next]
      })
      const [a, again, b] = yield* Effect.forEach([1, 1, 2], (seed) => Effect.provide(draw, Sim.layer({ seed })))
      expect(again).toEqual(a)
      expect(b[0]).not.toEqual(a[0])
      expect(b[1]).not.toEqual(a[1])
    })
  )

  it.effect("gives the test its own Clock back", () =>
    Effect.gen(function* () {
      yield* Effect.provide(Effect.scoped(chatter), Sim.layer())
      const sleeper = yield* Effect.forkChild(Effect.sleep("1 hour"))
      yield* TestClock.adjust("1 hour")
      expect(yield* Effect.andThen(Fiber.join(sleeper), Clock.currentTimeMillis)).toBe(3_600_000)
    })
  )

  it.effect("follows TestClock when time is ambient", () =>
    Effect.gen(function* () {
      const { socket } = yield* dial("echo")
      const timer = yield* Timer.start({ timeout: "10 seconds" })
      const waiter = yield* Effect.forkChild(Effect.andThen(timer.next, ping(socket)))
      yield* TestClock.adjust("9999 millis")
      expect(Fibers.poll(waiter)).toBeUndefined()
      yield* TestClock.adjust("1 millis")
      expect(yield* Fiber.join(waiter)).toBe("ping")
    }).pipe(Effect.scoped, Effect.provide(Sim.layer({ time: "ambient" })))
  )

  it.effect("runs all that is due, and what that sets going, within one move of the TestClock", () =>
    Effect.gen(function* () {
      const { socket } = yield* dial("echo")
      const times = []
      const round = Effect.andThen(Effect.delay(ping(socket), "10 seconds"), Clock.currentTimeMillis)
      yield* Effect.forkChild(Effect.forever(Effect.map(Effect.andThen(ping(socket), round), (now) => times.push(now))))
      yield* TestClock.adjust("30 seconds")
      expect(times).toEqual([10_000, 20_000, 30_000])
      yield* TestClock.setTime(55_000)
      expect([times.slice(3), yield* Clock.currentTimeMillis]).toEqual([[40_000, 50_000], 55_000])
    }).pipe(Effect.scoped, Effect.provide(Sim.layer({ time: "ambient" })))
  )

  for (const time of ["auto", "ambient"] as const) {
    it.effect(`reports a deadlock when time is ${time}`, () =>
      Effect.gen(function* () {
        const stuck = Effect.flatMap(dial("echo"), ({ socket }) => socket.read)
        const defect = defectOf(yield* Effect.exit(Effect.provide(Effect.scoped(stuck), Sim.layer({ time }))))
        expect(defect).toBeInstanceOf(Sim.Deadlock)
        expect(defect.message).toMatch(/main: read on tcp .*opened at .*support\.ts/)
      })
    )
  }

  it.effect("fails when a host or a handler dies, although the program only sleeps", () =>
    Effect.gen(function* () {
      const program = Effect.andThen(Sim.host("bad", Effect.die(new Error("boom"))), Effect.sleep("1 second"))
      expect(defectOf(yield* Effect.exit(Effect.provide(program, Sim.layer()))).message).toBe("boom")
    })
  )

  it.effect("names a bad option", () =>
    Effect.gen(function* () {
      for (const [name, value] of Object.entries({ seed: -1, time: "real", faults: {} })) {
        const defect = defectOf(yield* Effect.exit(Effect.provide(Effect.void, Sim.layer({ [name]: value }))))
        expect(defect).toMatchObject({ _tag: "EINVAL", message: expect.stringContaining(name) })
      }
    })
  )

  layer(Sim.layer())("shared by several tests", (it) => {
    for (const name of ["first", "second"]) {
      it.effect(`serves the ${name}`, () =>
        Effect.gen(function* () {
          const { socket } = yield* dial(name)
          expect(yield* ping(socket)).toBe("ping")
        }).pipe(Effect.scoped)
      )
    }
  })
})

describe("Leaks.check", () => {
  it.effect("names each handle that is left, and where it was opened", () =>
    Effect.gen(function* () {
      const forgotten = yield* Scope.make()
      const careless = Effect.andThen(Scope.provide(Tcp.listen({ port: 80 }), forgotten), Tcp.listen({ port: 81 }))
      const error = yield* Effect.flip(Leaks.check(careless))
      expect(error.message).toMatch(
        /^1 handle is still open:\n {2}tcp .*127\.0\.0\.1:80, opened at .*layer\.test\.ts:\d+/
      )
    }).pipe(Effect.provide(Sim.layer()))
  )

  it.effect("overlooks handles that were open before", () =>
    Effect.gen(function* () {
      yield* Tcp.listen({ port: 80 })
      expect(yield* Leaks.check(Effect.as(Tcp.listen({ port: 81 }), "fine"))).toBe("fine")
      expect((yield* Effect.flip(Leaks.assertNone)).handles).toHaveLength(1)
    }).pipe(Effect.provide(Sim.layer()))
  )
})
