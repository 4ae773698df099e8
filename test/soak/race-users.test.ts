/** The calls that wait for one of two things, interrupted at each step of their fibers. */
import { Framing, Handle } from "@effect-uv/core"
import { raceFirst, waitAtMost } from "@effect-uv/core/driver/race"
import * as Effect from "#effect/Effect"
import * as Schema from "#effect/Schema"
import * as Scope from "#effect/Scope"
import * as Stream from "#effect/Stream"
import * as Fibers from "@effect-uv/core/major/fibers"
import * as Runtime from "@effect-uv/core/major/runtime"
import { EFFECT_MAJOR } from "@effect-uv/core/major/version"
import { expect, it } from "vitest"
import { supervise } from "../../packages/core/src/haxe/supervise.ts"
import { interruptNow, RACES_CAN_HANG, runInSteps } from "#test/steps"

/** The fiber that makes step number `at` yields there, as Effect may make it, and is interrupted. All then run until idle. */
const interruptAt = (effect, at: number) => {
  const tasks: Array<() => void> = []
  let [steps, victim] = [0, undefined]
  const mustYield = (running) => {
    if (++steps !== at) return false
    victim = running
    tasks.push(() => interruptNow(running))
    return true
  }
  runInSteps(Runtime.empty, effect, mustYield, (task) => tasks.push(task))
  while (tasks.length > 0) tasks.shift()!()
  return victim
}

/** The steps at which an interruption leaves its fiber waiting for good. */
const hangsOf = (effect): Array<number> => {
  const hangs: Array<number> = []
  let at = 1
  for (let victim; (victim = interruptAt(effect, at)); at++) if (Fibers.poll(victim) === undefined) hangs.push(at)
  expect(at).toBeGreaterThan(EFFECT_MAJOR === 3 ? 5 : 4)
  return hangs
}

/** `Effect.never` would leave a timer behind. */
const never = Effect.callback<never>((_resume) => {})

it("Effect 3's own race and timeout hang at some steps, and ours at none", () => {
  expect(hangsOf(Effect.raceFirst(never, never)).length > 0).toBe(RACES_CAN_HANG)
  expect(hangsOf(Effect.timeout(never, Infinity)).length > 0).toBe(RACES_CAN_HANG)
  expect(hangsOf(raceFirst(never, never))).toEqual([])
  expect(hangsOf(waitAtMost(never, Infinity))).toEqual([])
})

it("closeOnAbort", () => {
  const handle = { close: Effect.void, closed: never }
  expect(hangsOf(Effect.suspend(() => Handle.closeOnAbort(handle, new AbortController().signal)))).toEqual([])
})

it("a remoting session whose methods run on after the peer's end", () => {
  const session = {
    ending: "EOF",
    read: () => Effect.void,
    dispatch: () => never,
    write: () => never,
    when: (condition) => (condition() ? Effect.void : never),
    changed: () => {},
    stop: () => {},
    running: []
  }
  const supervised = supervise(session, { close: Effect.void }, undefined, Infinity)
  expect(hangsOf(Effect.flatMap(Scope.make(), (scope) => Scope.provide(supervised, scope)))).toEqual([])
})

it("an NDJSON channel", () => {
  const stream = { read: never, readFrame: () => never, write: () => Effect.void, end: Effect.void }
  const channel = Framing.ndjsonChannel(stream, { inputSchema: Schema.Number, outputSchema: Schema.Number })
  expect(hangsOf(Stream.runDrain(Stream.pipeThroughChannel(Stream.make(1), channel)))).toEqual([])
})
