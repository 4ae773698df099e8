/** What a soak run is. Each file in runs/ is a table of them. */
import assert from "node:assert/strict"
import type { Uv } from "@effect-uv/core/Uv"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Fiber from "#effect/Fiber"
import type * as Scope from "#effect/Scope"

export type Task<A = unknown> = Effect.Effect<A, unknown, Uv | Scope.Scope>
export type Figures = Readonly<Record<string, number | string>>
/** Gives a seeded whole number from 0 up to, but not including, its argument. */
export type Random = (below: number) => number

export interface Setting {
  readonly size: number
  readonly random: Random
  /** An empty directory, which the run must leave empty. */
  readonly directory: string
}

export interface Run {
  readonly name: string
  /** How much to do in the tests, and in `pnpm soak`. */
  readonly sizes: readonly [quick: number, full: number]
  /** The command that starts the run's process, where it needs limits or namespaces of its own. */
  readonly under?: ReadonlyArray<string>
  readonly needsRoot?: boolean
  readonly body: (setting: Setting) => Task<Figures | void>
}

/** Mulberry32. */
export const seeded =
  (seed: number): Random =>
  (below) => {
    seed = (seed + 0x6d2b79f5) | 0
    let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1)
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61)
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * below)
  }

/**
 * `Effect.all` with concurrency, for code that is interrupted at every step: Effect 3.22's own never ends if the
 * interruption comes during a forced yield in its first three steps.
 */
export const together = <const T extends ReadonlyArray<Task>>(
  tasks: T
): Task<{ [K in keyof T]: Effect.Success<T[K]> }> =>
  Effect.acquireUseRelease(
    Effect.forEach(tasks, (task) => Effect.forkChild(Effect.interruptible(task))),
    (fibers) =>
      Effect.callback<never, unknown>((resume) => {
        let left = fibers.length
        const onExit = (exit: Exit.Exit<unknown, unknown>): void => {
          if (Exit.isFailure(exit)) resume(Exit.failCause(exit.cause))
          else if (--left === 0) resume(Effect.forEach(fibers, Fiber.join) as Effect.Effect<never>)
        }
        for (const fiber of fibers) fiber.addObserver(onExit)
      }),
    (fibers) => Fiber.interruptAll(fibers)
  )

/** Runs `task` for each index below `count`, `width` at a time, each in a scope of its own. */
export const times = (count: number, width: number, task: (index: number) => Task): Task<void> =>
  Effect.suspend(() => {
    let next = 0
    const lane = Effect.gen(function* () {
      while (next < count) yield* Effect.scoped(task(next++))
    })
    return Effect.asVoid(together(Array<Task>(width).fill(lane)))
  })

/** Expects a typed failure with one of these tags, and gives the tag. */
export const failsWith = <R>(
  effect: Effect.Effect<unknown, unknown, R>,
  ...tags: ReadonlyArray<string>
): Effect.Effect<string, never, R> =>
  Effect.match(effect, {
    onSuccess: () => assert.fail(`succeeded, where ${tags.join(" or ")} was due`),
    onFailure: (error) => {
      const tag = (error as { _tag: string })._tag
      assert(tags.includes(tag), `${String(error)}, where ${tags.join(" or ")} was due`)
      return tag
    }
  })

/** Waits for a state that raises no event. */
export const eventually = <E, R>(isSo: Effect.Effect<boolean, E, R>): Effect.Effect<void, E, R> =>
  Effect.gen(function* () {
    while (!(yield* isSo)) yield* Effect.sleep(2)
  })
