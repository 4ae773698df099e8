import { describe, expect, it } from "../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Fiber from "#effect/Fiber"
import * as Fibers from "#major/fibers"
import { WaitQueue } from "../src/internal/wait-queue.ts"
import { interruptNow, repeatN } from "../../../test/support/effects.ts"

const settle = repeatN(Effect.yieldNow, 5)

/** A queue of fibers that each take one item. */
const shelf = () => {
  const state = { items: [], closed: undefined }
  const queue = new WaitQueue({ call: "take", cancel: () => state.closed })
  const take = queue.run({ poll: () => state.items.length > 0, take: () => state.items.shift() })
  const put = (item) => void (state.items.push(item), queue.signal())
  return { put, queue, state, take, waiting: Effect.tap(Effect.forkChild(take), settle) }
}

describe("WaitQueue", () => {
  it.effect("passes the turn on when the first fiber is interrupted between its wake-up and its step", () =>
    Effect.gen(function* () {
      const { put, waiting } = shelf()
      for (const item of ["once", "again"]) {
        const [first, second] = [yield* waiting, yield* waiting]
        put(item)
        interruptNow(first)
        yield* settle
        expect(Exit.hasInterrupts(Fibers.poll(first))).toBe(true)
        expect(Fibers.poll(second)).toEqual(Exit.succeed(item))
      }
    })
  )

  it.effect("lets a fiber sleep on, or fails it, if things changed after it was woken", () =>
    Effect.gen(function* () {
      const { put, state, waiting } = shelf()
      const fiber = yield* waiting
      put("withdrawn")
      state.items.pop()
      yield* settle
      expect(Fibers.poll(fiber)).toBe(undefined)
      put("too late")
      state.closed = "closed"
      expect(yield* Effect.flip(Fiber.join(fiber))).toBe("closed")
      expect(state.items).toEqual(["too late"])
    })
  )

  it.effect("takes nothing that went between a fiber's first look and its step", () =>
    Effect.gen(function* () {
      const queue = new WaitQueue({ call: "take" })
      const answers = [true, false]
      const fiber = yield* Effect.forkChild(queue.run({ poll: () => answers.shift() ?? false, take: () => "taken" }))
      yield* settle
      expect([Fibers.poll(fiber), queue.waits().length]).toEqual([undefined, 1])
    })
  )

  it.effect("forgets interrupted fibers behind one that stays", () =>
    Effect.gen(function* () {
      const { queue, waiting } = shelf()
      yield* waiting
      yield* repeatN(Effect.flatMap(waiting, Fiber.interrupt), 200)
      expect(queue.waits()).toHaveLength(1)
      expect(queue.waiters.length).toBeLessThan(32)
    })
  )
})
