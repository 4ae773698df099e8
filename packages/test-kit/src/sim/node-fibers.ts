/** Where fibers meet Node code. */
import * as Context from "#effect/Context"
import * as Effect from "#effect/Effect"
import * as Fibers from "@effect-uv/core/major/fibers"
import { waitOn } from "../internal/deadlock.ts"
import { current, inside, outside } from "../node/context.ts"
import { call, type Settled } from "../node/entry.ts"
import { install, start } from "../node/install.ts"
import type { Process } from "../world/process.ts"

/** Marks the fibers that use Node's real API. */
class RealNode extends Context.Service<RealNode, true>()("@effect-uv/test-kit/RealNode") {}

const isReal = (fiber: Fibers.AnyFiber | undefined): boolean =>
  fiber !== undefined && Context.getOption(Fibers.contextOf(fiber), RealNode)._tag === "Some"

/** Calls `evaluate` as Node code of `process`, and waits for it. `site` tells a deadlock report where. */
export const awaitNode = (
  process: Process,
  evaluate: (signal: AbortSignal) => unknown,
  site: Error
): Effect.Effect<Settled> =>
  Effect.andThen(
    Effect.sync(install),
    waitOn<Settled>(process, "Sim.promise", (done) => call(process, evaluate, site, done))
  )

/** For `node: true`: the process's fibers run in its Node context. */
export const simulateNodeCalls = (process: Process): void => {
  const node = start(process)
  process.enter = (run, fiber) => (isReal(fiber) ? run() : node.enter(run))
  process.within = (step, fiber) => {
    const wanted = isReal(fiber) || node.loop.isClosed ? undefined : node
    return current() === wanted ? step() : wanted === undefined ? outside(step) : inside(wanted, step)
  }
}

/** Runs `effect` with Node's real API. A fiber changes its context by yielding. */
export const withRealNode = <A, E, R>(process: Process, effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  process.enter === undefined
    ? effect
    : Effect.ensuring(Effect.provideService(Effect.andThen(Effect.yieldNow, effect), RealNode, true), Effect.yieldNow)
